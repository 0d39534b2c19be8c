import { jsonString } from '@tradewind/core';
import type { Limits } from '../options/limits.ts';
import type { Format } from '../parse/format.ts';
import type { Omission, Version } from '../parse/headers.ts';

/** The variety of JSON. */
export interface Dialect {
  readonly format: Pick<Format, 'metadata' | 'ieee754Compatible'>;
  readonly version: Version;
  /** The values that rows are written without. */
  readonly omit?: Omission;
  /** Whether a property that the caller may not read is marked as such. */
  readonly permissions?: boolean;
}

/** How a response is to be written. */
export interface Style extends Dialect {
  readonly format: Format;
  /** The absolute URL of the service root, with its closing slash. */
  readonly root: string;
  /** The request's URL after the root. */
  readonly url: string;
  readonly limits: Limits;
  /** Set where more than the socket reads the response, as middleware does. It then gets JSON as a string. */
  readonly asText: boolean;
  /** The patterns of the annotations that are wanted. Undefined for all. */
  readonly annotations?: readonly string[];
}

/** The name of a piece of control information. */
export const control = ({ version }: Dialect, name: string): string =>
  version === '4.0' ? `@odata.${name}` : `@${name}`;

export function jsonContentType({ format, version }: Style): string {
  const prefix = version === '4.0' ? 'odata.' : '';
  const streaming = format.streaming ? `;${prefix}streaming=true` : '';
  return `application/json;${prefix}metadata=${format.metadata}${streaming}${format.ieee754Compatible ? ';IEEE754Compatible=true' : ''}`;
}

/** The member that opens a JSON response, with its comma. */
export function contextMember(style: Style, fragment: string | undefined): string {
  if (style.format.metadata === 'none') return '';
  return `"${control(style, 'context')}":${jsonString(`${style.root}$metadata${fragment === undefined ? '' : `#${fragment}`}`)},`;
}

export const countValue = ({ format }: Dialect, count: string): string =>
  format.ieee754Compatible ? `"${count}"` : count;

/** Closes members, each of which ends in a comma, as an object. */
export const jsonObject = (members: string): string => `{${members.slice(0, -1)}}`;
