import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { clientFor, createDatabase, onEnd } from '../../../server/test/support/service.ts';
import { buildBlueprint } from '../../src/blueprint/build.ts';
import { inspectDatabase, openOrm } from '../../src/inspect/connection.ts';
import { buildApp } from '../../src/serve/app.ts';
import { callersOf } from '../../src/sign-in-flags.ts';

export const MAIN = fileURLToPath(new URL('../../src/main.ts', import.meta.url));
/** Spares each process after the first the stripping of types. */
const NODE_COMPILE_CACHE = fileURLToPath(new URL('../../node_modules/.cache/node', import.meta.url));
export const TANGLE = readFileSync(new URL('tangle.sql', import.meta.url), 'utf8');

/** A new database that a script has been run in. */
export async function databaseWith(script) {
  const url = await createDatabase();
  const orm = openOrm(url, []);
  onEnd(() => orm.close(true));
  const sql = (text) => orm.em.execute(text);
  await sql(script);
  return { url, sql };
}

const WISHES = { schemas: [], include: [], exclude: [], keys: [], write: true, views: false, functions: false };

/** What `serve --write` runs, in this process. `wishes` stand for more flags, and `plugin` has the plugin's options. */
export async function serveDatabase(url, wishes = {}, plugin = {}) {
  const catalog = await inspectDatabase(url, callersOf(plugin.auth), wishes.views);
  const blueprint = buildBlueprint(catalog, { ...WISHES, ...wishes });
  const { notes } = blueprint;
  const { app } = await buildApp(blueprint, { url, host: '127.0.0.1', plugin });
  onEnd(() => app.close());
  return { ...clientFor(`${await app.listen({ port: 0, host: '127.0.0.1' })}/odata/`), notes, app, blueprint };
}

/** Runs Node on the sources. `origin` is the first address that it prints, or undefined if it ends before that. */
export async function launch(args, { env, cwd } = {}) {
  const child = spawn(process.execPath, ['--conditions=tradewind-source', ...args], {
    cwd,
    env: { ...process.env, DATABASE_URL: undefined, NODE_COMPILE_CACHE, ...env },
  });
  const output = { stdout: '', stderr: '' };
  const ended = once(child, 'close');
  const listening = new Promise((resolve) => {
    for (const stream of ['stdout', 'stderr']) {
      child[stream].on('data', (chunk) => {
        output[stream] += chunk;
        const origin = /(?:Service +|listening at )(http:\/\/[\d.]+:\d+)/.exec(output.stdout)?.[1];
        if (origin) resolve(origin);
      });
    }
  });
  const stop = async () => {
    child.kill('SIGTERM');
    return (await ended)[0];
  };
  onEnd(stop);
  const origin = await Promise.race([listening, ended.then(() => undefined)]);
  return Object.assign(output, clientFor(`${origin}/odata/`), { origin, stop, child, code: child.exitCode });
}

export const tradewind = (args, options) => launch([MAIN, ...args], options);
