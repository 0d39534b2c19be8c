import { type Platform, type Type, types } from '@mikro-orm/core';
import { Edm, excerpt, fault, primitiveType, type ScalarType } from '@tradewind/core';
import type { AnyEntity, PropertyOptions } from '../options/entity-set.ts';
import { fromPlain, toDriver, toPlain } from './js-values.ts';
import type { OrmProperty, TableSet } from './model.ts';

type OrmType = Type<unknown, unknown>;

/**
 * A type whose stored values differ from the served ones. SQL sees only the stored values, so a query may compare them
 * with converted literals: for equality, and where the conversion keeps their order, for order too.
 */
export interface ConvertedType extends ScalarType {
  readonly comparable: 'ordered' | 'opaque' | 'none';
  /** The value that would be read back after this one was stored. */
  roundTrip(value: string): string;
}

export function isConverted(type: ScalarType): type is ConvertedType {
  return 'comparable' in type;
}

export interface Conversion {
  readonly type: ScalarType;
  /** Undefined where no way from a served value to the entity's value is known. */
  readonly toJs: ((value: string) => unknown) | undefined;
  /** How many of the samples the type took. */
  readonly tried: number;
}

const BUILT_IN: readonly unknown[] = Object.values(types);

export function isUserType(type: OrmType | undefined): type is OrmType {
  return type !== undefined && !BUILT_IN.includes(type.constructor);
}

/** Whether a custom type converts a property's value, or a relation's foreign key. */
export const hasUserType = (orm: OrmProperty): boolean => [orm.customType, ...(orm.customTypes ?? [])].some(isUserType);

/** Whether a custom type has SQL of its own for reading any of a set's values. */
export function hasUserSql({ meta, type }: TableSet): boolean {
  const writesSql = ({ customType }: OrmProperty): boolean =>
    isUserType(customType) && customType.convertToJSValueSQL !== undefined;
  return [meta, ...type.derived.flatMap((each) => each.meta ?? [])].some(({ props }) => props.some(writesSql));
}

/** Whether a custom type converts any of a set's values, those of derived and embedded types included. */
export function hasUserTypes({ meta, type }: TableSet): boolean {
  return [meta, ...type.derived.flatMap((each) => each.meta ?? [])].some(({ props }) => props.some(hasUserType));
}

/** Ascending stored values on which a custom type is tried, to learn what it gives. */
const SAMPLES: Readonly<Record<string, readonly string[]>> = {
  'Edm.Binary': ['AAEC', 'QWJjZA'],
  'Edm.Boolean': ['false', 'true'],
  'Edm.Date': ['2001-02-03', '2024-12-31'],
  'Edm.DateTimeOffset': ['2001-02-03T04:05:06Z', '2024-12-31T23:59:00Z'],
  'Edm.Duration': ['PT1M', 'P2D'],
  'Edm.Guid': ['01234567-89ab-4def-8123-456789abcdef'],
  'Edm.String': ['1', 'Ab c', 'a,b', 'zZ9@Example.org'],
  'Edm.TimeOfDay': ['04:05:06', '23:59:00'],
  'Edm.Untyped': ['{"a":1}', '["b"]'],
};
const NUMBER_SAMPLES = ['-7', '0', '1', '2', '101', '12345'];

const attempt = <T>(work: () => T): T[] => {
  try {
    return [work()];
  } catch {
    return [];
  }
};

/** Works out what the application's custom type makes of a column, whose own EDM type is `stored`. */
export function convertedBy(
  custom: OrmType,
  stored: ScalarType,
  platform: Platform,
  options: PropertyOptions<AnyEntity>,
  isKey = false,
): Conversion {
  const load = (value: string): unknown => custom.convertToJSValue(toDriver(stored, value), platform);
  const serve = (js: unknown): unknown => (js === null || js === undefined ? js : jsonOf(custom.toJSON(js, platform)));
  const loaded = (SAMPLES[stored.name] ?? NUMBER_SAMPLES).flatMap((sample) =>
    attempt(() => ({ sample, js: load(sample), served: serve(load(sample)) })),
  );
  const trials = loaded.filter(({ served }) => served !== null && served !== undefined);
  // A value object with no primitive form cannot stand in a URL, so as a key it is served as it is stored.
  const wrapped = isKey && loaded.length > 0 && trials.every(({ served }) => typeOf(served, '') === Edm.Untyped);

  const unchanged = trials.length > 0 && trials.every(({ sample, served }) => fromPlain(stored, served) === sample);
  if (options.stored === 'same' || ((unchanged || wrapped) && !options.stored && !options.type))
    return { type: stored, toJs: load, tried: trials.length };

  const [first] = trials;
  const served = options.type ? primitiveType(options.type) : typeOf(first?.served, custom.runtimeType);
  const holdsNumber = typeof first?.js === 'number' || (!first && custom.runtimeType === 'number');
  const plain = (value: string): unknown => (holdsNumber ? Number(value) : toPlain(served, value));
  // Where a key's type has refused every sample, only its real values can tell whether it wraps them.
  const mayWrap = isKey && loaded.length === 0 && served === stored;
  const wrapperOf = (value: string): unknown =>
    attempt(() => load(value)).find(
      (js) => typeof js === 'object' && (fromPlain(stored, serve(js)) ?? value) === value,
    );
  const toJs = (value: string): unknown =>
    custom.fromJSON ? custom.fromJSON(plain(value), platform) : (mayWrap && wrapperOf(value)) || plain(value);
  const store = (value: string): string => {
    const [text] = attempt(() => {
      const raw = custom.convertToDatabaseValue(toJs(value), platform);
      return stored.json === 'raw' && typeof raw === 'string' ? raw : fromPlain(stored, raw);
    });
    if (text === undefined) throw fault('InvalidValue', `The property cannot hold the value ${excerpt(value)}.`);
    return text;
  };
  const fromStored = (value: string): string => {
    const text = fromPlain(served, serve(load(value))) ?? (mayWrap ? value : undefined);
    if (text === undefined) throw new TypeError(`${custom.name} gave no ${served.name}. Set the property's 'type'.`);
    return text;
  };

  const storedAgain = (): string[] => trials.flatMap(({ sample }) => attempt(() => store(fromStored(sample))));
  const [once, twice] = [storedAgain(), storedAgain()];
  const invertible = !first || (once.length > 0 && once.every((text) => !text.includes('[object ')));
  const values = trials.map((trial) => trial.served);
  const ascending = stored !== Edm.String && values.length > 1 && values.every(isAscending);
  const repeatable = invertible && once.join() === twice.join();
  const type: ConvertedType = {
    ...served,
    sql: stored.sql,
    select: stored.select,
    comparable: options.stored ?? (repeatable ? (ascending ? 'ordered' : 'opaque') : 'none'),
    toSql: (value) => stored.toSql(store(value)),
    fromSql: (text) => fromStored(stored.fromSql(text)),
    roundTrip: (value) => fromStored(store(value)),
  };
  return { type, toJs: invertible ? toJs : undefined, tried: trials.length };
}

function jsonOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date || value instanceof Uint8Array) return value;
  return 'toJSON' in value && typeof value.toJSON === 'function' ? value.toJSON() : value;
}

function isAscending(value: unknown, index: number, all: unknown[]): boolean {
  return (
    (typeof value === 'number' || value instanceof Date) && (index === 0 || Number(all[index - 1]) < Number(value))
  );
}

function typeOf(sample: unknown, runtimeType: string): ScalarType {
  if (sample instanceof Date) return Edm.DateTimeOffset;
  if (sample instanceof Uint8Array) return Edm.Binary;
  const kinds: Readonly<Record<string, ScalarType>> = {
    string: Edm.String,
    number: Edm.Decimal,
    bigint: Edm.Int64,
    boolean: Edm.Boolean,
    Date: Edm.DateTimeOffset,
  };
  return kinds[sample === undefined ? runtimeType : typeof sample] ?? Edm.Untyped;
}
