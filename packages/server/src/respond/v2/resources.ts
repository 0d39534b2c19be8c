import { Edm, jsonWriter, type ScalarType } from '@tradewind/core';
import type { Tuple } from '../../database/wire.ts';
import type { Property } from '../../model/model.ts';
import { type Cell, type LaidField, type Layout, readItems, variantOf } from '../../sql/layout.ts';
import { canonical } from '../json/plain-values.ts';

/** What an answer holds, before it is written as Atom or as verbose JSON. */

export type Member = readonly [name: string, value: Value];

export type Value =
  | { readonly kind: 'scalar'; readonly type: ScalarType; readonly value: string | null }
  | { readonly kind: 'complex'; readonly type: string | undefined; readonly members: readonly Member[] | null }
  /** Only a function import returns one. */
  | { readonly kind: 'list'; readonly items: readonly Value[] };

export interface Entry {
  readonly kind: 'entry';
  /** Relative to the service root. */
  readonly path: string;
  readonly type: string;
  readonly etag: string | undefined;
  /** The type of a media entity's content. */
  readonly mediaType?: string;
  readonly properties: readonly Member[];
  readonly links: readonly Link[];
}

export interface Feed {
  readonly kind: 'feed';
  readonly path: string;
  readonly title: string;
  readonly entries: readonly Entry[];
  readonly count: string | undefined;
  readonly next: string | undefined;
}

export interface Link {
  readonly name: string;
  readonly path: string;
  readonly collection: boolean;
  /** Undefined where it is not expanded. */
  readonly inline: Feed | Entry | null | undefined;
}

/** One format's documents. */
export interface Notation {
  entities(content: Feed | Entry): string;
  links(content: Feed | Entry): string;
  value(name: string, value: Value): string;
}

/** A value as OData 4 writes it. */
function toJson(value: Value): string {
  if (value.kind === 'list') return `[${value.items.map(toJson).join()}]`;
  if (value.kind === 'scalar') return value.value === null ? 'null' : jsonWriter(value.type, false)(value.value);
  const members = value.members?.map(([name, item]) => `${JSON.stringify(name)}:${toJson(item)}`);
  return members ? `{${members.join()}}` : 'null';
}

export function asJsonText(value: Value): Value {
  const text = toJson(value);
  return { kind: 'scalar', type: Edm.String, value: text === 'null' ? null : text };
}

/** The value with each collection in it as a string. */
export function withJsonTexts(value: Value): Value {
  if (value.kind !== 'complex') return value.kind === 'list' ? asJsonText(value) : value;
  return { ...value, members: value.members?.map(([name, item]) => [name, withJsonTexts(item)]) ?? null };
}

export const presentIn = ({ fields }: Layout, tuple: Tuple): LaidField[] =>
  fields.filter(({ when }) => when === undefined || tuple[when] !== null);

export function itemOf(item: Layout | Cell, tuple: Tuple, whole: boolean): Value {
  if (item.kind === 'cell') {
    const text = tuple[item.column] ?? null;
    return { kind: 'scalar', type: item.type, value: text === null ? null : item.type.fromSql(text) };
  }
  const variant = variantOf(item, tuple)?.qualifiedName;
  const named: Member[] = variant ? [['@odata.type', { kind: 'scalar', type: Edm.String, value: `#${variant}` }]] : [];
  return { kind: 'complex', type: item.type?.qualifiedName, members: [...named, ...membersOf(item, tuple, whole)] };
}

/** Undefined for a field that is no structural property. `whole` is set within what becomes one string. */
export function fieldValue(field: LaidField, tuple: Tuple, whole = false): Value | undefined {
  if (field.kind === 'value') return field.spread ? undefined : itemOf(field.cell, tuple, whole);
  let value: Value;
  if (field.kind === 'items') {
    value = { kind: 'list', items: readItems(tuple[field.column]).map((each) => itemOf(field.item, each, true)) };
  } else if (field.kind === 'object') {
    const { layout, exists } = field;
    const polymorphic = Boolean(layout.type?.derived.length);
    value =
      exists !== undefined && tuple[exists] === null
        ? { kind: 'complex', type: layout.type?.qualifiedName, members: null }
        : itemOf(layout, tuple, whole || polymorphic);
    if (!polymorphic) return value;
  } else return undefined;
  return whole ? value : asJsonText(value);
}

export function membersOf(layout: Layout, tuple: Tuple, whole = false): Member[] {
  return presentIn(layout, tuple).flatMap((field): Member[] => {
    const value = fieldValue(field, tuple, whole);
    return value ? [[field.name, value]] : [];
  });
}

/** What an operation or a custom source gave, as its declared type. */
export function plainValue(property: Property, given: unknown): Value {
  const { type, name } = property;
  if (property.collection) {
    const items = given ?? [];
    if (!Array.isArray(items)) throw new TypeError(`The value given for ${name} is no array.`);
    return { kind: 'list', items: items.map((item) => plainValue({ ...property, collection: false }, item)) };
  }
  const absent = given === null || given === undefined;
  if (absent && !property.nullable) throw new TypeError(`No value was given for ${name}, which is not nullable.`);
  if (type.kind === 'scalar') return { kind: 'scalar', type, value: absent ? null : canonical(property, given) };
  const member = (each: Property): Member => [each.name, plainValue(each, Object(given)[each.name])];
  return { kind: 'complex', type: type.qualifiedName, members: absent ? null : type.properties.map(member) };
}
