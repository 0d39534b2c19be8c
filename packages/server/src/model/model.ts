import type { EntityMetadata, EntityProperty, MetadataStorage } from '@mikro-orm/core';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Annotations, EnumType, Facets, ScalarType } from '@tradewind/core';
import type { CustomSetOptions } from '../options/custom-set.ts';
import type { AnyEntity, EntitySetOptions, PropertyOptions } from '../options/entity-set.ts';
import type { FileStore } from '../options/file-store.ts';
import type { OperationOptions } from '../options/operations.ts';

export type Meta = EntityMetadata<AnyEntity>;
export type OrmProperty = EntityProperty<AnyEntity, AnyEntity>;

/** How SQL reads a stored value. */
export interface Reading {
  /** The PostgreSQL type that `read` gives, or of its elements for an array. */
  readonly sqlType: string;
  read(sql: string): string;
}

export type Storage =
  /** `as` is the name by which reads know it, where the tables of a hierarchy have several of its own name. */
  | ({ readonly kind: 'column'; readonly column: string; readonly as?: string } & Reading)
  | ({ readonly kind: 'formula'; readonly meta: Meta; readonly orm: OrmProperty } & Reading)
  /** A member of an embeddable that is kept as JSON. The ORM writes the first of the names, and reads any. */
  | { readonly kind: 'json'; readonly names: readonly string[] }
  /** An embeddable whose members are columns. */
  | { readonly kind: 'inline' }
  /** A parameter, or a property of a custom source. */
  | { readonly kind: 'none' };

/** Turns canonical values into what the application's objects hold. */
export interface JsMapping {
  toJs(value: string): unknown;
  /** Whether `toJs` keeps the whole value. A `Date`, for one, drops microseconds. */
  isExact(value: string): boolean;
}

export interface Stream {
  readonly contentTypeField: OrmProperty | undefined;
  readonly contentType: string;
  readonly accept: readonly string[] | undefined;
  readonly maxBytes: number | undefined;
  readonly store: FileStore | undefined;
}

export interface Property extends JsMapping {
  readonly kind: 'property';
  readonly name: string;
  /** The name on the application's object. For a foreign key it is the relation's. */
  readonly field: string;
  readonly type: ScalarType | ComplexType;
  readonly collection: boolean;
  readonly nullable: boolean;
  readonly facets: Facets;
  readonly storage: Storage;
  /** False for a foreign key that is written only through its relation. */
  readonly assignable: boolean;
  /** No client sets it. */
  readonly computed: boolean;
  /** The ORM or the database supplies a value where a client sends none. */
  readonly generated: boolean;
  /** The constant that it then takes, where that is known. */
  readonly defaultValue?: string;
  /** The only values it takes, for an ORM enum that has no EDM form. */
  readonly allowed?: readonly string[];
  /** For a foreign key in an embeddable: its relation. */
  readonly refersTo?: OrmProperty;
  /** The place of its value in the ORM's `customOrder`. */
  readonly rank?: Property;
  readonly stream?: Stream;
  /** Set where JavaScript computes it. `compute` takes and gives canonical values. */
  readonly computation?: {
    readonly needs: readonly Property[];
    compute(values: readonly (string | null)[]): string | null;
  };
  /** Set on an open type's column. `needed` says that a new row must be given a value. */
  readonly holdsDynamic?: { readonly needed: boolean };
  /** For a dynamic property: that column. */
  readonly dynamicIn?: Property;
  readonly schema?: StandardSchemaV1;
  /** For a routine of the database, whose own name for the value is `field`. */
  readonly sqlType?: string;
  readonly optional?: boolean;
  readonly variadic?: boolean;
  readonly options: PropertyOptions<AnyEntity>;
}

/** An owning to-one relation, whether or not its target is served. */
export interface Reference {
  readonly orm: OrmProperty;
  readonly target: Meta;
  /** One for each of the relation's columns. Undefined where a column is hidden. */
  readonly foreignKeys: readonly Property[] | undefined;
}

/** How two tables join: `from` columns of the source equal `to` columns of the target, directly or through a pivot. */
export interface Join {
  readonly from: readonly string[];
  readonly to: readonly string[];
  /** Set where the source is an embeddable that is kept as JSON, whose one `from` is no column. */
  readonly fromJson?: Property;
  readonly pivot?: {
    readonly meta: Meta;
    readonly from: readonly string[];
    readonly to: readonly string[];
    /** The column that keeps the links in a fixed order. */
    readonly order?: string;
  };
}

/** One value of an order that the ORM declares. */
export interface OrderTerm {
  /** The single navigation properties and complex values that lead to it. */
  readonly path: readonly Member[];
  readonly value: Property;
  /** Undefined for a hidden column. */
  readonly shownBy: Member | undefined;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
  /** Set where all that counts is whether the value is null. */
  readonly nullsOnly?: boolean;
}

export interface Navigation {
  readonly kind: 'navigation';
  readonly name: string;
  readonly field: string;
  readonly orm: OrmProperty;
  readonly source: EntityType;
  /** The embeddable of the source that has it, if one does. */
  readonly within?: ComplexType;
  readonly type: EntityType;
  readonly set: TableSet;
  readonly collection: boolean;
  readonly nullable: boolean;
  /** Which row holds the link. */
  readonly holder: 'source' | 'target' | 'pivot';
  readonly join: Join;
  readonly order: OrderTerm[];
  /** The relation's other end, as the ORM has it. */
  readonly inverse: OrmProperty | undefined;
  readonly options: PropertyOptions<AnyEntity>;
}

export type Member = Property | Navigation;

interface Structure {
  readonly name: string;
  readonly qualifiedName: string;
  /** By OData name, inherited ones included. */
  readonly members: Map<string, Member>;
  readonly properties: Property[];
  readonly navigations: Navigation[];
  readonly references: Reference[];
}

export interface ComplexType extends Structure {
  readonly kind: 'complex';
  readonly meta: Meta | undefined;
  readonly base: ComplexType | undefined;
  /** The variants of a polymorphic embeddable. */
  readonly derived: ComplexType[];
  /** What tells the variants apart. It is no member where it is hidden. */
  readonly discriminator?: Property;
}

export interface EntityType extends Structure {
  readonly kind: 'entity';
  /** Undefined for the type of a custom source. */
  readonly meta: Meta | undefined;
  readonly keys: Property[];
  readonly alternateKeys: Property[][];
  readonly order: OrderTerm[];
  readonly base: EntityType | undefined;
  /** Every type below this one. */
  readonly derived: EntityType[];
  readonly options: EntitySetOptions<AnyEntity>;
}

export type StructuredType = EntityType | ComplexType;

export interface Grants {
  readonly create: boolean;
  readonly update: boolean;
  readonly delete: boolean;
}

interface SetBase {
  readonly name: string;
  readonly type: EntityType;
  readonly grants: Grants;
  readonly singleton: boolean;
}

export interface TableSet extends SetBase {
  readonly kind: 'table';
  readonly meta: Meta;
  /** The navigation properties that lead here, and turn the ORM's filters on or off. */
  readonly refiltered: Navigation[];
  readonly options: EntitySetOptions<AnyEntity>;
}

export interface CustomSet extends SetBase {
  readonly kind: 'custom';
  readonly options: CustomSetOptions;
}

export type EntitySet = TableSet | CustomSet;

/** One entity or many, of a set. */
export interface EntityUse {
  readonly kind: 'entities';
  readonly set: TableSet;
  readonly type: EntityType;
  readonly collection: boolean;
}

export interface Operation {
  readonly kind: 'action' | 'function';
  readonly name: string;
  readonly qualifiedName: string;
  readonly binding: EntityUse | undefined;
  /** The parameters, as the properties of a type, so that they are read and validated as a body is. */
  readonly parameters: ComplexType;
  readonly returns: EntityUse | Property | undefined;
  readonly options: OperationOptions;
}

export interface Model {
  readonly namespace: string;
  readonly sets: ReadonlyMap<string, EntitySet>;
  /** By simple name. */
  readonly types: ReadonlyMap<string, StructuredType | EnumType>;
  readonly operations: readonly Operation[];
  readonly annotations: Annotations;
  /** What the model leaves out or does not follow, each with the reason. */
  readonly omissions: readonly string[];
}

/** The ORM keeps several copies of an entity's metadata, so only their class tells which entity they describe. */
export const sameEntity = (a: Meta | undefined, b: Meta | undefined): boolean =>
  a !== undefined && a.class === b?.class;

/** An entity or an embeddable, and the classes that it extends. */
export const ancestryOf = (metadata: MetadataStorage, meta: Meta | undefined): Meta[] =>
  meta ? [meta, ...ancestryOf(metadata, meta.extends && metadata.find(meta.extends))] : [];

export const isAtOrBelow = (metadata: MetadataStorage, meta: Meta | undefined, base: Meta | undefined): boolean =>
  ancestryOf(metadata, meta).some((each) => sameEntity(each, base));

export const isRoot = (meta: Meta): boolean => sameEntity(meta, meta.root);

export function isSubtype(type: StructuredType, of: StructuredType): boolean {
  return type === of || of.derived.some((each) => each === type);
}

/** Each use of an embeddable has types of its own, so a variant is looked for among those of the use. */
export function variantNamed(of: ComplexType, name: string): ComplexType | undefined {
  const named = (type: ComplexType): boolean => type.name === name || type.qualifiedName === name;
  for (let above: ComplexType | undefined = of; above; above = above.base) if (named(above)) return of;
  return of.derived.find(named);
}

export function partnerOf(navigation: Navigation): Navigation | undefined {
  const partner = navigation.type.navigations.find(({ field }) => field === navigation.inverse?.name);
  return partner && isSubtype(navigation.source, partner.type) ? partner : undefined;
}

/** The name of the member that is a media entity's content. */
export const MEDIA = '$value';

export const mediaOf = ({ properties }: StructuredType): Property | undefined =>
  properties.find(({ name }) => name === MEDIA);

export function columnOf({ storage }: Property): string | undefined {
  return storage.kind === 'column' ? storage.column : undefined;
}

export function propertyAt(type: StructuredType, column: string | undefined): Property | undefined {
  return type.properties.find((property) => column !== undefined && columnOf(property) === column);
}

/** The type of a property that is known to be no complex one, such as a key. */
export function scalarOf({ name, type }: Property): ScalarType {
  if (type.kind !== 'scalar') throw new TypeError(`${name} is not a scalar property.`);
  return type;
}
