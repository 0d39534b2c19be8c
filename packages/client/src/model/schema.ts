import type { ServiceTypes } from '../types/service.ts';
import type { EnumType, KeyPart, Model, Property, Source, StructuredType } from './model.ts';

/** A structured type with all that it inherits. */
export interface Shape {
  readonly name: string;
  readonly entity: boolean;
  readonly open: boolean;
  /** The type's own name, then its bases'. */
  readonly lineage: readonly string[];
  readonly key: readonly KeyPart[];
  readonly members: ReadonlyMap<string, Property>;
}

const byName = <Item extends { name: string }>(items: readonly Item[]): Map<string, Item> =>
  new Map(items.map((item) => [item.name, item]));

/** A model, indexed. */
export class Schema {
  readonly model: Model<ServiceTypes>;
  readonly enums: ReadonlyMap<string, EnumType>;
  readonly sources: ReadonlyMap<string, Source>;
  readonly #types: ReadonlyMap<string, StructuredType>;
  readonly #shapes = new Map<string, Shape>();

  constructor(model: Model<ServiceTypes> = { version: '4.0', types: [], enums: [], sources: [], operations: [] }) {
    this.model = model;
    this.enums = byName(model.enums);
    this.sources = byName(model.sources);
    this.#types = byName(model.types);
  }

  shape(name: string): Shape | undefined {
    const known = this.#shapes.get(name);
    if (known) return known;
    const chain: StructuredType[] = [];
    for (let type = this.#types.get(name); type && !chain.includes(type); type = this.#types.get(type.base ?? '')) {
      chain.push(type);
    }
    if (chain.length === 0) return undefined;
    const shape = {
      name,
      entity: chain.some(({ kind }) => kind === 'entity'),
      open: chain.some(({ open }) => open),
      lineage: chain.map((type) => type.name),
      key: chain.find(({ key }) => key)?.key ?? [],
      members: byName(chain.toReversed().flatMap(({ properties }) => properties)),
    };
    this.#shapes.set(name, shape);
    return shape;
  }

  source(name: string): Source {
    const source = this.sources.get(name);
    if (!source) throw new TypeError(`The model has no entity set or singleton '${name}'.`);
    return source;
  }

  isA(type: string, base: string): boolean {
    return type === base || (this.shape(type)?.lineage.includes(base) ?? false);
  }

  /** The shape of a type that must be `base` or derived from it. */
  derived(base: string, name: string): Shape {
    const shape = this.shape(name);
    if (!shape?.lineage.includes(base)) throw new TypeError(`'${name}' is not a type derived from ${base}.`);
    return shape;
  }

  /** The property at the end of a path such as `Address/City`. */
  propertyAt(shape: Shape | undefined, path: string): Property {
    const slash = path.indexOf('/');
    if (slash < 0) return propertyOf(shape, path);
    return this.propertyAt(this.shape(propertyOf(shape, path.slice(0, slash)).type), path.slice(slash + 1));
  }

  partner({ type, partner }: Property): Property | undefined {
    return partner === undefined ? undefined : this.shape(type)?.members.get(partner);
  }
}

const IDENTIFIER = /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}\p{Cf}]*$/u;

/** Guards a name that goes into a URL and that the model cannot vouch for. */
export function identifier(name: string): string {
  if (!IDENTIFIER.test(name)) throw new TypeError(`'${name}' is not an OData name.`);
  return name;
}

/** An open type, or one that is not in the model, has any property. */
export function propertyOf(shape: Shape | undefined, name: string): Property {
  const property = shape?.members.get(name);
  if (property) return property;
  if (shape && !shape.open) throw new TypeError(`${shape.name} has no property '${name}'.`);
  return { name: identifier(name), type: 'Edm.Untyped' };
}

export const navigationsOf = (shape: Shape): Property[] =>
  [...shape.members.values()].filter((each) => each.navigation);
