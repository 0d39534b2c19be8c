import type { DerivedOf, Edm, EdmTypeOf, IsDynamic, Name, Related, Simplify } from './service.ts';

declare const valueType: unique symbol;
declare const edmType: unique symbol;
declare const aggregateType: unique symbol;

/** An expression that the service evaluates. */
export interface Value<V> {
  readonly [valueType]: V;
}

/** A Boolean expression. */
export type Condition = Value<boolean | null>;

/** A condition, or what `wanted && condition` gives when it is not wanted. Those are left out. */
export type OptionalCondition = Condition | undefined | null | false | '';

export interface Aggregate<V> {
  readonly [aggregateType]: V;
}

type Numeric = number | bigint | Edm.Decimal;
type IsDecimal<V> = EdmTypeOf<V> extends 'Decimal' ? true : false;
type NumericValue = Value<number | bigint | null> | (Value<Edm.Decimal | null> & { round: unknown });

interface Equatable<V, Literal, Other = Value<V | null>> extends Value<V> {
  eq(other: Literal | Other | null): Condition;
  ne(other: Literal | Other | null): Condition;
  /** False for an empty list. */
  in(values: readonly (Literal | null)[]): Condition;
  countDistinct(): Aggregate<number>;
}

interface Ordered<V, Literal, Other = Value<V | null>> extends Equatable<V, Literal, Other> {
  gt(other: Literal | Other): Condition;
  ge(other: Literal | Other): Condition;
  lt(other: Literal | Other): Condition;
  le(other: Literal | Other): Condition;
  min(): Aggregate<V | null>;
  max(): Aggregate<V | null>;
}

interface TextFunctions {
  contains(text: string | TextField): Condition;
  startsWith(text: string | TextField): Condition;
  endsWith(text: string | TextField): Condition;
  /** Needs OData 4.01. The pattern is an ECMAScript regular expression. */
  matchesPattern(pattern: string): Condition;
  length(): NumberField<number>;
  indexOf(text: string | TextField): NumberField<number>;
  substring(start: number | Value<number>, length?: number | Value<number>): TextField;
  concat(text: string | TextField): TextField;
  toLower(): TextField;
  toUpper(): TextField;
  trim(): TextField;
}

export interface TextField extends Ordered<string, string, TextField>, TextFunctions {}

/** Mixing kinds of number gives a decimal, which can hold either. */
type Promoted<V, Other> =
  Other extends Value<infer W> ? ([NonNullable<W>, V] extends [V, NonNullable<W>] ? V : Edm.Decimal) : V;
type NumberLiteral<V> = IsDecimal<V> extends true ? Numeric : V extends bigint ? number | bigint : number;
type Arithmetic<V> = <Other extends NumberLiteral<V> | NumericValue>(other: Other) => NumberField<Promoted<V, Other>>;

export interface NumberField<V> extends Ordered<V, NumberLiteral<V>, NumericValue> {
  readonly add: Arithmetic<V>;
  readonly sub: Arithmetic<V>;
  readonly mul: Arithmetic<V>;
  /** Of two integers, an integer. */
  readonly div: Arithmetic<V>;
  readonly mod: Arithmetic<V>;
  round(): NumberField<V>;
  floor(): NumberField<V>;
  ceiling(): NumberField<V>;
  sum(): Aggregate<V | null>;
  average(): Aggregate<(V extends number ? number : Edm.Decimal) | null>;
}

type Parts<Names extends string> = { readonly [Part in Names]: () => NumberField<number> };
type DateParts = Parts<'year' | 'month' | 'day'>;
type TimeParts = Parts<'hour' | 'minute' | 'second'>;

/** Told apart by their operators, because every `Edm` string is assignable from a plain one. */
interface DateField extends Ordered<Edm.Date, string, DateField>, DateParts {}
interface TimeField extends Ordered<Edm.TimeOfDay, string, TimeField>, TimeParts {}

interface InstantField extends Ordered<Edm.DateTimeOffset, string | Date, InstantField>, DateParts, TimeParts {
  date(): DateField;
  time(): TimeField;
  add(duration: Edm.Duration): InstantField;
  sub(duration: Edm.Duration): InstantField;
}

interface OpaqueField<V> extends Ordered<V, string, OpaqueField<V>> {
  readonly [edmType]: V;
}

interface EnumField<V> extends Ordered<V, V> {
  has(flag: V): Condition;
}

interface CollectionField<Item> {
  /** Whether some item meets the condition. Without a condition, whether there is any item. */
  any(condition?: (item: Field<Item>) => OptionalCondition): Condition;
  all(condition: (item: Field<Item>) => OptionalCondition): Condition;
  count(): NumberField<number>;
}

/** A property that only the model at run time knows the type of. */
interface DynamicField extends Ordered<never, unknown>, TextFunctions, CollectionField<unknown> {
  sum(): Aggregate<unknown>;
  average(): Aggregate<unknown>;
}

type TextFieldOf<V> = {
  Date: DateField;
  DateTimeOffset: InstantField;
  TimeOfDay: TimeField;
  Decimal: NumberField<Edm.Decimal>;
  Duration: OpaqueField<V>;
  Guid: OpaqueField<V>;
  Binary: OpaqueField<V>;
};

type FieldOf<V> = [V] extends [readonly (infer Item)[]]
  ? CollectionField<Item>
  : [V] extends [boolean]
    ? Equatable<boolean, boolean>
    : [V] extends [number | bigint]
      ? NumberField<V>
      : [V] extends [string]
        ? EdmTypeOf<V> extends infer Type extends keyof TextFieldOf<V>
          ? TextFieldOf<V>[Type]
          : string extends V
            ? TextField
            : EnumField<V>
        : [V] extends [object]
          ? Fields<V>
          : DynamicField;

type Field<V> = unknown extends V ? DynamicField : FieldOf<NonNullable<V>>;

/** The `$` keeps these apart from properties, whose names cannot start with one. */
interface StructureOperators<T> {
  $isNull(): Condition;
  $isOf(type: keyof DerivedOf<T> & string): Condition;
  /** Gives the properties of a derived type. They are null where the instance is of another. */
  $as<Type extends keyof DerivedOf<T> & string>(type: Type): Fields<DerivedOf<T>[Type]>;
  /** In an aggregation, the number of rows. */
  $count(): Aggregate<number>;
}

/** The properties of a type as expressions: the argument of `filter`, `orderBy` and `aggregate`. */
export type Fields<T> = { readonly [K in Name<T>]: Field<T[K]> } & StructureOperators<T>;

type IsScalar<V> = [NonNullable<V>] extends [string | number | bigint | boolean] ? true : false;

/** Paths to single primitive values, up to three segments long. */
export type ScalarPath<T, Depth extends unknown[] = []> =
  IsDynamic<T> extends true
    ? string
    : {
        [K in Name<T>]: IsScalar<T[K]> extends true
          ? K
          : NonNullable<T[K]> extends readonly unknown[]
            ? never
            : Depth['length'] extends 2
              ? never
              : [NonNullable<T[K]>] extends [object]
                ? `${K}/${ScalarPath<Related<T[K]>, [...Depth, 0]>}`
                : never;
      }[Name<T>];

type Head<Path> = Path extends `${infer First}/${string}` ? First : Path;
type Tail<Path, First extends string> = Path extends `${First}/${infer Rest}` ? Rest : never;

/** The part of a type that the paths lead to. */
export type Grouped<T, Path> = {
  [K in Head<Path> & Name<T>]: K extends Path
    ? T[K]
    : Simplify<Grouped<Related<T[K]>, Tail<Path, K>>> | Extract<T[K], null>;
};

export type Aggregated<Aggregates> = {
  -readonly [K in keyof Aggregates]: Aggregates[K] extends Aggregate<infer V> ? V : never;
};
