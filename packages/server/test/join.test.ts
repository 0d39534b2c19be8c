import { describe, expect, test } from 'vitest';
import { plain } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';
import { serveZoo } from './support/zoo.ts';

const orm = await shopOrm();
const shop = await serveShop(orm);
const zoo = await serveZoo();

const pairs = async (api, apply, headers) => {
  const pages = await api.pages(`Customers?$apply=${apply}&$select=code&$expand=o($select=id)`, headers);
  return pages.flatMap(({ value }) => value.map(({ code, o }) => `${code} ${o?.id ?? null}`));
};

describe('join and outerjoin', () => {
  const JOINED = ["A/B ü' 5", 'ANNA 1', 'ANNA 2', 'BO 3'];

  test('repeat an entity for each related one, in order and across pages', async () => {
    expect(await pairs(shop, 'join(orders as o)')).toEqual(JOINED);
    expect(await pairs(shop, 'outerjoin(orders as o)', { prefer: 'maxpagesize=1' })).toEqual([...JOINED, 'ZED null']);
    expect(
      await pairs(shop, 'orderby(name desc)/outerjoin(orders as o,orderby(id desc))', { prefer: 'maxpagesize=2' }),
    ).toEqual(['ZED null', "A/B ü' 5", 'BO 3', 'ANNA 2', 'ANNA 1']);
    expect(await shop.read('Customers/$count?$apply=outerjoin(orders as o)')).toBe('5');
  });

  test('link to the related entity unless it is expanded or grouped by', async () => {
    const url = "Customers?$apply=outerjoin(orders as o)&$filter=code ge 'BO'";
    const { value } = await shop.read(url);
    expect(value[0]).toMatchObject({ code: 'BO', 'o@odata.navigationLink': `${shop.root}Orders(3)` });
    expect(value[1].o).toBeNull();
    const expanded = await shop.read(`${url}&$select=code&$expand=o($expand=lines)`);
    expect(expanded['@odata.context']).toMatch(/#Customers\(code,o\(/);
    expect(expanded.value[0].o).toMatchObject({ '@odata.context': '#Orders/$entity', id: 3, lines: [{ quantity: 4 }] });
    expect(await shop.rows('Tags?$apply=join(products as p)/groupby((p),aggregate($count as n))')).toMatchObject([
      { p: { name: 'Rope' }, n: 2 },
      { p: { name: 'Sail' }, n: 1 },
    ]);
  });

  test('transform the collection of each entity apart', async () => {
    expect(await pairs(shop, 'outerjoin(orders as o,filter(freight gt 5)/topcount(1,freight))')).toEqual([
      "A/B ü' 5",
      'ANNA 2',
      'BO null',
      'ZED null',
    ]);
    const totals = await shop.rows(
      'Customers?$apply=join(orders as o,aggregate(freight with sum as total))/groupby((code,o/total))',
    );
    expect(totals.map(({ o }) => o.total)).toEqual([20, 25.5, null, null]);
    const notes = await shop.rows(
      "Customers?$apply=filter(code ge 'BO')/outerjoin(orders as o,groupby((note)))&$select=code,o",
    );
    expect(notes).toEqual([
      { code: 'BO', o: { note: 'rush' } },
      { code: 'ZED', o: null },
    ]);
    const [computed] = await shop.rows('Customers?$apply=join(orders as o,compute(id mul 2 as twice))&$expand=o');
    expect(computed.o).toMatchObject({ id: 5, twice: 10 });
  });

  test('chain with each other and with groups', async () => {
    const apply =
      'join(orders as o)/join(o/lines as l)/groupby((code,l/product/name),aggregate(l/quantity with sum as n))';
    expect((await shop.rows(`Customers?$apply=${apply}`)).map(({ code, l, n }) => [code, l.product.name, n])).toEqual([
      ['ANNA', 'Rope', 30002],
      ['ANNA', 'Sail', 1],
      ['BO', 'Oar', 4],
    ]);
    const within = 'groupby((region),outerjoin(orders as o)/aggregate($count as n))';
    expect(await shop.column(`Customers?$apply=${within}`, 'n')).toEqual([1, 3, 1]);
    expect(await shop.column('Customers?$apply=outerjoin(orders as o)/filter(o eq null)', 'code')).toEqual(['ZED']);
    const { orders } = await shop.read(
      "Customers('ANNA')?$expand=orders($apply=join(lines as l)/aggregate($count as n))",
    );
    expect(plain(orders)).toEqual([{ n: 3 }]);
  });

  test('take a cast, and complex values without their hidden members', async () => {
    expect(await zoo.column('Keepers?$apply=join(animals/Zoo.Bird as b)/filter(b/span gt 50)', 'name')).toEqual([
      'Ada',
    ]);
    expect(await zoo.rows('Keepers?$apply=outerjoin(former as f)&$select=name,f')).toEqual([
      { name: 'Ada', f: { city: 'Rome', since: null, at: { x: 1, y: null } } },
      { name: 'Ada', f: { city: 'Bern', since: null, at: null } },
      { name: 'Ben', f: null },
      { name: 'Cy', f: { city: 'Oslo', since: null, at: null } },
    ]);
    expect(
      await zoo.column("Keepers?$apply=join(former as f,filter(city ne 'Rome'))/filter(f/at eq null)", 'name'),
    ).toEqual(['Ada', 'Cy']);
  });

  test('see only what the policy shows', async () => {
    const api = await serveShop(orm, { sets: { Orders: { rows: () => ({ id: { $in: [2, 5] } }) } } });
    expect(await pairs(api, 'outerjoin(orders as o)')).toEqual(["A/B ü' 5", 'ANNA 2', 'BO null', 'ZED null']);
    const closed = await serveShop(orm, { sets: { Orders: { allow: () => false } } });
    expect((await closed.get('Customers?$apply=join(orders as o)')).status).toBe(401);
  });

  test.each([
    ['join(name as o)', 'TypeMismatch'],
    ['join(home as o)', 'TypeMismatch'],
    ['join(skills as o)', 'TypeMismatch'],
    ['join(animals as name)', 'InvalidOption'],
    ['join(former as f)/filter(f/pin eq null)', 'UnknownProperty'],
    ['groupby((name))/join(animals as a)', 'UnknownProperty'],
  ])('%s is refused', async (apply, code) => expect((await zoo.get(`Keepers?$apply=${apply}`)).error.code).toBe(code));
});
