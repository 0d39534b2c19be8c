import { defineEntity, p, Type } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { currentContext, entitySet } from '../src/index.ts';
import { createOrm, headerLogin, serve } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';

/** A shape that comes often gets a plan. Nothing of the requests that made it may show in a later answer. */

const orm = await shopOrm();
const api = await serveShop(orm);
const as = (client, user) => client.with({ 'x-user': JSON.stringify(user) });

async function plan(client, url, headers) {
  for (let count = 0; count < 8; count++) await client.read(url, headers);
}

describe('a plan takes the literals of the request at hand', () => {
  test.each([
    ['Orders?$filter=freight gt ?', '1', '6', [2, 5]],
    ['Orders?$filter=? lt freight', '1.5', '5.5', [2, 5]],
    ['Orders?$filter=placed ge ?', '2020-01-01', '2024-03-01', [5]],
    ['Orders?$filter=id in (?)', '1,2', '5,3', [3, 5]],
    ['Orders?$filter=note in (?,null)', "'first'", "'rush'", [2, 3, 4, 5]],
    ['Orders?$filter=contains(customer/name,?)', "'Anna'", "'0%25'", [3]],
    ['Orders?$filter=startswith(customer/name,?)', "'A'", "'_'", []],
    ['Orders?$filter=tolower(note) eq tolower(?)', "'FIRST'", "'RUSH'", [3]],
    ['Orders?$filter=lines/any(l:l/quantity eq ?)', '2', '4', [3]],
    ['Orders?$filter=lines/any(l:l/quantity lt ?)', '2', '40000', [1, 2, 3]],
    ['Orders?$filter=id mul ? eq 4', '2', '4', [1]],
    ['Orders?$filter=id eq @a&@a=?', '2', '4', [4]],
    ['Orders?$filter=freight lt ?', '1e1', 'NaN', []],
    ['Orders?$filter=freight eq $root/Orders(?)/freight', '1', '2', [2, 5]],
    ['Orders?$apply=filter(id gt ?)/topcount(1,id)', '1', '5', []],
    ['Customers(?)/orders', "'ANNA'", "'BO'", [3]],
  ])('%s with %s, then %s', async (template, first, later, ids) => {
    const url = (literal) => template.replace(/(?<!s)\?(?!\$)/, literal);
    await plan(api, url(first));
    expect(await api.column(url(later))).toEqual(ids);
  });

  test.each([
    ['Orders(1)', 'Orders(99)', 404],
    ["Customers('BO')/orders", "Customers('NONE')/orders", 404],
    ["Customers('BO')/orders/$count", "Customers('NONE')/orders/$count", 404],
    ['Orders?$filter=id div 1 eq 1', 'Orders?$filter=id div 0 eq 1', 400],
    ["Orders?$filter=placed gt '2024-01-01T00:00:00Z'", "Orders?$filter=placed gt 'soon'", 400],
  ])('and after %s still refuses %s', async (first, later, status) => {
    await plan(api, first);
    expect((await api.get(later)).status).toBe(status);
  });

  test('unless one of them needs a wider type than the SQL has', async () => {
    const Gauge = defineEntity({ name: 'Gauge', properties: { id: p.integer().primary(), level: p.float() } });
    const own = await createOrm([Gauge]);
    await own.sql('insert into gauge values (1, 2)');
    const service = await serve({ orm: own, entitySets: { Gauges: Gauge } });
    await plan(service, 'Gauges?$filter=level lt 0.5');
    expect(await service.column(`Gauges?$filter=level lt 1${'0'.repeat(40)}.5`)).toEqual([1]);
  });

  test('in a count, in an export and in the links to further pages', async () => {
    const paged = (least) => `Orders?$filter=id gt ${least}&$count=true&$skip=1`;
    const headers = { prefer: 'maxpagesize=1' };
    await plan(api, paged(0), headers);
    const pages = await api.pages(paged(2), headers);
    expect(pages.map((page) => [page['@odata.count'], page.value[0].id])).toEqual([
      [3, 4],
      [3, 5],
    ]);
    const csv = (id) => `Orders?$filter=id eq ${id}&$select=id&$format=csv`;
    await plan(api, csv(1));
    expect(await api.read(csv(4))).toBe('\ufeffid\r\n4\r\n');
  });

  test('in the next link of an expansion', async () => {
    const url = (id) => `Clerks(1)?$expand=staff($filter=id ne ${id})`;
    const headers = { prefer: 'maxpagesize=1' };
    await plan(api, url(8), headers);
    expect((await api.read(url(9), headers))['staff@odata.nextLink']).toContain('ne%209');
  });

  test('in the response to a write', async () => {
    const names = [];
    for (const id of [1, 2, 3, 4]) names.push((await api.patch(`Clerks(${id})`, { salary: 1 })).json.name);
    expect(names).toEqual(['Ida', 'Jon', 'Kim', 'Lea']);
  });
});

test('a plan follows the page size, the format and the root of each request', async () => {
  const url = 'Clerks?$select=name&$expand=staff($select=name)';
  await plan(api, url);
  expect((await api.read(url, { prefer: 'maxpagesize=1' })).value).toMatchObject([{ staff: [{ name: 'Jon' }] }]);
  expect((await api.read(url, { accept: 'application/json;odata.metadata=none' })).value[3]).toEqual({
    name: 'Lea',
    staff: [],
  });
  const { body } = await api.app.inject({ url: `/odata/${url}`, headers: { host: 'other.test' } });
  expect(JSON.parse(body).value[0].staff[0]['@odata.id']).toBe('http://other.test/odata/Clerks(2)');
});

describe('a plan is checked against each caller:', () => {
  test('the right to a set and to a property', async () => {
    const sets = {
      Clerks: { properties: { salary: { readable: ({ user }) => user.pays } } },
      Orders: { allow: ({ user }) => user.sells },
    };
    const service = await serveShop(orm, { sets }, headerLogin);
    const urls = ['Clerks(1)', 'Clerks?$filter=salary gt 1', 'Clerks?$filter=orders/any()'];
    for (const url of urls) await plan(as(service, { pays: true, sells: true }), url);
    const [entity, ...refused] = await Promise.all(urls.map((url) => as(service, {}).get(url)));
    expect([entity.json.name, 'salary' in entity.json]).toEqual(['Ida', false]);
    expect(refused.map(({ status }) => status)).toEqual([403, 403]);
  });

  test('the values and the form of a row policy, in every statement', async () => {
    const service = await serveShop(orm, { sets: { Orders: { rows: ({ user }) => user.rows } } }, headerLogin);
    const url = 'Customers?$filter=orders/any()&$expand=orders($count=true)';
    const seen = async (rows) =>
      (await as(service, { rows }).read(url)).value.map((each) => [each['orders@odata.count'], each.orders[0].id]);
    await plan(as(service, { rows: { clerk: 2 } }), url);
    expect(await seen({ clerk: 3 })).toEqual([[1, 2]]);
    expect(await seen({ clerk: { $gt: 3 } })).toEqual([[1, 5]]);
    expect(await seen({ note: 'rush' })).toEqual([[1, 3]]);
    expect(await seen({})).toHaveLength(3);
    expect(await seen({ clerk: 9 })).toEqual([]);
  });

  test('an ORM filter that middleware adds', async () => {
    const narrow = ({ user, em }, next) => {
      if (user) em.addFilter({ name: 'own', cond: { name: user.name }, entity: 'Clerk' });
      return next();
    };
    const service = await serveShop(orm, { middleware: [narrow] }, headerLogin);
    await plan(service, 'Clerks');
    expect(await as(service, { name: 'Kim' }).column('Clerks')).toEqual([3]);
    expect(await service.column('Clerks')).toHaveLength(4);
  });

  test("a formula and a custom type, which are the application's code", async () => {
    const factor = () => currentContext()?.user?.factor ?? 1;
    class Scaled extends Type {
      getColumnType = () => 'int';
      convertToJSValueSQL = (sql) => `${sql} * ${factor()}`;
    }
    const id = p.integer().primary();
    const Computed = defineEntity({
      name: 'Computed',
      properties: { id, amount: p.integer().formula((columns) => `${columns.id} * ${factor()}`) },
    });
    const Converted = defineEntity({
      name: 'Converted',
      properties: { id, amount: p.type(Scaled).runtimeType('number') },
    });
    const own = await createOrm([Computed, Converted]);
    await own.sql('insert into computed values (1); insert into converted values (1, 1)');
    const entitySets = { Computed: entitySet(Computed, {}), Converted: entitySet(Converted, {}) };
    const service = await serve({ orm: own, entitySets }, headerLogin);
    for (const set of Object.keys(entitySets)) {
      await plan(as(service, { factor: 2 }), set);
      expect(await as(service, { factor: 3 }).column(set, 'amount')).toEqual([3]);
    }
  });
});
