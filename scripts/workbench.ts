import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { startEmbeddedPostgres } from '../packages/embedded-db/src/index.ts';

export const REPOSITORY = resolve(import.meta.dirname, '..');

/** The environment of a user's shell: without the checkout's tools and Node, and without the sample's settings. */
export const userEnvironment: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(DATABASE_URL|DATA_DIR|HOST|NORTHWIND_.*)$/.test(name)),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

/** A temporary folder outside the checkout, which other users can enter. */
export function scratchFolder(): { readonly path: string } & Disposable {
  const path = mkdtempSync(join(tmpdir(), 'tradewind-check-'));
  chmodSync(path, 0o755);
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true }) };
}

/** A new, empty PostgreSQL server with its files under `parent`. */
export async function scratchDatabase(parent: string): Promise<{ readonly url: string } & AsyncDisposable> {
  const dataDir = mkdtempSync(join(parent, 'database-'));
  const { url, stop } = await startEmbeddedPostgres({ dataDir, settings: { fsync: 'off' } });
  return { url, [Symbol.asyncDispose]: stop };
}
