import { describe, expect, test } from 'vitest';
import { plain } from '../../server/test/support/service.ts';
import { databaseWith, serveDatabase } from './support/command.ts';

const { url, sql } = await databaseWith(`
  create extension pg_trgm;
  create type mood as enum ('calm', 'rough');
  create type span as ("from" date, "up to" timestamp);
  create domain code as varchar(2);
  create table authors (id int primary key, name text);
  create table books (id serial primary key, title text, price numeric, author_id int references authors);
  insert into authors values (1, 'Ann'), (2, 'Ben');
  insert into books (title, price, author_id) values ('Tides', 5, 1), ('Gulls', 7, 1), ('Reefs', 7, 2), ('Dunes', null, 2);
  create function add(a int, b int default 10, c int default 100) returns int immutable return a + b + c;
  create function half(numeric) returns numeric immutable return $1 * 0.5;
  create function total(variadic items int[]) returns bigint immutable return (select sum(i) from unnest(items) i);
  create function area(side int) returns int immutable return side * side;
  create function area(width int, height int) returns int immutable return width * height;
  create function area(side text) returns text immutable return side || '²';
  create function "odd name"("it's" text, m mood default 'calm', c code default '') returns text immutable return "it's" || m || c;
  create function echo(at timestamp, doc jsonb, big bigint, bytes bytea, long interval, tags text[],
    out o_at timestamp, out o_doc jsonb, out o_big bigint, out o_bytes bytea, out o_long interval, out o_tags text[])
    immutable language sql as 'select at, doc, big, bytes, long, tags';
  create function shift(s span) returns span immutable return case when s is not null then row(s."from" + 1, s."up to")::span end;
  create function words(phrase text) returns text[] immutable return string_to_array(phrase, ' ');
  create function countdown(n int) returns setof int immutable language sql as 'select generate_series(n, 1, -1)';
  create function prices(least_price numeric default 0) returns table (title text, price numeric, author int) stable language sql as
    'select title, price, author_id from books where price >= least_price order by title';
  create function discounted(rate numeric) returns setof books stable language sql as
    'select id, title, price * rate, author_id from books order by id desc';
  create function book(n int) returns books stable language sql as 'select * from books where id = n';
  create function pairs() returns setof int[] immutable language sql as 'select array[1, 2]';
  create function home() returns inet immutable return inet '10.0.0.1';
  create function joined(head text, variadic rest text[] default '{x}') returns text immutable return head || array_to_string(rest, '');
  create function twin(a int) returns int immutable return 1;
  create function twin(a int, b int default 0) returns int immutable return 2;
  create function matches(words text) returns bool stable return to_tsvector('sea') @@ to_tsquery(words);
  create function typed(path jsonpath default null, relation regclass default null) returns text stable return relation::text;
  create function many() returns table (n int) immutable language sql as 'select generate_series(1, 200000)';
  create procedure latest(inout s span, others span[]) language plpgsql as 'begin s."from" = greatest(s."from", (others[2])."from"); end';
  create function books() returns int stable return 4;
  create function anything(x anyelement) returns anyelement immutable language sql as 'select x';
  create function stamp() returns trigger language plpgsql as 'begin return new; end';
  create function fussy(n int) returns int stable language plpgsql as $$ begin raise 'not %', n; end $$;
  create function reprice(amount numeric) returns setof books language sql as
    'update books set price = price + amount where author_id = 1 returning *';
  create function enter(title text) returns table (id int, at timestamp, tags int[]) language sql as
    $$ insert into books (title) values (title) returning id, timestamp '2024-01-02 03:04:05.678901', array[1, 2] $$;
  create function forget(n int) returns void language sql as 'delete from books where id = n';
  create function spoil() returns int language plpgsql as $$ begin delete from books; raise 'no'; end $$;
  create procedure rename(n int, inout name text, out before text) language plpgsql as $$
    begin select a.name into before from authors a where id = n; update authors a set name = rename.name where id = n; name = upper(name); end $$;
  create procedure hasty() language plpgsql as 'begin delete from books; commit; end';
  comment on function add is 'Sums three numbers';`);
const served = await serveDatabase(url, { functions: true }, { triggerMessages: true });
const { read, get, post, rows, column } = served;

test('volatile functions need --write, and those of extensions and triggers are left out', async () => {
  const reading = await serveDatabase(url, { functions: true, write: false });
  expect(await reading.read('$metadata')).not.toMatch(/<Action|similarity|stamp/);
  expect(reading.blueprint.withheld).toEqual({ views: 0, functions: 0, actions: 7 });
  expect(reading.notes).toEqual(['Left out public.anything(): the type anyelement is not supported.']);
  expect((await get('forget(n=1)')).status).toBeOneOf([400, 405]);
});

test('the metadata has defaults, overloads under one import, and comments', async () => {
  const { Default: schema } = await read('$metadata?$format=json');
  expect(schema.add).toMatchObject([
    { '@Core.Description': 'Sums three numbers', $Parameter: [{}, { '@Core.OptionalParameter': {} }, {}] },
  ]);
  expect(schema.area).toHaveLength(2);
  expect((await read('$metadata')).match(/<FunctionImport Name="area"/g)).toHaveLength(1);
  expect((await read('openapi.json')).paths).toHaveProperty(['/enter']);
});

test.each([
  ['add(a=1)', 111],
  ['add(c=2,a=1)', 13],
  ['add?a=1&@b=0', 101],
  ['half(arg1=5)', 2.5],
  ['total(items=@l)?@l=[1,2,3]', 6],
  ["joined(head='a')", 'ax'],
  ['joined(head=\'a\',rest=@r)?@r=["b","c"]', 'abc'],
  ['twin(a=1,b=1)', 2],
  ["typed(relation='books')", 'books'],
  ['area(side=3)', 9],
  ['area(height=2,width=3)', 6],
  ["area_text(side='x')", 'x²'],
  ["odd_name(it_s='''); --?',m='rough')".replace('?', '%3F'), "'); --?rough"],
  ["words(phrase='b a')", ['b', 'a']],
  ['countdown(n=3)', [3, 2, 1]],
  ['countdown(n=9)?$filter=$this lt 4&$orderby=$this&$top=2', [1, 2]],
  ['pairs()', [{ value: [1, 2] }]],
  ['home()', '10.0.0.1'],
  ['books_function()', 4],
])('%s', async (call, value) => expect((await read(call)).value).toEqual(value));

test.each(['add(a=1,b=null)', 'shift(s=null)', 'book(n=99)'])('%s is null', async (call) =>
  expect((await get(call)).status).toBe(204),
);

test('every digit reaches the function and comes back', async () => {
  const args = `at=2024-01-02T03:04:05.678901Z,doc=@d,big=9007199254740993,bytes=binary'AP8',long=duration'PT0.000001S',tags=@t`;
  expect((await get(`echo(${args})?@d={"n":1.00000000000000000001}&@t=["a,b","\\"c"]`)).text).toContain(
    `"o_at":"2024-01-02T03:04:05.678901Z","o_doc":{"n": 1.00000000000000000001},"o_big":9007199254740993,"o_bytes":"AP8","o_long":"PT0.000001S","o_tags":["a,b","\\"c"]}`,
  );
  expect(plain(await read('shift(s=@s)?@s={"from":"2024-02-28","up_to":"2024-01-01T00:00:00Z"}'))).toEqual({
    from: '2024-02-29',
    up_to: '2024-01-01T00:00:00Z',
  });
});

test.each([
  ['add()', 'a is required'],
  ["add(a='x')", 'is not a whole number'],
  ['add(a=1,d=1)', "has no 'd'"],
  ['add(a=2147483647)', 'out of range'],
  ['add(a=1)?$top=1', 'does not apply'],
  ['area(width=1)', 'takes (side) or (width, height)'],
  ["odd_name(it_s='',m='wild')", 'malformed'],
  ["odd_name(it_s='',c='abc')", 'too long'],
  ['prices()?$filter=pages eq 1', "has no property 'pages'"],
  ['fussy(n=3)', 'not 3'],
  ['twin(a=1)', 'fit several overloads'],
  ["matches(words='two words')", 'malformed'],
  ["typed(path='$[')", 'malformed'],
  ["typed(relation='nothing')", 'not there'],
])('%s gets 400', async (call, message) => {
  const { status, error } = await get(call);
  expect([status, error?.message]).toEqual([400, expect.stringContaining(message)]);
});

describe('a set-returning function', () => {
  test('takes query options, and otherwise keeps its own order', async () => {
    expect(await column('prices()', 'title')).toEqual(['Gulls', 'Reefs', 'Tides']);
    expect(await read('prices(least_price=6)?$filter=author eq 2&$select=title&$count=true')).toEqual({
      '@odata.context': `${served.root}$metadata#Collection(Default.PricesResult)(title)`,
      '@odata.count': 1,
      value: [{ title: 'Reefs' }],
    });
    expect(await read('prices()/$count?$search=gull')).toBe('1');
    expect(await rows('prices()?$apply=groupby((author),aggregate(price with sum as sum))')).toEqual([
      { author: 1, sum: 12 },
      { author: 2, sum: 7 },
    ]);
    expect(await rows('prices()?$apply=bottomcount(1,price)')).toEqual([{ title: 'Tides', price: 5, author: 1 }]);
    expect(await read('prices()?$format=csv&$top=1')).toBe('\ufefftitle,price,author\r\n"Gulls",7,1\r\n');
    expect((await get('countdown(n=1)?$format=csv')).status).toBe(406);
  });

  test('is filtered and counted in SQL, over more rows than a response may hold', async () => {
    expect(await read('many()?$filter=n mod 50000 eq 0&$orderby=n desc&$top=1&$count=true')).toMatchObject({
      '@odata.count': 4,
      value: [{ n: 200000 }],
    });
  });

  test.each([
    ['prices()?$orderby=price desc', ['Gulls', 'Reefs', 'Tides']],
    ['discounted(rate=1)', ['Dunes', 'Reefs', 'Gulls', 'Tides']],
  ])('is paged: %s', async (query, titles) => {
    const pages = await served.pages(query, { prefer: 'maxpagesize=1' });
    expect(pages.map(({ value }) => value[0].title)).toEqual(titles);
  });

  test('of a served table gives entities, with the values that it returned', async () => {
    const [row] = (await read('discounted(rate=0.5)?$filter=price lt 3&$expand=author')).value;
    expect(row).toMatchObject({
      id: 1,
      price: 2.5,
      author: { name: 'Ann' },
      '@odata.etag': await served.etag('books(1)'),
    });
    expect((await get('discounted(rate=0.5)?$apply=topcount(1,price)')).status).toBe(501);
    expect((await read('book(n=3)/author/name')).value).toBe('Ben');
  });
});

describe('an action', () => {
  const prices = async () =>
    (await sql('select price::int from books where author_id = 1 order by id')).map(({ price }) => price);

  test('runs once and to its end, whatever is asked of its result', async () => {
    const { json } = await post('reprice?$top=1&$count=true&$orderby=id&$expand=author', { amount: 1 });
    expect(json).toMatchObject({ '@odata.count': 2, value: [{ price: 6, author: { id: 1 } }] });
    expect((await post('reprice?$top=0', { amount: 1 })).json.value).toEqual([]);
    expect((await post('reprice', { amount: 1 }, { prefer: 'return=minimal' })).status).toBe(204);
    expect(await prices()).toEqual([8, 10]);
    expect((await post('enter', { title: 'Piers' })).json.value).toEqual([
      { id: 5, at: '2024-01-02T03:04:05.678901Z', tags: [1, 2] },
    ]);
    expect([(await post('forget', { n: 5 })).status, (await get('books(5)')).status]).toEqual([204, 404]);
  });

  test('that is a procedure gives its out parameters', async () => {
    expect(plain((await post('rename', { n: 2, name: 'Bo' })).json)).toEqual({ name: 'BO', before: 'Ben' });
    expect((await read('authors(2)')).name).toBe('Bo');
  });

  test('that is a procedure takes composite values', async () => {
    const s = { from: '2024-01-01', up_to: '2024-02-01T00:00:00Z' };
    const { json } = await post('latest', { s, others: [s, { from: '2024-01-09' }] });
    expect(json.s).toEqual({ from: '2024-01-09', 'up to': '2024-02-01T00:00:00' });
    expect((await post('latest', { s, others: [] })).json.s.from).toBe('2024-01-01');
  });

  test('that fails changes nothing, nor does its change set', async () => {
    expect([(await post('spoil')).status, (await post('hasty')).status]).toEqual([400, 501]);
    const part = (id, url, body) => ({
      id,
      atomicityGroup: 'g',
      method: 'post',
      url,
      body,
      headers: { 'content-type': 'application/json' },
    });
    await post('$batch', { requests: [part('1', 'reprice', { amount: 1 }), part('2', 'spoil', {})] });
    expect(await prices()).toEqual([8, 10]);
  });
});
