import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Facets, PrimitiveName } from '@tradewind/core';

/** How the application's code sees each EDM type. Decimals are strings, so that no digit is lost. */
interface JsTypes {
  'Edm.Binary': Uint8Array;
  'Edm.Boolean': boolean;
  'Edm.Byte': number;
  'Edm.Date': string;
  'Edm.DateTimeOffset': Date;
  'Edm.Decimal': string;
  'Edm.Double': number;
  'Edm.Duration': string;
  'Edm.Guid': string;
  'Edm.Int16': number;
  'Edm.Int32': number;
  'Edm.Int64': bigint;
  'Edm.SByte': number;
  'Edm.Single': number;
  'Edm.String': string;
  'Edm.TimeOfDay': string;
  'Edm.Untyped': unknown;
}

/** A complex type that no embeddable stands behind. */
export interface ComplexSpec {
  readonly name: string;
  readonly properties: ValueSpecs;
}

export interface DetailedSpec extends Facets {
  readonly type: PrimitiveName | ComplexSpec;
  /** Whether the value may be null or left out. Default false. */
  readonly nullable?: boolean;
  readonly collection?: boolean;
  /** A Standard Schema that a parameter's value must satisfy too. */
  readonly schema?: StandardSchemaV1;
}

/** The type of a parameter, a result or a custom source's property: `'Edm.Int32'`, or the same with details. */
export type ValueSpec = PrimitiveName | DetailedSpec;
export type ValueSpecs = Readonly<Record<string, ValueSpec>>;

type Single<Type> = Type extends keyof JsTypes
  ? JsTypes[Type]
  : Type extends { properties: infer Members }
    ? ValuesOf<Members>
    : never;

export type ValueOf<Spec> = Spec extends { type: infer Type }
  ? Spec extends { collection: true }
    ? Single<Type>[]
    : Single<Type> | (Spec extends { nullable: true } ? null : never)
  : Single<Spec>;

export type ValuesOf<Specs> = { -readonly [Name in keyof Specs]: ValueOf<Specs[Name]> };
