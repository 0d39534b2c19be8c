import { Buffer } from 'node:buffer';

/** Each byte of a value is looked at, so longer ones are left to the runtime. This takes in UUIDs and timestamps. */
const SHORT = 40;
/** A smaller chunk has few values, and is left as it is. */
const FEW_BYTES = 512;

type Chunk = Buffer & { whole?: string };

function cutOrDecode(this: Chunk, encoding?: BufferEncoding, start = 0, end = this.length): string {
  if (encoding === 'utf-8' && end - start <= SHORT) {
    this.whole ??= this.toString('latin1');
    const { whole } = this;
    let at = start;
    // `pg` writes later input over a chunk that ends within a message, so each byte is compared.
    while (at < end && whole.charCodeAt(at) === this[at] && whole.charCodeAt(at) < 0x80) at++;
    if (at === end) return whole.slice(start, end);
  }
  return Buffer.prototype.toString.call(this, encoding, start, end);
}

/**
 * `pg` asks a chunk of its input for each value's text, which is a call into the runtime each time. This has the chunk cut
 * short ASCII values out of one string instead. Such a value may keep that string alive.
 */
export function cutShortTexts(chunk: Chunk): void {
  if (chunk.length < FEW_BYTES) return;
  chunk.toString = cutOrDecode;
  chunk.whole = undefined;
}
