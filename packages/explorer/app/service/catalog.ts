import { type Model, readModel } from '@tradewind/client';
import type { Segment } from '@tradewind/core';

export type Property = Model['types'][number]['properties'][number];

export type Operation = Model['operations'][number];

/** A structured type, with what it inherits. */
export interface Shape {
  readonly key: readonly string[];
  readonly properties: readonly Property[];
  readonly navigations: readonly Property[];
}

/** An entity set or a singleton. */
export interface Source extends Shape {
  readonly name: string;
  readonly type: string;
  readonly description: string | undefined;
  readonly singleton: boolean;
  /** The set that each navigation property leads to. */
  readonly bindings: ReadonlyMap<string, string>;
  /** The properties that only a new entity can be given. */
  readonly immutable: ReadonlySet<string>;
  readonly may: Readonly<Record<'create' | 'update' | 'delete' | 'track', boolean>>;
}

/** What a URL's path leads to. */
export interface Target {
  readonly source: Source;
  readonly collection: boolean;
}

const at = (json: unknown, ...path: string[]): unknown =>
  path.reduce((value, name) => (typeof value === 'object' && value ? Reflect.get(value, name) : undefined), json);

const isJson = (type: string): boolean => type === 'Edm.Untyped' || type.startsWith('Edm.Geo');

/** The service's model, arranged for the page. */
export class Catalog {
  readonly sources: ReadonlyMap<string, Source>;
  readonly model: Model;

  constructor(csdl: unknown) {
    this.model = readModel(csdl);
    const element = (name: unknown): unknown => at(csdl, ...String(name).split(/\.(?=[^.]*$)/));
    const container = element(at(csdl, '$EntityContainer'));
    const sources = this.model.sources.map(({ name, type, description, singleton = false, bindings }): Source => {
      const may = (term: string, flag: string): boolean =>
        at(container, name, `@Capabilities.${term}Restrictions`, flag) === true;
      const shape = this.shape(type) ?? { key: [], properties: [], navigations: [] };
      const members = shape.properties.map((property) => property.name);
      return {
        ...shape,
        immutable: new Set(members.filter((member) => at(element(type), member, '@Core.Immutable') === true)),
        name,
        type,
        description,
        singleton,
        bindings: new Map(bindings),
        may: {
          // What is posted to a set of media entities becomes the content of one, be it a row or a CSV file.
          create: may('Insert', 'Insertable') && !this.#isMedia(type),
          update: may('Update', 'Updatable'),
          delete: may('Delete', 'Deletable'),
          track: at(container, name, '@Capabilities.ChangeTracking', 'Supported') === true,
        },
      };
    });
    this.sources = new Map(sources.map((source) => [source.name, source]));
  }

  #isMedia(name: string | undefined): boolean {
    const type = this.model.types.find((each) => each.name === name);
    return type !== undefined && (type.media === true || this.#isMedia(type.base));
  }

  get operations(): readonly Operation[] {
    return this.model.operations;
  }

  /** Whether its values are entered as JSON. */
  isStructured({ type, collection = false }: Property): boolean {
    return collection || isJson(type) || this.shape(type) !== undefined;
  }

  shape(name: string | undefined): Shape | undefined {
    const type = this.model.types.find((each) => each.name === name);
    if (!type) return undefined;
    const base = this.shape(type.base);
    return {
      key: type.key?.map((part) => part.name) ?? base?.key ?? [],
      properties: [...(base?.properties ?? []), ...type.properties.filter(({ navigation }) => !navigation)],
      navigations: [...(base?.navigations ?? []), ...type.properties.filter(({ navigation }) => navigation)],
    };
  }

  /** The values that a type has few enough of to choose from. */
  choices(type: string): readonly string[] | undefined {
    if (type === 'Edm.Boolean') return ['true', 'false'];
    return this.model.enums.find(({ name, flags }) => name === type && !flags)?.members;
  }

  related(source: Source | undefined, navigation: string): Source | undefined {
    return this.sources.get(source?.bindings.get(navigation) ?? '');
  }

  /** Undefined for a path that is more than sets, keys and navigation. */
  target([first, ...rest]: readonly Segment[]): Target | undefined {
    let source = first?.kind === 'name' ? this.sources.get(first.name) : undefined;
    let collection = !source?.singleton;
    for (const segment of rest) {
      if (segment.kind === 'arguments' || segment.kind === 'text') collection = false;
      else if (segment.kind === 'name') {
        collection = source?.navigations.find(({ name }) => name === segment.name)?.collection ?? false;
        source = this.related(source, segment.name);
      } else return undefined;
    }
    return source && { source, collection };
  }

  /** The single values that a query can use, by path: the type's own, and those one navigation away. */
  fields(shape: Shape, prefix = '', navigate = true): Map<string, Property> {
    const members = [...shape.properties, ...(navigate ? shape.navigations : [])];
    const entries = members.flatMap((property): [string, Property][] => {
      if (property.collection || property.type === 'Edm.Stream' || isJson(property.type)) return [];
      const inner = this.shape(property.type);
      const path = prefix + property.name;
      return inner ? [...this.fields(inner, `${path}/`, false)] : [[path, property]];
    });
    return new Map(entries);
  }
}
