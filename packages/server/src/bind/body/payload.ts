import { excerpt, fault, type JsonValue, ODataError } from '@tradewind/core';
import {
  type EntityType,
  isSubtype,
  type Navigation,
  type Property,
  partnerOf,
  type TableSet,
} from '../../model/model.ts';
import { dynamicHolder, dynamicProperty } from '../../model/open-types.ts';
import type { Shown } from '../../parse/body.ts';
import { readVersions, type Versions } from '../../parse/etags.ts';
import type { Binder } from '../scope.ts';
import type { Entities } from '../tree.ts';
import { canonicalKey } from './change.ts';
import { type KeyAt, withForeignKeys } from './embedded-links.ts';
import { below, Faults, readValue, unknownMember, type Value, type Values } from './values.ts';

/** One entity of a body. Whether it is new or exists is not known until the database is asked. */
export interface EntityInput {
  readonly set: TableSet;
  readonly type: EntityType;
  /** Its place in the body, for the `target` of errors. */
  readonly at: string;
  readonly values: Values;
  readonly links: LinkInput[];
  /** From `@id` or `@odata.bind`. */
  id?: Entities;
  etag?: Versions;
  /** Set where it is sent back whole, as it was shown. Only what differs from that must be writable. */
  shown?: Shown;
  /** Set where it has all of its dynamic properties, so that any others are removed. */
  replacesDynamic?: boolean;
  /** In a delta: the entity leaves the collection, and for `deleted` is deleted too. */
  removed?: 'deleted' | 'changed';
}

export interface LinkInput {
  readonly navigation: Navigation;
  /** `set` names all the related entities, and `change` those to add, update or remove. */
  readonly mode: 'set' | 'change';
  readonly entities: readonly EntityInput[];
  /** False for `@odata.bind`. What was sent inline is expanded in the response. */
  readonly inline: boolean;
}

export const emptyInput = ({ set, type }: Pick<Entities, 'set' | 'type'>, at = ''): EntityInput => ({
  set,
  type,
  at,
  values: new Map(),
  links: [],
});

/** Control information has the prefix `odata.` in 4.0, and none in 4.01. Either is read. */
const CONTROL = {
  context: ['@odata.context', '@context'],
  etag: ['@odata.etag', '@etag'],
  id: ['@odata.id', '@id'],
  removed: ['@odata.removed', '@removed'],
  type: ['@odata.type', '@type'],
} as const;

function control(json: ReadonlyMap<string, JsonValue>, name: keyof typeof CONTROL): JsonValue | undefined {
  const spellings = CONTROL[name];
  return json.get(spellings[json.has(spellings[0]) ? 0 : 1]);
}

/** Checks a body against the model. */
export class PayloadReader {
  readonly faults = new Faults();
  readonly #binder: Binder;
  readonly #resolve: (id: string) => Entities;
  #entities = 0;

  /** `resolve` finds the entity that a URL stands for. */
  constructor(binder: Binder, resolve: (id: string) => Entities) {
    this.#binder = binder;
    this.#resolve = resolve;
  }

  /** The body's own entity, which the URL identifies. */
  root(target: Pick<Entities, 'set' | 'type'>, json: JsonValue, shown?: Shown): EntityInput {
    const input = emptyInput({ set: target.set, type: this.#typeOf(target.type, asObject(json), '') });
    input.shown = shown;
    this.#readMembers(input, asObject(json));
    return input;
  }

  /** The entities of a delta payload, or a list of references. */
  collection(target: Pick<Entities, 'set' | 'type'>, json: JsonValue, delta: boolean): EntityInput[] {
    const items = asObject(json).get('value');
    if (!Array.isArray(items)) throw fault('InvalidBody', 'The body must hold an array of entities in "value".');
    return items.flatMap((item, i) => this.nested(target, item, `value/${i}`, delta) ?? []);
  }

  nested(target: Pick<Entities, 'set' | 'type'>, json: JsonValue, at: string, delta: boolean): EntityInput | undefined {
    if (!(json instanceof Map)) return this.faults.refuse(at, json, 'is not an entity');
    const input = emptyInput({ set: target.set, type: this.#typeOf(target.type, json, at) }, at);
    const context = String(control(json, 'context') ?? '');
    if (/\$(deletedLink|link)$/.test(context))
      throw fault('NotImplemented', 'Links in a delta payload are not supported. Nest a delta in the entity.');
    // In 4.0 a deleted entity is marked by its context, and has a bare `id`.
    const old = context.endsWith('$deletedEntity');
    const removed = control(json, 'removed');
    const id = control(json, 'id') ?? (old && removed === undefined ? json.get('id') : undefined);
    if (id !== undefined && id !== null) input.id = this.#readId(target, id, at);
    if (removed === undefined && !old) {
      this.#readMembers(input, json);
      return input;
    }
    if (!delta) return this.faults.add('InvalidBody', at, `${at}: @removed belongs in a delta, such as "Name@delta".`);
    input.removed = (removed instanceof Map ? removed : json).get('reason') === 'deleted' ? 'deleted' : 'changed';
    const identifying = [...json].filter(
      ([name]) => /^@(odata\.)?etag$/.test(name) || (!id && input.type.keys.some((key) => key.name === name)),
    );
    this.#readMembers(input, new Map(identifying));
    return input;
  }

  reference(target: Pick<Entities, 'set' | 'type'>, id: JsonValue | undefined, at: string): EntityInput {
    if (id === undefined) throw fault('InvalidBody', 'A reference needs "@odata.id".', { target: at || undefined });
    this.#count();
    return { ...emptyInput(target, at), id: this.#readId(target, id, at || '@odata.id') };
  }

  referenceIn(target: Pick<Entities, 'set' | 'type'>, json: JsonValue, at: string): EntityInput {
    return this.reference(target, control(asObject(json), 'id'), at);
  }

  /** The value of a structural property. */
  value(property: Property, json: JsonValue, at: string): Value | undefined {
    const keyAt: KeyAt = (navigation, id, place) => {
      const found = this.#readId(navigation, id, place);
      const key = found && canonicalKey(found);
      return (
        key ?? (found && this.faults.refuse(place, id, `is not a URL with the key of an entity of ${found.set.name}`))
      );
    };
    return readValue(property, withForeignKeys(property, json, at, keyAt, this.faults), at, this.faults);
  }

  /** The column of an open type's dynamic properties, whole, as CSV has it. */
  dynamicColumn(input: EntityInput, holder: Property, json: JsonValue): void {
    const at = below(input.at, holder.name);
    this.#binder.access.reach(holder, 'update');
    const value =
      json === null || json instanceof Map
        ? readValue(holder, json, at, this.faults)
        : this.faults.refuse(at, json, 'is not a JSON object');
    if (value === undefined) return;
    input.values.set(holder, value);
    input.replacesDynamic = true;
  }

  #count(): void {
    const { responseRows } = this.#binder.limits;
    if (++this.#entities <= responseRows) return;
    throw fault('LimitExceeded', `The body holds too many entities: the limit 'responseRows' is ${responseRows}.`, {
      target: 'responseRows',
    });
  }

  #typeOf(declared: EntityType, json: ReadonlyMap<string, JsonValue>, at: string): EntityType {
    this.#count();
    const name = control(json, 'type');
    if (name === undefined) return declared;
    const type = typeof name === 'string' ? this.#binder.findType(name.slice(name.indexOf('#') + 1)) : undefined;
    if (type?.kind === 'entity' && isSubtype(type, declared)) return type;
    if (type?.kind !== 'entity' || !isSubtype(declared, type)) {
      this.faults.refuse(below(at, '@odata.type'), name, `is not ${declared.qualifiedName} or a type derived from it`);
    }
    return declared;
  }

  #readId(target: Pick<Entities, 'set' | 'type'>, id: JsonValue, at: string): Entities | undefined {
    if (typeof id !== 'string') return this.faults.refuse(at, id, 'is not the URL of an entity');
    try {
      const found = this.#resolve(id);
      if (found.set === target.set || (found.set.singleton && found.set.meta === target.set.meta)) return found;
      return this.faults.add('InvalidReference', at, `${at}: '${excerpt(id)}' is not an entity of ${target.set.name}.`);
    } catch (error) {
      if (!(error instanceof ODataError) || ![400, 404].includes(error.status)) throw error;
      return this.faults.add(
        'InvalidReference',
        at,
        `${at}: '${excerpt(id)}' is not the URL of an entity. ${error.message}`,
      );
    }
  }

  #readMembers(input: EntityInput, json: ReadonlyMap<string, JsonValue>): void {
    const { type, at, values } = input;
    const { access } = this.#binder;
    const etag = control(json, 'etag');
    if (typeof etag === 'string') input.etag = readVersions(etag);
    let dynamic: Map<string, JsonValue> | undefined;
    for (const key of json.keys()) {
      const item = json.get(key) ?? null;
      const mark = key.indexOf('@');
      const name = mark < 0 ? key : key.slice(0, mark);
      const suffix = mark < 0 ? undefined : key.split('@')[1]?.replace(/^odata\./, '');
      // `#Namespace.Action` advertises an operation, in an entity that a client read and now sends back.
      if (name === '' || name.startsWith('#') || (suffix !== undefined && suffix !== 'bind' && suffix !== 'delta'))
        continue;
      const member = type.members.get(name);
      if (!member && !suffix && dynamicProperty(type, name)) dynamic = (dynamic ?? new Map()).set(name, item);
      else if (!member || (suffix && member.kind === 'property')) unknownMember(type, key, item, at, this.faults);
      else if (member.kind === 'navigation') this.#readLink(input, member, suffix, item);
      else if (!member.computed || type.keys.includes(member)) {
        // A computed key only identifies an entity, and clients send null or zero for that of a new one.
        if (member.computed && item === null) continue;
        // Whether a value that is sent back is a change, which the caller must be allowed, is not known yet.
        if (!member.computed) access.reach(member, input.shown && access.permits(member) ? 'read' : 'update');
        const value = this.value(member, item, below(at, name));
        if (value !== undefined) values.set(member, value);
      }
    }
    if (dynamic) this.#readDynamic(input, dynamic, json);
  }

  /** They are the value of their column until they are merged with those that it has. */
  #readDynamic(
    { type, at, values }: EntityInput,
    all: Map<string, JsonValue>,
    json: ReadonlyMap<string, JsonValue>,
  ): void {
    const holder = dynamicHolder(type);
    if (!holder || holder.computed) return;
    for (const [name, item] of [...all]) {
      const property = this.#binder.access.reach(dynamicProperty(type, name) ?? holder, 'update');
      if (readValue(property, item, below(at, name), this.faults) === null) continue;
      const annotation = json.get(`${name}@odata.type`) ?? json.get(`${name}@type`);
      if (typeof annotation === 'string') all.set(`${name}@odata.type`, annotation);
    }
    const value = this.faults.any ? undefined : readValue(holder, all, at, this.faults);
    if (value !== undefined) values.set(holder, value);
  }

  #readLink(input: EntityInput, navigation: Navigation, suffix: string | undefined, json: JsonValue): void {
    if (navigation.options.readOnly || partnerOf(navigation)?.options.readOnly) return;
    this.#binder.access.reach(navigation, 'update');
    const at = below(input.at, navigation.name);
    const { collection } = navigation;
    if (collection !== Array.isArray(json) || (suffix === 'delta' && !collection)) {
      this.faults.refuse(at, json, collection ? 'is not an array' : 'is not a single entity');
      return;
    }
    if (!collection && input.links.some((link) => link.navigation === navigation)) {
      this.faults.add('InvalidBody', at, `${at} is given both inline and by @odata.bind.`);
      return;
    }
    const items = Array.isArray(json) ? json : json === null ? [] : [json];
    const entities = items.flatMap((item, i) => {
      const place = collection ? `${at}/${i}` : at;
      return (
        (suffix === 'bind'
          ? this.reference(navigation, item, place)
          : this.nested(navigation, item, place, suffix === 'delta')) ?? []
      );
    });
    // Binding to a collection adds to it (JSON Format, section 8.5).
    const link: LinkInput = {
      navigation,
      mode: collection && suffix ? 'change' : 'set',
      entities,
      inline: suffix !== 'bind',
    };
    const index = input.links.findIndex((each) => each.navigation === navigation);
    const earlier = input.links[index];
    if (!earlier) input.links.push(link);
    else {
      const mode = earlier.mode === 'set' ? 'set' : link.mode;
      input.links[index] = {
        navigation,
        mode,
        entities: [...earlier.entities, ...entities],
        inline: earlier.inline || link.inline,
      };
    }
  }
}

export function asObject(json: JsonValue): Map<string, JsonValue> {
  if (json instanceof Map) return json;
  throw fault('InvalidBody', 'The body must be a JSON object.');
}
