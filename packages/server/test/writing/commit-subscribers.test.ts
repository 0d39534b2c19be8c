import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { ODataError } from '../../src/index.ts';
import { createOrm, serve } from '../support/service.ts';
import { writable } from './support.ts';

const Doc = defineEntity({
  name: 'Doc',
  properties: {
    id: p.integer().primary().autoincrement(false),
    title: p.text(),
    seal: p.text().nullable(),
    version: p.integer().version(),
    parent: () => p.manyToOne(Doc).nullable(),
    children: () => p.oneToMany(Doc).mappedBy('parent'),
  },
});
const sealing = {
  async beforeTransactionCommit({ em }) {
    const docs = [...em.getUnitOfWork().getIdentityMap()].filter(({ title }) => title);
    if (docs.some(({ title }) => title === 'bad')) throw new ODataError({ status: 422, code: 'Bad', message: 'Bad.' });
    for (const doc of docs) doc.seal = doc.title;
    await em.flush();
  },
};
const orm = await createOrm([Doc], { subscribers: [sealing] });
const api = await serve({ orm, entitySets: writable({ Docs: Doc }) });

beforeEach(() =>
  orm.sql("truncate doc; insert into doc (id, title, parent_id) values (1, '', null), (2, '', 1), (3, '', 1)"),
);

const patch = (id, title) => ({ method: 'PATCH', url: `Docs(${id})`, body: { title } });
async function changeSet(...parts) {
  const requests = parts.map((part, id) => ({ id: `${id}`, atomicityGroup: 'g', ...part }));
  return (await api.post('$batch', { requests })).json.responses.map(({ status }) => status);
}
const seals = async () => (await orm.sql('select array_agg(seal order by id) as seals from doc'))[0].seals;

describe("a subscriber that hears of a change set's commit", () => {
  test('finds the latest entity of each row, and can change it', async () => {
    const post = { method: 'POST', url: 'Docs', body: { id: 4, title: 'd', children: [{ id: 5, title: 'e' }] } };
    expect(await changeSet(patch(1, 'a'), patch(2, 'bad'), post, patch(2, 'b'))).toEqual([200, 200, 201, 200]);
    expect(await seals()).toEqual(['a', 'b', null, 'd', 'e']);
  });

  test('can refuse it for what an early request has done', async () => {
    expect(await changeSet(patch(2, 'bad'), patch(3, 'c'))).toContain(422);
    expect(await orm.sql("select from doc where title <> ''")).toEqual([]);
  });

  test('finds no entity that a later request has deleted', async () => {
    const post = { method: 'POST', url: 'Docs', body: { id: 4, title: 'd', children: [{ id: 5, title: 'bad' }] } };
    const remove = (id) => ({ method: 'DELETE', url: `Docs(${id})` });
    expect(await changeSet(patch(2, 'bad'), post, remove(2), remove(5))).toEqual([200, 201, 204, 204]);
    expect(await seals()).toEqual([null, null, 'd']);
  });
});
