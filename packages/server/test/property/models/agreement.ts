import { Reference, ReferenceKind, ScalarReference, wrap } from '@mikro-orm/core';
import { expect } from 'vitest';

/** Compares what a service serves with what `em.find` gives. It knows the ORM's metadata, and nothing of the service's model. */

const WIDE = { accept: 'application/json;IEEE754Compatible=true' };
const isRelation = ({ kind }) => kind !== ReferenceKind.SCALAR && kind !== ReferenceKind.EMBEDDED;
const isCollection = ({ kind }) => kind === ReferenceKind.ONE_TO_MANY || kind === ReferenceKind.MANY_TO_MANY;
const nameOf = (prop) => (typeof prop.accessor === 'string' && !isRelation(prop) ? prop.accessor : prop.name);
const unwrap = (value) => (value instanceof ScalarReference ? value.unwrap() : Reference.unwrapReference(value));

const membersOf = (meta) =>
  Object.values(meta.properties).filter(
    (prop) =>
      !prop.embedded &&
      !prop.inherited &&
      !prop.renamedFrom &&
      !prop.name.endsWith('__inverse') &&
      prop.userDefined !== false,
  );
const isShown = (prop) =>
  !prop.hidden && (prop.persist !== false || prop.formula) && (prop.hydrate !== false || prop.getter);

/** A JavaScript value in the form in which `served` has it, where the two are the same value. */
function inFormOf(served, value, prop) {
  if (value === undefined || value === null) return Array.isArray(served) && !/json/.test(prop.columnTypes) ? [] : null;
  if (Array.isArray(value)) return value.map((item, i) => inFormOf(served?.[i], item, prop));
  if (value instanceof Uint8Array || value.type === 'Buffer') return Buffer.from(value).toString('base64url');
  if (value instanceof Date) return Date.parse(served) === value.getTime() ? served : value;
  if (typeof value === 'object') return JSON.parse(JSON.stringify(value));
  if (/^char\b/.test(prop.columnTypes)) return value.trimEnd();
  if (typeof value === 'bigint') return String(value);
  const numeric = typeof value === 'number' || /^(numeric|decimal|int|bigint|double)/.test(prop.columnTypes);
  return numeric && served !== null && Number(served) === Number(value) ? served : value;
}

const keyOfValue = (value) => (value?.__helper ? wrap(value, true).getPrimaryKeys(true) : [value]).map(String);

function expectStructure(orm, served, object, meta, where) {
  const rest = new Set(Object.keys(served).filter((name) => !name.includes('@')));
  for (const prop of membersOf(meta)) {
    const [name, at] = [nameOf(prop), `${where}/${prop.name}`];
    if (isRelation(prop)) {
      const keys = [...rest].filter((each) => each.startsWith(name) && !meta.properties[each]);
      for (const each of prop.hidden ? [] : keys) rest.delete(each);
      // An entity's own relations are compared one by one.
      const target = unwrap(object[prop.name]);
      if (meta.embeddable && keys.length > 0)
        expect(
          keys.map((key) => String(served[key])),
          at,
        ).toEqual(target ? keyOfValue(target) : keys.map(() => 'null'));
    } else if (isShown(prop)) {
      expect(rest.delete(name), `${at} is served`).toBe(true);
      const value = unwrap(object[prop.name]);
      if (prop.kind === ReferenceKind.EMBEDDED) expectEmbedded(orm, served[name], value, prop, at);
      else
        expect(served[name], at).toEqual(
          inFormOf(
            served[name],
            prop.customType && value != null ? prop.customType.toJSON(value, orm.em.getPlatform()) : value,
            prop,
          ),
        );
    }
  }
  return rest;
}

function expectEmbedded(orm, served, value, prop, where) {
  const [items, theirs] = prop.array ? [value ?? [], served] : [value ? [value] : [], served ? [served] : []];
  expect(theirs.length, where).toBe(items.length);
  for (const [i, item] of items.entries()) {
    const meta = orm.getMetadata().get(item.constructor);
    if (prop.targetMeta.polymorphs) expect(theirs[i]['@odata.type'], where).toBe(`#Default.${meta.className}`);
    expect([...expectStructure(orm, theirs[i], item, meta, where)], `${where} has no more`).toEqual([]);
  }
}

const FRESH = { disableIdentityMap: false, cache: false };

/** The entity with all its values. */
function withLazy(orm, entity, meta) {
  if (meta.virtual) return entity;
  const populate = membersOf(meta).flatMap((prop) => (prop.lazy && !isRelation(prop) ? prop.name : []));
  return orm.em.fork().findOne(meta.class, wrap(entity, true).getPrimaryKey(), { ...FRESH, populate, filters: false });
}

/** Compares a set with its entity. `isServed` tells which targets of relations have sets. Gives the number of rows. */
export async function expectSameReads(api, orm, set, meta, isServed = () => true) {
  const schema = (await api.read('$metadata?$format=json')).Default;
  const keyNames = (type) => schema[type].$Key ?? keyNames(schema[type].$BaseType.split('.').at(-1));
  const servedKey = (row, of) =>
    keyNames(of.className)
      .map((name) => String(row[name]))
      .join();
  const read = async (query) => (await api.pages(`${set}${query}`, WIDE)).flatMap(({ value }) => value);
  const inOrder = (keys, declared) => (declared ? keys : keys.toSorted());
  const key = (entity) => keyOfValue(entity).join();

  const entities = await orm.em.fork().find(meta.class, {}, FRESH);
  const rows = new Map((await read('')).map((row) => [servedKey(row, meta), row]));
  expect(inOrder([...rows.keys()], meta.orderBy), set).toEqual(inOrder(entities.map(key), meta.orderBy));
  for (const entity of entities) {
    const row = rows.get(key(entity));
    const own = wrap(entity, true).__meta;
    const whole = await withLazy(orm, entity, own);
    expect(row['@odata.type'] ?? `#Default.${meta.className}`).toBe(`#Default.${own.className}`);
    const rest = expectStructure(orm, row, whole, own, `${set}(${key(entity)})`);
    expect([...rest], `${set} has no more`).toEqual([]);
  }

  for (const prop of membersOf(meta).filter((each) => isRelation(each) && isServed(each.targetMeta))) {
    if (prop.hidden) expect((await api.get(`${set}?$expand=${prop.name}`)).status).toBe(400);
    if (prop.hidden || prop.mapToPk || prop.polymorphic || prop.through || prop.hydrate === false) continue;
    const loaded = await orm.em.fork().find(meta.class, {}, { ...FRESH, populate: [prop.name], strategy: 'balanced' });
    const declared = prop.orderBy || prop.fixedOrder || prop.targetMeta.orderBy;
    const related = (entity) =>
      isCollection(prop) ? entity[prop.name].getItems(false) : [unwrap(entity[prop.name]) ?? []].flat();
    // A row that a required relation hides from its set is hidden everywhere. The ORM shows it through a pivot table.
    const shown =
      prop.pivotTable &&
      prop.filters === undefined &&
      (await orm.em.fork().find(prop.targetMeta.class, {}, FRESH)).map(key);
    const keys = (entity) =>
      related(entity)
        .map(key)
        .filter((each) => !shown || shown.includes(each));
    const expected = loaded.map((entity) => [key(entity), inOrder(keys(entity), declared)]);
    const actual = (await read(`?$expand=${prop.name}`)).map((row) => [
      servedKey(row, meta),
      inOrder(
        [row[prop.name] ?? []].flat().map((each) => servedKey(each, prop.targetMeta)),
        declared,
      ),
    ]);
    expect(Object.fromEntries(actual), `${set}/${prop.name}`).toEqual(Object.fromEntries(expected));
  }
  return entities.length;
}
