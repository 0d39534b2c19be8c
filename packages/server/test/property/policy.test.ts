import { describe, expect, it } from 'vitest';
import { headerLogin, serve } from '../support/service.ts';
import { applyOptions } from './generate/apply.ts';
import { options } from './generate/options.ts';
import { printUrl } from './generate/print.ts';
import { anyRead } from './generate/read.ts';
import { anySet } from './generate/resource.ts';
import { generateTables, objectGraph, store } from './office/data.ts';
import { entitySets } from './office/entities.ts';
import { FOREIGN_KEYS, SETS } from './office/sets.ts';
import { detached, poison, RELATED_POLICIES, rowPolicy, USERS, visibleRows } from './office/visibility.ts';
import { difference, unorderedDifference } from './reference/difference.ts';
import { answer } from './reference/query.ts';
import { forAll, LONG } from './runs.ts';
import { walk } from './walk.ts';

const publicUrl = 'http://service.test/odata/';
// A policy adds tables to a statement, which must not make the limit on them the difference that is found.
const limits = { joins: 5000 };
const tables = await generateTables();
const graph = objectGraph(tables);
const signedIn = (service, user) => ({ ...service.with({ 'x-user': JSON.stringify(user) }), logs: service.logs });
const orm = await store(tables);

/** A foreign key is the visible row's own data, so the database without the hidden rows cannot have the same one. */
function comparable(text) {
  const isIncidental = (name) => name.endsWith('etag') || name.split('@')[0] in FOREIGN_KEYS;
  return /^{/.test(text) ? JSON.parse(text, (name, value) => (isIncidental(name) ? undefined : value)) : text;
}

/** The status and body of a URL, and of the first few next links that it leads to. */
async function observe(client, url, headers) {
  const seen = [];
  const queue = [url];
  while (queue.length && seen.length < 4) {
    const { status, text } = await client.get(queue.shift().replace(publicUrl, ''), headers);
    expect(status, `${url}: ${text}`).toBeLessThan(500);
    seen.push({ status, body: comparable(text) });
    queue.push(...Array.from(text.matchAll(/nextLink":("[^"]+")/g), ([, link]) => JSON.parse(link)));
  }
  return seen;
}

const anyHeaders = (draw) => ({
  ...(draw.chance(0.3) && { prefer: `odata.maxpagesize=${draw.int(1, 5)}` }),
  ...(draw.chance(0.15) && { accept: 'application/json;odata.metadata=full' }),
});

describe('row policies', () => {
  it('give each of two interleaved callers the answers of a database without their hidden rows', LONG, async () => {
    const service = await serve({ orm, publicUrl, entitySets: entitySets({ rows: rowPolicy }), limits }, headerLogin);
    const whole = await serve({ orm, publicUrl, entitySets: entitySets(), limits });
    const callers = [];
    for (const user of USERS) {
      const twinOrm = await store(detached(visibleRows(tables, user)));
      const twin = await serve({ orm: twinOrm, publicUrl, entitySets: entitySets(), limits });
      callers.push({ user, client: signedIn(service, user), twin });
    }
    const shares = await forAll(100, async (draw) => {
      const url = anyRead(draw, graph);
      const headers = anyHeaders(draw);
      const answers = await Promise.all(callers.map(({ client }) => observe(client, url, headers)));
      for (const [index, { user, twin }] of callers.entries()) {
        expect(answers[index], `${url} for ${user.name}`).toEqual(await observe(twin, url, headers));
      }
      const unrestricted = await observe(whole, url, headers);
      if (unrestricted[0].status >= 400) return 'refused';
      return JSON.stringify(unrestricted) === JSON.stringify(answers[0]) ? 'unaffected' : 'affected';
    });
    expect(shares.affected).toBeGreaterThan(0.4);
  });

  it('through relations let no expression fail on a hidden row', LONG, async () => {
    const { visible, poisoned } = poison(tables);
    const options = { orm: await store(poisoned), publicUrl, limits };
    const service = await serve({ ...options, entitySets: entitySets({ rows: (set) => () => RELATED_POLICIES[set] }) });
    const whole = await serve({ ...options, entitySets: entitySets() });
    const twin = await serve({ ...options, orm: await store(detached(visible)), entitySets: entitySets() });
    const shares = await forAll(120, async (draw) => {
      const url = anyRead({ ...draw, traps: true }, graph);
      const headers = anyHeaders(draw);
      const seen = await observe(service, url, headers);
      expect(seen, url).toEqual(await observe(twin, url, headers));
      return seen[0].status === 200 && (await whole.get(url, headers)).status === 400 ? 'trapped' : 'other';
    });
    expect(shares.trapped).toBeGreaterThan(0.1);
  });

  it('make a required navigation to a hidden row lead to null', LONG, async () => {
    const user = { zones: [1, 2, 3] };
    const rows = (set) => (set === 'People' ? ({ user }) => ({ zone: { $in: user.zones } }) : undefined);
    const client = signedIn(await serve({ orm, entitySets: entitySets({ rows }), limits }, headerLogin), user);
    const $root = objectGraph({ ...tables, People: tables.People.filter(({ zone }) => zone !== '4') });
    const shares = await forAll(50, async (draw) => {
      const set = draw.pick(['Tasks', 'Notes', anySet(draw)]);
      const { options: query, open } = draw.chance(0.4)
        ? applyOptions(draw, set)
        : { options: options(draw, SETS[set], { expand: 0.4 }) };
      const url = printUrl(set, query);
      const { value } = answer($root[set], query, { $root });
      const served = await walk(client, url, draw.pick([undefined, 15]));
      const found = (open ? unorderedDifference : difference)(served.value, value);
      expect(found, `${url}: ${found}`).toBeUndefined();
      return value.length ? 'rows' : 'none';
    });
    expect(shares.rows).toBeGreaterThan(0.5);
  });
});

describe('a property that the caller may not read', () => {
  it('has no effect on any response, error or next link', LONG, async () => {
    const sets = entitySets({ readable: ({ user }) => user.cleared });
    const People = tables.People.map((row) => ({ ...row, secret: row.id % 2 ? null : row.name }));
    const service = await serve({ orm, publicUrl, entitySets: sets }, headerLogin);
    const other = await serve({ orm: await store({ ...tables, People }), publicUrl, entitySets: sets }, headerLogin);
    const shares = await forAll(60, async (draw) => {
      const plain = anyRead(draw, graph, draw.pick(['People', 'People', 'Teams', 'Tasks']));
      const url = draw.chance(0.7) ? plain.replace(/\b(nick|name|level|score)\b/, 'secret') : plain;
      const headers = anyHeaders(draw);
      // The cleared caller goes first, twice, and so leaves a plan that reads the property.
      await signedIn(service, { cleared: true }).get(url, headers);
      const cleared = await observe(signedIn(service, { cleared: true }), url, headers);
      const seen = await observe(signedIn(service, { cleared: false }), url, headers);
      expect(JSON.stringify(seen), url).not.toMatch(/classified|"secret":/);
      expect(seen, url).toEqual(await observe(signedIn(other, { cleared: false }), url, headers));
      return JSON.stringify(cleared) === JSON.stringify(seen) ? 'unaffected' : 'affected';
    });
    expect(shares.affected).toBeGreaterThan(0.15);
  });
});
