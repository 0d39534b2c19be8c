import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { accepted, trigger, writable } from './support.ts';

const properties = { id: p.integer().primary(), owner: p.integer(), text: p.string() };
const Memo = defineEntity({ name: 'Memo', properties });
const Stamped = defineEntity({ name: 'Stamped', properties });

let trips = 0;
const onPoolCreated = (pool) => pool.on('connect', ({ connection }) => connection.on('readyForQuery', () => trips++));
const orm = await createOrm([Memo, Stamped], { pool: { max: 1 }, driverOptions: { onPoolCreated } });
await orm.sql(`insert into memo values (1, 1, ''); insert into stamped values (1, 1, '');
  ${trigger('stamp', 'before update on stamped', 'return new')}`);

const hook = () => {};
test.each([
  ['a before-hook', 'Memos', { beforeUpdate: hook }, 2],
  ['a before-hook and a trigger', 'Stamped', { beforeUpdate: hook }, 3],
  ['an after-hook', 'Memos', { afterUpdate: hook }, 3],
  ['an after-hook and a trigger', 'Stamped', { afterUpdate: hook }, 4],
])('an update under a row policy with %s takes few round trips', async (_, set, hooks, expected) => {
  const entitySets = writable({ Memos: Memo, Stamped }, {}, { hooks, rows: () => ({ owner: 1 }) });
  const api = await serve({ orm, entitySets });
  await api.read(set);
  trips = 0;
  await accepted(api.patch(`${set}(1)`, { text: `${expected}${set}` }));
  expect(trips).toBe(expected);
  expect((await api.patch(`${set}(1)`, { owner: 2 })).status).toBe(403);
  expect(await api.read(`${set}(1)`)).toMatchObject({ owner: 1, text: `${expected}${set}` });
});
