import { excerpt, fault, JsonDepthError, type JsonValue, type ODataError, parseJson } from '@tradewind/core';
import type { Limits } from '../options/limits.ts';
import { type HeaderItem, type Headers, readList } from './headers.ts';

export interface Message {
  readonly headers: Headers;
  readonly body: Uint8Array | undefined;
}

export const contentTypeOf = ({ headers }: Message): HeaderItem | undefined => readList(headers['content-type'])[0];

export const bodyTooLarge = ({ bodyBytes }: Limits): ODataError =>
  fault('PayloadTooLarge', `The body is too large: the limit 'bodyBytes' is ${bodyBytes}.`, { target: 'bodyBytes' });

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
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

/** Decodes by the byte-order mark, else by the declared charset, else as UTF-8. Nothing is guessed. */
export function readText(message: Message, contentType = contentTypeOf(message)): string {
  const { body = new Uint8Array() } = message;
  const charset = markedEncoding(body) ?? contentType?.parameters.get('charset') ?? 'utf-8';
  try {
    return (charset === 'utf-8' ? UTF8 : new TextDecoder(charset, { fatal: true })).decode(body);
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
