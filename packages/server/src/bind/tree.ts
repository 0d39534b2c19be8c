import type {
  ArithmeticOperator,
  ComparisonOperator,
  JsonValue,
  QueryOptions,
  ScalarType,
  Search,
} from '@tradewind/core';
import type { EntityType, Navigation, Operation, Property, StructuredType, TableSet } from '../model/model.ts';
import type { FunctionName } from './query/functions.ts';

/** The typed tree. Names are resolved, types are checked and policy is applied; nothing in it is SQL yet. */

/** Stands for the current row of a `Rows`. Only its identity counts. */
export type Variable = symbol;

interface SlotBase {
  /** Where a client finds it: `['Total']`, `['Customer', 'Country']`. Undefined for one that only SQL uses. */
  readonly path?: readonly string[];
  /** After `concat` or `rollup`: whether a row has this slot at all. */
  readonly present?: ValueSlot;
}

/** A value that `$compute` or `$apply` added to a row. */
export interface ValueSlot extends SlotBase {
  readonly kind: 'value';
  readonly type: ScalarType;
  readonly nullable: boolean;
  /** True where `$metadata` does not declare it. */
  readonly dynamic: boolean;
}

/** An entity that a row carries, such as the `Customer` of `groupby((Customer))`. */
export interface EntitySlot extends SlotBase {
  readonly kind: 'entity';
  readonly set: TableSet;
  readonly type: EntityType;
  /** Written as a link unless it is expanded, as in `$crossjoin` and `join`. */
  readonly linked?: boolean;
}

export type Slot = ValueSlot | EntitySlot;

/** What the rows of a `Rows` consist of. */
export interface Shape {
  readonly type: StructuredType | ScalarType | undefined;
  readonly set: TableSet | undefined;
  /** Whether the type's own members are there. Aggregation leaves only slots. */
  readonly whole: boolean;
  /** After `concat`: whether this row is a whole one. */
  readonly present?: ValueSlot;
  readonly slots: readonly Slot[];
}

/** One structured value, or none. */
export type Instance = { readonly type: StructuredType; readonly set: TableSet | undefined } & (
  | { readonly kind: 'row'; readonly variable: Variable }
  | { readonly kind: 'carried'; readonly variable: Variable; readonly slot: EntitySlot }
  | { readonly kind: 'navigation'; readonly from: Instance; readonly navigation: Navigation }
  | { readonly kind: 'complex'; readonly from: Instance; readonly property: Property }
  /** With `filtered`, the ORM's filters on the type apply too, as they do to a collection of it. */
  | { readonly kind: 'derived'; readonly from: Instance; readonly filtered?: boolean }
  /** The only row of `rows`. */
  | { readonly kind: 'single'; readonly rows: Rows }
);

export type AggregateMethod = 'sum' | 'min' | 'max' | 'average' | 'count' | 'countdistinct' | 'first' | 'total';

/** A node with an `argument` is one that a plan leaves open. Its own values are those of the request that made the plan. */
export type Expr = { readonly type: ScalarType; readonly nullable: boolean } & (
  | { readonly kind: 'literal'; readonly value: string; readonly argument?: number }
  | { readonly kind: 'null' }
  | { readonly kind: 'property'; readonly of: Instance; readonly property: Property }
  /** A member of untyped JSON. */
  | { readonly kind: 'member'; readonly of: Expr; readonly name: string }
  | { readonly kind: 'slot'; readonly variable: Variable; readonly slot: ValueSlot }
  /** A member of a collection of primitives, and its place in an ordered collection. */
  | { readonly kind: 'item' | 'position'; readonly variable: Variable }
  | {
      readonly kind: 'compare';
      readonly operator: ComparisonOperator;
      readonly left: Expr;
      readonly right: Expr;
      readonly as: ScalarType;
    }
  | {
      readonly kind: 'in';
      readonly operand: Expr;
      readonly values: readonly (string | null)[];
      readonly argument?: number;
      readonly as: ScalarType;
    }
  | { readonly kind: 'has'; readonly operand: Expr; readonly flags: Expr }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Expr[] }
  /** `ordinal` is the number of an enumeration's member, by which it is ordered. */
  | { readonly kind: 'not' | 'negate' | 'cast' | 'ordinal'; readonly operand: Expr }
  | { readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator; readonly left: Expr; readonly right: Expr }
  | { readonly kind: 'call'; readonly name: FunctionName; readonly args: readonly Expr[] }
  | { readonly kind: 'case'; readonly branches: readonly { readonly when: Expr; readonly result: Expr }[] }
  | { readonly kind: 'exists'; readonly instance: Instance }
  | { readonly kind: 'any' | 'count'; readonly rows: Rows }
  /** Whether a nullable Boolean is anything but true. */
  | { readonly kind: 'untrue'; readonly operand: Expr }
  | {
      readonly kind: 'search';
      readonly search: Search;
      readonly texts: readonly Expr[];
      readonly fullText: string | undefined;
      /** The set whose rows are searched, if they are a set's. */
      readonly set: TableSet | undefined;
    }
  | { readonly kind: 'aggregate'; readonly method: AggregateMethod; readonly operand: Expr | undefined }
  | {
      readonly kind: 'window';
      /** `rank` counts from 1. `before` sums the earlier rows, `peak` is the greatest so far, `total` sums all. */
      readonly method: 'rank' | 'before' | 'peak' | 'total';
      readonly operand: Expr | undefined;
      readonly partition: readonly Expr[];
      readonly order: readonly SortKey[];
    }
  | {
      /** Whether `node` is above or below one of the nodes that `startNode` gives for `start`. */
      readonly kind: 'hierarchy';
      readonly direction: 'ancestors' | 'descendants';
      readonly parent: Navigation;
      readonly node: Expr;
      readonly start: Rows;
      readonly startNode: Expr;
      readonly distance: number | undefined;
      readonly keepStart: boolean;
    }
);

export interface SortKey {
  readonly value: Expr;
  readonly descending: boolean;
  /** Set where the ORM asks for it, and not the client. A `hidden` value must stay out of next links. */
  readonly declared?: 'shown' | 'hidden';
}

export interface Slice {
  readonly order: readonly SortKey[];
  readonly skip?: number;
  readonly top?: number;
}

/** What fills each slot. */
export type SlotValues = ReadonlyMap<Slot, Expr | Instance>;

/** One `select` of a projection. Slots that it has no value for are null. */
export interface Branch {
  readonly source: Rows;
  readonly values: SlotValues;
  readonly groupBy?: readonly Slot[];
  readonly distinct?: boolean;
  readonly slice?: Slice;
}

/** A call of an action or a function. */
export interface Call {
  readonly operation: Operation;
  /** What it is bound to. */
  readonly target: Entities | undefined;
  /** Those of a function. An action's come with the body. */
  readonly parameters: ReadonlyMap<string, JsonValue>;
}

/** Canonical values, one for each key property of a type. */
export type Key = readonly string[];

/** A collection. `order` is total, so that it can be paged. */
export type Rows = { readonly variable: Variable; readonly shape: Shape; readonly order: readonly SortKey[] } & (
  | { readonly kind: 'set'; readonly set: TableSet }
  | { readonly kind: 'related'; readonly from: Instance; readonly navigation: Navigation }
  | { readonly kind: 'items'; readonly from: Instance; readonly property: Property }
  /** The members of an array in untyped JSON. */
  | { readonly kind: 'elements'; readonly of: Expr }
  /** The entities with these keys, in this order. `open` has the number of the argument for each part of the keys. */
  | { readonly kind: 'keys'; readonly set: TableSet; readonly keys: readonly Key[]; readonly open?: readonly number[] }
  /** The entities that an operation returns. */
  | { readonly kind: 'result'; readonly set: TableSet; readonly call: Call }
  /** What an operation returns, where that is no entity. A single value is one row. */
  | { readonly kind: 'values'; readonly call: Call; readonly returns: Property }
  | { readonly kind: 'filter'; readonly source: Rows; readonly predicate: Expr }
  /** Each row of `source` with each of `other`, which may refer to it. Both variables stay in reach. */
  | { readonly kind: 'join'; readonly source: Rows; readonly other: Rows }
  | { readonly kind: 'compute'; readonly source: Rows; readonly values: SlotValues }
  /** The union of its branches. `root` carries a whole entity through. */
  | { readonly kind: 'project'; readonly root: EntitySlot | undefined; readonly branches: readonly Branch[] }
);

/** The entities that a resource path addresses. */
export interface Entities {
  readonly kind: 'collection' | 'entity';
  readonly set: TableSet;
  readonly type: EntityType;
  readonly rows: Rows;
  /** The last navigation on the path. */
  readonly via?: { readonly parent: Entities; readonly navigation: Navigation };
  /** The key that ends the path. In a plan, its values are those of an earlier request. */
  readonly key?: { readonly properties: readonly Property[]; readonly values: Key };
  /** True after a `/$filter` segment or a function, where no entity can be added. */
  readonly narrowed?: boolean;
}

/** What is asked of a collection, or of a single entity. */
export interface Query {
  readonly rows: Rows;
  readonly skip: number | undefined;
  readonly top: number | undefined;
  readonly count: boolean;
  /** A structure, or for a collection of primitives the item. */
  readonly selection: Selection | Expr;
}

export interface Selection {
  readonly kind: 'selection';
  /** The entity whose id and ETag are written. Undefined for complex and aggregated values. */
  readonly entity: { readonly instance: Instance; readonly set: TableSet; readonly type: EntityType } | undefined;
  readonly type: StructuredType | undefined;
  /** Only the entity's id is asked for. */
  readonly reference: boolean;
  /** Whether every declared property is asked for. */
  readonly complete: boolean;
  readonly fields: readonly Field[];
  /** The properties that `complete` leaves out, since the caller may not read them. */
  readonly withheld?: readonly string[];
  /** For a polymorphic embeddable: the types that it may have, each with the test for it, the most derived first. */
  readonly variants?: readonly { readonly type: StructuredType; readonly when: Expr }[];
  /** The values that the ETag covers beside the row's version. */
  readonly formulas?: readonly Expr[];
  /** The same selection for every request. The fields are then its own, and its row stands for this one's. */
  readonly shared?: Selection;
}

export interface Expansion {
  readonly kind: 'expand';
  readonly from: Instance;
  readonly navigation: Navigation;
  /** Stands for `from` in `query`. */
  readonly parent: Variable;
  readonly query: Query;
  readonly countOnly: boolean;
  /** Set for `$levels=max`, where an entity that is its own ancestor is written as a reference. */
  readonly breaksCycles: boolean;
  /** Whether it repeats the expansion above it, for `$levels`. */
  readonly repeats: boolean;
  /** Whether `$select` names the navigation property too. */
  readonly selected?: boolean;
  /** What a next link repeats: the path after the parent's URL, and the options. */
  readonly link: { readonly path: string; readonly options: QueryOptions };
}

/** A member of a response object. It is left out of rows for which `when` is not true. */
export type Field = {
  readonly name: string;
  readonly when?: Expr;
} /** With `spread`, it is an open type's column, whose members are the entity's own. */ & (
  | { readonly kind: 'value'; readonly value: Expr; readonly dynamic: boolean; readonly spread?: boolean }
  | { readonly kind: 'object'; readonly exists: Expr | undefined; readonly selection: Selection }
  | { readonly kind: 'items'; readonly query: Query }
  /** With `download`, it is all that the request is for. */
  | {
      readonly kind: 'stream';
      readonly of: Instance;
      readonly property: Property;
      readonly inline: boolean;
      readonly download?: boolean;
    }
  /** A navigation property that is not expanded, and the URL of an entity of a cross join. */
  | { readonly kind: 'link'; readonly navigation: Navigation }
  | { readonly kind: 'address'; readonly selection: Selection }
  | Expansion
);
