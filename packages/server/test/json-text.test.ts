import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { createOrm, serve } from './support/service.ts';

/** JSON is written as bytes, by other code for short and for long strings, and into memory that responses share. */

const Text = defineEntity({
  name: 'Text',
  properties: { id: p.integer().primary(), größe: p.text(), source: () => p.manyToOne(Text).nullable() },
});
const orm = await createOrm([Text]);
const entitySets = { Texts: entitySet(Text, {}) };

const edges = [1, 0x1f, 0x20, 0x22, 0x5c, 0x7f, 0x80, 0x7ff, 0x800, 0x2028, 0xd7ff, 0xe000, 0xffff, 0x10000, 0x10ffff];
const texts = [
  '',
  ...edges.flatMap((code) => [1, 127, 128, 129].map((times) => String.fromCodePoint(code).repeat(times))),
];
const long = ['é"'.repeat(400_000), 'x'.repeat(3_000_000)];
const all = [...texts, ...long, ...texts];
for (const text of all) await orm.sql('insert into text ("größe") values (?)', [text]);

test('every string comes back whole, in responses that are written at the same time', async () => {
  const api = await serve({ orm, entitySets });
  const skips = [0, 3, texts.length + 2, 1, texts.length + 9];
  const answers = await Promise.all(skips.map((skip) => api.column(`Texts?$skip=${skip}`, 'größe')));
  expect(answers.map((answer, i) => answer.join('\0') === all.slice(skips[i]).join('\0'))).not.toContain(false);
});

test('an entity that is written once is whole under each parent, while the memory grows', async () => {
  const sources = [2, texts.length + 1];
  await orm.sql('update text set source_id = case when id % 2 = 0 then ? else ? end where id <= 8', sources);
  const api = await serve({ orm, entitySets });
  const rows = await api.rows('Texts?$top=8&$expand=source');
  expect(rows.map(({ id, source }) => source.größe === all[sources[id % 2] - 1])).toEqual(Array(8).fill(true));
});

test('short values are right where the rows arrive in many pieces', async () => {
  const own = await createOrm([Text]);
  const short = Array.from({ length: 20_000 }, (_, i) => `${i * 7919}${i % 7 === 0 ? 'ß' : ''}`.repeat(1 + (i % 5)));
  await own.sql('insert into text ("größe") select json_array_elements_text(?)', [JSON.stringify(short)]);
  const api = await serve({ orm: own, entitySets, limits: { pageSize: short.length } });
  expect((await api.column('Texts', 'größe')).join() === short.join()).toBe(true);
});

test('middleware gets JSON as a string', async () => {
  const rename = async (_, next) => {
    const response = await next();
    return { ...response, body: response.body.replace('größe', 'size') };
  };
  const api = await serve({ orm, entitySets, middleware: [rename] });
  expect(await api.read('Texts(1)')).toMatchObject({ size: '' });
});

test('the limit on a response counts its bytes', async () => {
  const url = 'Texts?$top=30';
  const publicUrl = 'http://service.test/';
  const { length } = (await (await serve({ orm, entitySets, publicUrl })).get(url)).bytes;
  const statusAt = async (responseBytes) =>
    (await (await serve({ orm, entitySets, publicUrl, limits: { responseBytes } })).get(url)).status;
  expect([await statusAt(length), await statusAt(length - 1)]).toEqual([200, 400]);
});
