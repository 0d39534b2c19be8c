import type { CsdlSchema, QueryOptions } from '@tradewind/core';
import type { Key } from '../bind/tree.ts';
import type { RowView } from '../bind/view.ts';
import type { CustomSet, EntitySet, Operation, Property } from '../model/model.ts';
import type { ODataResponse } from '../options/context.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import type { Cursor } from '../parse/skip-token.ts';
import type { Result } from '../read/pages.ts';
import type { Style } from './style.ts';

/** The selected properties of a custom set. */
export interface SourceSelection {
  readonly set: CustomSet;
  readonly properties: readonly Property[];
}

export interface SourcePage {
  readonly rows: readonly AnyEntity[];
  readonly count: string | undefined;
  readonly next: Cursor | undefined;
}

export interface SourceProperty {
  readonly set: CustomSet;
  readonly key: Key;
  readonly property: Property;
  /** Set for `$value`. */
  readonly raw: boolean;
}

/** How a version of the protocol spells each kind of answer. */
export interface Writers {
  /** An entity's URL, relative to the service root. */
  entityPath(set: EntitySet, key: Key): string;
  document(kind: 'service' | 'metadata' | 'openapi', service: { schema: CsdlSchema }, style: Style): ODataResponse;
  view(style: Style, view: RowView, result: Result, options: QueryOptions, carriesRoot: boolean): ODataResponse;
  count(count: string, options: QueryOptions): ODataResponse;
  /** What an operation returned, where that is no entity. */
  result(style: Style, operation: Operation, returns: Property, value: unknown): ODataResponse;
  sourceRow(style: Style, selection: SourceSelection, row: AnyEntity): ODataResponse;
  sourcePage(style: Style, selection: SourceSelection, page: SourcePage, options: QueryOptions): ODataResponse;
  sourceProperty(style: Style, of: SourceProperty, value: unknown): ODataResponse;
}
