import { isDeepStrictEqual } from 'node:util';
import { ScalarReference } from '@mikro-orm/core';
import { expect } from 'vitest';
import { enoughOf, valuesOf } from './fields.ts';

/** Makes each change twice, through the ORM in a transaction that is rolled back and through HTTP, and compares the tables. */

/** In JSON a null member and a missing one are the same to the ORM. */
const withoutNulls = (value) => JSON.parse(JSON.stringify(value), (_, each) => (each === null ? undefined : each));

async function tablesOf(em) {
  const schema = em.config.get('schema');
  const names = await em.execute('select tablename from pg_tables where schemaname = ? order by 1', [schema]);
  const pivots = [...em.getMetadata().getAll().values()].filter(({ pivotTable }) => pivotTable);
  const tables = {};
  for (const { tablename } of names) {
    const order = pivots.find(({ tableName }) => tableName === tablename)?.primaryKeys.join() === 'id';
    // The numbers that keep links in order come from a sequence, and only the order that they give is compared.
    const sql = order
      ? "to_jsonb(t) - 'id' as row from ??.?? t order by t.id"
      : 'to_jsonb(t) as row from ??.?? t order by t::text';
    const rows = (await em.execute(`select ${sql}`, [schema, tablename])).map(({ row }) => withoutNulls(row));
    const owner = (row) => Object.entries(row).find(([name]) => /^thing/i.test(name))?.[1];
    tables[tablename] = order ? Object.groupBy(rows, owner) : rows;
  }
  return tables;
}

async function byOrm(orm, change) {
  const em = orm.em.fork();
  await em.begin();
  try {
    await change(em);
    await em.flush();
    return await tablesOf(em);
  } finally {
    await em.rollback();
  }
}

function assign(em, entity, { name, options }, value) {
  if (options.kind === 'm:n') entity[name].set(value);
  else if (entity[name] instanceof ScalarReference) entity[name].set(value);
  else if (!options.kind) entity[name] = value;
  else {
    if (options.kind === 'embedded') entity[name] = null;
    em.assign(entity, { [name]: value }, { mergeObjectProperties: false, mergeEmbeddedProperties: true });
  }
}

export async function expectSameWrites(draw, api, orm, classes, target) {
  const FRESH = { filters: false, disableIdentityMap: false, cache: false };
  const compare = async (method, url, body, change) => {
    const before = await tablesOf(orm.em.fork());
    const expected = await byOrm(orm, change);
    const response = await api.send(method, url, body);
    const what = `${method} ${url} ${JSON.stringify(body)}`;
    expect(response.status, `${what}: ${response.text}`).toBeLessThan(300);
    // An update that changes nothing still gives a new version, and so runs `onUpdate`. The ORM writes nothing.
    if (!isDeepStrictEqual(before, expected)) expect(await tablesOf(orm.em.fork()), what).toEqual(expected);
  };
  // A body cannot refer to a row that a filter hides.
  target.reach = target.rows.slice(0, 3);
  for (const id of [11, 12, 13]) {
    const { name, Class, fields } = draw.pick(classes);
    const set = draw.pick([`${name}s`, 'Things']);
    const created = valuesOf(enoughOf(draw, fields));
    await compare('POST', set, { '@odata.type': `#Default.${name}`, id, ...created.body }, (em) =>
      em.persist(em.create(Class, { id, ...created.js(em) })),
    );
    const lazy = fields.filter(({ options }) => options.lazy).map((field) => field.name);
    const load = (em) => em.findOneOrFail(Class, id, { ...FRESH, populate: ['tags', ...lazy] });
    for (let round = 0; round < 2; round++) {
      const changed = draw.distinct(1, 3, fields).filter(({ silent, name }) => !silent && name !== 'tags');
      const { js, body } = valuesOf(changed);
      await compare('PATCH', `${set}(${id})`, { '@odata.type': `#Default.${name}`, ...body }, async (em) => {
        const [entity, data] = [await load(em), js(em)];
        for (const field of changed) assign(em, entity, field, data[field.name]);
      });
    }
    if (draw.chance(0.4)) await compare('DELETE', `${set}(${id})`, undefined, async (em) => em.remove(await load(em)));
  }
}
