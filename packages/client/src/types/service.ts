declare const edm: unique symbol;
declare const traits: unique symbol;

/** A string that remembers its EDM type, so that a filter offers the right operators. Any string is assignable to it. */
export type EdmText<Type extends string> = string & { readonly [edm]?: Type };

export type EdmTypeOf<Value> = typeof edm extends keyof Value ? NonNullable<Value[typeof edm]> : undefined;

/** The EDM types that have no JavaScript type of their own. All but `Untyped` are held as OData writes them. */
export declare namespace Edm {
  /** Base64url. */
  type Binary = EdmText<'Binary'>;
  /** Such as `2024-02-29`. */
  type Date = EdmText<'Date'>;
  /** Such as `2024-02-29T12:00:00.123456Z`. A JavaScript `Date` would drop the microseconds. */
  type DateTimeOffset = EdmText<'DateTimeOffset'>;
  /** Such as `19.99`, with every digit. */
  type Decimal = EdmText<'Decimal'>;
  /** Such as `P1DT2H`. */
  type Duration = EdmText<'Duration'>;
  /** Members of a flags enumeration, with commas between them. */
  type Flags<Member extends string> = Member | `${Member},${string}`;
  type Guid = EdmText<'Guid'>;
  /** Such as `13:30:00`. */
  type TimeOfDay = EdmText<'TimeOfDay'>;
  /** Any JSON value. Geography and geometry are GeoJSON objects. */
  type Untyped = string | number | boolean | null | readonly Untyped[] | { readonly [name: string]: Untyped };
}

export interface Signature {
  readonly kind: 'action' | 'function';
  readonly parameters: object;
  readonly result: unknown;
}

interface Traits {
  readonly key?: unknown;
  /** Derived types, by qualified name. */
  readonly derived?: object;
  /** Operations bound to one entity, and to a collection of them. */
  readonly operations?: object;
  readonly collectionOperations?: object;
  /** The names of the stream properties, and `$value` for a media entity. */
  readonly streams?: string;
}

/** The base of generated entity and complex types. Their navigation properties, and only those, are optional. */
export interface Structure<Known extends Traits = Traits> {
  /** `#` and the qualified name of the type, where the service named it. Set it to create an entity of a derived type. */
  '@odata.type'?: string;
  /** Carries the key, derived types and bound operations to the compiler. `object` keeps derived types assignable. */
  readonly [traits]?: [Known] | object;
}

export interface ServiceTypes {
  readonly sets: object;
  readonly singletons: object;
  readonly operations: object;
}

/** An entity of a service whose model is known only at run time. */
export type DynamicEntity = Record<string, unknown>;
type DynamicOperations = Record<string, { kind: 'function'; parameters: DynamicEntity; result: unknown }>;

/** The types of a service without generated code. Names and values are then checked at run time. */
export interface DynamicService {
  readonly sets: Record<string, DynamicEntity>;
  readonly singletons: Record<string, DynamicEntity>;
  readonly operations: DynamicOperations;
}

export type IsDynamic<T> = string extends keyof T ? true : false;

type KnownOf<T> = typeof traits extends keyof T ? Extract<T[typeof traits], [unknown]>[0] : unknown;

type Trait<T, Name extends keyof Traits, Dynamic, Missing> =
  IsDynamic<T> extends true ? Dynamic : KnownOf<T> extends Record<Name, infer Value> ? Value : Missing;

type None = Record<never, never>;

/** An entity type's key: an object, or for a key of one property also its bare value. */
export type KeyOf<T> = Trait<T, 'key', unknown, never>;
export type StreamsOf<T> = Trait<T, 'streams', string, never>;
export type DerivedOf<T> = Trait<T, 'derived', Record<string, DynamicEntity>, None>;
export type OperationsOf<T> = Trait<T, 'operations', DynamicOperations, None>;
export type CollectionOperationsOf<T> = Trait<T, 'collectionOperations', DynamicOperations, None>;

export type Name<T> = Exclude<keyof T & string, '@odata.type'>;
export type NavigationName<T> = { [K in Name<T>]: undefined extends T[K] ? K : never }[Name<T>];
export type PropertyName<T> = IsDynamic<T> extends true ? string : Exclude<Name<T>, NavigationName<T>>;

/** The type that a navigation property leads to. */
export type Related<Value> = unknown extends Value
  ? DynamicEntity
  : NonNullable<Value> extends readonly (infer Item)[]
    ? Item
    : NonNullable<Value>;

export type Simplify<T> = { [K in keyof T]: T[K] } & {};

type DraftValue<Value> = Value extends string | number | bigint | boolean | null | undefined
  ? Value
  : Value extends readonly (infer Item)[]
    ? DraftValue<Item>[]
    : Value extends object
      ? Draft<Value>
      : Value;

type DraftOf<T> = { [K in keyof T as K & string]?: DraftValue<T[K]> };

/** The values for a new entity, or for a change. The service supplies, or asks for, those that are left out. */
export type Draft<T> =
  IsDynamic<T> extends true
    ? T
    :
        | DraftOf<T>
        | {
            [N in keyof DerivedOf<T> & string]: DraftOf<DerivedOf<T>[N]> & { '@odata.type': `#${N}` };
          }[keyof DerivedOf<T> & string];
