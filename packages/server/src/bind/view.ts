import { Edm, excerpt, fault, type QueryOptions, type SelectItem } from '@tradewind/core';
import type { Operation, Property } from '../model/model.ts';
import type { Cursor } from '../parse/skip-token.ts';
import { itemRows, joined } from './nodes.ts';
import { coveringFormulas } from './query/formulas.ts';
import { bindQuery, bindRows, checkOptions, NARROWING, type OptionName, PAGING, SHAPING } from './query/query.ts';
import type { PropertyResource, Resource } from './resource.ts';
import type { Scope } from './scope.ts';
import type { Entities, Query, Rows } from './tree.ts';

/** What a GET asks for, or what a write answers with. */
export type View =
  | {
      readonly kind: 'collection' | 'entity';
      readonly query: Query;
      /** Undefined for a cross join, and for values. */
      readonly entities: Entities | undefined;
      readonly cursor: Cursor;
      /** Set for the values that an operation returns. */
      readonly result?: { readonly operation: Operation; readonly returns: Property };
    }
  | {
      readonly kind: 'property' | 'value' | 'stream';
      readonly query: Query;
      readonly entities: Entities;
      readonly path: readonly Property[];
    }
  /** `owner` is the entity without which the collection is not found. */
  | { readonly kind: 'count'; readonly rows: Rows; readonly owner: Entities | undefined };

export type RowView = Exclude<View, { kind: 'count' }>;

export type Readable = Exclude<
  Resource,
  { kind: 'service' | 'metadata' | 'openapi' | 'batch' | 'all' | 'custom' | 'call' }
>;

const ALWAYS: readonly OptionName[] = ['format', 'schemaversion'];
const COLLECTION: readonly OptionName[] = [...NARROWING, ...PAGING, 'skiptoken', ...ALWAYS];

export function bindView(
  scope: Scope,
  resource: Entities | PropertyResource,
  options: QueryOptions,
  cursor?: Cursor,
): RowView;
export function bindView(scope: Scope, resource: Readable, options: QueryOptions, cursor: Cursor): View;
export function bindView(scope: Scope, resource: Readable, options: QueryOptions, cursor: Cursor = {}): View {
  switch (resource.kind) {
    case 'crossjoin':
    case 'collection':
      checkOptions(options, [...COLLECTION, ...SHAPING, 'apply'], 'a collection');
      return {
        kind: 'collection',
        query: bindQuery(scope, resource.rows, options),
        entities: resource.kind === 'collection' ? resource : undefined,
        cursor,
      };
    case 'entity':
      checkOptions(options, [...SHAPING, ...ALWAYS], 'a single entity');
      return { kind: 'entity', query: bindSingle(scope, resource, options), entities: resource, cursor };
    case 'ref': {
      const { of } = resource;
      checkOptions(options, of.kind === 'collection' ? COLLECTION : ALWAYS, 'references');
      return {
        kind: of.kind,
        query: bindQuery(scope, of.rows, options, { depth: 0, references: true }),
        entities: of,
        cursor,
      };
    }
    case 'count': {
      const { of } = resource;
      // These do not affect a count (URL Conventions, section 4.8), so they are checked and no more.
      const idle = ['orderby', 'skip', 'top', 'expand'] as const;
      checkOptions(withoutPlainText(options), [...NARROWING, ...idle, 'apply', 'compute', 'schemaversion'], '/$count');
      const source = of.kind === 'property' ? joined(of.entity.rows, itemRows(of.holder, of.property)) : of.rows;
      return {
        kind: 'count',
        rows: options.expand ? bindQuery(scope, source, options).rows : bindRows(scope, source, options),
        owner: of.kind === 'property' ? of.entity : of.kind === 'crossjoin' ? undefined : of.via?.parent,
      };
    }
    case 'value':
      checkOptions(
        resource.of.property.type === Edm.Binary ? options : withoutPlainText(options),
        ['schemaversion'],
        '/$value',
      );
      return propertyView(scope, 'value', resource.of, {});
    case 'property': {
      const { format: _format, schemaversion: _version, ...rest } = options;
      if (resource.property.stream) checkOptions(options, ['schemaversion'], 'a stream');
      return propertyView(scope, resource.property.stream ? 'stream' : 'property', resource, rest);
    }
    case 'each':
      throw fault('MethodNotAllowed', '$each takes PATCH and DELETE.', { headers: { allow: 'PATCH, DELETE' } });
  }
}

/** `$format` may name the one format that a raw value or a count has. */
const withoutPlainText = (options: QueryOptions): QueryOptions =>
  /^text\/plain(;charset=utf-8)?$/i.test(options.format ?? '') ? { ...options, format: undefined } : options;

function bindSingle(scope: Scope, { rows }: Entities, options: QueryOptions): Query {
  const query = bindQuery(scope, rows, options);
  const { selection } = query;
  return selection.kind === 'selection'
    ? { ...query, selection: coveringFormulas(scope.binder.access, selection, true) }
    : query;
}

/** A property is read as the one selected property of its entity. */
function propertyView(
  scope: Scope,
  kind: 'property' | 'value' | 'stream',
  { entity, path }: PropertyResource,
  options: QueryOptions,
): View {
  const item: SelectItem = { at: 0, path: path.map(({ name }) => name), options };
  const query = bindSingle(scope, entity, { select: [item] });
  const { selection } = query;
  if (kind !== 'stream' || selection.kind !== 'selection') return { kind, query, entities: entity, path };
  const fields = selection.fields.map((field) => ({ ...field, download: true }));
  return { kind, query: { ...query, selection: { ...selection, fields } }, entities: entity, path };
}

/** The service has one version of its schema, and gives it no name. */
export function checkSchemaVersion({ schemaversion }: QueryOptions): void {
  if (schemaversion === undefined || schemaversion === '*') return;
  throw fault('NotFound', `There is no schema version '${excerpt(schemaversion)}'.`, { target: '$schemaversion' });
}
