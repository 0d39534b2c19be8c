import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Awaitable } from './entity-set.ts';

/** Keeps the content of streams outside the database. A file never changes: each upload has a new id. */
export interface FileStore {
  /** Resolves once the file is safely stored. */
  write(id: string, content: AsyncIterable<Uint8Array>, about: { size: number; contentType: string }): Promise<unknown>;
  /** Undefined where there is no such file. */
  size(id: string): Promise<number | undefined>;
  /** Gives the bytes from `start` to `end`, both included. */
  read(id: string, range: { start: number; end: number }): Awaitable<AsyncIterable<Uint8Array>>;
  /** It is no error if there is no such file. */
  remove(id: string): Promise<unknown>;
}

/** A store that keeps each file in this folder, under its id. */
export function folderStore(folder: string): FileStore {
  const root = resolve(folder);
  const pathOf = (id: string): string => {
    // The id comes from a column, which other programs may write too.
    if (!/^\w[\w.-]*$/.test(id)) throw new TypeError('The id of a file must be a plain file name.');
    return join(root, id);
  };
  return {
    async write(id, content) {
      await mkdir(root, { recursive: true });
      await pipeline(content, createWriteStream(pathOf(id), { flush: true }));
    },
    size: (id) =>
      stat(pathOf(id)).then(
        ({ size }) => size,
        (error) => (error.code === 'ENOENT' ? undefined : Promise.reject(error)),
      ),
    read: (id, range) => createReadStream(pathOf(id), range),
    remove: async (id) => rm(pathOf(id), { force: true }),
  };
}
