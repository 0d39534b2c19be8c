import { Buffer } from 'node:buffer';

/** Past this many bytes, a call into the runtime costs less than looking at each. */
const SHORT = 40;
/** A smaller chunk has too few values to pay for being decoded as a whole. */
const FEW_BYTES = 512;

type Chunk = Buffer & { whole?: string };

function cutOrDecode(this: Chunk, encoding?: BufferEncoding, start = 0, end = this.length): string {
  let bits = end - start <= SHORT && encoding === 'utf-8' ? 0 : 0x80;
  for (let at = start; at < end && bits < 0x80; at++) bits |= this[at] ?? 0x80;
  if (bits >= 0x80) return Buffer.prototype.toString.call(this, encoding, start, end);
  this.whole ??= this.toString('latin1');
  return this.whole.slice(start, end);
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
