import { excerpt, fault, JsonNumber, type JsonValue } from '@tradewind/core';
import { columnOf, type EntityType, type Navigation, type Property } from '../../model/model.ts';
import { dynamicProperty } from '../../model/open-types.ts';
import { findMember } from '../../model/v2/members.ts';
import type { Limits } from '../../options/limits.ts';
import type { Permits } from '../body.ts';
import { respell } from './values.ts';

type Entry = Map<string, JsonValue>;

const ZERO = /^(?:0(?:\.0+)?|0{8}(?:-0{4}){3}-0{12}|0001-01-01(?:T00:00:00(?:\.0+)?Z)?|00:00:00)$/;

const memberOf = (json: JsonValue | undefined, name: string): JsonValue | undefined =>
  json instanceof Map ? json.get(name) : undefined;
const uriOf = (json: JsonValue): JsonValue | undefined =>
  memberOf(memberOf(json, '__metadata'), 'uri') ?? memberOf(memberOf(json, '__deferred'), 'uri') ?? undefined;
const isPointer = (json: JsonValue): boolean =>
  uriOf(json) !== undefined &&
  json instanceof Map &&
  [...json.keys()].every((name) => name === '__metadata' || name === '__deferred');
/** What .NET gives a property that nothing has set: null, false, or the zero of a number, a GUID or a time. */
const isUnset = (json: JsonValue | undefined): boolean =>
  json === null ||
  json === false ||
  ZERO.test(json instanceof JsonNumber ? json.text : typeof json === 'string' ? json : '');
const lastSegment = (uri: string): string => uri.slice(uri.lastIndexOf('/') + 1);

/** Whether an item is the entry's own link to a navigation property, as it was served. */
function isDeferred(name: string, item: JsonValue): boolean {
  const uri = memberOf(memberOf(item, '__deferred'), 'uri');
  return typeof uri === 'string' && [name, encodeURIComponent(name)].includes(lastSegment(uri));
}

/** Turns an entry in the form of verbose JSON into the JSON of OData 4. */
export class EntryReader {
  readonly #limits: Limits;
  readonly #creates: boolean;
  readonly #permits: Permits;

  constructor(limits: Limits, creates: boolean, permits: Permits) {
    this.#permits = permits;
    this.#limits = limits;
    this.#creates = creates;
  }

  /** `via` leads to the entry from its parent. */
  read(type: EntityType, json: JsonValue, via?: Navigation): JsonValue {
    if (!(json instanceof Map)) return json;
    const entity: Entry = new Map();
    const typeName = memberOf(json.get('__metadata'), 'type');
    if (typeName) entity.set('@type', typeName);
    entity.set('@id', uriOf(json) ?? null);
    const actual = type.derived.find(({ qualifiedName }) => qualifiedName === typeName) ?? type;
    const supplied = via?.holder === 'target' ? [...via.join.to] : [];
    for (const [name, item] of json) {
      if (name === '__metadata') continue;
      if (name.includes('@') || name.startsWith('#') || dynamicProperty(actual, name))
        throw fault('UnknownProperty', `In OData 2, ${actual.name} has no '${excerpt(name)}'.`, {
          target: excerpt(name),
        });
      const member = findMember(actual, name)?.member;
      if (member?.kind !== 'navigation') entity.set(name, member ? respell(member, item, this.#limits) : item);
      else if (this.#link(entity, member, item) && member.holder === 'source') supplied.push(...member.join.from);
    }
    for (const property of actual.properties) {
      const value = entity.get(property.name);
      if (isUnset(value) && (supplied.includes(columnOf(property) ?? '') || !this.#couldMean(property, value)))
        entity.delete(property.name);
    }
    return entity;
  }

  /**
   * A client sends every property, also one that it was not shown, may not set, or leaves to a default or a hook. Its
   * unset value then means nothing, as does that of a foreign key that a link supplies.
   */
  #couldMean(property: Property, unset: JsonValue | undefined): boolean {
    if (!this.#creates) return this.#permits(property, 'read');
    return this.#permits(property, 'update') && (unset !== null || property.nullable);
  }

  /** Tells whether there is a related entity. */
  #link(entity: Entry, navigation: Navigation, json: JsonValue): boolean {
    const { name, collection, type } = navigation;
    const given = [memberOf(json, 'results') ?? json ?? []].flat();
    const items = given.filter((item) => !isDeferred(name, item));
    if (!collection && items.length > 1) throw fault('InvalidBody', `${name} leads to one entity.`, { target: name });
    if (!collection && given.length === 0) entity.set(name, null);
    const inline = items.filter((item) => !isPointer(item));
    if (!this.#creates && inline.length > 0) {
      const message = `An update can link ${name} by its URI, but cannot hold its properties. Change it in a request of its own.`;
      throw fault('InvalidBody', message, { target: name });
    }
    const put = (key: string, values: JsonValue[]): void => {
      if (values.length > 0) entity.set(key, collection ? values : (values[0] ?? null));
    };
    put(
      `${name}@bind`,
      items.filter(isPointer).flatMap((item) => uriOf(item) ?? []),
    );
    put(
      name,
      inline.map((item) => this.read(type, item, navigation)),
    );
    return items.length > 0;
  }
}
