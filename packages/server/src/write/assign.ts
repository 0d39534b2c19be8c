import { raw, Utils } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { Edm } from '@tradewind/core';
import type { Access } from '../bind/access.ts';
import { noteIncomplete, resetByPut } from '../bind/body/required.ts';
import { below, type Faults, isRequired, noteMissing, type Value, type Values } from '../bind/body/values.ts';
import { arrayLiteral } from '../database/wire.ts';
import type { Property, StructuredType } from '../model/model.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import { unwrapped } from './validation.ts';

/** A value that the ORM may store wrongly, or take for unchanged when only its last digits differ. */
export interface Delicate {
  readonly property: Property;
  /** The fields that lead to it on the entity. */
  readonly path: readonly string[];
  /** As PostgreSQL reads it. */
  readonly sql: string;
  readonly js: unknown;
  /** Whether the ORM writes it faithfully, when it does write it. */
  readonly faithful: boolean;
}

const DELICATE = [Edm.Decimal, Edm.Int64, Edm.DateTimeOffset, Edm.Untyped];

/** The array items that the ORM quotes wrongly, so that PostgreSQL reads null, or drops or changes white space. */
const MISQUOTED = /^null$|^\s|\s$|\p{Cc}/iu;

/** Sets data on an entity. The ORM's own `assign` merges embeddables, but refuses what some of its own types give. */
export function setData(em: EntityManager, type: StructuredType, entity: AnyEntity, data: AnyEntity): void {
  for (const [field, value] of Object.entries(data)) {
    const current = entity[field];
    if (type.properties.some((each) => each.field === field && each.type.kind === 'complex')) {
      em.assign(entity, { [field]: value }, { mergeObjectProperties: false, mergeEmbeddedProperties: true });
    } else if (Utils.isScalarReference(current)) current.set(value);
    else entity[field] = value;
  }
}

const fieldOf = (owner: unknown, field: string): unknown =>
  typeof owner === 'object' && owner !== null ? unwrapped(Reflect.get(owner, field)) : undefined;

/** Whether the entity still has the value, which a hook may have replaced. */
export const stillHolds = (entity: AnyEntity, { path, js }: Delicate): boolean =>
  Utils.equals(path.reduce<unknown>(fieldOf, entity), js);

/** Turns a body's values into the data that the ORM takes. */
export class Assignment {
  readonly delicate: Delicate[] = [];
  readonly #access: Access;
  readonly #faults: Faults;
  readonly #replaced: Property | undefined;

  constructor(access: Access, faults: Faults, replaced?: Property) {
    this.#replaced = replaced;
    this.#access = access;
    this.#faults = faults;
  }

  /** `current` is the object that exists, if one does. With `replace`, what the values leave out is reset. */
  data(
    type: StructuredType,
    values: Values,
    current: unknown,
    replace: boolean,
    at: string,
    path: readonly string[] = [],
  ): AnyEntity {
    const all = new Map(values);
    for (const property of current && replace ? resetByPut(type, values, this.#access) : []) {
      if (isRequired(property)) noteMissing(property, at, this.#faults);
      else all.set(property, property.collection ? [] : (property.defaultValue ?? null));
    }
    for (const property of current ? [] : type.properties) {
      if (property.collection && !property.generated && !property.nullable && !all.has(property)) all.set(property, []);
    }
    const entries = [...all]
      .filter(([property]) => property.assignable && !property.computed)
      .map(([property, value]): [string, unknown] => {
        const { field, name } = property;
        return [
          field,
          this.#toJs(property, value, fieldOf(current, field), replace, below(at, name), [...path, field]),
        ];
      });
    return Object.fromEntries(entries);
  }

  #toJs(
    property: Property,
    value: Value,
    current: unknown,
    replace: boolean,
    at: string,
    path: readonly string[],
  ): unknown {
    const { type } = property;
    if (value === null) return null;
    const inColumn = type.kind === 'scalar' && property.storage.kind === 'column';
    if (Array.isArray(value)) {
      const js = value.map((item, i) =>
        typeof item === 'string'
          ? property.toJs(item)
          : this.#toJs(property, item, undefined, true, `${at}/${i}`, path),
      );
      const texts = value.filter((item) => typeof item === 'string');
      if (inColumn) {
        const faithful = texts.every((text) => property.isExact(text) && !MISQUOTED.test(text));
        this.delicate.push({ property, path, sql: arrayLiteral(texts.map(type.toSql)), js: Utils.copy(js), faithful });
      }
      return js;
    }
    if (value instanceof Map) {
      if (!current) noteIncomplete(property, value, at, this.#faults);
      return type.kind === 'scalar'
        ? undefined
        : this.data(type, value, current, replace || property === this.#replaced, at, path);
    }
    const js = property.toJs(value);
    // The ORM would write these without quotes.
    if (inColumn && typeof js === 'number' && !Number.isFinite(js)) return raw(`'${js}'`);
    if (inColumn && DELICATE.includes(type)) {
      this.delicate.push({
        property,
        path,
        sql: type.toSql(value),
        js: Utils.copy(js),
        faithful: property.isExact(value),
      });
    }
    return js;
  }
}
