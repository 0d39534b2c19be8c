import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { createOrm, serve } from './support/service.ts';

const Note = defineEntity({ name: 'Note', properties: { id: p.integer().primary(), text: p.string() } });
const orm = await createOrm([Note]);
await orm.sql("insert into note values (1, 'first')");

test.each([
  ['a copy', (response) => ({ ...response })],
  ['a proxy', (response) => new Proxy(response, {})],
  ['an object derived from it', (response) => Object.create(response)],
])('middleware may return, in place of the response, %s', async (_, wrap) => {
  const api = await serve({ orm, entitySets: { Notes: Note }, middleware: [async (_, next) => wrap(await next())] });
  expect(await api.read('Notes(1)')).toMatchObject({ text: 'first' });
});
