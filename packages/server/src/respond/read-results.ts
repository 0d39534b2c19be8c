import { Buffer } from 'node:buffer';
import { Edm, type QueryOptions, type ScalarType } from '@tradewind/core';
import type { Query, Selection } from '../bind/tree.ts';
import type { RowView, View } from '../bind/view.ts';
import type { Tuple } from '../database/wire.ts';
import type { ODataResponse } from '../options/context.ts';
import { toEtag } from '../parse/etags.ts';
import type { Result } from '../read/pages.ts';
import { keyOf, type LaidField, type Layout, readItems, versionIn } from '../sql/layout.ts';
import { writeAtom, writeXmlProperty } from './atom/feed.ts';
import { JsonOutput } from './json/output.ts';
import { collectionJson, singleJson } from './json/payloads.ts';
import { entityPath, nextLink, setFragment } from './links.ts';
import { respondWithValues } from './operation-results.ts';
import { nestedSelection, selectList } from './select-list.ts';
import type { Style } from './style.ts';

export const noContent = (headers: Record<string, string> = {}): ODataResponse => ({ status: 204, headers });

/** Only text beyond ASCII names its charset unasked, since it would be misread otherwise (Protocol, section 11.2.4.1). */
export const plainText = (body: string): ODataResponse => ({
  status: 200,
  headers: { 'content-type': /\P{ASCII}/u.test(body) ? 'text/plain;charset=utf-8' : 'text/plain' },
  body,
});

/** What users stored is served as data: a browser may neither guess another type for it nor run it. */
export const dataHeaders = (contentType: string): Record<string, string> => ({
  'content-type': contentType,
  'x-content-type-options': 'nosniff',
  'content-security-policy': 'sandbox',
});

export function rawValue(type: ScalarType, value: string): ODataResponse {
  if (type !== Edm.Binary) return plainText(value);
  return { status: 200, headers: dataHeaders('application/octet-stream'), body: Buffer.from(value, 'base64url') };
}

/** The version of the one entity that a result holds. */
export function versionOf({ item, page }: Result): string | undefined {
  const [tuple] = page.tuples;
  return (item.kind === 'layout' && item.entity && tuple && versionIn(item.entity, tuple)) || undefined;
}

/** Writes what a read found. An entity or a property has its row in the result. `carriesRoot` is for nested next links. */
export function respondWithView(
  style: Style,
  view: RowView,
  result: Result,
  options: QueryOptions,
  carriesRoot: boolean,
): ODataResponse {
  const { item, page } = result;
  const [first] = page.tuples;
  if ('result' in view && view.result)
    return respondWithValues(style, view, view.result.returns, result, options) ?? noContent();
  if (item.kind !== 'layout') throw new TypeError('A view has structured rows.');
  const version = view.kind === 'collection' ? undefined : versionOf(result);
  const response =
    'path' in view
      ? propertyResponse(style, view, item, first ?? [])
      : entitiesResponse(style, view, { ...result, item }, options, carriesRoot);
  if (version !== undefined && !item.reference) response.headers.etag = toEtag(version);
  return response;
}

function entitiesResponse(
  style: Style,
  view: View & { kind: 'collection' | 'entity' },
  result: Result<Layout>,
  options: QueryOptions,
  carriesRoot: boolean,
): ODataResponse {
  const { item, page } = result;
  const { entities, query, cursor } = view;
  const single = view.kind === 'entity';
  const list = query.selection.kind === 'selection' ? selectList(query.selection, style.version) : '';
  let fragment = entities
    ? `${setFragment(entities.set, entities.type)}${list}${single && !entities.set.singleton ? '/$entity' : ''}`
    : 'Collection(Edm.ComplexType)';
  if (item.reference) fragment = single ? '$ref' : 'Collection($ref)';
  const next = nextLink(style.root, style.url, options, page, cursor.it);
  const { entity } = item;
  const own = carriesRoot && entity ? (root: Tuple) => entityPath(entity.set, keyOf(entity, root)) : undefined;
  const it = cursor.it === undefined ? own : () => cursor.it ?? '';
  if (style.format.kind !== 'json') return writeAtom(style, result, { fragment, single, next, it });

  const out = new JsonOutput(style, result.expansions, it);
  return single
    ? singleJson(out, fragment, item, page.tuples[0] ?? [])
    : collectionJson(out, fragment, item, page, { next });
}

/** Follows a path down the layout. Undefined where a complex value on the way is null. */
export function fieldAt(layout: Layout, names: readonly string[], tuple: Tuple): LaidField | undefined {
  const field = layout.fields.find(({ name }) => name === names[0]);
  if (field?.kind !== 'object') return field;
  if (field.exists !== undefined && tuple[field.exists] === null) return undefined;
  return names.length === 1 ? field : fieldAt(field.layout, names.slice(1), tuple);
}

function selectionAt(from: Query['selection'] | undefined, [name, ...rest]: readonly string[]): Selection | undefined {
  if (from?.kind !== 'selection') return undefined;
  const field = from.fields.find((each) => each.name === name);
  return name === undefined ? from : selectionAt(field && nestedSelection(field), rest);
}

function propertyResponse(
  style: Style,
  view: Extract<View, { path: unknown }>,
  layout: Layout,
  tuple: Tuple,
): ODataResponse {
  const names = view.path.map(({ name }) => name);
  const field = fieldAt(layout, names, tuple);
  if (!field || !layout.entity) return noContent();
  if (field.kind === 'value') {
    const text = tuple[field.cell.column] ?? null;
    if (text === null) return noContent();
    if (view.kind === 'value') return rawValue(field.cell.type, field.cell.type.fromSql(text));
  }
  const { set, type } = view.entities;
  const cast = type === set.type ? [] : [type.qualifiedName];
  const path = [...cast, ...names].map(encodeURIComponent).join('/');
  const list = selectList(selectionAt(view.query.selection, names), style.version);
  const fragment = `${entityPath(set, keyOf(layout.entity, tuple))}/${path}${list}`;
  if (style.format.kind !== 'json') return writeXmlProperty(style, field, tuple, fragment);

  const out = new JsonOutput(style);
  if (field.kind === 'object') return singleJson(out, fragment, field.layout, tuple);
  if (field.kind === 'value') return singleJson(out, fragment, field.cell, tuple);
  if (field.kind !== 'items') throw new TypeError(`${field.name} is no structural property.`);
  const count = field.count === undefined ? undefined : (tuple[field.count] ?? '0');
  return collectionJson(out, fragment, field.item, { tuples: readItems(tuple[field.column]), count });
}
