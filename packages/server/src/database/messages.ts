import { Buffer } from 'node:buffer';
import { arrayLiteral, type Parameter } from './wire.ts';

const ROOM = 16 * 1024;
const SHARED = Buffer.allocUnsafe(ROOM);
/** Up to this length, text is copied faster by a loop than by a call into the runtime. */
const SHORT = 64;

/**
 * The messages of one round trip in PostgreSQL's extended protocol, which all use the unnamed portal. `pg` would make a
 * buffer and a write for each. They must be taken before the next ones are begun.
 */
export class Messages {
  #bytes: Buffer = SHARED;
  #end = 0;
  #start = 0;

  parse(name: string, sql: string): void {
    this.#begin('P');
    this.#terminated(name);
    this.#terminated(sql);
    this.#int16(0);
    this.#finish();
  }

  bind(name: string, parameters: readonly Parameter[]): void {
    this.#begin('B');
    this.#terminated('');
    this.#terminated(name);
    const binary = parameters.some((value) => value instanceof Uint8Array);
    this.#int16(binary ? parameters.length : 0);
    if (binary) for (const value of parameters) this.#int16(Number(value instanceof Uint8Array));
    this.#int16(parameters.length);
    for (const value of parameters) this.#parameter(value);
    this.#int16(0);
    this.#finish();
  }

  /** `S` is for a prepared statement, and `P` for the portal. */
  describe(kind: 'S' | 'P', name: string): void {
    this.#begin('D');
    this.#text(kind);
    this.#terminated(name);
    this.#finish();
  }

  close(name: string): void {
    this.#begin('C');
    this.#text('S');
    this.#terminated(name);
    this.#finish();
  }

  execute(): void {
    this.#begin('E');
    this.#terminated('');
    this.#int32(this.#reserve(4), 0);
    this.#finish();
  }

  /** Ends them with a sync. */
  take(): Buffer {
    this.#begin('S');
    this.#finish();
    const written = this.#bytes.subarray(0, this.#end);
    return this.#bytes === SHARED ? Buffer.from(written) : written;
  }

  #begin(code: string): void {
    this.#text(code);
    this.#start = this.#reserve(4);
  }

  #finish(): void {
    this.#int32(this.#start, this.#end - this.#start);
  }

  #parameter(value: Parameter): void {
    const at = this.#reserve(4);
    if (value instanceof Uint8Array) {
      const start = this.#reserve(value.length);
      this.#bytes.set(value, start);
    } else if (value !== null) this.#text(typeof value === 'string' ? value : arrayLiteral(value));
    this.#int32(at, value === null ? -1 : this.#end - at - 4);
  }

  #int16(value: number): void {
    const at = this.#reserve(2);
    // The server refuses a count that does not fit.
    this.#bytes.writeUInt16BE(value & 0xffff, at);
  }

  #int32(at: number, value: number): void {
    this.#bytes.writeInt32BE(value, at);
  }

  #terminated(text: string): void {
    this.#text(text);
    const at = this.#reserve(1);
    this.#bytes[at] = 0;
  }

  #text(text: string): void {
    if (text.length <= SHORT && this.#ascii(text)) return;
    const at = this.#reserve(Buffer.byteLength(text));
    this.#bytes.write(text, at);
  }

  /** Writes nothing where the text has other characters. */
  #ascii(text: string): boolean {
    const at = this.#reserve(text.length);
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) {
        this.#end = at;
        return false;
      }
      this.#bytes[at + i] = code;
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
