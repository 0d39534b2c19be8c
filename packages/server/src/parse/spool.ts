import { Buffer } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Small enough for its base64 to be collected young. */
export const PIECE_BYTES = 96 * 1024;

/** Bytes that can be read more than once, a piece at a time. */
export interface Bytes {
  readonly size: number;
  /** With `reused`, each piece takes the place of the one before, and leaves no garbage. */
  pieces(reused?: boolean): AsyncIterable<Buffer>;
}

export const inMemory = (bytes: Uint8Array): Bytes => ({
  size: bytes.length,
  async *pieces() {
    yield Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  },
});

/**
 * A temporary file between a client and the database, so that a slow client holds neither memory nor a connection.
 * It has no name once it is open, and so goes with the process.
 */
export class Spool implements Bytes {
  size = 0;
  readonly #file: FileHandle;

  private constructor(file: FileHandle) {
    this.#file = file;
  }

  static async open(): Promise<Spool> {
    const path = join(tmpdir(), `tradewind-${randomUUID()}`);
    const file = await open(path, 'ax+', 0o600);
    await unlink(path);
    return new Spool(file);
  }

  async append(bytes: Uint8Array): Promise<void> {
    await this.#file.appendFile(bytes);
    this.size += bytes.length;
  }

  async *pieces(reused = false): AsyncGenerator<Buffer> {
    const shared = reused ? Buffer.allocUnsafe(PIECE_BYTES) : undefined;
    for (let position = 0; position < this.size; ) {
      const buffer = shared ?? Buffer.allocUnsafe(PIECE_BYTES);
      const { bytesRead } = await this.#file.read(buffer, 0, buffer.length, position);
      if (bytesRead === 0) throw new Error('A temporary file has been cut short.');
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }

  close(): Promise<void> {
    return this.#file.close();
  }
}
