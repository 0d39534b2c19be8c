import { fault } from '@tradewind/core';
import type { Headers } from './headers.ts';

/** Both ends are included. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** Undefined stands for all of the content. Several ranges, or a malformed one, are ignored (RFC 9110, section 14.2). */
export function readRange(headers: Headers, size: number, etag: string | undefined): ByteRange | undefined {
  const [, first = '', last = ''] = /^bytes=(\d*)-(\d*)$/i.exec(headers.range?.trim() ?? '') ?? [];
  const condition = headers['if-range'];
  // The ETag is weak only because an entity has many forms. It changes with every byte of a stream.
  if (first + last === '' || size === 0 || (condition !== undefined && condition !== etag)) return undefined;
  if (first !== '' && last !== '' && Number(last) < Number(first)) return undefined;
  const start = first === '' ? Math.max(size - Number(last), 0) : Number(first);
  if (start < size) return { start, end: first === '' || last === '' ? size - 1 : Math.min(Number(last), size - 1) };
  throw fault('RangeNotSatisfiable', `The range lies outside the stream, which has ${size} bytes.`, {
    target: 'Range',
    headers: { 'content-range': `bytes */${size}` },
  });
}
