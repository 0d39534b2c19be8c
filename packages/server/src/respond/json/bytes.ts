import { Buffer } from 'node:buffer';

/** Text that many rows repeat, as UTF-8 in words of four bytes. */
export interface Constant {
  readonly words: readonly number[];
  readonly length: number;
}

const ENCODING = Buffer.alloc(1024);

export function constant(text: string): Constant {
  const room = text.length * 3 + 4;
  const buffer = room > ENCODING.length ? Buffer.alloc(room) : ENCODING;
  const length = buffer.write(text);
  const words: number[] = [];
  for (let at = 0; at < length; at += 4) words.push(buffer.readInt32LE(at));
  return { words, length };
}

const [QUOTE, BACKSLASH, SPACE] = [0x22, 0x5c, 0x20];

/** Past this many characters, Node's own encoder makes up for the cost of calling it. */
const SHORT = 128;

const viewOf = (buffer: Buffer): DataView => new DataView(buffer.buffer, buffer.byteOffset, buffer.length);

/** Responses are written one at a time, so one buffer serves all that fit into it. */
let spare: DataView | undefined;
const SPARE_BYTES = 1024 * 1024;

/** JSON text as it is written. Joining strings would cost two more passes: to flatten their sum, and to encode it. */
export class Bytes {
  length = 0;
  #view: DataView;
  #room: number;
  readonly #check: (length: number) => void;

  /** `check` hears of the length whenever more memory is needed, and at the end. It may throw. */
  constructor(check: (length: number) => void) {
    this.#view = spare ?? viewOf(Buffer.allocUnsafeSlow(SPARE_BYTES));
    this.#room = SPARE_BYTES;
    this.#check = check;
    spare = undefined;
  }

  byte(code: number): void {
    this.#reserve(1).setUint8(this.length++, code);
  }

  /** Replaces a byte that is written already. */
  mend(at: number, code: number): void {
    this.#view.setUint8(at, code);
  }

  constant({ words, length }: Constant): void {
    // The last word may reach past the text, where the next write covers it.
    const view = this.#reserve(length + 3);
    for (let i = 0, at = this.length; i < words.length; i++, at += 4) view.setInt32(at, words[i] ?? 0, true);
    this.length += length;
  }

  /** Writes what is JSON already. */
  text(json: string): void {
    if (this.#plain(json, 0)) return;
    this.#reserve(Buffer.byteLength(json));
    this.length += this.#bytes(this.#room).write(json, this.length);
  }

  /** Writes a string in quotes. */
  string(value: string): void {
    if (!this.#plain(value, 1)) this.text(JSON.stringify(value));
  }

  /** Writes again what stands between two positions. */
  repeat(start: number, end: number): void {
    const view = this.#reserve(end - start + 3);
    for (let from = start, at = this.length; from < end; from += 4, at += 4) view.setInt32(at, view.getInt32(from));
    this.length += end - start;
  }

  /** Ends the writing. */
  finish(asText: boolean): string | Uint8Array {
    this.#check(this.length);
    if (this.#room === SPARE_BYTES) spare = this.#view;
    const written = this.#bytes(this.length);
    return asText ? written.toString() : Buffer.from(written);
  }

  /** Writes nothing, and says so, where the text is long, or is to stand in quotes and would need an escape. */
  #plain(text: string, quotes: 0 | 1): boolean {
    if (text.length > SHORT) return false;
    const view = this.#reserve(text.length * 3 + 2);
    // Where no quotes are wanted, the text and the next write cover them.
    view.setUint8(this.length, QUOTE);
    let at = this.length + quotes;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < 0x80) {
        if (quotes === 1 && (code < SPACE || code === QUOTE || code === BACKSLASH)) return false;
        view.setUint8(at++, code);
        continue;
      }
      if (code >= 0xd800) return false;
      if (code < 0x800) view.setUint8(at++, 0xc0 | (code >> 6));
      else {
        view.setUint8(at++, 0xe0 | (code >> 12));
        view.setUint8(at++, 0x80 | ((code >> 6) & 0x3f));
      }
      view.setUint8(at++, 0x80 | (code & 0x3f));
    }
    view.setUint8(at, QUOTE);
    this.length = at + quotes;
    return true;
  }

  #bytes(length: number): Buffer {
    return Buffer.from(this.#view.buffer, this.#view.byteOffset, length);
  }

  #reserve(more: number): DataView {
    if (this.length + more > this.#room) this.#grow(more);
    return this.#view;
  }

  #grow(more: number): void {
    this.#check(this.length);
    const larger = Buffer.allocUnsafeSlow(2 * this.length + more + SPARE_BYTES);
    this.#bytes(this.length).copy(larger);
    if (this.#room === SPARE_BYTES) spare = this.#view;
    this.#view = viewOf(larger);
    this.#room = larger.length;
  }
}
