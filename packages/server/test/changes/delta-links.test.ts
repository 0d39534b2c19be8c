import { beforeEach, describe, expect, test } from 'vitest';
import { plain } from '../support/service.ts';
import { as, boardOrm, connect, follow, serveBoards, TRACK, track } from './support.ts';

const orm = await boardOrm();
const api = await serveBoards(orm);
beforeEach(() => orm.reset());

const small = (size) => ({ prefer: `odata.track-changes, odata.maxpagesize=${size}` });

describe('a tracked walk', () => {
  test('says so on its first page, and has a delta link on its last alone', async () => {
    const first = await api.get('Cards?$orderby=points desc&$count=true&$select=text&key=k', small(3));
    expect(first.headers['preference-applied']).toBe('odata.track-changes, odata.maxpagesize=3');
    expect(first.json).not.toHaveProperty(['@odata.deltaLink']);
    const last = await api.get(first.json['@odata.nextLink']);
    expect(plain(last.json.value)).toMatchObject([{ text: 'one' }]);
    expect(last.json).not.toHaveProperty(['@odata.nextLink']);
    expect(last.json['@odata.deltaLink']).toMatch(/\/Cards\?\$select=text&key=k&\$deltatoken=[\w.-]+$/);
  });

  test('of no rows gives a link for all of them', async () => {
    const link = await track(api, 'Cards?$top=0');
    await orm.sql("update card set text = 'x' where id in (1, 4)");
    expect((await follow(api, link)).ids.sort()).toEqual([1, 4]);
  });

  test('does not start on a next link', async () => {
    const { '@odata.nextLink': next } = await api.read('Cards', { prefer: 'odata.maxpagesize=3' });
    const response = await api.get(next, TRACK);
    expect([response.headers['preference-applied'], response.json['@odata.deltaLink']]).toEqual([undefined, undefined]);
  });

  test('misses nothing that changes between its pages', async () => {
    const first = await api.read('Cards?$filter=points lt 9', small(2));
    await orm.sql(
      "update card set text = 'new' where id = 1; insert into card (id, owner) values (0, 'ann'), (9, 'ann')",
    );
    const rest = await api.pages(first['@odata.nextLink']);
    expect(rest[0].value.map(({ id }) => id)).toEqual([3, 4, 9]);
    await orm.sql('update card set points = 9 where id = 9');
    const { ids, removed } = await follow(api, rest.at(-1)['@odata.deltaLink']);
    expect([ids.sort(), removed]).toEqual([[0, 1], ['Cards(9) changed']]);
  });

  test('that has to skip rows by number ends with a dead link if any of them change', async () => {
    await orm.sql("update card set text = repeat('x', 2000) || id");
    expect((await follow(api, await track(api, 'Cards?$orderby=text', small(2)))).ids).toEqual([]);
    const first = await api.read('Cards?$orderby=text', small(2));
    await orm.sql('delete from card where id = 1');
    expect((await api.get(await track(api, first['@odata.nextLink']))).status).toBe(410);
  });

  test.each([
    'Cards?$expand=board',
    'Cards?$apply=filter(points gt 1)',
    "Cards?$filter=board/title eq 'Deck'",
    'Boards?$filter=cards/any()',
    'Cards?$orderby=board/title',
    'Cards?$filter=points lt year(now())',
    'Boards?$compute=cards/$count as n&$select=n',
    'Cards?$format=application/json;odata.metadata=none',
    'Cards?$format=atom',
    'Boards(1)/cards',
    'Cards(1)',
    'Cards/$ref',
    'Cards/$count',
  ])('is declined for %s, which is answered as usual', async (url) => {
    const [asked, usual] = [await api.get(url, TRACK), await api.get(url)];
    expect([asked.status, asked.headers['preference-applied']]).toEqual([200, undefined]);
    expect(asked.text).not.toContain('deltatoken');
    expect(asked.json).toEqual(usual.json);
  });

  test('is announced in $metadata', async () => {
    expect((await api.get('$metadata')).text).toMatch(
      /Capabilities.ChangeTracking">\s*<Record>\s*<PropertyValue Property="Supported" Bool="true"/,
    );
  });
});

describe('a delta link', () => {
  test('gives what was added, changed and removed, with fresh ETags, and then nothing', async () => {
    const link = await track(api, 'Cards');
    await api.post('Cards', { id: 5, owner: 'ann' });
    await api.patch('Cards(1)', { text: null });
    await api.delete('Cards(2)');
    const delta = await api.read(link, { prefer: 'omit-values=nulls' });
    expect(delta).toEqual({
      '@odata.context': `${api.root}$metadata#Cards/$delta`,
      value: [
        { '@odata.context': '#Cards/$deletedEntity', id: `${api.root}Cards(2)`, reason: 'deleted' },
        { '@odata.etag': await api.etag('Cards(5)'), id: 5, owner: 'ann', text: null, points: 0, boardId: null },
        { '@odata.etag': await api.etag('Cards(1)'), id: 1, owner: 'ann', text: null, points: 1, boardId: 1 },
      ],
      '@odata.deltaLink': expect.any(String),
    });
    expect((await api.read(link)).value).toEqual(delta.value);
    expect((await api.read(delta['@odata.deltaLink'])).value).toEqual([]);
    expect(await api.read(link.replace('?', '/$count?'), { accept: 'text/plain' })).toBe('3');
  });

  test('has the form of 4.01 for a client that reads it', async () => {
    const modern = api.with({ 'odata-maxversion': '4.01' });
    const first = await modern.get('Cards?$select=text', { prefer: 'track-changes' });
    expect(first.headers['preference-applied']).toBe('track-changes');
    await orm.sql('delete from card where id = 2');
    expect(await modern.read(first.json['@deltaLink'])).toEqual({
      '@context': `${api.root}$metadata#Cards(text)/$delta`,
      value: [
        { '@context': '#Cards/$deletedEntity', '@removed': { reason: 'deleted' }, '@id': `${api.root}Cards(2)`, id: 2 },
      ],
      '@deltaLink': expect.any(String),
    });
  });

  test.each([
    ['a cascade', 'delete from board where id = 1', [], ['Cards(1) deleted', 'Cards(2) deleted']],
    ['a cascaded key', 'update board set id = 7 where id = 1', [1, 2], []],
    ['a changed key', 'update card set id = 8 where id = 1', [8], ['Cards(1) deleted']],
    [
      'a key that is taken over',
      'delete from card where id = 1; update card set id = 1 where id = 2',
      [1],
      ['Cards(2) deleted'],
    ],
    ['an update that changes only the ETag', 'update card set id = id where id = 3', [3], []],
    [
      'an upsert',
      "insert into card (id, owner) values (1, 'x'), (6, 'x') on conflict (id) do update set points = 5",
      [1, 6],
      [],
    ],
    [
      'replication',
      'begin; set local session_replication_role = replica; delete from card where id = 4; commit',
      [],
      ['Cards(4) deleted'],
    ],
    ['a rollback', 'begin; delete from card; rollback', [], []],
    [
      'a rollback to a savepoint',
      'begin; savepoint s; delete from card; rollback to s; delete from card where id = 1; commit',
      [],
      ['Cards(1) deleted'],
    ],
    [
      'a row that came and went unseen',
      "begin; insert into card (id, owner) values (6, 'x'); delete from card where id = 6; commit",
      [],
      [],
    ],
  ])('tells of %s', async (_, sql, ids, removed) => {
    const link = await track(api, 'Cards');
    await orm.sql(sql);
    const delta = await follow(api, link);
    expect([delta.ids.sort(), delta.removed.sort()]).toEqual([ids, removed]);
  });

  test('gives a late commit once, and holds up nothing behind it', async () => {
    const late = await connect(orm);
    await late.query("begin; update card set text = 'late' where id = 1");
    const link = await track(api, 'Cards');
    await orm.sql("update card set text = 'early' where id = 2");
    const first = await follow(api, link);
    await late.query('commit');
    const second = await follow(api, first.link);
    expect([first.ids, second.ids, (await follow(api, second.link)).ids]).toEqual([[2], [1], []]);
  });

  test.each([
    '$filter=points lt 3',
    '$filter=points lt @n&@n=3',
    '$compute=6 div points as share&$filter=share gt 2',
    '$search=one OR two',
  ])('with %s tells of rows that enter and leave, and of no others', async (query) => {
    const link = await track(api, `Cards?${query}`);
    await orm.sql(
      `update card set points = 5, text = 'five' where id in (1, 4); update card set points = 1, text = 'one' where id = 3`,
    );
    const { ids, removed } = await follow(api, link);
    expect([ids, removed]).toEqual([[3], ['Cards(1) changed']]);
  });

  test('is paged, even within a transaction and between the two keys of a row', async () => {
    const link = await track(api, 'Cards');
    await orm.sql('update card set id = id + 10');
    const { pages, ids, removed } = await follow(api, link, small(1));
    expect(pages.map(({ value }) => value.length)).toEqual(Array(8).fill(1));
    expect(pages.filter((page) => page['@odata.deltaLink'])).toEqual([pages.at(-1)]);
    expect([ids.sort(), removed.length]).toEqual([[11, 12, 13, 14], 4]);
  });

  test('is served by another instance, and in a batch', async () => {
    const other = await serveBoards(orm);
    const url = (await track(api, 'Cards')).slice(api.root.length);
    await api.patch('Cards(3)', { points: 9 });
    expect((await follow(other, url)).ids).toEqual([3]);
    const { json } = await api.post('$batch', { requests: [{ id: '1', method: 'get', url }] });
    expect(json.responses[0].body.value).toMatchObject([{ id: 3, points: 9 }]);
  });

  test.each([
    ['a changed token', (link) => link.replace('token=0', 'token=1'), 400, 'InvalidDeltaToken'],
    ['a made-up token', (link) => link.replace(/token=.*/, 'token=x'), 400, 'InvalidDeltaToken'],
    ['another filter', (link) => `${link}&$filter=points eq 1`, 400, 'InvalidDeltaToken'],
    ['another set', (link) => link.replace('Cards', 'Boards'), 400, 'InvalidDeltaToken'],
    ['$top', (link) => `${link}&$top=1`, 400, 'InvalidOption'],
    ['$expand', (link) => `${link}&$expand=board`, 400, 'InvalidOption'],
    ['CSV', (link) => `${link}&$format=csv`, 406, 'NotAcceptable'],
    ['no metadata', (link) => `${link}&$format=application/json;odata.metadata=none`, 406, 'NotAcceptable'],
    ['a key', (link) => link.replace('Cards', 'Cards(1)'), 501, 'NotImplemented'],
  ])('is refused with %s', async (_, change, status, code) => {
    const response = await api.get(change(await track(api, 'Cards')));
    expect([response.status, response.error.code]).toEqual([status, code]);
  });
});

describe('under a policy', () => {
  test('a caller is told of rows that enter and leave their view', async () => {
    const [ann, bob] = [as(api, 'ann'), as(api, 'bob')];
    const links = [await track(ann, 'Cards'), await track(bob, 'Cards')];
    await orm.sql("update card set owner = 'bob' where id = 1");
    await orm.sql('delete from card where id = 1');
    await orm.sql("update card set owner = 'ann' where id = 4");
    expect(await follow(ann, links[0])).toMatchObject({ ids: [4], removed: ['Cards(1) changed'] });
    expect(await follow(bob, links[1])).toMatchObject({ ids: [], removed: ['Cards(1) deleted', 'Cards(4) changed'] });
  });

  test("nothing shows of others' rows: no key, no page, no count and no error", async () => {
    const ann = as(api, 'ann');
    const link = await track(ann, 'Cards?$filter=6 div points gt 0');
    await orm.sql("insert into card (id, owner) select i, 'bob' from generate_series(10, 30) i");
    await orm.sql("update card set id = id + 100 where owner = 'bob'");
    await orm.sql("delete from card where owner = 'bob'");
    const { pages } = await follow(ann, link, small(1));
    expect(pages.map(({ value }) => value)).toEqual([[]]);
    expect(await ann.read(link.replace('?', '/$count?'))).toBe('0');
  });

  test.each([
    "update card set owner = 'ann' where id = 4; update card set owner = 'bob' where id = 4",
    "savepoint a; update card set owner = 'ann' where id = 4; release a; savepoint b; delete from card where id = 4",
  ])('nor of a row that was theirs only within a transaction: %s', async (sql) => {
    const link = await track(as(api, 'ann'), 'Cards');
    await orm.sql(`begin; ${sql}; commit`);
    expect((await as(api, 'ann').read(link)).value).toEqual([]);
  });

  test("a link ends with the caller's view, and is no use to another caller", async () => {
    let [owners, readable] = [['ann'], true];
    const cards = { rows: () => ({ owner: { $in: owners } }), properties: { text: { readable: () => readable } } };
    const own = await serveBoards(orm, { cards });
    const link = await track(own, 'Cards');
    const statusWith = async (...view) => {
      [owners, readable] = view;
      return (await own.get(link)).status;
    };
    expect([
      await statusWith(['ann', 'bob'], true),
      await statusWith(['ann'], false),
      await statusWith(['ann'], true),
    ]).toEqual([410, 410, 200]);
    expect((await as(api, 'bob').get(await track(as(api, 'ann'), 'Cards'))).status).toBe(410);
  });

  test('a walk whose view changed for one page ends with a dead link', async () => {
    const first = await as(api, 'ann').read('Cards', small(1));
    const second = await api.read(first['@odata.nextLink'], small(1));
    expect((await as(api, 'ann').get(await track(as(api, 'ann'), second['@odata.nextLink']))).status).toBe(410);
  });

  test('`allow` is asked again', async () => {
    const own = await serveBoards(orm, { cards: { allow: ({ user }) => user === 'ann' } });
    expect((await own.get(await track(as(own, 'ann'), 'Cards'))).status).toBe(401);
  });
});
