import { Buffer } from 'node:buffer';
import { arrayLiteral, type Parameter } from './wire.ts';

const ROOM = 16 * 1024;
const SHARED = Buffer.allocUnsafe(ROOM);
/** Up to this length, text is copied faster by a loop than by a call into the runtime. */
const SHORT = 64;
const [BIND, CLOSE, DESCRIBE, EXECUTE, PARSE, SYNC] = [0x42, 0x43, 0x44, 0x45, 0x50, 0x53];

const isBinary = (value: Parameter): value is Buffer => value instanceof Uint8Array;

/**
 * The messages of one round trip in PostgreSQL's extended protocol, which all use the unnamed portal. `pg` would make a
 * buffer and a write for each. They must be taken before the next ones are begun.
 */
export class Messages {
  #bytes: Buffer = SHARED;
  #end = 0;
  #start = 0;

  parse(name: string, sql: string): void {
    this.#begin(PARSE);
    this.#text(name);
    this.#zeros(1);
    this.#text(sql);
    // The text's end, and no types of parameters.
    this.#finish(3);
  }

  bind(name: string, parameters: readonly Parameter[]): void {
    this.#begin(BIND);
    this.#zeros(1);
    this.#text(name);
    this.#zeros(1);
    const binary = parameters.some(isBinary);
    this.#int16(binary ? parameters.length : 0);
    if (binary) for (const value of parameters) this.#int16(Number(isBinary(value)));
    this.#int16(parameters.length);
    for (const value of parameters) this.#parameter(value);
    // All results as text.
    this.#finish(2);
  }

  /** `S` is for a prepared statement, and `P` for the portal. */
  describe(kind: 'S' | 'P', name: string): void {
    this.#begin(DESCRIBE);
    this.#text(kind + name);
    this.#finish(1);
  }

  close(name: string): void {
    this.#begin(CLOSE);
    this.#text(`S${name}`);
    this.#finish(1);
  }

  execute(): void {
    this.#begin(EXECUTE);
    // The unnamed portal, and no limit on its rows.
    this.#finish(5);
  }

  /** Ends them with a sync. */
  take(): Buffer {
    this.#begin(SYNC);
    this.#finish(0);
    const written = this.#bytes.subarray(0, this.#end);
    return this.#bytes === SHARED ? Buffer.from(written) : written;
  }

  #begin(code: number): void {
    const at = this.#reserve(5);
    this.#bytes[at] = code;
    this.#start = at + 1;
  }

  #finish(zeros: number): void {
    this.#zeros(zeros);
    this.#int32(this.#start, this.#end - this.#start);
  }

  #parameter(value: Parameter): void {
    const at = this.#reserve(4);
    if (typeof value === 'string') this.#text(value);
    else if (isBinary(value)) {
      const start = this.#reserve(value.length);
      this.#bytes.set(value, start);
    } else if (value !== null) this.#text(arrayLiteral(value));
    this.#int32(at, value === null ? -1 : this.#end - at - 4);
  }

  /** The server refuses a count that does not fit. */
  #int16(value: number): void {
    const at = this.#reserve(2);
    this.#bytes[at] = value >> 8;
    this.#bytes[at + 1] = value;
  }

  #int32(at: number, value: number): void {
    const bytes = this.#bytes;
    bytes[at] = value >> 24;
    bytes[at + 1] = value >> 16;
    bytes[at + 2] = value >> 8;
    bytes[at + 3] = value;
  }

  #zeros(count: number): void {
    for (let at = this.#reserve(count); at < this.#end; at++) this.#bytes[at] = 0;
  }

  #text(text: string): void {
    if (text.length <= SHORT && this.#ascii(text)) return;
    const at = this.#reserve(Buffer.byteLength(text));
    this.#bytes.write(text, at);
  }

  /** Writes nothing where the text has other characters. */
  #ascii(text: string): boolean {
    const at = this.#reserve(text.length);
    const bytes = this.#bytes;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) {
        this.#end = at;
        return false;
      }
      bytes[at + i] = code;
    }
    return true;
  }

  /** Gives the place of the next bytes. `#bytes` may be another buffer afterwards. */
  #reserve(count: number): number {
    const at = this.#end;
    this.#end += count;
    if (this.#end > this.#bytes.length) {
      const larger = Buffer.allocUnsafe(Math.max(this.#end + ROOM, this.#bytes.length * 2));
      this.#bytes.copy(larger, 0, 0, at);
      this.#bytes = larger;
    }
    return at;
  }
}
