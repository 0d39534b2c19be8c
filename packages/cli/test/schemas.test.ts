import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { onEnd, plain } from '../../server/test/support/service.ts';

import { databaseWith, serveDatabase, TANGLE } from './support/command.ts';

const { url, sql } = await databaseWith(TANGLE);
const { read, rows, column, post, patch, delete: remove, notes } = await serveDatabase(url);
const { Default: model } = await read('$metadata?$format=json');

const succeeds = async (request) => {
  const { status, text, json } = await request;
  expect(status, text).toBeLessThan(300);
  return plain(json);
};

describe('what is served', () => {
  test('each table with a key is a set, apart from partitions and bare join tables', async () => {
    expect((await column('', 'name')).join(' ')).toBe(
      'a_b alarms authors books cars chicken clients egg events invoices letters moods portraits reviews samples tags ' +
        'tenants Sales_Dept_Order Sales_Dept_Order_Lines Sales_Dept_returns archive_books',
    );
  });

  test('each thing that is left out has a line that says why', () => {
    expect(notes).toEqual([
      'Left out public.audit_log: it has no primary key.',
      'Left out public.books.shape: the type public.pair is not supported.',
      'Left out public.books.spot: the type point is not supported.',
      'Left out public.books.grid: the type integer[][] is not supported.',
      'Left out public.vehicles: other tables inherit from it, so its key need not be unique.',
      "public.a.b stays read-only: MikroORM cannot write to the name 'a.b'.",
    ]);
  });

  test('every set can be read with all of its navigation expanded', async () => {
    for (const set of await column('', 'name')) expect(await read(`${set}?$expand=*`)).toHaveProperty('value');
  });

  test('domains, enums and generated columns keep their meaning', () => {
    expect(model.Book).toMatchObject({
      id: { '@Core.Computed': true },
      title: { $MaxLength: 80 },
      mood: { $Type: 'Default.Mood' },
      price: { $Type: 'Edm.Decimal', $Precision: 8, $Scale: 2 },
      doubled: { '@Core.Computed': true },
    });
    expect(model.Book.price.$Nullable).toBeUndefined();
    expect(model.SalesDeptOrder.mood.$Type).toBe('Default.SalesDeptMood');
    expect(model.Container.moods.$Type).toBe('Default.MoodRow');
    expect(model.MoodRow.$Key).toEqual(['label']);
  });

  test('odd names become OData names, and no two collide', async () => {
    expect(await rows('Sales_Dept_Order?$filter=null_ eq 0')).toEqual([
      {
        Order_ID: 7,
        select: 's',
        null_: 0,
        _2nd_line: 'spaced',
        _2nd_line_2: 'exact',
        it_s_odd: 'odd',
        constructor: 'c',
        __proto___: 'p',
        名前: 'name',
        住所: 'address',
        mood: 'up',
      },
    ]);
    expect(await rows('a_b')).toEqual([{ id: 1, ok: true, No: 3 }]);
  });

  test.each([
    ['books(1)/author', 'name', ['Ada']],
    ['books(1)/editor', 'name', ['Bo']],
    ['authors(2)/books_by_author', 'title', ['Reefs']],
    ['authors(2)/books_by_editor', 'title', ['Tides']],
    ['authors(2)/mentor', 'name', ['Ada']],
    ['authors(1)/authors_by_mentor', 'name', ['Bo']],
    ['authors(1)/portrait', 'caption', ['At sea']],
    ['books(1)/tags', 'code', ['sea', 'sky']],
    ["tags('sky')/books", 'title', ['Tides']],
    ['authors(2)/follows_idol', 'name', ['Ada']],
    ['authors(1)/follows_follower', 'name', ['Bo']],
    ['books(1)/authors', 'name', ['Bo']],
    ['books(1)/reviews', 'stars', [5]],
    ['letters(1)/sent_to_author', 'name', ['Bo']],
    ['letters(1)/author', 'name', ['Ada']],
    ['authors(2)/letters_by_sent_to', 'id', [1]],
    ['Sales_Dept_returns(order_no=7,line_no=2,seq=1)/Order_Line/Book', 'title', ['Reefs']],
    ['Sales_Dept_Order_Lines(OrderID=7,Line=2)/returns', 'reason', ['wet']],
    ['invoices(tenant_id=2,id=1)/client', 'name', ['Two']],
    ['clients(tenant_id=2,id=1)/invoices', 'tenant_id', [2]],
    ['alarms(1)/event', 'note', ['spring']],
    ['events', 'note', ['spring', 'later']],
    ['archive_books', 'title', ['Old']],
    ["authors(email='bo@example.com')", 'name', ['Bo']],
    ["books?$filter=rating eq 'PG-13' and mood eq 'fine'", 'title', ['Tides']],
  ])('%s', async (path, property, expected) => {
    const json = await read(path);
    expect((json.value ?? [json]).map((row) => row[property])).toEqual(expected);
  });
});

describe('writes', () => {
  test('the database supplies keys, defaults and generated values', async () => {
    const book = await succeeds(post('books', { title: 'Gulls', author_id: 1 }));
    expect(book).toMatchObject({ id: 3, mood: 'fine', price: 1.5, doubled: 3 });
    await succeeds(patch('books(3)', { price: 7, mood: 'glad', editor_id: 1 }));
    expect(await sql('select doubled, mood, editor_id from books where id = 3')).toEqual([
      { doubled: '14.00', mood: 'glad', editor_id: 1 },
    ]);
  });

  test('a value of each type comes back as it was sent', async () => {
    const values = {
      small: -3,
      big: 9_007_199_254_740_991,
      exact: 0.125,
      single: 1.5,
      wide: 1e100,
      flag: true,
      fixed: 'abc',
      day: '2024-02-29',
      clock: '23:59:01',
      local: '2024-01-02T03:04:05Z',
      instant: '2024-01-02T03:04:05.678901Z',
      span: 'P1DT2H',
      bytes: 'AAEC',
      doc: { a: [1, null] },
      cash: 12.34,
      address: '10.0.0.0/8',
      period: '[2024-01-01,2024-02-01)',
      words: ['a,b', 'c"d', ''],
      numbers: [1, 2],
      moods: ['sad', 'glad'],
      codes: ['x'],
      flags: [true, false],
      days: ['2024-02-29'],
    };
    const { id } = await succeeds(post('samples', values));
    expect(await read(`samples(${id})`)).toMatchObject(values);
    const empty = await succeeds(post('samples', {}));
    await succeeds(patch(`samples(${empty.id})`, values));
    expect(await read(`samples(${empty.id})`)).toMatchObject(values);
  });

  test('odd names reach their own columns', async () => {
    const order = { Order_ID: 8, select: '1', it_s_odd: '2', constructor: '3', __proto___: '4', 名前: '5', 住所: '6' };
    await succeeds(post('Sales_Dept_Order', { ...order, Order_Lines: [{ Line: 1, BookID: 2 }] }));
    expect(await sql('select t::text from "Sales Dept"."Order" t where "Order ID" = 8')).toEqual([
      { t: '(8,1,,,,2,3,4,5,6,)' },
    ]);
    expect(await column('Sales_Dept_Order(8)/Order_Lines', 'BookID')).toEqual([2]);
  });

  test('a key made of another composite key', async () => {
    const key = 'Sales_Dept_returns(order_no=7,line_no=1,seq=4)';
    await succeeds(post('Sales_Dept_returns', { order_no: 7, line_no: 1, seq: 4 }));
    await succeeds(patch(key, { reason: 'torn' }));
    expect(await sql('select t::text from "Sales Dept".returns t where seq = 4')).toEqual([{ t: '(7,1,4,torn)' }]);
    await succeeds(remove(key));
    expect(await column('Sales_Dept_returns', 'seq')).toEqual([1]);
  });

  test.each([
    ['books(2)/tags', "tags('sky')", "book_tags where book_id = 2 and tag = 'sky'"],
    ['authors(1)/follows_idol', 'authors(2)', 'follows where follower_id = 1 and idol_id = 2'],
    ['books(2)/authors', 'authors(1)', 'reviews where book_id = 2 and author_id = 1'],
  ])('%s gains and loses a link', async (path, target, where) => {
    await succeeds(post(`${path}/$ref`, { '@odata.id': target }));
    expect(await sql(`select 1 from ${where}`)).toHaveLength(1);
    await succeeds(remove(`${path}/$ref?$id=${target}`));
    expect(await sql(`select 1 from ${where}`)).toHaveLength(0);
  });

  test('foreign keys that share a column, or refer to no primary key, are written as values', async () => {
    await succeeds(post('invoices', { tenant_id: 2, id: 2, client_id: 1 }));
    await succeeds(patch('invoices(tenant_id=2,id=1)', { client_id: null }));
    expect(await sql('select t::text from invoices t where tenant_id = 2 order by id')).toEqual([
      { t: '(2,1,)' },
      { t: '(2,2,1)' },
    ]);
    await succeeds(patch('letters(1)', { sent_to: 'ada@example.com' }));
    expect(await read('letters(1)/sent_to_author')).toMatchObject({ name: 'Ada' });
  });

  test('a row created under a parent by such a key is linked or refused, and never left unlinked', async () => {
    const { status } = await post('authors(2)/letters_by_sent_to', { id: 9 });
    expect([201, 501]).toContain(status);
    const stored = await sql('select sent_to from letters where id = 9');
    expect(stored).toEqual(status === 201 ? [{ sent_to: 'bo@example.com' }] : []);
  });

  test('a partitioned table, with a time in its key', async () => {
    await succeeds(post('events', { id: 3, at: '2024-06-01T00:00:00.5Z' }));
    await succeeds(patch('events(id=3,at=2024-06-01T00:00:00.5Z)', { note: 'June' }));
    await succeeds(post('alarms', { id: 2, event_id: 3, event_at: '2024-06-01T00:00:00.5Z' }));
    expect(await sql('select note from events_2024 order by id')).toEqual([{ note: 'spring' }, { note: 'June' }]);
    expect(await column('events(id=3,at=2024-06-01T00:00:00.5Z)/alarms')).toEqual([2]);
  });

  test('a key keeps its microseconds', async () => {
    await succeeds(patch('events(id=1,at=2024-05-01T10:00:00.123456Z)', { note: 'May' }));
    await succeeds(post('events', { id: 4, at: '2024-06-01T00:00:00.000001Z' }));
    expect(await column("events?$filter=id eq 4 or note eq 'May'", 'at')).toEqual([
      '2024-05-01T10:00:00.123456Z',
      '2024-06-01T00:00:00.000001Z',
    ]);
  });

  test('a key that is not serial must be given', async () => {
    expect((await post('archive_books', { title: 'Keyless' })).status).toBe(400);
  });
});

test("the database user's privileges decide what is served, and what is written", async () => {
  const role = `user_${randomUUID().slice(0, 8)}`;
  await sql(
    `create role ${role} login password 'p'; grant select on tags, tenants to ${role}; grant insert on tags to ${role}`,
  );
  onEnd(() => sql(`drop owned by ${role}; drop role ${role}`));
  const limited = await serveDatabase(Object.assign(new URL(url), { username: role, password: 'p' }).href);
  expect(await limited.column('', 'name')).toEqual(['tags', 'tenants']);
  expect(limited.notes).toContain('Left out public.authors: no role that requests run as may read it.');
  expect(limited.notes).toContain('public.tenants stays read-only: no role that requests run as may change it.');
  expect((await limited.post('tags', { code: 'new' })).status).toBe(201);
  expect((await limited.delete("tags('new')")).status).toBe(405);
});

test('a table that the search path hides is never confused with the one that hides it', async () => {
  const along = (path) => serveDatabase(`${url}?options=-csearch_path=${path}`);
  const hidden = await along('archive,public');
  expect(await hidden.column('', 'name')).not.toContain('books');
  expect(hidden.notes).toContainEqual(expect.stringContaining('Left out public.books: the search_path hides it'));
  expect(await (await along('public')).read('books(1)')).toMatchObject({ title: 'Tides' });
});

test('the entities know which nullable columns an index can sort', async () => {
  const own = await databaseWith(`create table t (id int primary key, a int, b int, c int, d int, e int, f int);
    create index on t (a, b); create index on t (c desc); create index on t (d nulls first);
    create index on t using hash (e); create index on t (f) where f > 0`);
  const [{ fields }] = (await serveDatabase(own.url)).blueprint.entities;
  expect([...fields].flatMap(([name, { options }]) => (options.index ? name : []))).toEqual(['a', 'c']);
});
