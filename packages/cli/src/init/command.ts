import { existsSync } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { readBlueprint, whatFlagsWouldAdd } from '../blueprint/read.ts';
import { DATABASE_FLAGS, DATABASE_HELP, databaseUrlFrom, LISTS_HELP, wishesFrom } from '../database-flags.ts';
import { Failure } from '../failure.ts';
import { SIGN_IN_FLAGS, SIGN_IN_HELP, signInFrom } from '../sign-in-flags.ts';
import { say } from '../terminal.ts';
import { projectFiles } from './project.ts';
import { findOwnPackage, VENDOR_FOLDER, vendor } from './vendor.ts';

export const INIT_FLAGS = {
  out: { type: 'string', default: 'odata-service' },
  package: { type: 'string' },
  ...DATABASE_FLAGS,
  ...SIGN_IN_FLAGS,
} as const;

export const INIT_HELP = `Usage: tradewind init [postgres-url] [options]

Writes what 'tradewind serve' would run as a small Fastify project.
The URL goes into the project's .env, which git ignores.

Options:
  --out <folder>        A new or empty folder. Default odata-service
  --package <source>    A tarball or git URL of tradewind-odata to depend on.
                        Default: a copy of this one, in the project's vendor folder
${DATABASE_HELP}

${SIGN_IN_HELP}

${LISTS_HELP}`;

export async function initCommand(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: INIT_FLAGS, allowPositionals: true });
  const { out, package: source } = values;
  const url = databaseUrlFrom(positionals);
  if (existsSync(resolve(out)) && (await readdir(resolve(out))).some((name) => name !== '.git')) {
    throw new Failure(`The folder '${out}' is not empty. Name another in --out.`);
  }
  const [wishes, auth] = [wishesFrom(values), signInFrom(values)];
  const blueprint = await readBlueprint(url, wishes, auth);

  if (source === undefined) await vendor(await findOwnPackage(), out);
  const dependency = source && existsSync(source) ? `file:${resolve(source)}` : (source ?? `file:${VENDOR_FOLDER}`);
  for (const [path, text] of Object.entries(projectFiles(blueprint, dependency, auth))) {
    await mkdir(dirname(join(out, path)), { recursive: true });
    await writeFile(join(out, path), text);
  }
  // In its normal form a URL has no quotes or line breaks, which an env file would misread.
  await writeFile(join(out, '.env'), `DATABASE_URL="${new URL(url).href}"\n`, { mode: 0o600 });

  const more = whatFlagsWouldAdd(blueprint, wishes);
  if (more) say(more);
  if (auth?.scheme === 'jwt' && auth.secret)
    say('The project needs TRADEWIND_JWT_SECRET, in its environment or in .env.');
  say(`Wrote the project to ${out}. In that folder, run:`);
  say('  npm install');
  say('  npm start');
}
