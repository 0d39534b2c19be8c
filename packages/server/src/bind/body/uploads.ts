import { excerpt, fault, type ODataError } from '@tradewind/core';
import type { Property, Stream } from '../../model/model.ts';
import { contentTypeOf, type Message } from '../../parse/body.ts';
import type { Bytes } from '../../parse/spool.ts';

/** A body that is the content of a stream. Its property has an empty value until the content is stored. */
export interface Upload {
  readonly property: Property;
  readonly stream: Stream;
  readonly contentType: string;
  /** Set once it has arrived, unless it has become the property's value. */
  readonly content?: Bytes;
}

export const streamTooLarge = (limit: string, bytes: number): ODataError =>
  fault('PayloadTooLarge', `The stream is too large: the limit '${limit}' is ${bytes}.`, { target: limit });

export function bindUpload(property: Property, stream: Stream, message: Message): Upload {
  const { accept } = stream;
  const contentType = message.headers['content-type']?.trim() ?? '';
  const name = contentTypeOf(message)?.name ?? '';
  const wellFormed = /^[\w.+-]+\/[\w.+-]+$/.test(name) && /^[ -~]{1,255}$/.test(contentType);
  const fits = (range: string): boolean =>
    range === name || (range.endsWith('/*') && name.startsWith(range.slice(0, -1)));
  if (wellFormed && (!accept || accept.some(fits))) return { property, stream, contentType };
  const expected = accept ? `one of ${accept.join(', ')}` : "the stream's media type";
  throw fault('UnsupportedMediaType', `Send ${expected} as the Content-Type, not '${excerpt(contentType)}'.`, {
    target: 'Content-Type',
  });
}
