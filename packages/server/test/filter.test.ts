import { describe, expect, test } from 'vitest';
import { serveShop, shopOrm } from './support/shop.ts';

const api = await serveShop(await shopOrm());
const filter = (set, text, more = '') => `${set}?$filter=${encodeURIComponent(text)}${more}`;

describe('$filter', () => {
  test.each([
    ['freight eq null', [3]],
    ['freight ne 20', [1, 3, 4]],
    ['not (freight gt 5)', [3, 4]],
    ['freight ge null', [3]],
    ['freight le freight', [1, 2, 3, 4, 5]],
    ['freight lt null', []],
    ['freight in (1, 5.5, null)', [1, 3, 4]],
    ['not (freight in (20))', [1, 3, 4]],
    ["not contains(note, 'r')", []],
    ["contains(note, 'ush') or id eq 2", [2, 3]],
    ['(freight gt 5) eq false', [3, 4]],
    ['id add 1 mul 2 eq 5', [3]],
    ['id div 2 eq 1', [2, 3]],
    ['id divby 2 eq 1.5', [3]],
    ['id divby 0 eq INF', [1, 2, 3, 4, 5]],
    ['-id mod 2 eq -1', [1, 3, 5]],
    ['id lt 9999999999999999999999', [1, 2, 3, 4, 5]],
    ['lines/any(l: l/quantity mul l/quantity mul l/quantity mul l/quantity mul l/quantity gt 1e20)', [2]],
    ['round(freight) eq 6 and floor(freight) eq 5 and ceiling(freight) eq 6', [1]],
    ['round(2.5e0) eq 3 and round(-0.5) eq -1 and id eq 1', [1]],
    [
      'year(placed) eq 2024 and month(placed) eq 1 and day(placed) eq 1 and hour(placed) eq 0 and minute(placed) eq 30',
      [1],
    ],
    ['second(placed) eq 59 and fractionalseconds(placed) eq 0.123456', [2]],
    ['date(placed) eq 2024-02-29 and time(placed) gt 23:59', [2]],
    ['placed eq 2024-01-01T02:30:00+02:00', [1]],
    ['placed ge 2024-03-01', [5]],
    ["placed add duration'P1D' gt 2024-03-01T23:00:00Z", [2, 5]],
    ["placed sub 2024-01-01T00:00:00Z eq 'PT30M'", [1]],
    ['totalseconds(placed sub 2024-01-01T00:00:00Z) eq 1800', [1]],
    [
      'placed gt mindatetime() and placed lt now() and placed lt maxdatetime() and totaloffsetminutes(placed) eq 0',
      [1, 2, 4, 5],
    ],
    ['hour(2024-01-01T02:30:00Z) eq id and totaloffsetminutes(2024-01-01T02:30:00-01:30) eq -90', [2]],
    ['customer eq null', [4]],
    ["customer/region ne 'North'", [3, 4, 5]],
    ["clerk/boss/boss/name eq 'Ida'", [5]],
    ['customer/orderCount eq null', [4]],
    ['lines/any()', [1, 2, 3]],
    ['lines/all(l: l/product/price gt 5)', [1, 2, 4, 5]],
    ["lines/any(l: l/product/tags/any(t: t/label eq 'deck' and l/quantity gt $it/freight))", [2]],
    ['customer/orders/any(o: o/freight gt freight)', [1]],
    ['lines/$count eq 2', [1]],
    ['lines/$count($filter=quantity gt 1) eq 1', [1, 2, 3]],
    ['customer/orders/$count($search=first) eq 1', [1, 2]],
    ['lines/$filter(quantity gt 2)/$count gt 0', [2, 3]],
    ['lines(orderId=1,productId=2)/quantity eq 1', [1]],
    ['freight eq $root/Orders(2)/freight', [2, 5]],
    ["customer eq $root/Customers('BO')", [3]],
    ['$root/Clerks/any(c: c/id eq $it/id and c/salary lt 450)', [3, 4]],
    ["case(freight gt 10: 'high', freight gt 2: 'mid', true: 'low') eq 'low'", [3, 4]],
    ["cast(freight, Edm.String) eq '5.5' or cast(placed, Edm.String) eq '2023-12-31T12:00:00Z'", [1, 4]],
    ["cast('2', Edm.Int32) eq id", [2]],
    ['cast(note, Edm.Int32) eq null and cast(note, Edm.Date) eq null and cast(freight, Edm.Int16) eq 6', [1]],
    ['isof(Shop.Order) and isof(customer, Shop.Customer)', [1, 2, 3, 5]],
    ['$this/id EQ 1 OR id Eq 2', [1, 2]],
  ])('Orders: %s', async (text, ids) => {
    expect(await api.column(filter('Orders', text))).toEqual(ids);
  });

  test.each([
    ["contains(name, '%')", ['BO']],
    ["contains(name, '_')", ["A/B ü'"]],
    ["contains(name, '\\')", []],
    ["startswith(name, 'Bo''s') and endswith(toupper(name), 'CAFÉ')", ['BO']],
    ['startswith(toupper(name), code)', ['ANNA', 'BO', 'ZED']],
    ["indexof(name, 'Berg') eq 5 and indexof(name, 'x') eq -1", ['ANNA']],
    ["substring(name, 5) eq 'Berg' and substring(name, 1, 2) eq 'nn' and substring(name, -4, 2) eq 'Be'", ['ANNA']],
    ["substring(name, 99999999999) eq '' and length(name) eq 3", ['ZED']],
    ["trim(concat('\t\u00a0 ', concat(name, ' '))) eq 'Zed'", ['ZED']],
    ['concat(name, region) eq null', ['BO']],
    ["matchesPattern(name, '^\\w+ \\bB.{3}$')", ['ANNA']],
    ["matchesPattern(name, '[\\d%]{4}')", ['BO']],
    ["name eq 'x'' or ''1''=''1'", []],
    ['profile ne null', ['ANNA']],
    ['orderCount gt 1', ['ANNA']],
  ])('Customers: %s', async (text, codes) => {
    expect(await api.column(filter('Customers', text), 'code')).toEqual(codes);
  });

  test('parameter aliases stand for values, lists and expressions, and are null when not given', async () => {
    expect(
      await api.column('Orders?$filter=id in @ids and @test&@ids=[1,2,3]&@test=freight gt @least&@least=6'),
    ).toEqual([2]);
    expect(await api.column('Orders?$filter=freight eq @missing')).toEqual([3]);
  });

  test.each([
    ['nope eq 1', 400, 'UnknownProperty', "Order has no property 'nope'"],
    ['Freight eq 1', 400, 'UnknownProperty', "Did you mean 'freight'"],
    ["customer/password eq 'hunter2'", 400, 'UnknownProperty', 'password'],
    ["id eq '1'", 400, 'TypeMismatch', 'Edm.String'],
    ['id', 400, 'TypeMismatch', 'needs a Boolean'],
    ['lines/quantity eq 1', 400, 'TypeMismatch', 'any('],
    ['length(id) eq 1', 400, 'TypeMismatch', 'length takes'],
    ['note add 1 eq 1', 400, 'TypeMismatch', "'add'"],
    ['placed eq 2023-02-29T00:00:00Z', 400, 'InvalidValue', '2023-02-29'],
    ['hour(2024-01-01T02:30:00+02:00) eq 2', 400, 'InvalidValue', 'UTC'],
    ['id div 0 eq 1', 400, 'DivisionByZero', 'zero'],
    ['id mod (id sub id) eq 1', 400, 'DivisionByZero', 'zero'],
    ["substring(note, 0, -1) eq ''", 400, 'InvalidValue', 'negative'],
    ["matchesPattern(note, '(')", 400, 'InvalidValue', 'regular expression'],
    ['id eq', 400, 'InvalidSyntax', '$filter'],
    ["geo.length(geography'SRID=0;LineString(1 1,2 2)') gt 1", 501, 'NotImplemented', 'geographic'],
  ])('%s is refused with %i %s', async (text, status, code, message) => {
    expect(await api.get(filter('Orders', text))).toMatchObject({
      status,
      error: { code, message: expect.stringContaining(message) },
    });
  });
});

describe('$orderby, $top, $skip and $count', () => {
  test.each([
    ['$orderby=freight', [3, 4, 1, 2, 5]],
    ['$orderby=freight desc', [2, 5, 1, 4, 3]],
    ['$orderby=customer/name desc,id desc', [5, 3, 2, 1, 4]],
    ['$orderby=lines/$count desc,id mod 2', [1, 2, 3, 4, 5]],
    ['$orderby=freight gt 5 desc,id desc', [5, 2, 1, 4, 3]],
    ['$skip=1&$top=2', [2, 3]],
    ['$skip=9', []],
    ['$top=0', []],
    ['OrderBy=id desc&top=1', [5]],
  ])('%s', async (query, ids) => {
    expect(await api.column(`Orders?${query}`)).toEqual(ids);
  });

  test.each(['', '&$top=0', '&$top=2', '&$top=4', '&$skip=2', '&$skip=9'])(
    'the count ignores the page: %s',
    async (page) => {
      expect((await api.read(`Orders?$filter=freight ne null&$count=true${page}`))['@odata.count']).toBe(4);
    },
  );
});

describe('$search and $compute', () => {
  test.each([
    ['berg', ['ANNA']],
    ['CAFÉ', ['BO']],
    ['north zed', ['ZED']],
    ['"anna berg" OR south', ["A/B ü'", 'ANNA']],
    ['NOT north', ["A/B ü'", 'BO']],
    ['(anna OR zed) AND NOT example', ['ZED']],
    ['"%"', ['BO']],
    ['hunter2', []],
  ])('$search=%s', async (text, codes) => {
    expect(await api.column(`Customers?$search=${encodeURIComponent(text)}`, 'code')).toEqual(codes);
  });

  test('a computed property can be selected, filtered and sorted by, and says its type', async () => {
    const { value, '@odata.context': context } = await api.read(
      'Orders?$compute=freight mul 2 as twice,customer/name as who&$select=twice,who&$filter=twice gt 5&$orderby=twice desc,who&$top=1',
    );
    expect(value).toMatchObject([{ 'twice@odata.type': '#Decimal', twice: 40, who: 'Anna Berg' }]);
    expect(context).toMatch(/#Orders\(twice,who\)$/);
    expect(await api.read('Orders(1)?$compute=id add 1 as next')).toMatchObject({
      '@odata.context': expect.stringContaining('#Orders(*,next)/$entity'),
      id: 1,
      next: 2,
    });
    expect((await api.get('Orders?$compute=1 as note')).error.code).toBe('InvalidOption');
  });
});
