import type { Annotations } from '@tradewind/core';
import type { Caller } from './context.ts';
import type { AnyEntity, Awaitable, PolicyContext } from './entity-set.ts';
import type { ValueSpecs, ValuesOf } from './values.ts';

/** A `$filter` or `$orderby` expression whose names and types are checked. Values are typed as the properties are. */
export type SourceExpression<Name = string> =
  | { readonly kind: 'property'; readonly name: Name }
  | { readonly kind: 'value'; readonly type: string; readonly value: unknown }
  | {
      readonly kind: 'binary';
      readonly operator: 'eq' | 'ne' | 'gt' | 'ge' | 'lt' | 'le' | 'add' | 'sub' | 'mul' | 'div' | 'divby' | 'mod';
      readonly left: SourceExpression<Name>;
      readonly right: SourceExpression<Name>;
    }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly SourceExpression<Name>[] }
  | { readonly kind: 'not' | 'negate'; readonly operand: SourceExpression<Name> }
  | {
      readonly kind: 'in';
      readonly operand: SourceExpression<Name>;
      readonly values: readonly SourceExpression<Name>[];
    }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly SourceExpression<Name>[] };

export type SourceSearch =
  | { readonly kind: 'word' | 'phrase'; readonly text: string }
  | { readonly kind: 'not'; readonly operand: SourceSearch }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly SourceSearch[] };

/** What a caller asked of a custom set. Only the options that the set `supports` can be present. */
export interface SourceQuery<Name = string> {
  readonly filter?: SourceExpression<Name>;
  readonly search?: SourceSearch;
  readonly orderby?: readonly { readonly expression: SourceExpression<Name>; readonly descending: boolean }[];
  readonly skip?: number;
  readonly top?: number;
  readonly count?: boolean;
  /** The properties that will be served. Others may be left out of the rows. */
  readonly select: readonly Name[];
}

export type SourceOption = 'filter' | 'search' | 'orderby' | 'skip' | 'top' | 'count';

interface Keyed<Key> extends Caller {
  readonly key: Key;
}

interface Conditional<Key> extends Keyed<Key> {
  /** The versions in `If-Match`. Where given, the handler refuses with a 412 unless the row has one of them. */
  readonly ifMatch: readonly string[] | undefined;
}

export interface SourceHandlers<Row, Key> {
  /** Answers a query. `count`, the number of rows before `skip` and `top`, is needed where `query.count` is set. */
  list(
    context: Caller & { readonly query: SourceQuery<keyof Row> },
  ): Awaitable<{ readonly rows: readonly Partial<Row>[]; readonly count?: number }>;
  /** Returns one row, or nothing where there is none. */
  get(context: Keyed<Key>): Awaitable<Row | null | undefined>;
  create?(context: Caller & { readonly values: Partial<Row> }): Awaitable<Row>;
  /** Gets only what the caller sent; nothing is read first. Returns the row, `true`, or nothing if there is none. */
  update?(context: Conditional<Key> & { readonly changes: Partial<Row> }): Awaitable<Row | boolean | null | undefined>;
  /** Returns whether there was such a row. */
  delete?(context: Conditional<Key>): Awaitable<boolean>;
  /** A row's version, which becomes its ETag. */
  version?(row: Partial<Row>): string;
}

interface SourceShape<Properties, Key> {
  /** The entity type's name. */
  readonly typeName: string;
  readonly properties: Properties;
  readonly key: readonly Key[];
  /** The properties that the source sets itself, such as a generated key. */
  readonly computed?: readonly NoInfer<keyof Properties & string>[];
  /** The query options that `list` carries out. Any other is refused with 501. `$select` always works. */
  readonly supports?: readonly SourceOption[];
  /** Set it where the handlers write through `em`. They then run in the transaction, and can be part of a change set. */
  readonly transactional?: boolean;
  allow?(context: PolicyContext): boolean;
  readonly annotations?: Annotations;
}

export type CustomSetOptions = SourceShape<ValueSpecs, string> & SourceHandlers<AnyEntity, AnyEntity>;

/** What `customSet` returns. */
export class CustomSetDeclaration {
  readonly options: CustomSetOptions;

  constructor(options: CustomSetOptions) {
    this.options = options;
  }
}

/** Declares an entity set that the application's own handlers serve, in place of a table. */
export function customSet<const Properties extends ValueSpecs, const Key extends keyof Properties & string>(
  options: SourceShape<Properties, Key> &
    NoInfer<SourceHandlers<ValuesOf<Properties>, Pick<ValuesOf<Properties>, Key>>>,
): CustomSetDeclaration;
export function customSet(options: CustomSetOptions): CustomSetDeclaration {
  return new CustomSetDeclaration(options);
}
