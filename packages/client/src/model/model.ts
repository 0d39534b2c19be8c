import type { DynamicService, ServiceTypes } from '../types/service.ts';

declare const service: unique symbol;

/** The type of a property, a parameter or a result. */
export interface TypeUse {
  /** An EDM type, or the name of a model's type with its namespace. Aliases and type definitions are resolved. */
  readonly type: string;
  readonly collection?: boolean;
  readonly nullable?: boolean;
}

export interface Described {
  readonly name: string;
  /** From the `Core.Description` annotation. */
  readonly description?: string;
}

/** A structural or navigation property. */
export interface Property extends TypeUse, Described {
  /** Only the service sets it. */
  readonly computed?: boolean;
  readonly navigation?: boolean;
  /** The related entities live below their owner, in no entity set. */
  readonly contained?: boolean;
  /** The navigation property that leads back. */
  readonly partner?: string;
  /** Each foreign key property, with the property of the related entity that it refers to. */
  readonly constraints?: readonly (readonly [dependent: string, principal: string])[];
}

export interface KeyPart {
  readonly name: string;
  /** Where the value is, if it is inside a complex property. */
  readonly path?: string;
}

/** An entity type or a complex type. It lists only what it adds to its base. */
export interface StructuredType extends Described {
  readonly kind: 'entity' | 'complex';
  readonly base?: string;
  readonly open?: boolean;
  /** Its entities have content of their own, at `$value`. */
  readonly media?: boolean;
  readonly key?: readonly KeyPart[];
  readonly properties: readonly Property[];
}

export interface EnumType extends Described {
  readonly members: readonly string[];
  readonly flags?: boolean;
}

/** An entity set or a singleton. */
export interface Source extends Described {
  readonly type: string;
  readonly singleton?: boolean;
  readonly bindings?: readonly (readonly [navigationPath: string, source: string])[];
}

export interface Parameter extends TypeUse {
  readonly name: string;
  readonly optional?: boolean;
}

/** One overload of an action or a function. A bound one has its qualified name, and an unbound one its import's. */
export interface Operation extends Described {
  readonly kind: 'action' | 'function';
  readonly binding?: TypeUse;
  readonly parameters: readonly Parameter[];
  readonly returns?: TypeUse;
  /** The entity set of the result. */
  readonly source?: string;
}

/** What the client knows of a service, as plain data. `tradewind generate` writes one, and `loadModel` fetches one. */
export interface Model<Service extends ServiceTypes = DynamicService> {
  /** The OData version of the metadata. */
  readonly version: string;
  readonly types: readonly StructuredType[];
  readonly enums: readonly EnumType[];
  readonly sources: readonly Source[];
  readonly operations: readonly Operation[];
  /** Carries the generated types to `createClient`. It has no value. */
  readonly [service]?: Service;
}
