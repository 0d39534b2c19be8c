import { describe, expect, test } from 'vitest';
import { plain } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';

const orm = await shopOrm();
const api = await serveShop(orm, { sets: { Clerks: { hierarchies: { Chain: 'boss' } } } });

describe('$apply', () => {
  test.each([
    [
      'Orders?$apply=aggregate(freight with sum as s,freight with min as a,freight with max as z,freight with average as m,freight with countdistinct as d,$count as n)',
      [{ s: 46.5, a: 1, z: 20, m: 11.625, d: 3, n: 5 }],
    ],
    [
      'Orders?$apply=filter(id lt 0)/aggregate(freight with sum as s,$count as n,lines/$count as l)',
      [{ s: null, n: 0, l: 0 }],
    ],
    [
      'Orders?$apply=aggregate(freight with sum as f,lines/quantity with sum as q,lines/product/price with sum as p)',
      [{ f: 46.5, q: 30007, p: 260.5 }],
    ],
    [
      'Lines?$apply=aggregate(order/freight with sum as f,quantity mul product/price with sum as worth,product with countdistinct as p)',
      [{ f: 25.5, worth: 300270.5, p: 3 }],
    ],
    ['Orders?$apply=aggregate(freight with sum from clerkId with max as best)', [{ best: 20 }]],
    [
      'Orders?$apply=groupby((customer/region))',
      [
        { customer: null },
        { customer: { region: null } },
        { customer: { region: 'North' } },
        { customer: { region: 'South' } },
      ],
    ],
    [
      'Orders?$apply=groupby((clerkId),aggregate(lines/quantity with sum as q))',
      [
        { clerkId: null, q: null },
        { clerkId: 2, q: 7 },
        { clerkId: 3, q: 30000 },
        { clerkId: 4, q: null },
      ],
    ],
    [
      'Orders?$apply=groupby((clerkId),filter(freight gt 10)/aggregate($count as n))&$top=3',
      [
        { clerkId: null, n: 0 },
        { clerkId: 2, n: 0 },
        { clerkId: 3, n: 1 },
      ],
    ],
    [
      'Orders?$apply=groupby((clerk),aggregate($count as n))&$filter=clerk/salary gt 450&$expand=clerk($select=name)',
      [{ clerk: { name: 'Jon' }, n: 2 }],
    ],
    [
      'Orders?$apply=groupby((customerCode),topcount(1,freight))&$select=id&$orderby=id',
      [{ id: 2 }, { id: 3 }, { id: 4 }, { id: 5 }],
    ],
    [
      'Orders?$apply=groupby((customerCode),aggregate(freight with sum as s))/aggregate(s with max as most)',
      [{ most: 25.5 }],
    ],
    [
      "Orders?$apply=filter(customerCode eq 'ANNA')/groupby((rollup(customerCode,clerkId)),aggregate($count as n))",
      [
        { customerCode: 'ANNA', clerkId: 2, n: 1 },
        { customerCode: 'ANNA', clerkId: 3, n: 1 },
        { customerCode: 'ANNA', n: 2 },
      ],
    ],
    [
      'Products?$apply=concat(top(1),aggregate(price with sum as total))',
      [{ id: 1, name: 'Rope', price: 10 }, { total: 260.5 }],
    ],
    [
      'Orders?$apply=compute(year(placed) as y)/groupby((y),aggregate($count as n))&$compute=n mul 2 as m&$orderby=m desc,y&$select=y,m',
      [
        { y: 2024, m: 6 },
        { y: null, m: 2 },
        { y: 2023, m: 2 },
      ],
    ],
    [
      'Lines?$apply=groupby((order/note),aggregate(order/freight with sum as f))&$filter=f lt 9',
      [{ order: { note: 'first' }, f: 5.5 }],
    ],
    [
      'Orders?$apply=filter(id eq 3)/concat(groupby((clerk/name)),groupby((clerk)))',
      [{ clerk: { name: 'Jon' } }, { clerk: { id: 2, name: 'Jon', salary: 500, bossId: 1 } }],
    ],
    ['Clerks(2)/orders?$apply=aggregate($count as n)', [{ n: 2 }]],
    [
      'Clerks?$top=2&$select=id&$expand=orders($apply=aggregate($count as n))',
      [
        { id: 1, orders: [{ n: 0 }] },
        { id: 2, orders: [{ n: 2 }] },
      ],
    ],
  ])('%s', async (url, rows) => {
    expect(await api.rows(url)).toEqual(rows);
  });

  test.each([
    ['identity', [1, 2, 3, 4]],
    ['orderby(salary)/skip(1)/top(2)', [3, 2]],
    ['search(i)/filter(id gt 1)', [3]],
    ['topcount(2,salary)', [1, 2]],
    ['bottomcount(1,salary)', [4]],
    ['topsum(1000,salary)', [1, 2]],
    ['bottomsum(700,salary)', [4, 3]],
    ['toppercent(50,salary)', [1, 2]],
    ['bottompercent(10,salary)', [4]],
    ['descendants($root/Clerks,Chain,id,filter(id eq 1))', [2, 3, 4]],
    ['descendants($root/Clerks,Chain,id,filter(id eq 1),1,keep start)', [1, 2, 3]],
    ["ancestors($root/Clerks,Chain,id,filter(name eq 'Lea'))", [1, 2]],
  ])('Clerks: %s', async (chain, ids) => {
    expect(await api.column(`Clerks?$apply=${chain}`)).toEqual(ids);
  });

  test('a hierarchy filters another set, and a cycle in it ends', async () => {
    expect(
      await api.column('Orders?$apply=descendants($root/Clerks,Chain,clerk/id,filter(clerkId eq 2),keep start)'),
    ).toEqual([1, 3, 5]);
    await orm.sql('update clerk set boss_id = 4 where id = 1');
    expect(await api.column('Clerks?$apply=ancestors($root/Clerks,Chain,id,filter(id eq 3))')).toEqual([1, 2, 4]);
    await orm.reset();
  });

  test('the result is paged, counted and described', async () => {
    const url =
      'Orders?$apply=concat(groupby((customer/name,clerkId),aggregate(freight with sum as s)),aggregate($count as n))&$count=true';
    const pages = await api.pages(url, { prefer: 'maxpagesize=2' });
    expect(plain(pages.flatMap(({ value }) => value))).toEqual(await api.rows(url));
    expect(pages[2]).toMatchObject({
      '@odata.count': 6,
      '@odata.context': expect.stringMatching(/#Orders\(customer\(name\),clerkId,s,n\)$/),
    });
    expect(await api.read('Orders/$count?$apply=groupby((clerkId))')).toBe('4');
  });

  test.each([
    ['aggregate(note with sum as s)', 400],
    ['aggregate(freight with sum as note)', 400],
    ['groupby((lines/quantity))', 400],
    ['groupby((clerkId))/filter(freight gt 1)', 400],
    ['topcount(0,freight)', 400],
    ['ancestors($root/Clerks,Nope,clerkId,identity)', 400],
    ['aggregate(freight with Custom.median as m)', 501],
    ['nest(identity as all)', 501],
  ])('%s is refused with %i', async (chain, status) => {
    expect((await api.get(`Orders?$apply=${chain}`)).status).toBe(status);
  });
});
