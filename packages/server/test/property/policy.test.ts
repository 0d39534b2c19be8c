import { describe, expect, it } from 'vitest';
import { headerLogin, serve } from '../support/service.ts';
import { applyOptions } from './generate/apply.ts';
import { options } from './generate/options.ts';
import { printUrl } from './generate/print.ts';
import { anyRead } from './generate/read.ts';
import { anySet } from './generate/resource.ts';
import { anyV2Read } from './generate/version-2.ts';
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
function comparable(text, isJson) {
  const isIncidental = (name) => name.endsWith('etag') || name.split('@')[0] in FOREIGN_KEYS;
  if (isJson) return JSON.parse(text, (name, value) => (isIncidental(name) ? undefined : value));
  return text
    .replace(/ m:etag="[^"]*"|<updated>[^<]*/g, '')
    .replace(/<d:(\w+)[^>]*?(?:\/>|>[^<]*<\/d:\1>)/g, (element, name) => (isIncidental(name) ? '' : element));
}

/** The status and body of a URL, and of the first few next links that it leads to. */
async function observe(client, url, headers) {
  const seen = [];
  const queue = [url];
  while (queue.length && seen.length < 4) {
    const { status, text, json } = await client.get(queue.shift().replace(publicUrl, ''), headers);
    expect(status, `${url}: ${text}`).toBeLessThan(500);
    seen.push({ status, body: comparable(text, json !== undefined) });
    queue.push(...Array.from(text.matchAll(/(?:nextLink|__next)":("[^"]+")/g), ([, link]) => JSON.parse(link)));
  }
  return seen;
}

const ROOTS = [
  { version: 4, read: anyRead },
  { version: 2, read: anyV2Read },
];

const anyHeaders = (draw, version = 4) => ({
  ...(draw.chance(0.3) && { prefer: `odata.maxpagesize=${draw.int(1, 5)}` }),
  ...(version === 2 && { accept: 'application/json' }),
  ...(draw.chance(0.15) && { accept: version === 2 ? 'application/xml' : 'application/json;odata.metadata=full' }),
});

describe('row policies', () => {
  it.for(ROOTS)(
    'give two interleaved callers the answers of a database without their hidden rows, in OData $version',
    LONG,
    async ({ version, read }) => {
      const common = { publicUrl, limits, version };
      const service = await serve({ ...common, orm, entitySets: entitySets({ rows: rowPolicy }) }, headerLogin);
      const whole = await serve({ ...common, orm, entitySets: entitySets() });
      const callers = [];
      for (const user of USERS) {
        const twinOrm = await store(detached(visibleRows(tables, user)));
        const twin = await serve({ ...common, orm: twinOrm, entitySets: entitySets() });
        callers.push({ user, client: signedIn(service, user), twin });
      }
      const shares = await forAll(100, async (draw) => {
        const url = read(draw, graph);
        const headers = anyHeaders(draw, version);
        const answers = await Promise.all(callers.map(({ client }) => observe(client, url, headers)));
        for (const [index, { user, twin }] of callers.entries()) {
          expect(answers[index], `${url} for ${user.name}`).toEqual(await observe(twin, url, headers));
        }
        const unrestricted = await observe(whole, url, headers);
        if (unrestricted[0].status >= 400) return 'refused';
        return JSON.stringify(unrestricted) === JSON.stringify(answers[0]) ? 'unaffected' : 'affected';
      });
      expect(shares.affected).toBeGreaterThan(0.4);
    },
  );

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
  it.for(ROOTS)(
    'has no effect on any response, error or next link, in OData $version',
    LONG,
    async ({ version, read }) => {
      const sets = entitySets({ readable: ({ user }) => user.cleared });
      const People = tables.People.map((row) => ({ ...row, secret: row.id % 2 ? null : row.name }));
      const service = await serve({ orm, publicUrl, entitySets: sets, version }, headerLogin);
      const other = await serve(
        { orm: await store({ ...tables, People }), publicUrl, entitySets: sets, version },
        headerLogin,
      );
      const shares = await forAll(60, async (draw) => {
        const plain = read(draw, graph, draw.pick(['People', 'People', 'Teams', 'Tasks']));
        const url = draw.chance(0.7) ? plain.replace(/\b(nick|name|level|score)\b/, 'secret') : plain;
        const headers = anyHeaders(draw, version);
        // The cleared caller goes first, twice, and so leaves a plan that reads the property.
        await signedIn(service, { cleared: true }).get(url, headers);
        const cleared = await observe(signedIn(service, { cleared: true }), url, headers);
        const seen = await observe(signedIn(service, { cleared: false }), url, headers);
        expect(JSON.stringify(seen), url).not.toMatch(/classified|"secret":/);
        expect(seen, url).toEqual(await observe(signedIn(other, { cleared: false }), url, headers));
        return JSON.stringify(cleared) === JSON.stringify(seen) ? 'unaffected' : 'affected';
      });
      expect(shares.affected).toBeGreaterThan(0.15);
    },
  );
});
