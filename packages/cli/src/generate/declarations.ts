import type { Model } from '@tradewind/client';
import { sourceText } from '../init/source-text.ts';
import { localName, typeNames } from './names.ts';

type StructuredType = Model['types'][number];
type Property = StructuredType['properties'][number];
type Operation = Model['operations'][number];
type TypeUse = NonNullable<Operation['returns']>;

const PRIMITIVES = new Map([
  ['Edm.String', 'string'],
  ['Edm.Boolean', 'boolean'],
  ['Edm.Int64', 'bigint'],
  ...['Byte', 'SByte', 'Int16', 'Int32', 'Single', 'Double'].map((name) => [`Edm.${name}`, 'number'] as const),
  ...['Binary', 'Date', 'DateTimeOffset', 'Decimal', 'Duration', 'Guid', 'TimeOfDay'].map(
    (name) => [`Edm.${name}`, `Edm.${name}`] as const,
  ),
]);

/** `new` would start a construct signature in some positions, so it is quoted like any unusual name. */
const key = (name: string): string => (/^(?!new$)[A-Za-z_]\w*$/.test(name) ? name : sourceText(name));

const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');
const block = (members: readonly string[]): string =>
  members.length > 0 ? `{\n${indent(members.join('\n'))}\n}` : '{}';

/** Nothing in a description can end the comment, or be taken for a directive to the compiler. */
function documented(description: string | undefined, declaration: string): string {
  const text = description
    ?.replace(/[\s\p{Cc}]+/gu, ' ')
    .replaceAll('*/', '*\\/')
    .replaceAll('@', '\\@')
    .trim();
  return text ? `/** ${text} */\n${declaration}` : declaration;
}

/** Writes the TypeScript types of a model. */
export class Declarations {
  /** Types that the model uses, and that are defined in documents that it only references. */
  readonly missing = new Set<string>();
  readonly #model: Model;
  readonly #names: ReadonlyMap<string, string>;
  readonly #types: ReadonlyMap<string, StructuredType>;
  readonly #lineages: ReadonlyMap<StructuredType, readonly StructuredType[]>;

  constructor(model: Model) {
    this.#model = model;
    this.#names = typeNames([...model.types, ...model.enums].map(({ name }) => name));
    this.#types = new Map(model.types.map((type) => [type.name, type]));
    this.#lineages = new Map(model.types.map((type) => [type, this.#lineage(type)]));
  }

  all(): string[] {
    const { enums, types, sources, operations } = this.#model;
    const listed = (singletons: boolean): string =>
      block(
        sources
          .filter(({ singleton = false }) => singleton === singletons)
          .map((source) => documented(source.description, `${key(source.name)}: ${this.#typeOf(source)};`)),
      );
    const unbound = this.#operations(operations.filter(({ binding }) => !binding)) ?? '{}';
    return [
      ...enums.map(({ name, members, flags, description }) => {
        const union = members.map((member) => sourceText(member)).join(' | ') || 'never';
        return documented(
          description,
          `export type ${this.#names.get(name)} = ${flags ? `Edm.Flags<${union}>` : union};`,
        );
      }),
      ...types.map((type) => documented(type.description, this.#structure(type))),
      `export interface Service ${block([`sets: ${listed(false)};`, `singletons: ${listed(true)};`, `operations: ${unbound};`])}`,
    ];
  }

  /** The type, then its bases. */
  #lineage(type: StructuredType): StructuredType[] {
    const chain = [type];
    for (const { base } of chain) {
      const next = base === undefined ? undefined : this.#types.get(base);
      if (next && chain.includes(next)) throw new Error(`The type ${type.name} is derived from itself.`);
      if (next) chain.push(next);
      else if (base !== undefined) this.missing.add(base);
    }
    return chain;
  }

  #typeOf({ type, collection, nullable }: TypeUse, wrap = (name: string) => name): string {
    const own = this.#names.get(type);
    if (own === undefined && !type.startsWith('Edm.')) this.missing.add(type);
    const item = own === undefined ? (PRIMITIVES.get(type) ?? 'Edm.Untyped') : wrap(own);
    if (!collection) return nullable ? `${item} | null` : item;
    return nullable ? `(${item} | null)[]` : `${item}[]`;
  }

  #properties(type: StructuredType): Map<string, Property> {
    const all = (this.#lineages.get(type) ?? []).toReversed().flatMap(({ properties }) => properties);
    return new Map(all.map((property) => [property.name, property]));
  }

  #key(type: StructuredType): string | undefined {
    const parts = this.#lineages
      .get(type)
      ?.find((each) => each.key)
      ?.key?.map(({ name, path = name }) => {
        let property: Property | undefined;
        for (const segment of path.split('/')) {
          const owner = property ? this.#types.get(property.type) : type;
          property = owner && this.#properties(owner).get(segment);
          if (!property) throw new Error(`The key of ${type.name} names ${path}, which is not one of its properties.`);
        }
        return { name, type: this.#typeOf({ type: property?.type ?? '' }) };
      });
    const object = parts && `{ ${parts.map((part) => `${key(part.name)}: ${part.type}`).join('; ')} }`;
    return parts?.length === 1 ? `${parts[0]?.type} | ${object}` : object;
  }

  /** Inherited members are repeated, because a derived type may narrow them and has operations of its own. */
  #structure(type: StructuredType): string {
    const lineage = this.#lineages.get(type)?.map(({ name }) => name) ?? [];
    const derived = this.#model.types
      .filter((other) => other !== type && this.#lineages.get(other)?.includes(type))
      .map(({ name }) => `${sourceText(name)}: ${this.#names.get(name)};`);
    const bound = (collection: boolean): string | undefined =>
      this.#operations(
        this.#model.operations.filter(
          ({ binding }) => binding && lineage.includes(binding.type) && Boolean(binding.collection) === collection,
        ),
      );
    const streams = [
      ...(this.#lineages.get(type)?.some(({ media }) => media) ? ['$value'] : []),
      ...[...this.#properties(type).values()].filter((each) => each.type === 'Edm.Stream').map(({ name }) => name),
    ];
    const traits = Object.entries({
      key: this.#key(type),
      derived: derived.length > 0 ? block(derived) : undefined,
      operations: bound(false),
      collectionOperations: bound(true),
      streams: streams.map((name) => sourceText(name)).join(' | ') || undefined,
    }).flatMap(([name, text]) => (text === undefined ? [] : [`${name}: ${text};`]));
    const members = [...this.#properties(type).values()]
      // A stream is not part of an entity's JSON.
      .filter((property) => property.type !== 'Edm.Stream')
      .map((property) => {
        const { name, computed, navigation, description } = property;
        return documented(
          description,
          `${computed ? 'readonly ' : ''}${key(name)}${navigation ? '?' : ''}: ${this.#typeOf(property)};`,
        );
      });
    return `export interface ${this.#names.get(type.name)} extends Structure${traits.length > 0 ? `<${block(traits)}>` : ''} ${block(members)}`;
  }

  #signature({ kind, parameters, returns }: Operation): string {
    const members = parameters.map((parameter) => {
      const entity = this.#types.get(parameter.type)?.kind === 'entity';
      const type = this.#typeOf(parameter, (name) => (entity ? `Draft<${name}>` : name));
      return `${key(parameter.name)}${parameter.optional || parameter.nullable ? '?' : ''}: ${type}`;
    });
    const taken = members.join('; ') || '[name: string]: never';
    return `{ kind: '${kind}'; parameters: { ${taken} }; result: ${returns ? this.#typeOf(returns) : 'undefined'} }`;
  }

  /** An operation has its namespace only where two share a name. */
  #operations(operations: readonly Operation[]): string | undefined {
    const names = [...new Set(operations.map(({ name }) => name))];
    const members = names.map((name) => {
      const overloads = operations.filter((each) => each.name === name);
      const shared = names.some((other) => other !== name && localName(other) === localName(name));
      const signatures = new Set(overloads.map((each) => this.#signature(each)));
      return documented(
        overloads[0]?.description,
        `${key(shared ? name : localName(name))}: ${[...signatures].join(' | ')};`,
      );
    });
    return members.length > 0 ? block(members) : undefined;
  }
}
