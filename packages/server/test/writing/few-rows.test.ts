import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { accepted, refused, trigger, writable } from './support.ts';

const properties = { id: p.integer().primary(), owner: p.integer(), text: p.string().length(10) };
const filters = { live: { cond: { text: { $ne: 'gone' } }, default: true } };
const Memo = defineEntity({ name: 'Memo', filters, properties });
const Picky = defineEntity({ name: 'Picky', properties });
const Slot = defineEntity({
  name: 'Slot',
  properties: { room: p.text().primary(), at: p.datetime().primary(), owner: p.integer(), text: p.text() },
});

let trips = 0;
const onPoolCreated = (pool) => pool.on('connect', ({ connection }) => connection.on('readyForQuery', () => trips++));
const orm = await createOrm([Memo, Picky, Slot], { driverOptions: { onPoolCreated } });
await orm.sql(trigger('decline', 'before update on picky', 'if new.id = 3 then return null; end if; return new'));

const ROOMS = ['a', 'b,"c"', '{d}', 'NULL'];
beforeEach(() =>
  orm.sql(`truncate memo, picky, slot;
    insert into memo select i, i % 2, 'old' from generate_series(1, 200) i; insert into picky table memo;
    select setval('memo_id_seq', 200);
    insert into slot select room, '2026-01-01Z'::timestamptz + i * interval '1 day', i % 2, 'old'
    from generate_series(0, 5) i, unnest(array['${ROOMS.join("', '")}']) room`),
);

const rows = ({ request }) => ({ owner: Number(request.headers['x-owner'] ?? 1) });
const serveWith = (hooks) =>
  serve({ orm, entitySets: writable({ Memos: Memo, Picky, Slots: Slot }, {}, { rows, ...(hooks && { hooks }) }) });
const delta = (value) => ({ '@context': '#$delta', value });
const shown = (owner) => ({ 'x-owner': String(owner), prefer: 'return=representation' });
const changed = (table, text) => orm.sql(`select id from ${table} where text = '${text}' order by id`);

describe.each([
  ['that no code sees', await serveWith()],
  ['with a hook', await serveWith({ beforeUpdate() {} })],
])('an update of some rows %s', (_, api) => {
  test('finds and returns the rows of each request, whatever their number and the caller', async () => {
    for (const [round, count] of [2, 2, 2, 1, 5, 50, 51, 3].entries()) {
      const [owner, text] = [round % 2, `new ${round}`];
      const ids = Array.from({ length: count }, (_, i) => 200 - owner - 2 * (round + i));
      const value = ids.map((id) => ({ id, text }));
      const { json } = await accepted(api.patch('Memos', delta(value), shown(owner)));
      expect(json.value).toMatchObject(value);
      expect(await changed('memo', text)).toEqual(ids.toReversed().map((id) => ({ id })));
    }
  });

  test("is answered in the request's order, with what has left the filters as removed", async () => {
    const [removed, gone, text] = [{ '@removed': { reason: 'deleted' } }, { text: 'gone' }, { text: 'new' }];
    const left = (id, reason) => ({ '@removed': { reason }, '@id': expect.stringContaining(`Memos(${id})`), id });
    const value = [
      { id: 9, ...removed },
      { id: 7, ...gone },
      { owner: 1, ...text },
      { id: 5, ...removed },
      { id: 3, ...text },
      { id: 1, ...gone },
    ];
    const { json } = await accepted(api.patch('Memos', delta(value), { ...shown(1), 'odata-version': '4.01' }));
    expect(json.value).toMatchObject([
      left(9, 'deleted'),
      left(7, 'changed'),
      { id: 201, ...text },
      left(5, 'deleted'),
      { id: 3, ...text },
      left(1, 'changed'),
    ]);
  });

  test('finds them by a key of two parts', async () => {
    for (let round = 0; round < 6; round++) {
      const [owner, text] = [round % 2, `new ${round}`];
      const value = ROOMS.slice(round % 3).map((room) => ({ room, at: `2026-01-0${round + 1}T00:00:00Z`, text }));
      expect((await accepted(api.patch('Slots', delta(value), shown(owner)))).json.value).toMatchObject(value);
      const [{ count }] = await orm.sql(`select count(*)::int from slot where text = '${text}' and owner = ${owner}`);
      expect(count).toBe(value.length);
    }
  });

  test.each([
    ['Memos', delta([1, 3].map((id) => ({ id, text: 'new' })))],
    ['Memos/$filter(id lt 4)/$each', { text: 'new' }],
  ])('takes two round trips at %s', async (url, body) => {
    // The catalogue is asked once a second, in a round trip of its own.
    await vi.waitFor(async () => {
      await orm.sql("update memo set text = 'old'");
      trips = 0;
      await accepted(api.patch(url, body));
      expect(trips).toBe(2);
    });
    expect(await changed('memo', 'new')).toEqual([{ id: 1 }, { id: 3 }]);
  });

  test.each([
    ['leaves the policy', 'Memos', { id: 3, owner: 0 }, { id: 1, owner: 0 }, 403],
    ["is another's", 'Memos', { id: 2, text: 'new' }, { id: 1, text: 'new' }, 400],
    ['is declined by a trigger', 'Picky', { id: 3, text: 'new' }, { id: 1, text: 'new' }, 409],
  ])('stores nothing where a row %s', async (_, set, bad, good, status) => {
    expect((await refused(orm, () => api.patch(set, delta([good, bad])))).status).toBe(status);
  });
});

describe.each([
  ['Memos(1)', { text: 'new' }],
  ['Memos', delta([1, 3].map((id) => ({ id, text: 'new' })))],
])('an update of %s whose row is not written stores nothing', (url, body) => {
  test('where its hook has deleted that row', async () => {
    const api = await serveWith({ beforeUpdate: ({ em, entity }) => em.nativeDelete(Memo, { id: entity.id }) });
    expect((await refused(orm, () => api.patch(url, body))).status).toBe(409);
  });

  test('where its hook has changed a row that does not exist', async () => {
    const api = await serveWith({
      beforeUpdate({ em, entity }) {
        if (entity.id === 1) em.map(Memo, { id: 999, owner: 1, text: 'old' }).text = 'new';
      },
    });
    expect((await refused(orm, () => api.patch(url, body))).status).toBe(409);
  });
});
