import { parseUrl, printUrl } from '@tradewind/core';
import { expect, it } from 'vitest';
import { headerLogin, serve } from '../support/service.ts';
import { anyRead } from './generate/read.ts';
import { generateTables, objectGraph, store } from './office/data.ts';
import { entitySets } from './office/entities.ts';
import { SAMPLES } from './office/sets.ts';
import { rowPolicy, USERS } from './office/visibility.ts';
import { forAll, LONG } from './runs.ts';

const tables = await generateTables();
const graph = objectGraph(tables);
const orm = await store(tables);

/** Other values for each type of literal. Some are out of range for a column, or make an expression fail. */
const VALUES = {
  'Edm.Boolean': ['true', 'false'],
  'Edm.Date': SAMPLES.Date,
  'Edm.DateTimeOffset': SAMPLES.Instant,
  'Edm.Decimal': ['0.5', '2.25', '-1.5', `1${'0'.repeat(40)}.5`],
  'Edm.Double': ['1e0', '25e-1', 'NaN', 'INF', '1e999'],
  'Edm.Duration': SAMPLES.Duration,
  'Edm.Int32': ['0', '1', '2', '3', '7', '-1', '40000'],
  'Edm.String': [...SAMPLES.String, ...tables.Teams.map(({ code }) => code)],
  'Edm.TimeOfDay': SAMPLES.Time,
};

function withOtherLiterals(draw, node) {
  if (node instanceof Map) return new Map(withOtherLiterals(draw, [...node]));
  if (Array.isArray(node)) return node.map((item) => withOtherLiterals(draw, item));
  if (node === null || typeof node !== 'object') return node;
  if (node.kind === 'literal')
    return VALUES[node.type] && draw.chance(0.5) ? { ...node, value: draw.pick(VALUES[node.type]) } : node;
  return Object.fromEntries(Object.entries(node).map(([name, item]) => [name, withOtherLiterals(draw, item)]));
}

/** The first is the policy that becomes parameters. The second is translated by the ORM, and so differs in its text. */
it.each([
  ['equalities', (set) => (set === 'Notes' ? undefined : ({ user }) => (user.cleared ? {} : { zone: user.barred }))],
  ['other conditions', rowPolicy],
])('a plan answers other literals and other callers as a fresh binding does, under %s', LONG, async (_, rows) => {
  const options = { orm, publicUrl: 'http://service.test/odata/', limits: { joins: 5000 } };
  const sets = () => entitySets({ rows, readable: ({ user }) => user.cleared });
  const planned = await serve({ ...options, entitySets: sets() }, headerLogin);
  // An alias is part of a shape, so with a new one each time, this service never has a plan.
  const fresh = await serve({ ...options, entitySets: sets() }, headerLogin);
  const callers = [...USERS, { ...USERS[0], cleared: true }];
  let requests = 0;

  const observe = async (service, url, headers) => {
    const { status, text } = await service.get(url, headers);
    expect(status, `${url}: ${text}`).toBeLessThan(500);
    return { status, text: text.replace(/"requestId":"[^"]*"|(%40|@)unseen=\d+&?/g, '').replace(/&(?=["&])/g, '') };
  };
  const shares = await forAll(40, async (draw) => {
    const first = anyRead(draw, graph);
    const answers = new Set();
    // This many requests make a plan even when the cache is full, as it is in a long run.
    const maker = { 'x-user': JSON.stringify(draw.pick(callers)) };
    await Promise.all(Array.from({ length: 8 }, () => planned.get(first, maker)));
    for (let round = 0; round < 4; round++) {
      const url = round === 0 ? first : printUrl(withOtherLiterals(draw, parseUrl(first)));
      const headers = {
        'x-user': JSON.stringify(draw.pick(callers)),
        ...(draw.chance(0.2) && { prefer: `odata.maxpagesize=${draw.int(1, 5)}` }),
        ...(draw.chance(0.2) && { accept: 'application/json;odata.metadata=full' }),
      };
      const unseen = `${url}${url.includes('?') ? '&' : '?'}@unseen=${requests++}`;
      const [served, expected] = await Promise.all([observe(planned, url, headers), observe(fresh, unseen, headers)]);
      expect(served, `${url} after ${first}`).toEqual(expected);
      if (served.status === 200) answers.add(served.text);
    }
    return answers.size > 2 ? 'varied' : 'alike';
  });
  expect(shares.varied).toBeGreaterThan(0.15);
});
