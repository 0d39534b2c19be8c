import { jsonString } from '@tradewind/core';
import type { Tuple } from '../../database/wire.ts';
import type { ODataResponse } from '../../options/context.ts';
import type { Page } from '../../read/pages.ts';
import type { Cell, Layout } from '../../sql/layout.ts';
import { contextMember, control, countValue, jsonContentType, type Style } from '../style.ts';
import type { JsonOutput, Write } from './output.ts';
import { jsonRows } from './rows.ts';

/** The JSON documents that hold rows. `fragment` is that of the context URL. */

export const json = (style: Style, body: string | Uint8Array): ODataResponse => ({
  status: 200,
  headers: { 'content-type': jsonContentType(style) },
  body,
});

const finish = ({ style, bytes }: JsonOutput): ODataResponse => json(style, bytes.finish(style.asText));

/** The writer of a response's own rows. With a fragment, each has a context URL. */
function rowWriter(style: Style, item: Layout | Cell, fragment?: string): Write {
  if (item.kind === 'cell') return jsonRows(style).item(item);
  const members = jsonRows(style).members(item, 'top');
  const context = fragment === undefined ? '' : contextMember(style, fragment);
  const first = context && `,${context.slice(0, -1)}`;
  const all: Write = (out, tuple) => {
    out.root = tuple;
    if (first) out.bytes.text(first);
    members(out, tuple);
  };
  return (out, tuple) => out.writeObject(tuple, all);
}

export function singleJson(out: JsonOutput, fragment: string, item: Layout | Cell, tuple: Tuple): ODataResponse {
  const write = rowWriter(out.style, item, fragment);
  if (item.kind === 'layout') write(out, tuple);
  else {
    out.bytes.text(`{${contextMember(out.style, fragment)}"value":`);
    write(out, tuple);
    out.bytes.text('}');
  }
  return finish(out);
}

interface Extras {
  readonly next?: string;
  readonly delta?: string;
  /** Where the rows need a context URL of their own. */
  readonly rowFragment?: string;
}

interface Members extends Pick<Page, 'count'> {
  /** A string is a JSON object that stands among the rows. */
  readonly tuples: readonly (Tuple | string)[];
}

export function collectionJson(
  out: JsonOutput,
  fragment: string,
  item: Layout | Cell,
  { tuples, count }: Members,
  { next, delta, rowFragment }: Extras = {},
): ODataResponse {
  const { style, bytes } = out;
  const counted = count === undefined ? '' : `"${control(style, 'count')}":${countValue(style, count)},`;
  bytes.text(`{${contextMember(style, fragment)}${counted}"value":`);
  const write = rowWriter(style, item, rowFragment);
  out.writeArray(tuples, (_, member) => (typeof member === 'string' ? bytes.text(member) : write(out, member)));
  if (delta !== undefined) bytes.text(`,"${control(style, 'deltaLink')}":${jsonString(delta)}`);
  bytes.text(next === undefined ? '}' : `,"${control(style, 'nextLink')}":${jsonString(next)}}`);
  return finish(out);
}
