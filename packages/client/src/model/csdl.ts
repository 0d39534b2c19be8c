import { isRecord, type Members, member } from '../values/members.ts';
import type { EnumType, KeyPart, Model, Operation, Property, Source, StructuredType, TypeUse } from './model.ts';

const CORE = 'Org.OData.Core.V1';

const object = (value: unknown): Members => (isRecord(value) ? value : {});
const list = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const flag = (value: unknown): true | undefined => value === true || undefined;
const some = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

/** The members that name model elements, as opposed to attributes and annotations. */
const children = (value: unknown): [string, unknown][] =>
  Object.entries(object(value)).filter(([name]) => !name.startsWith('$') && !name.includes('@'));

/** A CSDL JSON document, with its aliases and its separately targeted annotations resolved. */
class Document {
  /** By qualified name. */
  readonly elements = new Map<string, unknown>();
  readonly #namespaces = new Map<string, string>();
  readonly #annotations = new Map<string, Members>();

  constructor(root: Members) {
    const alias = (name: unknown, namespace: unknown): void => {
      if (typeof name === 'string' && typeof namespace === 'string') this.#namespaces.set(name, namespace);
    };
    for (const reference of Object.values(object(root.$Reference))) {
      for (const include of list(object(reference).$Include).map(object)) alias(include.$Alias, include.$Namespace);
    }
    const schemas = children(root);
    for (const [namespace, schema] of schemas) alias(object(schema).$Alias, namespace);
    for (const [namespace, schema] of schemas) {
      for (const [name, element] of children(schema)) this.elements.set(`${namespace}.${name}`, element);
      for (const [path, terms] of Object.entries(object(object(schema).$Annotations))) {
        // Overloads are not told apart: the signature in brackets is dropped.
        const target = this.qualify(path.replace(/\(.*\)/, ''));
        this.#annotations.set(target, { ...this.#annotations.get(target), ...object(terms) });
      }
    }
  }

  /** Replaces aliases by namespaces, in each segment of a path. */
  qualify(path: string): string {
    return path.replace(/[^/]+(?=\.[^./]+(?:\/|$))/g, (prefix) => this.#namespaces.get(prefix) ?? prefix);
  }

  /** The value of a term of the Core vocabulary, wherever it was applied to the element. */
  core(term: string, target: string, element: Members): unknown {
    const all = Object.entries({ ...this.#annotations.get(target), ...element });
    return all.find(([name]) => name.startsWith('@') && this.qualify(name.slice(1)) === `${CORE}.${term}`)?.[1];
  }

  describe(target: string, element: Members): string | undefined {
    return text(this.core('Description', target, element));
  }

  typeUse(element: Members): TypeUse {
    const type = this.qualify(text(element.$Type) ?? 'Edm.String');
    const definition = object(this.elements.get(type));
    return {
      type: definition.$Kind === 'TypeDefinition' ? (text(definition.$UnderlyingType) ?? type) : type,
      collection: flag(element.$Collection),
      nullable: flag(element.$Nullable),
    };
  }
}

function readPairs(value: unknown, document: Document): [string, string][] | undefined {
  return some(children(value).map(([from, to]) => [document.qualify(from), document.qualify(String(to))]));
}

function readProperty(document: Document, owner: string, name: string, element: Members): Property {
  const target = `${owner}/${name}`;
  return {
    name,
    ...document.typeUse(element),
    computed: flag(document.core('Computed', target, element)),
    navigation: flag(element.$Kind === 'NavigationProperty'),
    contained: flag(element.$ContainsTarget),
    partner: text(element.$Partner),
    constraints: readPairs(element.$ReferentialConstraint, document),
    description: document.describe(target, element),
  };
}

function readKey(part: unknown): KeyPart[] {
  return typeof part === 'string'
    ? [{ name: part }]
    : children(part).map(([name, path]) => ({ name, path: text(path) }));
}

function readType(document: Document, name: string, element: Members): StructuredType {
  const base = text(element.$BaseType);
  return {
    name,
    kind: element.$Kind === 'EntityType' ? 'entity' : 'complex',
    base: base && document.qualify(base),
    open: flag(element.$OpenType),
    media: flag(element.$HasStream),
    key: some(list(element.$Key).flatMap(readKey)),
    properties: children(element).map(([child, value]) => readProperty(document, name, child, object(value))),
    description: document.describe(name, element),
  };
}

function readOperation(document: Document, name: string, element: Members): Operation {
  const parameters = list(element.$Parameter).map((value) => {
    const parameter = object(value);
    const optional = document.core('OptionalParameter', `${name}/${parameter.$Name}`, parameter) !== undefined;
    return { name: String(parameter.$Name), ...document.typeUse(parameter), optional: flag(optional) };
  });
  const binding = element.$IsBound === true ? parameters.shift() : undefined;
  return {
    name,
    kind: element.$Kind === 'Action' ? 'action' : 'function',
    binding: binding && { type: binding.type, collection: binding.collection },
    parameters,
    returns: element.$ReturnType === undefined ? undefined : document.typeUse(object(element.$ReturnType)),
    description: document.describe(name, element),
  };
}

/** The children of a container and of those that it extends, each with its annotation target. */
function containerChildren(document: Document, first: string | undefined): Map<string, [string, Members]> {
  const found = new Map<string, [string, Members]>();
  const containers = new Set(first === undefined ? [] : [document.qualify(first)]);
  for (const name of containers) {
    const container = object(document.elements.get(name));
    for (const [child, value] of children(container)) {
      if (!found.has(child)) found.set(child, [`${name}/${child}`, object(value)]);
    }
    if (typeof container.$Extends === 'string') containers.add(document.qualify(container.$Extends));
  }
  return found;
}

/** A target in the same container may still be written with the container's name before it. */
const withoutContainer = (path: string): string => path.replace(/^[^/]*\.[^/]*\//, '');

/**
 * Reads a parsed CSDL JSON document into a model. Documents that it references are not fetched.
 * @throws TypeError if it is not the metadata of an OData v4 service
 */
export function readModel(csdl: unknown): Model {
  const root = object(csdl);
  const version = text(member(root, '$Version'));
  if (version === undefined) throw new TypeError('This is not a CSDL document: it has no $Version.');
  if (!version.startsWith('4.'))
    throw new TypeError(`The metadata is of OData ${version}. Only version 4 is supported.`);
  const document = new Document(root);
  const types: StructuredType[] = [];
  const enums: EnumType[] = [];
  const overloads: Operation[] = [];
  for (const [name, value] of document.elements) {
    const element = object(value);
    if (element.$Kind === 'EntityType' || element.$Kind === 'ComplexType')
      types.push(readType(document, name, element));
    if (element.$Kind === 'EnumType') {
      const members = children(element).map(([child]) => child);
      enums.push({ name, members, flags: flag(element.$IsFlags), description: document.describe(name, element) });
    }
    overloads.push(...list(value).map((overload) => readOperation(document, name, object(overload))));
  }

  const sources: Source[] = [];
  const operations = overloads.filter(({ binding }) => binding);
  for (const [name, [target, element]] of containerChildren(document, text(root.$EntityContainer))) {
    const imported = text(element.$Action ?? element.$Function);
    if (imported === undefined) {
      sources.push({
        name,
        type: document.typeUse(element).type,
        singleton: flag(element.$Collection !== true),
        bindings: readPairs(element.$NavigationPropertyBinding, document)?.map(([path, to]) => [
          path,
          withoutContainer(to),
        ]),
        description: document.describe(target, element),
      });
      continue;
    }
    const source = text(element.$EntitySet);
    const unbound = overloads.filter((each) => !each.binding && each.name === document.qualify(imported));
    operations.push(...unbound.map((each) => ({ ...each, name, source: source && withoutContainer(source) })));
  }
  return { version, types, enums, sources, operations };
}
