import type { QueryOptions } from '@tradewind/core';
import type { Key } from '../../bind/tree.ts';
import { type CustomSet, type Operation, type Property, scalarOf } from '../../model/model.ts';
import type { ODataResponse } from '../../options/context.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import { toEtag } from '../../parse/etags.ts';
import { entityPath, nextLink } from '../links.ts';
import { noContent, rawValue } from '../read-results.ts';
import { contextMember, control, countValue, jsonObject, type Style } from '../style.ts';
import type { SourcePage, SourceProperty, SourceSelection } from '../writers.ts';
import { json } from './payloads.ts';
import { canonical, plainMembers, plainToJson } from './plain-values.ts';

/** The JSON documents that hold what operations and custom sources give. */

export const keyOfRow = ({ type }: CustomSet, row: AnyEntity): Key =>
  type.keys.map((key) => canonical(key, row[key.name]));

function rowMembers(style: Style, { set, properties }: SourceSelection, row: AnyEntity): string {
  const { metadata } = style.format;
  const member = (name: string, value: string): string => `"${control(style, name)}":${JSON.stringify(value)},`;
  const version = metadata === 'none' ? undefined : set.options.version?.(row);
  const identity =
    metadata === 'full'
      ? member('type', `#${set.type.qualifiedName}`) + member('id', style.root + entityPath(set, keyOfRow(set, row)))
      : '';
  return (
    identity + (version === undefined ? '' : member('etag', toEtag(version))) + plainMembers(style, properties, row)
  );
}

function fragmentOf({ set, properties }: SourceSelection): string {
  const list =
    properties.length < set.type.properties.length
      ? `(${properties.map(({ name }) => encodeURIComponent(name)).join(',')})`
      : '';
  return encodeURIComponent(set.name) + list;
}

export function sourceRow(style: Style, selection: SourceSelection, row: AnyEntity): ODataResponse {
  const context = contextMember(style, `${fragmentOf(selection)}/$entity`);
  return json(style, jsonObject(context + rowMembers(style, selection, row)));
}

export function sourcePage(
  style: Style,
  selection: SourceSelection,
  { rows, count, next }: SourcePage,
  options: QueryOptions,
): ODataResponse {
  const link = nextLink(style.root, style.url, options, { tuples: rows.map(() => []), next }, undefined);
  const members = [
    contextMember(style, fragmentOf(selection)),
    count === undefined ? '' : `"${control(style, 'count')}":${countValue(style, count)},`,
    `"value":[${rows.map((row) => jsonObject(rowMembers(style, selection, row))).join(',')}],`,
    link === undefined ? '' : `"${control(style, 'nextLink')}":${JSON.stringify(link)},`,
  ];
  return json(style, jsonObject(members.join('')));
}

function valueJson(style: Style, fragment: string, property: Property, value: unknown): ODataResponse {
  const { type, collection } = property;
  const members =
    type.kind === 'complex' && !collection
      ? plainMembers(style, type.properties, value)
      : `"value":${plainToJson(style, property, value)},`;
  return json(style, jsonObject(contextMember(style, fragment) + members));
}

export function sourceProperty(style: Style, of: SourceProperty, value: unknown): ODataResponse {
  const { set, key, property, raw } = of;
  if (value === null && !property.collection) return noContent();
  if (raw) return rawValue(scalarOf(property), canonical(property, value));
  return valueJson(style, `${entityPath(set, key)}/${encodeURIComponent(property.name)}`, property, value);
}

export function operationResult(style: Style, _: Operation, returns: Property, value: unknown): ODataResponse {
  const { type, collection, nullable } = returns;
  if (nullable && !collection && (value ?? null) === null) return noContent();
  const name = type.kind === 'complex' ? type.qualifiedName : type.name;
  return valueJson(style, collection ? `Collection(${name})` : name, returns, value);
}
