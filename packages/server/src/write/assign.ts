import { Utils } from '@mikro-orm/core';
import { Edm } from '@tradewind/core';
import type { Access } from '../bind/access.ts';
import { noteIncomplete, resetByPut } from '../bind/required.ts';
import { below, type Faults, isRequired, noteMissing, type Value, type Values } from '../bind/values.ts';
import type { Property, StructuredType } from '../model/model.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import { unwrapped } from './validation.ts';

/** A value that the ORM may store rounded, or take for unchanged when only its last digits differ. */
export interface Delicate {
  readonly property: Property;
  /** The fields that lead to it on the entity. */
  readonly path: readonly string[];
  readonly value: string;
  readonly js: unknown;
}

const DELICATE = [Edm.Decimal, Edm.Int64, Edm.DateTimeOffset, Edm.Untyped];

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
    if (Array.isArray(value))
      return value.map((item, i) => this.#toJs(property, item, undefined, true, `${at}/${i}`, path));
    if (value instanceof Map) {
      if (!current) noteIncomplete(property, value, at, this.#faults);
      return type.kind === 'scalar'
        ? undefined
        : this.data(type, value, current, replace || property === this.#replaced, at, path);
    }
    const js = property.toJs(value);
    if (property.storage.kind === 'column' && !property.collection && DELICATE.some((each) => each === type)) {
      this.delicate.push({ property, path, value, js: Utils.copy(js) });
    }
    return js;
  }
}
