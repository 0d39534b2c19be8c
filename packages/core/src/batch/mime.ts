import { quote } from '../url/error.ts';
import { toBytes, toText } from './bytes.ts';
import { BatchSyntaxError } from './error.ts';
import { gatherHeaders } from './headers.ts';

const LF = 0x0a;
const CR = 0x0d;
const DASH = 0x2d;
const BYTE_ORDER_MARK = toBytes('\uFEFF');
/** Every parameter is matched in turn, so that text in another's quoted value is not taken for the boundary. */
const PARAMETER = /;\s*([\w-]+)\s*=\s*(?:"([^"]*)"|([^;]*))/g;

function isSpace(byte: number | undefined): boolean {
  return byte === 0x20 || byte === 0x09 || byte === CR || byte === LF;
}

export function trim(bytes: Uint8Array): Uint8Array {
  let start = 0;
  let end = bytes.length;
  while (start < end && isSpace(bytes[start])) start++;
  while (end > start && isSpace(bytes[end - 1])) end--;
  return bytes.subarray(start, end);
}

function startsWith(bytes: Uint8Array, prefix: Uint8Array, at: number): boolean {
  return prefix.every((byte, index) => bytes[at + index] === byte);
}

/** Where the line after the one at `start` begins. Lines end in CRLF or in a bare LF. */
function nextLine(bytes: Uint8Array, start: number): number {
  return bytes.indexOf(LF, start) + 1 || bytes.length;
}

function boundaryOf(contentType: string, part: string): string {
  for (const [, name, quoted, bare] of contentType.matchAll(PARAMETER)) {
    const value = quoted ?? bare?.trim();
    if (name?.toLowerCase() === 'boundary' && value) return value;
  }
  throw new BatchSyntaxError(part, `the Content-Type ${quote(contentType)} has no boundary parameter`);
}

function delimiterKind(bytes: Uint8Array, start: number, end: number, delimiter: Uint8Array) {
  if (end - start < delimiter.length || !startsWith(bytes, delimiter, start)) return undefined;
  const after = start + delimiter.length;
  const closes = bytes[after] === DASH && bytes[after + 1] === DASH;
  if (!bytes.subarray(closes ? after + 2 : after, end).every(isSpace)) return undefined;
  return closes ? 'close' : 'open';
}

/** The parts of a multipart body, without its preamble and epilogue (RFC 2046 5.1.1). They are views, not copies. */
export function splitParts(bytes: Uint8Array, contentType: string, part: string): Uint8Array[] {
  const boundary = boundaryOf(contentType, part);
  const delimiter = toBytes(`--${boundary}`);
  const parts: Uint8Array[] = [];
  let opened: number | undefined;

  const first = startsWith(bytes, BYTE_ORDER_MARK, 0) ? BYTE_ORDER_MARK.length : 0;
  for (let start = first; start < bytes.length; ) {
    const end = nextLine(bytes, start);
    const kind = delimiterKind(bytes, start, end, delimiter);
    if (kind !== undefined && opened !== undefined) {
      // The line break before a delimiter is not content. Where lines end in a bare LF, a CR before it is.
      const lineBreak = bytes[opened - 2] === CR && bytes[start - 2] === CR ? 2 : 1;
      parts.push(bytes.subarray(opened, start - lineBreak));
    }
    // Without this, parts behind a mistyped or indented boundary would pass for a preamble, and nothing would run.
    if (kind === 'close' && opened === undefined && !bytes.subarray(first, start).every(isSpace)) break;
    if (kind === 'close') return parts;
    if (kind === 'open') opened = end;
    start = end;
  }
  const missing =
    opened === undefined ? `opening line ${quote(`--${boundary}`)}` : `closing line ${quote(`--${boundary}--`)}`;
  throw new BatchSyntaxError(part, `the ${missing} is missing`);
}

/** Reads the lines at the head of a part, and leaves its content as bytes. */
export class HeadReader {
  readonly #bytes: Uint8Array;
  readonly #part: string;
  #position = 0;

  constructor(bytes: Uint8Array, part: string) {
    this.#bytes = bytes;
    this.#part = part;
  }

  /** The next line without its trailing white space, or undefined at the end. */
  line(): string | undefined {
    const start = this.#position;
    if (start === this.#bytes.length) return undefined;
    this.#position = nextLine(this.#bytes, start);
    const text = toText(this.#bytes.subarray(start, this.#position));
    if (text === undefined) throw new BatchSyntaxError(this.#part, 'a request line or header is not UTF-8');
    return text.trimEnd();
  }

  /** The headers up to a blank line or the end. */
  headers(): Record<string, string> {
    const fields: [string, string][] = [];
    let continued = false;
    for (let line = this.line(); line; line = this.line()) {
      const colon = line.indexOf(':');
      // An indented line is folded only after an open list. Otherwise a stray space could hide an If-Match.
      const folded = continued && (line[0] === ' ' || line[0] === '\t') ? fields.at(-1) : undefined;
      continued = line.endsWith(';') || line.endsWith(',');
      if (folded !== undefined) folded[1] += ` ${line.trim()}`;
      else if (colon > 0) fields.push([line.slice(0, colon).trim(), line.slice(colon + 1)]);
      else throw new BatchSyntaxError(this.#part, `expected a header or a blank line, found ${quote(line)}`);
    }
    return gatherHeaders(fields, this.#part);
  }

  rest(): Uint8Array {
    return this.#bytes.subarray(this.#position);
  }
}
