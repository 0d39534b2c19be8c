import { describe, expect, test } from 'vitest';
import { plain } from '../../server/test/support/service.ts';
import { csdlFaults } from '../../server/test/support/shared.ts';
import { databaseWith, serveDatabase } from './support/command.ts';

/** Each query, with the key that follows from it. */
const KEYS = [
  ['select title, id from books where price > 0', 'id'],
  ['select id as ":a (b) {c}", title from books', 'a_b_c'],
  ['select isbn, title from books', 'isbn'],
  ['select a.name, b.id, a.id as author from books b join authors a on a.id = b.author_id', 'id'],
  ['select b.id, a.name from authors a, books b where a.id = b.author_id', 'id'],
  ['select b.id, e.name from books b left join authors e on e.id = b.editor_id', 'id'],
  ['select b.id, e.name from authors e right join books b on e.id = b.editor_id', 'id'],
  ['select id, name, title from books join authors using (id)', 'id'],
  ['select a.id, b.id as book from authors a cross join books b', 'id,book'],
  ['select a.id, count(b.id) from authors a left join books b on b.author_id = a.id group by a.id', 'id'],
  ['select author_id, title, sum(price) from books group by 1, 2', 'author_id,title'],
  ['select distinct on (author_id) author_id, price from books order by author_id, price', 'author_id'],
  ['select s.id from (select * from books order by price limit 2) s', 'id'],
  ['with cheap as (select * from books) select id, rank() over (order by price) from cheap', 'id'],
  ['select id from v0', 'id'],
  ["select b.id, t.tag from books b left join tags t on t.book_id = b.id and t.tag = 'sea'", 'id'],
  ['select a.id, b.title from authors a join books b on b.author_id = a.id', ''],
  ['select a.id, b.id as book from authors a left join books b on b.author_id = a.id', ''],
  ['select b.id from books b full join authors a on a.id = b.id', ''],
  ['select b.id from books b join authors a on a.id = b.author_id or a.id = b.editor_id', ''],
  ['select b.id from books b join authors a on a.id <= b.author_id', ''],
  ['select a.id from authors a left join books b on b.price is null and a.id = 1', ''],
  ['select id from books union all select id from authors', ''],
  ['select id, generate_series(1, 2) from books', ''],
  ['select id from books, generate_series(1, 2)', ''],
  ['select s.id from books b, lateral (select id from authors where id <= b.id) s', ''],
  ['select id / 2 as id from books', ''],
  ['select author_id, count(*) from books group by rollup (author_id)', ''],
  ['select author_id from books group by author_id, price', ''],
  ['select editor_id, count(*) from books group by 1', ''],
  ['select b.id from books b join codes c on c.code::bpchar = b.isbn::bpchar', ''],
  ['select id from parents', ''],
];

const { url, sql } = await databaseWith(`
  create table authors (id serial primary key, name text not null);
  create table books (id serial primary key, isbn varchar not null unique, title text not null, price numeric default 9,
    author_id int not null references authors, editor_id int references authors);
  create table tags (book_id int references books, tag text, primary key (book_id, tag));
  create table codes (code varchar primary key);
  create table parents (id int primary key);
  create table heirs () inherits (parents);
  create table log (page text, ms numeric, data json, book_id int references books, _row int);
  insert into authors (name) values ('Ann'), ('Ben');
  insert into books values (default, 'a', 'Tides', 5, 1, 2), (default, 'b', 'Gulls', 7, 1, null), (default, 'c', 'Reefs', 7, 2, 1);
  insert into log select 'p' || n % 3, case n % 4 when 1 then 1 when 3 then 1.00 end, '{}', 1 + n % 2, 0 from generate_series(1, 23) n;
  ${KEYS.map(([query], i) => `create view v${i} as ${query};`).join('\n')}
  create view cheap as select id, isbn, title, price, author_id, upper(title) as loud from books where price < 10 with check option;
  create view shelf as select b.id, b.title, a.name from books b join authors a on a.id = b.author_id;
  create view piped as select b.id, b.title from books b join authors a on a.id = b.author_id;
  create function pipe() returns trigger language plpgsql as
    'begin update books set title = new.title || ''!'' where id = old.id; return new; end';
  create trigger pipe instead of update on piped for each row execute function pipe();
  create view twice as select id as number, title as heading, * from books;
  create table boards (id int primary key, cells int[][]);
  create view grids as select * from boards;
  create view dotted as select b.id, a.name as "author.name" from books b join authors a on a.id = b.author_id;
  create view ages as select page, clock_timestamp() as seen from log;
  create view totals as select lower(page) as page, count(*) from log group by 1;
  create materialized view stored as select page, sum(ms) from log group by 1;
  create unique index on stored (page);
  create materialized view holed as select nullif(id, id) as id from books;
  create unique index on holed (id);
  create materialized view pending as select id from books with no data;
  create extension file_fdw;
  create server files foreign data wrapper file_fdw;
  create foreign table outside (n int) server files options (program 'echo 1; echo 1');
  create schema api;
  create view api.writers as select id as number, name from authors;
  create view api.works as select id, title, author_id as writer_id from books;
  comment on table books is 'What is <sold> & read';
  comment on column books.author_id is 'Who wrote it';
  comment on view cheap is 'Under ten';
  comment on column cheap.loud is 'In capitals';`);
const served = await serveDatabase(url, { schemas: ['public'], views: true, keys: ['totals=page'] });
const { Default: schema } = await served.read('$metadata?$format=json');
const typeOf = (set) => schema[schema.Container[set].$Type.split('.')[1]];
const walk = async (query) =>
  (await served.pages(query, { prefer: 'maxpagesize=2' })).flatMap(({ value }) => plain(value));

test('without the flag nothing is added', async () => {
  const { read, blueprint } = await serveDatabase(url, { schemas: ['public'] });
  expect((await read('')).value.map(({ name }) => name)).toEqual(['authors', 'boards', 'books', 'codes', 'tags']);
  expect(blueprint.withheld.views).toBe(served.blueprint.entities.length - 5);
});

test.each(KEYS.map(([query, key], i) => [query, key, `v${i}`]))('%s has the key %j', async (_, key, name) => {
  expect(typeOf(name).$Key.join()).toBe(key || '_row');
  const rows = await walk(name);
  const [{ count }] = await sql(`select count(*)::int from ${name}`);
  expect(
    new Set(
      rows.map((row) =>
        typeOf(name)
          .$Key.map((part) => row[part])
          .join(),
      ),
    ).size,
  ).toBe(count);
  expect(rows).toHaveLength(count);
});

test('the metadata is valid', async (context) => {
  expect(await csdlFaults(context, await served.read('$metadata'))).toEqual([]);
});

test("a table's array of two dimensions is left out of its views too, and nothing else gets a line", () => {
  expect(served.notes).toEqual(
    ['boards', 'grids'].map((name) => `Left out public.${name}.cells: the type integer[][] is not supported.`),
  );
});

test('a key comes from --key, or from a unique index that has no nulls', async () => {
  expect(['totals', 'stored', 'holed', 'outside', 'parents'].map((set) => typeOf(set).$Key.join())).toEqual([
    'page',
    'page',
    '_row',
    '_row',
    '_row',
  ]);
  expect(plain(await served.read("stored('p1')"))).toEqual({ page: 'p1', sum: 4 });
  expect(await served.column('outside', 'n')).toEqual([1, 1]);
  expect((await served.get('pending')).error.message).toMatch(/materialized view before its refresh/);
});

test.each([
  ['totals', 'must have the form'],
  ['total=page', 'matches no view'],
  ['totals=pages', "has no column 'pages'"],
  ['log=data', 'cannot be a key'],
])('--key %s is refused', (key, message) =>
  expect(serveDatabase(url, { views: true, keys: [key] })).rejects.toThrow(message),
);

describe('a set without a key', () => {
  const tally = (rows) => rows.map(({ page, ms }) => `${page} ${ms && Number(ms)}`).sort();

  test.each(['', '$orderby=ms', '$orderby=page desc&$select=page,ms', '$apply=filter(true)/top(100)'])(
    'is walked by ?%s, equal rows too',
    async (query) => {
      expect(tally(await walk(`log?${query}`))).toEqual(tally(await sql('select * from log')));
    },
  );

  test('is walked although a column changes at each reading', async () => {
    expect(new Set((await walk('ages')).map(({ _row }) => _row)).size).toBe(23);
  });

  test('is counted, filtered, aggregated and exported', async () => {
    expect(await served.read("log/$count?$filter=page eq 'p1'")).toBe('8');
    expect(await served.read('log/$count?$search=a')).toBe('0');
    expect(await served.column('log?$apply=groupby((page),aggregate(ms with sum as total))', 'total')).toEqual([
      4, 4, 4,
    ]);
    expect((await served.read('log?$format=csv')).trim().split('\r\n')).toHaveLength(24);
  });

  test('has links that lead back, and takes no write', async () => {
    const [row] = (await served.read("log?$select=page&$filter=page eq 'p2'&$skip=3")).value;
    expect((await served.read(row['@odata.id'])).page).toBe('p2');
    expect([(await served.delete(row['@odata.id'])).status, (await served.post('log', {})).status]).toEqual([405, 405]);
  });
});

test('foreign keys give navigation, from both ends', async () => {
  expect((await served.read('cheap(3)/author')).name).toBe('Ben');
  expect(await served.column('authors(1)/cheap')).toEqual([1, 2]);
  expect((await served.rows('log?$filter=book_id eq 2&$top=1&$expand=book'))[0].book.title).toBe('Gulls');
  expect((await served.rows('books?$expand=log($top=20)')).map(({ log }) => log.length)).toEqual([11, 12, 0]);
  const api = await serveDatabase(url, { schemas: ['api'], views: true });
  expect((await api.rows('writers?$expand=works($expand=writer)'))[1].works).toMatchObject([
    { title: 'Reefs', writer: { name: 'Ben' } },
  ]);
});

test('comments are descriptions, in OpenAPI too', async () => {
  expect(
    [typeOf('cheap'), typeOf('cheap').loud, typeOf('books').author_id, schema.Container.books].map(
      (each) => each['@Core.Description'],
    ),
  ).toEqual(['Under ten', 'In capitals', 'Who wrote it', 'What is <sold> & read']);
  expect(await served.read('$metadata')).toContain('What is &lt;sold&gt; &amp; read');
  const small = await serveDatabase(url, { include: ['cheap'], views: true });
  expect(JSON.stringify(await small.read('openapi.json'))).toContain('In capitals');
});

test('a view with a key takes the writes that PostgreSQL can make', async () => {
  const created = await served.post('cheap', { isbn: 'd', title: 'Dunes', author_id: 2, loud: 'ignored' });
  expect([created.status, plain(created.json)]).toMatchObject([201, { id: 4, price: 9, loud: 'DUNES' }]);
  const stale = { 'if-match': created.headers.etag };
  expect((await served.patch('cheap(4)', { title: 'Dykes' }, stale)).json.loud).toBe('DYKES');
  expect((await served.patch('cheap(4)', { title: 'Late' }, stale)).status).toBe(412);
  expect((await served.patch('cheap(4)', { price: 11 })).status).toBe(400);
  expect((await served.patch('piped(4)', { title: 'Piers' })).json.title).toBe('Piers!');
  expect([(await served.patch('shelf(4)', {})).status, (await served.delete('piped(4)')).status]).toEqual([405, 405]);
  expect((await served.delete('cheap(4)')).status).toBe(204);
  expect((await served.delete('books(3)')).status).toBe(204);
  expect(await sql('select id from books order by 1')).toEqual([{ id: 1 }, { id: 2 }]);
});

test('a column that a view shows twice is written once', async () => {
  const created = await served.post('twice', { isbn: 'e', title: 'Eddies', author_id: 1 });
  expect([created.status, created.json.heading]).toEqual([201, 'Eddies']);
  const { number } = created.json;
  const changed = await served.put(`twice(${number})`, { ...plain(created.json), title: 'Ebbs', heading: 'ignored' });
  expect(plain(changed.json)).toMatchObject({ id: number, title: 'Ebbs', heading: 'Ebbs' });
  expect(typeOf('twice').heading['@Core.Computed']).toBe(true);
});
