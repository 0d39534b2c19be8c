import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet } from '../../src/index.ts';
import { createOrm, headerLogin, plain, serve } from '../support/service.ts';

const Item = defineEntity({
  name: 'Item',
  properties: { id: p.integer().primary(), name: p.string().nullable(), extra: p.json() },
});
const orm = await createOrm([Item]);
const serving = (more) =>
  serve(
    { orm, entitySets: { Items: entitySet(Item, { write: true, dynamicProperties: 'extra', ...more }) } },
    headerLogin,
  );
const stored = async (id) => (await orm.sql('select extra::text from item where id = ?', [id]))[0].extra;

describe.each([
  ['without code', {}],
  ['with a hook', { hooks: { beforeUpdate() {}, beforeCreate() {} } }],
])('an open type, %s', async (_, more) => {
  const client = await serving(more);
  const create = async (body) => (await client.post('Items', body)).json.id;

  test('keeps dynamic properties in its column, with every digit, and serves them as its own', async () => {
    const created = await client.post('Items', '{"name":"a","size":{"w":1},"n":12345678901234567890.5,"extra":[1]}');
    const { id } = created.json;
    expect(await stored(id)).toBe('{"n": 12345678901234567890.5, "size": {"w": 1}, "extra": [1]}');
    expect(created.text).toContain('"name":"a","n":12345678901234567890.5,"size":{"w":1},"extra":[1]}');
    expect(await stored(await create({}))).toBe('{}');
  });

  test('PATCH changes and removes single ones, and PUT replaces them all', async () => {
    const id = await create({ a: 1, b: { x: 1 }, c: 3 });
    const after = async (method, body) => plain((await client.send(method, `Items(${id})`, body)).json);
    expect(await after('PATCH', { b: { y: 2 }, c: null, d: 4 })).toEqual({ id, name: null, a: 1, b: { y: 2 }, d: 4 });
    expect(await after('PATCH', { name: 'n' })).toMatchObject({ a: 1, d: 4 });
    expect(await after('PUT', { e: 5 })).toEqual({ id, name: null, e: 5 });
    expect(await after('PUT', {})).toEqual({ id, name: null });
    await client.patch('Items', {
      value: [
        { id, f: 1 },
        { id, g: 2 },
      ],
    });
    expect(await stored(id)).toBe('{"f": 1, "g": 2}');
  });

  test('its CSV reads back, and a cell replaces all the dynamic properties of its row', async () => {
    const csv = { 'content-type': 'text/csv' };
    const id = await create({ a: 1, b: { x: '"' } });
    const { bytes } = await client.get(`Items?$filter=id eq ${id}&$format=csv`);
    expect((await client.patch('Items', bytes, csv)).json).toMatchObject({ updated: 1 });
    expect(await stored(id)).toBe('{"a": 1, "b": {"x": "\\""}}');
    await client.patch('Items', `id,extra\n${id},"{""c"":3}"`, csv);
    expect(await stored(id)).toBe('{"c": 3}');
    await client.post('Items', 'name,extra\nnew,"{""d"":4}"\nnew,', csv);
    expect(await orm.sql("delete from item where name = 'new' returning extra")).toEqual([
      { extra: { d: 4 } },
      { extra: {} },
    ]);
    const { error } = await client.patch('Items', `id,extra\n${id},[1]`, csv);
    expect(error.message).toBe('Line 2, column 2: extra: [1] is not a JSON object.');
  });

  test('text that the database cannot store is refused by its name', async () => {
    const id = await create({ a: '\\u0000 😀' });
    for (const a of ['\0', { b: ['\\\ud800'] }])
      expect((await client.patch(`Items(${id})`, { a })).error).toMatchObject({ code: 'InvalidValue', target: 'a' });
    expect((await client.read(`Items(${id})`)).a).toBe('\\u0000 😀');
  });

  test('writers of different properties lose none', async () => {
    const id = await create({});
    await Promise.all([...'abcdef'].map((name) => client.patch(`Items(${id})`, { [name]: 1 })));
    expect(Object.keys(JSON.parse(await stored(id)))).toHaveLength(6);
  });

  test('one has a URL of its own', async () => {
    const id = await create({ a: 1, b: 2 });
    await client.put(`Items(${id})/a`, { value: "o'k" });
    await client.delete(`Items(${id})/b`);
    expect([await stored(id), (await client.read(`Items(${id})/a`)).value]).toEqual([`{"a": "o'k"}`, "o'k"]);
    expect((await client.get(`Items(${id})/b`)).status).toBe(204);
  });
});

const client = await serving();

test('queries reach dynamic properties', async () => {
  for (const [colour, weight] of [
    ['red', 10],
    ['red', 9],
    ['blue', 1],
  ])
    await client.post('Items', { colour, weight });
  expect(await client.rows("Items?$filter=colour eq 'red'&$orderby=weight&$select=weight,none")).toEqual([
    { weight: 9, none: null },
    { weight: 10, none: null },
  ]);
  const { text } = await client.get('Items?$filter=weight lt 2&$select=*,colour');
  expect(text.match(/"colour":"blue"|"weight":1/g)).toHaveLength(2);
  const metadata = await client.read('$metadata');
  expect([metadata.includes('OpenType="true"'), metadata.includes('extra')]).toEqual([true, false]);
});

test('a type annotation stays with its value', async () => {
  const { json } = await client.post(
    'Items',
    { 'due@odata.type': '#Date', due: '2024-02-29' },
    { 'odata-maxversion': '4.0' },
  );
  expect(json['due@odata.type']).toBe('#Date');
  await client.patch(`Items(${json.id})`, { due: 1 });
  expect(await stored(json.id)).toBe('{"due": 1}');
});

test('what the column holds cannot pass for a declared property or for control information', async () => {
  await orm.sql(`insert into item values (900, 'real', '{"name":"fake","@odata.id":"x","ok":1}'), (901, null, '[1]')`);
  expect((await client.get('Items(900)')).text).toMatch(/"id":900,"name":"real","ok":1}$/);
  expect(plain(await client.read('Items(901)'))).toEqual({ id: 901, name: null });
  expect([(await client.patch('Items(901)', { a: 1 })).status, await stored(901)]).toEqual([409, '[1]']);
  for (const body of [{ 'no name': 1 }, { a: '\0' }]) expect((await client.post('Items', body)).status).toBe(400);
});

test("the column's policy is that of every dynamic property", async () => {
  const admin = ({ user }) => user?.admin;
  const guarded = await serving({ properties: { extra: { readable: admin, writable: admin } } });
  expect(plain(await guarded.read('Items(900)'))).toEqual({ id: 900, name: 'real' });
  for (const url of ['Items?$filter=ok eq 1', 'Items(900)/ok']) expect((await guarded.get(url)).status).toBe(403);
  expect((await guarded.patch('Items(900)', { ok: 2 })).status).toBe(403);
  await guarded.put('Items(900)', { name: 'put' });
  expect(await stored(900)).toContain('"ok": 1');
});

test('a column that is not JSON stops the start', () =>
  expect(serving({ dynamicProperties: 'name' })).rejects.toThrow('plain JSON column'));
