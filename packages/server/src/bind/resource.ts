import { type Argument, excerpt, fault, type ODataError, type ODataUrl, type Segment } from '@tradewind/core';
import {
  type CustomSet,
  type EntitySet,
  isSubtype,
  mediaOf,
  type Operation,
  type Property,
  type TableSet,
  variantNamed,
} from '../model/model.ts';
import { dynamicProperty } from '../model/open-types.ts';
import { bindKey, type KeyPredicate, openKeys, parseKeyValue } from './keys.ts';
import { filtered, joined, ofType, relatedRows, resultRows, rowInstance, setRows, withValues } from './nodes.ts';
import { chooseOverload } from './overloads.ts';
import { bindUrlParameters } from './parameters.ts';
import { crossJoin } from './query/cross-join.ts';
import { bindCondition } from './query/expression.ts';
import { type Scope, unsupported, within } from './scope.ts';
import type { Call, Entities, Instance, Key, Rows } from './tree.ts';

export interface PropertyResource {
  readonly kind: 'property';
  readonly entity: Entities;
  /** From the entity down, through complex properties. */
  readonly path: readonly Property[];
  readonly holder: Instance;
  readonly property: Property;
}

export interface CustomResource {
  readonly kind: 'custom';
  readonly set: CustomSet;
  readonly key?: Key;
  readonly property?: Property;
  readonly suffix?: 'count' | 'value';
}

/** Rows that are no entities. */
interface BareRows {
  readonly kind: 'crossjoin';
  readonly rows: Rows;
}

/** What a resource path addresses. */
export type Resource =
  | { readonly kind: 'service' | 'metadata' | 'openapi' | 'batch' }
  | { readonly kind: 'all' }
  | Entities
  | PropertyResource
  | CustomResource
  | { readonly kind: 'value'; readonly of: PropertyResource }
  | { readonly kind: 'count'; readonly of: Entities | PropertyResource | BareRows }
  | { readonly kind: 'ref' | 'each'; readonly of: Entities }
  | BareRows
  /** An action, or a function whose result is no entity. */
  | { readonly kind: 'call'; readonly call: Call; readonly counted?: true };

/** The segments still to be read. */
class Walk {
  readonly scope: Scope;
  readonly url: ODataUrl;
  #next = 0;

  constructor(scope: Scope, url: ODataUrl) {
    this.scope = scope;
    this.url = url;
  }

  take(): Segment | undefined {
    this.scope.binder.grow();
    return this.url.path[this.#next++];
  }

  peek(ahead: number): Segment | undefined {
    return this.url.path[this.#next + ahead];
  }

  takeArguments(): readonly Argument[] | undefined {
    const segment = this.url.path[this.#next];
    if (segment?.kind !== 'arguments') return undefined;
    this.#next++;
    return segment.args;
  }
}

const isKeyword = (segment: Segment, keyword: string): boolean =>
  segment.kind === 'keyword' && segment.keyword === keyword;

function textOf(segment: Segment | undefined): string | undefined {
  if (segment?.kind === 'name') return segment.name;
  if (segment?.kind === 'alias') return `@${segment.name}`;
  return segment?.kind === 'text' ? segment.text : undefined;
}

function stray(segment: Segment, after: string): ODataError {
  const name = textOf(segment);
  if (name !== undefined) return fault('NotFound', `${after} has no '${excerpt(name)}'.`, { target: excerpt(name) });
  const spelling =
    segment.kind === 'keyword' ? segment.keyword : segment.kind === 'arguments' ? 'A key' : `$${segment.kind}`;
  return fault('BadRequest', `${spelling} cannot follow ${after}.`);
}

export function bindResource(scope: Scope, url: ODataUrl): Resource {
  const walk = new Walk(scope, url);
  const first = walk.take();
  let resource: Resource = first ? bindFirst(walk, first) : { kind: 'service' };
  for (let segment = walk.take(); segment; segment = walk.take()) resource = advance(walk, resource, segment);
  return resource;
}

function bindFirst(walk: Walk, segment: Segment): Resource {
  const { binder } = walk.scope;
  if (isKeyword(segment, '$metadata')) return { kind: 'metadata' };
  if (isKeyword(segment, '$batch')) return { kind: 'batch' };
  if (isKeyword(segment, '$all')) return { kind: 'all' };
  if (segment.kind === 'crossjoin') return { kind: 'crossjoin', rows: crossJoin(walk.scope, segment.sets) };
  const name = textOf(segment) ?? '';
  if (name === 'openapi.json') return { kind: 'openapi' };
  const set = binder.model.sets.get(name);
  if (set?.kind === 'custom') return { kind: 'custom', set };
  if (set) return wholeSet(binder.access.reach(set));
  const operation = findOperation(walk.scope, name, undefined);
  if (operation) return bindCall(walk, operation, undefined);
  throw stray(segment, 'The service');
}

export function wholeSet(set: TableSet): Entities {
  return { kind: set.singleton ? 'entity' : 'collection', set, type: set.type, rows: setRows(set) };
}

function advance(walk: Walk, resource: Resource, segment: Segment): Resource {
  switch (resource.kind) {
    case 'collection':
      return afterCollection(walk, resource, segment);
    case 'entity':
      return afterEntity(walk, resource, segment);
    case 'property':
      return afterProperty(walk, resource, segment);
    case 'custom':
      return afterCustom(walk, resource, segment);
    case 'all': {
      const type = walk.scope.binder.findType(textOf(segment) ?? '');
      const sets = [...walk.scope.binder.model.sets.values()].filter((set) => set.kind === 'table');
      const set = sets.find((each) => !each.singleton && type?.kind === 'entity' && isSubtype(type, each.type));
      if (!set || type?.kind !== 'entity') throw stray(segment, '$all');
      const whole = wholeSet(walk.scope.binder.access.reach(set));
      return { ...whole, type, rows: ofType(whole.rows, type), narrowed: true };
    }
    case 'each':
      if (findOperation(walk.scope, textOf(segment) ?? '', { ...resource.of, kind: 'entity' }))
        throw unsupported('An operation after $each');
      throw stray(segment, '$each');
    case 'call': {
      const { kind, name, returns } = resource.call.operation;
      if (segment.kind === 'count' && kind === 'function' && returns?.collection && !resource.counted)
        return { ...resource, counted: true };
      throw fault('BadRequest', `Nothing can follow ${name} in a path.`);
    }
    default:
      throw stray(segment, `$${resource.kind}`);
  }
}

/** A key in brackets, or written as segments (URL Conventions, section 4.3.6). */
function readKey(
  walk: Walk,
  set: EntitySet,
  segment: Segment,
  keys: readonly Property[] = set.type.keys,
): KeyPredicate {
  if (segment.kind === 'arguments') return bindKey(walk.scope, set.type, segment.args, keys);
  const values = keys.map((key, i) => {
    const text = textOf(i === 0 ? segment : walk.take());
    if (i === 0 && (text === undefined || (key.type.kind === 'scalar' && key.type.parse(text) === undefined)))
      throw stray(segment, set.name);
    if (text === undefined)
      throw fault('InvalidKey', `The key of ${set.name} has ${keys.length} values, each a segment.`);
    return parseKeyValue(key, text);
  });
  return { properties: keys, values };
}

/** As segments, the key values that the parent fixes are left out. They are there where no path could go on otherwise. */
function keysIn(walk: Walk, from: Entities, segment: Segment): readonly Property[] {
  const { keys } = from.set.type;
  const open = openKeys(from.set.type, from.rows);
  if (segment.kind === 'arguments' || open.length === keys.length) return open;
  const after = textOf(walk.peek(open.length - 1));
  if (after === undefined || textOf(walk.peek(keys.length - 2)) === undefined) return open;
  const goesOn =
    from.type.members.has(after) ||
    walk.scope.binder.findType(after)?.kind === 'entity' ||
    findOperation(walk.scope, after, { ...from, kind: 'entity' });
  // A name that is no member and no key value either is then reported as the former.
  const last = keys.at(-1)?.type;
  const isValue = last?.kind === 'scalar' && last.parse(textOf(walk.peek(keys.length - 2)) ?? '') !== undefined;
  return goesOn || !isValue ? open : keys;
}

/** A type cast or a bound operation, which follow a collection and an entity alike. */
function castOrCall(walk: Walk, from: Entities, segment: Segment): Resource | undefined {
  if (segment.kind !== 'name') return undefined;
  const operation = findOperation(walk.scope, segment.name, from);
  if (operation) return bindCall(walk, operation, from);
  const type = walk.scope.binder.findSubtype(from.type, segment.name);
  return type && { ...from, type, rows: ofType(from.rows, type) };
}

function afterCollection(walk: Walk, from: Entities, segment: Segment): Resource {
  // WCF's clients write empty brackets after a collection.
  if (segment.kind === 'arguments' && segment.args.length === 0) return from;
  if (segment.kind === 'count') return { kind: 'count', of: from };
  if (isKeyword(segment, '$ref')) return { kind: 'ref', of: from };
  if (isKeyword(segment, '$each')) return { kind: 'each', of: from };
  if (segment.kind === 'filter') {
    const predicate = bindCondition(within(walk.scope, from.rows), segment.predicate, '$filter');
    return { ...from, rows: filtered(from.rows, predicate), narrowed: true };
  }
  const other = castOrCall(walk, from, segment);
  if (other) return other;
  const key = readKey(walk, from.set, segment, keysIn(walk, from, segment));
  return { ...from, kind: 'entity', key, rows: withValues(from.rows, key.properties, key.values, key.open) };
}

function afterEntity(walk: Walk, from: Entities, segment: Segment): Resource {
  if (isKeyword(segment, '$ref')) return { kind: 'ref', of: from };
  const holder = rowInstance(from.rows);
  const media = isKeyword(segment, '$value') ? mediaOf(from.type) : undefined;
  if (media)
    return { kind: 'property', entity: from, path: [walk.scope.binder.access.reach(media)], holder, property: media };
  if (segment.kind !== 'name' || !from.type.members.has(segment.name)) {
    const other = castOrCall(walk, from, segment);
    if (other) return other;
    if (segment.kind !== 'name' || !dynamicProperty(from.type, segment.name)) throw stray(segment, from.type.name);
  }
  // A write-only property can be set at its own URL. To read it there is to select it, which is refused.
  const named = from.type.members.get(segment.name);
  const member =
    named?.options.writeOnly && !named.collection ? named : walk.scope.binder.access.member(from.type, segment.name);
  if (member.kind === 'property') return { kind: 'property', entity: from, path: [member], holder, property: member };
  return {
    kind: member.collection ? 'collection' : 'entity',
    set: member.set,
    type: member.type,
    rows: joined(from.rows, relatedRows(holder, member)),
    via: { parent: from, navigation: member },
  };
}

function afterProperty(walk: Walk, from: PropertyResource, segment: Segment): Resource {
  const { property } = from;
  const { type } = property;
  if (property.collection) {
    if (segment.kind === 'count') return { kind: 'count', of: from };
    if (segment.kind === 'filter' || isKeyword(segment, '$each') || /^-?\d+$/.test(textOf(segment) ?? '')) {
      throw unsupported('Addressing members of a collection property');
    }
  } else if (type.kind === 'scalar') {
    if (isKeyword(segment, '$value')) return property.stream ? from : { kind: 'value', of: from };
  } else if (segment.kind === 'name' && segment.name === type.qualifiedName) {
    return from;
  } else if (segment.kind === 'name' && type.members.has(segment.name)) {
    const member = walk.scope.binder.access.member(type, segment.name);
    const holder: Instance = { kind: 'complex', from: from.holder, property, type, set: undefined };
    if (member.kind === 'property') return { ...from, path: [...from.path, member], holder, property: member };
    const rows = joined(from.entity.rows, relatedRows(holder, member));
    const via = { parent: from.entity, navigation: member };
    return { kind: 'entity', set: member.set, type: member.type, rows, via, narrowed: true };
  }
  if (type.kind === 'complex' && segment.kind === 'name' && variantNamed(type, segment.name))
    throw unsupported('A cast of a complex value in a resource path');
  throw stray(segment, property.name);
}

function afterCustom(walk: Walk, from: CustomResource, segment: Segment): Resource {
  const { set, key, property, suffix } = from;
  if (!suffix && !key) {
    if (segment.kind === 'count') return { ...from, suffix: 'count' };
    if (segment.kind === 'filter' || segment.kind === 'keyword')
      throw unsupported(`This path on the custom set ${set.name}`);
    return { ...from, key: readKey(walk, set, segment).values };
  }
  const member = segment.kind === 'name' && !property && !suffix ? set.type.members.get(segment.name) : undefined;
  if (member?.kind === 'property') return { ...from, property: member };
  const raw = property?.type.kind === 'scalar' && !property.collection && !suffix && isKeyword(segment, '$value');
  if (raw) return { ...from, suffix: 'value' };
  throw stray(segment, property?.name ?? set.type.name);
}

/** Of overloads, the one bound to the most derived type is taken. */
function findOperation({ binder }: Scope, name: string, target: Entities | undefined): Operation | undefined {
  const fits = ({ binding }: Operation): boolean =>
    binding && target
      ? binding.collection === (target.kind === 'collection') && isSubtype(target.type, binding.type)
      : !binding && !target;
  return binder.model.operations
    .filter((each) => (each.name === name || each.qualifiedName === name) && fits(each))
    .sort((a, b) => (a.binding?.type.derived.length ?? 0) - (b.binding?.type.derived.length ?? 0))[0];
}

function bindCall(walk: Walk, found: Operation, target: Entities | undefined): Resource {
  const { scope } = walk;
  const args = walk.takeArguments() ?? [];
  const operation = chooseOverload(scope, found, args, walk.url.custom);
  const { kind, name, returns } = operation;
  scope.binder.access.invoke(name, operation.options.allow);
  if (kind === 'action' && args.length > 0)
    throw fault('InvalidParameter', `${name} is an action, so its parameters go in the body.`);
  const parameters = kind === 'action' ? [] : bindUrlParameters(scope, operation, args, walk.url.custom);
  const call: Call = { operation, target, parameters: new Map(parameters) };
  if (returns?.kind === 'entities') scope.binder.access.reach(returns.set);
  if (kind === 'action' || returns?.kind !== 'entities') return { kind: 'call', call };
  scope.binder.calls.push(call);
  const { set, type, collection } = returns;
  return { kind: collection ? 'collection' : 'entity', set, type, rows: resultRows(call, set, type), narrowed: true };
}

/** The entity set that a resource belongs to. */
export function setOf(resource: Resource): EntitySet | undefined {
  if ('set' in resource) return resource.set;
  if ('of' in resource) return setOf(resource.of);
  if (resource.kind === 'property') return resource.entity.set;
  return resource.kind === 'call' ? resource.call.target?.set : undefined;
}
