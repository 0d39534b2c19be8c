import { describe, expect, test } from 'vitest';
import { plain } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';

const orm = await shopOrm();
const api = await serveShop(orm);

describe('$select', () => {
  test('gives only what is named, and the id where the key is not', async () => {
    expect(await api.read('Orders(1)?$select=note')).toEqual({
      '@odata.context': `${api.root}$metadata#Orders(note)/$entity`,
      '@odata.id': `${api.root}Orders(1)`,
      '@odata.etag': 'W/"1"',
      note: 'first',
    });
    expect(await api.read('Orders(1)?$select=*,note')).toEqual(await api.read('Orders(1)'));
  });

  test.each([
    '$select=nope',
    '$select=note/length',
    '$select=customer/name',
    '$expand=note',
    '$expand=customer/orders',
    '$expand=lines,lines',
    '$expand=customer($top=1)',
    '$expand=lines($levels=2)',
    '$expand=customer/$count',
  ])('%s is refused', async (query) => expect((await api.get(`Orders?${query}`)).status).toBe(400));
});

describe('$expand', () => {
  test('follows every kind of relation, to any depth', async () => {
    const url =
      "Customers('ANNA')?$select=code&$expand=profile($select=bio),orders($top=1;$select=id;$expand=clerk($select=name),lines($select=quantity;$expand=product($select=name;$expand=tags)))";
    expect(plain(await api.read(url))).toEqual({
      code: 'ANNA',
      profile: { bio: 'Sails' },
      orders: [
        {
          id: 1,
          clerk: { name: 'Jon' },
          lines: [
            { quantity: 2, product: { name: 'Rope', tags: [{ label: 'deck' }, { label: 'new' }] } },
            { quantity: 1, product: { name: 'Sail', tags: [{ label: 'new' }] } },
          ],
        },
      ],
    });
    expect(await api.read('Orders(4)?$expand=customer,lines')).toMatchObject({ customer: null, lines: [] });
  });

  test('applies its options to each parent', async () => {
    const { value } = await api.read(
      'Clerks?$select=id&$expand=orders($filter=id ne 5;$orderby=id desc;$skip=1;$top=1;$count=true;$compute=id mul 10 as tens;$select=tens)',
    );
    expect(value.map((clerk) => [clerk['orders@odata.count'], plain(clerk.orders)])).toEqual([
      [0, []],
      [2, [{ tens: 10 }]],
      [1, []],
      [0, []],
    ]);
  });

  test('filters a single entity to null, searches, and takes aliases of its own', async () => {
    expect(
      (await api.rows("Orders?$top=3&$expand=customer($filter=region eq 'North';$select=code)")).map(
        ({ customer }) => customer,
      ),
    ).toEqual([{ code: 'ANNA' }, { code: 'ANNA' }, null]);
    expect(await api.read('Clerks(2)?$expand=orders($search=rush)')).toMatchObject({ orders: [{ id: 3 }] });
    expect(await api.read('Clerks(2)?$expand=orders($filter=id eq @n;@n=3)&@n=1')).toMatchObject({
      orders: [{ id: 3 }],
    });
  });

  test('$it is the entity of the resource path, at any depth', async () => {
    const rows = await api.rows(
      'Orders?$top=2&$select=id&$expand=customer($select=code;$expand=orders($filter=id ne $it/id;$select=id))',
    );
    expect(rows.map(({ customer }) => customer.orders)).toEqual([[{ id: 2 }], [{ id: 1 }]]);
  });

  test('gives references, counts, and all navigation properties', async () => {
    expect(
      await api.read('Products(1)?$select=id&$expand=tags/$ref($top=1),lines/$count($filter=quantity gt 2)'),
    ).toMatchObject({ tags: [{ '@odata.id': `${api.root}Tags('deck')` }], 'lines@odata.count': 1 });
    expect(Object.keys(plain(await api.read('Orders(1)?$select=id&$expand=*')))).toEqual([
      'id',
      'customer',
      'clerk',
      'lines',
    ]);
    expect(await api.read('Orders(1)?$expand=*/$ref,clerk')).toMatchObject({
      customer: { '@odata.id': `${api.root}Customers('ANNA')` },
      clerk: { name: 'Jon' },
    });
  });

  test('$levels repeats an expansion, and max ends a cycle with a reference', async () => {
    const names = '$select=name&$expand=staff($select=name;$levels=';
    expect(plain(await api.read(`Clerks(1)?${names}2)`))).toEqual({
      name: 'Ida',
      staff: [
        { name: 'Jon', staff: [{ name: 'Lea' }] },
        { name: 'Kim', staff: [] },
      ],
    });
    await orm.sql('update clerk set boss_id = 4 where id = 1');
    const { boss } = await api.read('Clerks(4)?$select=name&$expand=boss($select=name;$levels=max)');
    await orm.reset();
    expect([boss.name, boss.boss.name, boss.boss.boss]).toEqual([
      'Jon',
      'Ida',
      { '@odata.id': `${api.root}Clerks(4)` },
    ]);
  });

  test('takes a statement for each level, however many rows there are', async () => {
    const statements = async (top) => {
      await api.read(`Customers?$top=${top}&$skip=1&$expand=orders($expand=lines($expand=product))`);
      return api.logs.at(-1).statements;
    };
    expect([await statements(1), await statements(3)]).toEqual([4, 4]);
  });

  test.each([
    ['Orders?$expand=clerk($expand=boss($levels=3))', '$top=5', 1],
    ['Orders?$expand=clerk($select=name)', '$skip=0', 1],
    ['Orders?$expand=clerk($expand=staff)', '$top=5', 2],
    // The note of an order may be long, and would be repeated for each line.
    ['Lines?$expand=order', '$top=4', 2],
    ['Clerks?$expand=boss($filter=salary gt 1)', '$top=4', 2],
  ])('reads a small related entity along with its parent: %s&%s', async (url, page, statements) => {
    const { value } = await api.read(`${url}&${page}`);
    expect(api.logs.at(-1).statements).toBe(statements);
    // A filter that keeps every entity gives an expansion a statement of its own.
    const apart = url.replace(/(clerk|boss)\((?!\$filter)/g, '$1($filter=true;');
    expect(value).toEqual((await api.read(`${apart}&${page}`)).value);
  });

  test('a joined expansion does not count against the limit on joins, and keeps to the policy', async () => {
    const tight = await serveShop(orm, { limits: { joins: 1 }, sets: { Clerks: { rows: () => ({ name: 'Jon' }) } } });
    const orders = await tight.rows('Orders?$expand=clerk($select=name)');
    expect(orders.map(({ clerk }) => clerk)).toEqual([{ name: 'Jon' }, null, { name: 'Jon' }, null, null]);
  });

  test("a response's statements see one snapshot", async () => {
    const writer = orm.em.fork();
    await writer.begin();
    await writer.execute('lock table line; delete from line');
    const reading = api.read('Orders(1)?$expand=lines');
    await expect
      .poll(() => orm.sql("select from pg_locks where not granted and relation = 'line'::regclass"))
      .toHaveLength(1);
    await writer.commit();
    expect((await reading).lines).toHaveLength(2);
    await orm.reset();
  });
});
