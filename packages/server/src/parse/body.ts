import {
  excerpt,
  fault,
  JsonDepthError,
  type JsonValue,
  type ODataError,
  parseJson,
  type ScalarType,
} from '@tradewind/core';
import type { EntityType, Navigation, Property } from '../model/model.ts';
import type { Limits } from '../options/limits.ts';
import { type HeaderItem, type Headers, readList } from './headers.ts';

export interface Message {
  readonly headers: Headers;
  readonly body: Uint8Array | undefined;
}

export type Permits = (property: Property, operation: 'read' | 'update') => boolean;

/** What a body is to hold. A `raw` value has been read from its text or its bytes already. */
export type Expected =
  | { readonly kind: 'entity'; readonly type: EntityType; readonly via?: Navigation; readonly permits?: Permits }
  | { readonly kind: 'entities' | 'reference' | 'parameters' }
  | { readonly kind: 'property'; readonly property: Property }
  | { readonly kind: 'raw'; readonly property: Property; readonly value: JsonValue };

/** What a format shows of a canonical value, where it cannot carry all of it. */
export type Shown = (type: ScalarType, value: string) => string;

export const contentTypeOf = ({ headers }: Message): HeaderItem | undefined => readList(headers['content-type'])[0];

export const bodyTooLarge = ({ bodyBytes }: Limits): ODataError =>
  fault('PayloadTooLarge', `The body is too large: the limit 'bodyBytes' is ${bodyBytes}.`, { target: 'bodyBytes' });

export function markedEncoding(bytes: Uint8Array): string | undefined {
  const { 0: first, 1: second, 2: third, 3: fourth } = bytes;
  if (first === 0xff && second === 0xfe && third === 0 && fourth === 0) return 'utf-32le';
  if (first === 0 && second === 0 && third === 0xfe && fourth === 0xff) return 'utf-32be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

export function checkContentEncoding({ headers }: Message): void {
  const encoding = headers['content-encoding'];
  if (encoding !== undefined && encoding.toLowerCase() !== 'identity') {
    throw fault(
      'UnsupportedMediaType',
      `Content-Encoding: ${excerpt(encoding)} is not supported. Send the body as it is.`,
    );
  }
}

const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** JSON may come in UTF-32 (JSON Format, section 4.1), which `TextDecoder` does not know. */
function decodeUtf32(body: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(body.buffer, body.byteOffset, body.byteLength);
  let text = '';
  for (let at = 0; at < body.length; at += 4) {
    const point = at + 4 <= body.length ? view.getUint32(at, littleEndian) : -1;
    if (point < 0 || point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) throw new TypeError('No code point.');
    if (at > 0 || point !== 0xfeff) text += String.fromCodePoint(point);
  }
  return text;
}

function decode(body: Uint8Array, declared: string): string {
  if (declared === 'utf-8') return UTF8.decode(body);
  // Without a mark, the first character tells the byte order: that of JSON is ASCII.
  const charset = /^utf-(16|32)$/.test(declared) ? declared + (body[0] === 0 ? 'be' : 'le') : declared;
  if (/^utf-32[bl]e$/.test(charset)) return decodeUtf32(body, charset.endsWith('le'));
  return new TextDecoder(charset, { fatal: true }).decode(body);
}

/** Decodes by the byte-order mark, else by the declared charset, else as UTF-8. Nothing is guessed. */
export function readText(message: Message, contentType = contentTypeOf(message)): string {
  const { body = new Uint8Array() } = message;
  const charset = markedEncoding(body) ?? contentType?.parameters.get('charset') ?? 'utf-8';
  try {
    return decode(body, charset.toLowerCase());
  } catch (error) {
    if (error instanceof RangeError)
      throw fault('UnsupportedMediaType', `The charset '${excerpt(charset)}' is unknown. Send UTF-8.`);
    throw fault('InvalidBody', `The body is not valid ${charset}. Send UTF-8, or name the charset in Content-Type.`);
  }
}

export function readJson(message: Message, limits: Limits): JsonValue {
  if (!message.body?.length) throw fault('InvalidBody', 'The request needs a JSON body.');
  const contentType = contentTypeOf(message);
  const type = contentType?.name;
  if (type !== 'application/json') {
    const given = type === undefined ? 'There is no Content-Type' : `The Content-Type is '${excerpt(type)}'`;
    throw fault('UnsupportedMediaType', `${given}. Send application/json.`, { target: 'Content-Type' });
  }
  const text = readText(message, contentType);
  try {
    return parseJson(text, limits.jsonDepth);
  } catch (error) {
    if (error instanceof JsonDepthError) {
      throw fault('LimitExceeded', `The body is nested too deeply: the limit 'jsonDepth' is ${limits.jsonDepth}.`, {
        target: 'jsonDepth',
      });
    }
    if (error instanceof SyntaxError) throw fault('InvalidBody', `The body is not JSON: ${excerpt(error.message)}.`);
    throw error;
  }
}

export function readJsonBody(message: Message, expected: Expected, limits: Limits): JsonValue {
  if (expected.kind === 'raw') return expected.value;
  return expected.kind === 'parameters' && !message.body?.length ? new Map() : readJson(message, limits);
}
