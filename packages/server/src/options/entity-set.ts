import type { EntityName, FilterQuery } from '@mikro-orm/core';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Annotations, PrimitiveName } from '@tradewind/core';
import type { ComputedDeclaration } from './computed.ts';
import type { Caller } from './context.ts';
import type { FileStore } from './file-store.ts';

export type Awaitable<T> = T | Promise<T>;
type Field<T> = keyof T & string;

export type SetOperation = 'read' | 'create' | 'update' | 'delete';

export interface PolicyContext extends Caller {
  readonly operation: SetOperation;
}

export interface HookContext<T> extends Caller {
  readonly entity: T;
  /** The properties that changed, with their new values. */
  readonly changes: Partial<T>;
  /** The values that the changed properties had. Empty for a new entity. */
  readonly previous: Partial<T>;
}

/** All but `afterCommit` run inside the transaction, and an error thrown by one rolls the request back. */
export interface Hooks<T> {
  beforeCreate?(context: HookContext<T>): unknown;
  afterCreate?(context: HookContext<T>): unknown;
  beforeUpdate?(context: HookContext<T>): unknown;
  afterUpdate?(context: HookContext<T>): unknown;
  beforeDelete?(context: HookContext<T>): unknown;
  afterDelete?(context: HookContext<T>): unknown;
  /** Runs once the change is committed. Its failure is logged, and does not change the response. */
  afterCommit?(context: HookContext<T> & { readonly operation: 'create' | 'update' | 'delete' }): unknown;
}

export interface StreamOptions<T> {
  /** The string property that keeps the uploaded content type. Without it, `contentType` is served. */
  readonly contentTypeProperty?: Field<T>;
  /** The content type served where none is kept. Default `application/octet-stream`. */
  readonly contentType?: string;
  /** The content types that may be uploaded, such as `image/*`. Default: any. */
  readonly accept?: readonly string[];
  /** The largest upload. `limits.uploadBytes` applies too. */
  readonly maxBytes?: number;
  /** Keeps the content outside the database. The property is then a string, which holds the file's id. */
  readonly store?: FileStore;
}

export interface PropertyOptions<T> {
  /** Only the application sets it. A value in a request is ignored. */
  readonly readOnly?: boolean;
  /** A client sets it on creation. A value in an update is ignored. */
  readonly immutable?: boolean;
  /** A client sets it, and never reads or queries it. It may be `hidden`, or not be persisted and be left to a hook. */
  readonly writeOnly?: boolean;
  /** A view's column that can change from one reading to the next, as one that uses `now()` does. */
  readonly volatile?: boolean;
  /** Whether this caller may see the property, or use it in a query. */
  readonly readable?: boolean | ((caller: Caller) => boolean);
  /** Whether this caller may send the property. */
  readonly writable?: boolean | ((caller: Caller) => boolean);
  /** The EDM type of what a custom type gives. */
  readonly type?: PrimitiveName;
  /** How a custom type's stored values relate to the served ones, which decides what a query may do with them. */
  readonly stored?: 'same' | 'ordered' | 'opaque';
  /** Serves an integer column as an enumeration with these members. */
  readonly enum?: {
    readonly name: string;
    readonly members: Readonly<Record<string, number | string>>;
    readonly flags?: boolean;
  };
  /** Serves a `bytea` column, or the files of a store, as `Edm.Stream`. */
  readonly stream?: true | StreamOptions<T>;
  readonly annotations?: Annotations;
}

export interface EntitySetOptions<T> {
  /** Grants writes: all of them, or the named ones. Default: none. */
  readonly write?: boolean | { readonly create?: boolean; readonly update?: boolean; readonly delete?: boolean };
  /** With `required`, a change without `If-Match` gets 428. Default `optional`. */
  readonly concurrency?: 'required' | 'optional';
  /** The entity type's name. Default: the entity's class name. */
  readonly typeName?: string;
  /** OData names, by entity property. They win over the service's `naming`. */
  readonly names?: { readonly [Name in Field<T>]?: string };
  /** The names of a relation's foreign key properties, one for each column. */
  readonly foreignKeys?: { readonly [Name in Field<T>]?: string | readonly string[] };
  readonly properties?: { readonly [Name in Field<T>]?: PropertyOptions<T> };
  /** More properties, which `computed` declares. */
  readonly computed?: Readonly<Record<string, ComputedDeclaration>>;
  /** Makes the type open. Its dynamic properties are the members of this JSON property. */
  readonly dynamicProperties?: Field<T>;
  /** Makes these media entities. Their content, at `$value`, is this stream property. */
  readonly media?: Field<T>;
  /** The properties that identify a row of a view that has no primary key. */
  readonly key?: readonly Field<T>[];
  /** For a view or a read-only table that has no real key: adds one, by default `_row`, which is a hash of a row and its number among equal rows. */
  readonly rowKey?: true | { readonly name?: string };
  /** Whether this caller may do the operation at all. A refusal is 401 without a user, and 403 with one. */
  allow?(context: PolicyContext): boolean;
  /** The rows that exist for this caller and operation. Return `{}` for all of them. */
  rows?(context: PolicyContext): Awaitable<FilterQuery<T>>;
  /** Gives delta links and live queries. The table needs the SQL of `changeTrackingSql`. */
  readonly trackChanges?: boolean;
  readonly hooks?: Hooks<T>;
  /** A Standard Schema (zod, valibot) that a created or updated entity must satisfy. */
  readonly schema?: StandardSchemaV1;
  /** What `$search` looks at, and the text search configuration that turns on full-text search. */
  readonly search?: false | { readonly properties?: readonly Field<T>[]; readonly fullText?: string };
  /** Recursive hierarchies by qualifier, each given by the relation that leads to the parent. */
  readonly hierarchies?: Readonly<Record<string, Field<T>>>;
  readonly annotations?: Annotations;
  /** Annotations of the entity type, such as `UI.LineItem`. */
  readonly typeAnnotations?: Annotations;
}

/** Any entity, for code that serves all of them. */
export type AnyEntity = Record<string, unknown>;

/** What `entitySet` and `singleton` return. */
export class EntitySetDeclaration {
  readonly entity: EntityName<AnyEntity>;
  readonly options: EntitySetOptions<AnyEntity>;
  readonly singleton: boolean;

  constructor(entity: EntityName, options: object, singleton: boolean) {
    this.entity = entity;
    this.options = options;
    this.singleton = singleton;
  }
}

/** Declares an entity set with options. An entity given on its own is a read-only set. */
export function entitySet<T extends object>(
  entity: EntityName<T>,
  options: NoInfer<EntitySetOptions<T>> = {},
): EntitySetDeclaration {
  return new EntitySetDeclaration(entity, options, false);
}

/** Declares a single entity that is addressed without a key: the first one, by key, that `rows` selects. */
export function singleton<T extends object>(
  entity: EntityName<T>,
  options: NoInfer<EntitySetOptions<T>> = {},
): EntitySetDeclaration {
  return new EntitySetDeclaration(entity, options, true);
}
