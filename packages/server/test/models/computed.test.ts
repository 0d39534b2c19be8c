import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { computed, entitySet, pascalCase } from '../../src/index.ts';
import { createOrm, headerLogin, serve } from '../support/service.ts';

const Person = defineEntity({
  name: 'Person',
  properties: {
    id: p.integer().primary(),
    first: p.string(),
    last: p.string().nullable(),
    born: p.datetime().nullable(),
    salary: p.integer().default(120),
    pin: p.string().hidden().nullable(),
    boss: () => p.manyToOne(Person).nullable(),
    staff: () => p.oneToMany(Person).mappedBy('boss'),
  },
});
const orm = await createOrm([Person]);
await orm.sql(`insert into person (id, first, last, born, pin, boss_id) values
  (101, 'Ada', 'King', '1815-12-10Z', '1', null), (102, 'Bo', null, null, null, 101), (103, 'Cy', 'Young', null, null, 101)`);
const of = (type, needs, value, more) => computed(Person, { type, needs, value, ...more });
const serving = (options, more) =>
  serve({ orm, entitySets: { People: entitySet(Person, options) }, ...more }, headerLogin);
const client = await serving({
  write: true,
  properties: { salary: { readable: ({ user }) => user?.admin } },
  computed: {
    name: of('Edm.String', ['first', 'last'], ({ first, last }) => `${first.trim()} ${last ?? '?'}`),
    next: of({ type: 'Edm.DateTimeOffset', nullable: true }, ['born'], ({ born }) => born && new Date(+born + 1)),
    hasPin: of('Edm.Boolean', ['pin'], ({ pin }) => pin !== null),
    monthly: of('Edm.Int64', ['salary'], ({ salary }) => BigInt(salary / 12)),
  },
});

describe('a computed property', () => {
  test('is served with its type, and what it needs is not', async () => {
    for (const _ of [1, 2, 3])
      expect(await client.rows('People?$select=name,next,hasPin&$top=2')).toEqual([
        { name: 'Ada King', next: '1815-12-10T00:00:00.001Z', hasPin: true },
        { name: 'Bo ?', next: null, hasPin: false },
      ]);
    const { Default } = await client.read('$metadata?$format=json');
    expect(Default.Person.hasPin).toEqual({ $Type: 'Edm.Boolean', '@Core.Computed': true });
  });

  test('is in expansions, at its own URL, and in every format', async () => {
    const [ada, bo] = await client.rows('People?$select=id&$expand=boss($select=name),staff($select=name)');
    expect([ada.boss, ada.staff, bo.boss]).toEqual([
      null,
      [{ name: 'Bo ?' }, { name: 'Cy Young' }],
      { name: 'Ada King' },
    ]);
    expect(await client.read('People(101)/name/$value')).toBe('Ada King');
    expect((await client.get('People(102)/next')).status).toBe(204);
    expect(await client.read('People?$select=name,hasPin&$top=1&$format=csv')).toContain('"Ada King",true');
    expect(await client.read('People(101)?$format=atom')).toContain('>Ada King</d:name>');
    const applied = await client.column('People?$apply=concat(top(1),aggregate($count as n))', 'name');
    expect(applied).toEqual(['Ada King', undefined]);
  });

  test.each([
    "$filter=name eq 'Ada King'",
    "$filter=staff/any(s: contains(s/name, 'a'))",
    '$orderby=boss/name',
    '$apply=groupby((name))',
    '$apply=aggregate(name with max as m)',
    '$compute=length(name) as n',
  ])('is refused in %s', async (option) => {
    const { status, error } = await client.get(`People?${option}`);
    expect([status, error.message]).toEqual([400, expect.stringContaining('name is computed')]);
  });

  test('is not searched', async () => expect(await client.column('People?$search=King')).toEqual([101]));

  test('is hidden from a caller who cannot read what it needs', async () => {
    expect(await client.read('People(101)')).not.toHaveProperty('monthly');
    expect((await client.get('People?$select=monthly')).status).toBe(403);
    expect((await client.read('People(101)', { 'x-user': '{"admin":true}' })).monthly).toBe(10);
  });

  test('is ignored in a body, and fresh in the answer', async () => {
    const { json } = await client.post('People', { first: 'Di', name: 'Ignored' });
    expect(json.name).toBe('Di ?');
    expect((await client.put(`People(${json.id})`, { ...json, last: 'Prince' })).json.name).toBe('Di Prince');
    expect((await client.put(`People(${json.id})/name`, { value: 'x' })).status).toBe(405);
  });

  test("follows the service's naming, and a value of another type is the application's fault", async () => {
    const wrong = { text: of('Edm.Int32', [], () => 'a'), none: of('Edm.Int32', [], () => null) };
    const other = await serving(
      { computed: { ...wrong, late: of('Edm.Untyped', [], async () => 1) } },
      { naming: pascalCase },
    );
    for (const name of ['Text', 'None', 'Late']) expect((await other.get(`People?$select=${name}`)).status).toBe(500);
  });

  test.each([
    [{ x: of('Edm.String', ['boss'], String) }, "'boss' is none"],
    [{ x: of({ type: 'Edm.String', collection: true }, [], String) }, 'single primitive'],
    [{ first: of('Edm.String', [], String) }, "'first' is taken"],
    [{ x: () => 1 }, 'declare it with computed'],
  ])('stops the start where it is wrongly declared: %#', (all, message) =>
    expect(serving({ computed: all })).rejects.toThrow(message),
  );
});
