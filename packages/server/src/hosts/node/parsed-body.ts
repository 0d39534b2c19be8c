import { Buffer } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import { brotliDecompressSync, gunzipSync, inflateSync } from 'node:zlib';
import { excerpt, fault, type ODataError } from '@tradewind/core';
import { isSafeNumber } from 'lossless-json';
import { readText } from '../../parse/body.ts';

export interface RestoredBody {
  readonly bytes: Uint8Array;
  /** Those that no longer describe the bytes. */
  readonly headers: Readonly<Record<string, string | undefined>>;
}

const UNPACK = new Map([
  ['gzip', gunzipSync],
  ['deflate', inflateSync],
  ['br', brotliDecompressSync],
]);
/** A double keeps every number of this many digits. */
const EXACT_DIGITS = 15;
const UNPACKED = { 'content-encoding': undefined, 'transfer-encoding': undefined };

const parsedAway = (what: string): ODataError =>
  fault('InvalidBody', `${what} The service must be mounted before the application's body parser to take it.`);

/** The bytes of a body that the application's parser has already read. Undefined where it is still to be read. */
export function restoreBody(
  request: IncomingMessage,
  tapped: Uint8Array | undefined,
  maxBytes: number,
): RestoredBody | undefined {
  if (!request.readableEnded) return undefined;
  const { headers } = request;
  const [body, rawBody]: unknown[] = ['body', 'rawBody'].map((name) => Reflect.get(request, name));
  if (body instanceof Uint8Array) return { bytes: body, headers: UNPACKED };
  const sent =
    rawBody instanceof Uint8Array ? rawBody : tapped && unpack(tapped, headers['content-encoding'], maxBytes);
  const length = sent?.length ?? Number(headers['content-length'] ?? (headers['transfer-encoding'] ? Number.NaN : 0));
  if (length === 0) return { bytes: new Uint8Array(), headers: UNPACKED };
  // The size is then what the request is refused for.
  if (length > maxBytes) return { bytes: new Uint8Array(maxBytes + 1), headers: UNPACKED };

  const type = headers['content-type'] ?? '';
  if (typeof body === 'string' || body === undefined || !/^[^;]*json/i.test(type)) {
    const bytes = sent ?? (typeof body === 'string' ? intactText(body, type, length) : undefined);
    if (!bytes) throw parsedAway('The bytes of this body are gone.');
    return { bytes, headers: UNPACKED };
  }
  const text = sent && readText({ headers: { 'content-type': type }, body: sent });
  if (sent && text && !wasChanged(text, body)) return { bytes: sent, headers: UNPACKED };

  // The application has changed the body, which must hold, or else its bytes were never seen.
  const bytes = Buffer.from(JSON.stringify(body));
  if (text) refuseRounded(text);
  else refuseDoubtful(bytes.toString(), headers['content-encoding'] ? Number.NaN : length - bytes.length);
  return { bytes, headers: { ...UNPACKED, 'content-type': type.replace(/;\s*charset=[^;]*/i, '') } };
}

function wasChanged(text: string, body: unknown): boolean {
  try {
    return !isDeepStrictEqual(JSON.parse(text), body);
  } catch {
    // It is malformed or too deep, and the service will say which.
    return false;
  }
}

function unpack(bytes: Uint8Array, encoding: string | undefined, maxOutputLength: number): Uint8Array {
  try {
    return UNPACK.get(encoding?.toLowerCase() ?? '')?.(bytes, { maxOutputLength }) ?? bytes;
  } catch {
    // The application's parser has unpacked it, so all that can be wrong is its size.
    return new Uint8Array(maxOutputLength + 1);
  }
}

/** Text gives its bytes back if they were valid UTF-8, without a byte-order mark. */
function intactText(text: string, type: string, length: number): Uint8Array | undefined {
  const bytes = Buffer.from(text);
  const other = /charset=(?!"?utf-8)/i.test(type) && bytes.length !== text.length;
  return other || text.includes('\ufffd') || bytes.length !== length ? undefined : bytes;
}

/** In JSON that is known to be well formed. */
function numbersIn(json: string): string[] {
  const withoutStrings = json.replace(/\\./g, '').replace(/"[^"]*"/g, '');
  return withoutStrings.match(/-?\d[\d.eE+-]*/g) ?? [];
}

function refuseRounded(json: string): void {
  for (const number of numbersIn(json)) {
    if (!isSafeNumber(number)) throw parsedAway(`The number ${excerpt(number)} was rounded. Send it as a string.`);
  }
}

/** A number may have been rounded if it is long, or if the body was longer by enough to have made it so. */
function refuseDoubtful(json: string, lostBytes: number): void {
  for (const number of numbersIn(json)) {
    const digits = number.replace(/e.*|\D/g, '').replace(/^0+/, '').length;
    if (!(digits + lostBytes <= EXACT_DIGITS))
      throw parsedAway(`The number ${number} may have been rounded. Send JSON without spaces, or a string.`);
  }
}
