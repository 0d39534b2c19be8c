import { existsSync } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildBlueprint } from '../blueprint/build.ts';
import { DATABASE_FLAGS, DATABASE_HELP, databaseUrlFrom, selectionFrom } from '../database-flags.ts';
import { Failure } from '../failure.ts';
import { inspectDatabase } from '../inspect/connection.ts';
import { selectTables } from '../inspect/selection.ts';
import { say, warn } from '../terminal.ts';
import { projectFiles } from './project.ts';
import { findOwnPackage, VENDOR_FOLDER, vendor } from './vendor.ts';

export const INIT_FLAGS = {
  out: { type: 'string', default: 'odata-service' },
  package: { type: 'string' },
  ...DATABASE_FLAGS,
} as const;

export const INIT_HELP = `Usage: tradewind init [postgres-url] [options]

Writes what 'tradewind serve' would run as a small Fastify project.
The URL goes into the project's .env, which git ignores.

Options:
  --out <folder>        A new or empty folder. Default odata-service
  --package <source>    A tarball or git URL of tradewind-odata to depend on.
                        Default: a copy of this one, in the project's vendor folder
${DATABASE_HELP}`;

export async function initCommand(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: INIT_FLAGS, allowPositionals: true });
  const { out, package: source } = values;
  const url = databaseUrlFrom(positionals);
  if (existsSync(resolve(out)) && (await readdir(resolve(out))).some((name) => name !== '.git')) {
    throw new Failure(`The folder '${out}' is not empty. Name another in --out.`);
  }
  const blueprint = buildBlueprint(selectTables(await inspectDatabase(url), selectionFrom(values)), values.write, warn);

  if (source === undefined) await vendor(await findOwnPackage(), out);
  const dependency = source && existsSync(source) ? `file:${resolve(source)}` : (source ?? `file:${VENDOR_FOLDER}`);
  for (const [path, text] of Object.entries(projectFiles(blueprint, dependency))) {
    await mkdir(dirname(join(out, path)), { recursive: true });
    await writeFile(join(out, path), text);
  }
  // In its normal form a URL has no quotes or line breaks, which an env file would misread.
  await writeFile(join(out, '.env'), `DATABASE_URL="${new URL(url).href}"\n`, { mode: 0o600 });

  say(`Wrote the project to ${out}. In that folder, run:`);
  say('  npm install');
  say('  npm start');
}
