import { describe, expect, test } from 'vitest';
import { serveShop, shopOrm } from './support/shop.ts';

const orm = await shopOrm();
const api = await serveShop(orm);
const byTwo = { prefer: 'odata.maxpagesize=2' };
const ids = (pages) => pages.flatMap(({ value }) => value.map(({ id }) => id));

describe('server-driven paging', () => {
  test.each([
    'id desc',
    'freight',
    'freight desc',
    'placed desc,note',
    'note desc,freight desc',
    'customer/region,freight mul -1',
    'length(note) desc',
    'lines/$count',
  ])('a walk ordered by %s gives each row once, in order', async (order) => {
    const url = `Orders?$orderby=${order}`;
    expect(ids(await api.pages(url, { prefer: 'maxpagesize=1' }))).toEqual(await api.column(url));
  });

  test('$top, $skip, $count and custom options hold across pages', async () => {
    const pages = await api.pages('Orders?$skip=1&$top=3&$count=true&key=a%26b', byTwo);
    expect(pages.map((page) => [page['@odata.count'], ids([page])])).toEqual([
      [5, [2, 3]],
      [5, [4]],
    ]);
    expect(pages[0]['@odata.nextLink']).toContain('key=a%26b');
    expect((await api.get('Orders', byTwo)).headers['preference-applied']).toBe('odata.maxpagesize=2');
  });

  test('a full last page has no next link', async () => {
    expect(await api.pages('Orders?$filter=id le 4', byTwo)).toHaveLength(2);
  });

  test('rows that are deleted or added between pages do not shift the walk', async () => {
    const first = await api.read('Orders', byTwo);
    await orm.sql('delete from line; delete from "order" where id <= 2');
    expect(await api.column(first['@odata.nextLink'], 'id', byTwo)).toEqual([3, 4]);
    await orm.reset();
  });

  test('any instance serves a next link, and a changed or borrowed token is refused', async () => {
    const link = (await api.read('Orders?$orderby=freight', byTwo))['@odata.nextLink'];
    const other = await serveShop(orm);
    expect(await other.column(link.replace(api.root, ''))).toEqual([1, 2, 5]);
    for (const forged of [
      link.replace('$skiptoken=W', '$skiptoken=X'),
      link.replace('freight', 'placed'),
      'Orders?$skiptoken=2',
    ]) {
      expect(await api.get(forged)).toMatchObject({ status: 400, error: { code: 'InvalidSkipToken' } });
    }
  });

  test('an expanded collection has next links of its own, which keep its options and $it', async () => {
    const one = { prefer: 'maxpagesize=1' };
    const url =
      'Clerks(2)?$expand=orders($filter=clerkId eq $it/id and id lt @max;$orderby=id desc;$select=id;$expand=lines($select=quantity))&@max=9';
    const clerk = await api.read(url, one);
    expect(clerk.orders).toMatchObject([{ id: 3 }]);
    const [rest] = await api.pages(clerk['orders@odata.nextLink'], one);
    expect(rest).toMatchObject({ value: [{ id: 1, lines: [{ quantity: 2 }] }] });
    expect(await api.rows(rest.value[0]['lines@odata.nextLink'], one)).toEqual([{ quantity: 1 }]);
  });

  test('sort values that are too long for a URL still page', async () => {
    await orm.sql(`update "order" set note = repeat('x', 30000) || (9 - id) where id > 1`);
    expect(ids(await api.pages('Orders?$orderby=note&$select=id', { prefer: 'maxpagesize=1' }))).toEqual([
      1, 5, 4, 3, 2,
    ]);
    await orm.reset();
  });

  test('a page has 1,000 rows, an explicit $top up to 10,000, and the preference overrides both', async () => {
    await orm.sql(`insert into product (name) select 'p' from generate_series(1, 10497)`);
    const sizes = async (query, headers) =>
      (await api.pages(`Products?$select=id${query}`, headers)).map(({ value }) => value.length);
    expect(await sizes('&$filter=id le 2100')).toEqual([1000, 1000, 100]);
    expect(await sizes('&$top=10000')).toEqual([10000]);
    expect(await sizes('&$top=10200')).toEqual([10000, 200]);
    expect(await sizes('&$top=5000', { prefer: 'maxpagesize=3000' })).toEqual([3000, 2000]);
    expect(await sizes('', { prefer: 'maxpagesize=99999' })).toEqual([10000, 500]);
  });
});
