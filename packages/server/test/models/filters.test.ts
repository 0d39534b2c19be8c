import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { entitySet } from '../../src/index.ts';
import { entity, serveModel, writable } from './support.ts';

const Person = entity(
  'Person',
  { gone: p.boolean(), secret: p.boolean(), star: p.boolean() },
  {
    filters: {
      live: { cond: { gone: false }, default: true },
      stars: { cond: { star: true } },
      region: { cond: ({ id }) => ({ id }) },
    },
  },
);
const Item = entity('Item', { kind: p.string() }, { discriminatorColumn: 'kind' });
const Article = defineEntity({
  name: 'Article',
  extends: Item,
  filters: { published: { cond: { draft: false }, default: true } },
  properties: { draft: p.boolean().nullable() },
});
const Post = entity('Post', {
  author: () => p.manyToOne(Person).filters({ live: false }),
  payer: () => p.manyToOne(Person).filters(false),
  editor: () => p.manyToOne(Person).nullable(),
  fans: () => p.manyToMany(Person).filters(['stars']),
  locals: () => p.manyToMany(Person).filters(['region']),
  articles: () => p.manyToMany(Article),
});

const api = await serveModel(
  [Person, Item, Article, Post],
  `insert into person values (1, true, false, true), (2, false, false, false), (3, true, true, false), (4, false, false, true);
   insert into item (id, kind, draft) values (1, 'article', true), (2, 'article', false), (3, 'item', null), (4, 'unknown', null);
   insert into post values (1, 1, 1, 1), (2, 3, 2, 2);
   insert into post_fans values (1, 1), (1, 2), (1, 4); insert into post_articles values (1, 1), (1, 2)`,
  { People: entitySet(Person, { rows: () => ({ secret: false }) }), Items: Item, Posts: Post },
);
const found = async (target) =>
  (await api.orm.em.fork().find(target, {}, { orderBy: { id: 'asc' } })).map(({ id }) => id);

test("a relation's own choice of filters holds on every way along it, and on no other", async () => {
  const post = await api.read('Posts(1)?$expand=author,payer,editor,fans');
  expect(post).toMatchObject({ author: { id: 1 }, payer: { id: 1 }, editor: null, fans: [{ id: 4 }] });
  expect((await api.read('Posts(1)/author')).id).toBe(1);
  expect(await api.column('Posts?$filter=author/gone and fans/$count eq 1')).toEqual([1]);
  expect(await api.column('People')).toEqual([2, 4]);
});

test('a relation that turns filters off does not turn the policy off', async () => {
  expect((await api.read('Posts(2)?$expand=author')).author).toBe(null);
});

test('a filter that lacks its arguments fails the requests that need it, as it fails em.find', async () => {
  expect((await api.get('Posts(1)/locals')).status).toBe(500);
});

test("a subclass's filter applies to collections of that class, as in em.find", async () => {
  expect([await found(Item), await found(Article)]).toEqual([[1, 2, 3], [2]]);
  expect(await api.rows('Items?$top=1')).toEqual([{ id: 1, kind: 'article', draft: true }]);
  expect(await api.column('Items')).toEqual([1, 2, 3]);
  expect(await api.column('Items/Default.Article')).toEqual([2]);
  expect(await api.column('Posts(1)/articles')).toEqual([2]);
  expect((await api.get('Items(1)/Default.Article')).status).toBe(404);
});

test('a write may take a row out of a filter that was added for all, and not out of one that is its own', async () => {
  const Memo = entity('Memo', { gone: p.boolean(), team: p.integer(), site: p.integer() });
  const entityManager = () => {
    const em = memos.orm.em.fork();
    em.addFilter({ name: 'team', cond: { team: 1 } });
    em.setFilterParams('site', { site: 1 });
    return em;
  };
  const memos = await serveModel(
    [Memo],
    'insert into memo values (1, false, 1, 1)',
    { Memos: writable(Memo) },
    { entityManager },
  );
  memos.orm.em.addFilter({ name: 'live', cond: { gone: false } });
  memos.orm.em.addFilter({ name: 'site', cond: ({ site }) => ({ site }) });
  expect((await memos.patch('Memos(1)', { team: 2 })).status).toBe(403);
  expect((await memos.patch('Memos(1)', { site: 2 })).status).toBe(403);
  expect((await memos.patch('Memos(1)', { gone: true })).status).toBe(204);
  expect(await memos.column('Memos')).toEqual([]);
});
