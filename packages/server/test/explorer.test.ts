import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { createOrm, serve } from './support/service.ts';

const Note = defineEntity({ name: 'Note', properties: { id: p.integer().primary(), text: p.string() } });
const orm = await createOrm([Note]);
await orm.sql("insert into note (text) values ('first'), ('second')");

const start = (explorer, setUp) => serve({ orm, entitySets: { Notes: Note }, explorer }, setUp);
const ASK = { prefer: 'odata.maxpagesize=5, odata.include-annotations="Tradewind.sql"' };

describe('the page', () => {
  test('is not served unless it is asked for', async () => {
    const { get } = await start(undefined);
    const { status, headers } = await get('$explorer');
    expect([status >= 400, headers['content-type']]).toEqual([true, expect.stringContaining('json')]);
  });

  test('is one document that may load nothing, and talk only to its own origin', async () => {
    const { status, headers, text } = await (await start(true)).get('$explorer');
    expect([status, headers['content-type']]).toEqual([200, 'text/html; charset=utf-8']);
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; .*connect-src 'self'/);
    expect(text).not.toContain('<body data-sql');
  });

  test('is sent once to a browser that keeps it', async () => {
    const { get, etag } = await start(true);
    expect((await get('$explorer', { 'if-none-match': await etag('$explorer') })).status).toBe(304);
  });

  test('can be let past an authentication hook that guards the data', async () => {
    const { get } = await start(true, (app) =>
      app.addHook('onRequest', async (request, reply) => {
        if (request.routeOptions.url !== '/odata/$explorer') return reply.code(401).send();
      }),
    );
    expect([(await get('$explorer')).status, (await get('Notes')).status]).toEqual([200, 401]);
  });

  test('a misspelt option stops start-up', async () => {
    await expect(start({ SQL: true })).rejects.toThrow("explorer: 'SQL' is not an option");
  });
});

describe('the SQL of a request', () => {
  test.each([undefined, true, {}, { sql: false }])('stays hidden with explorer: %j', async (explorer) => {
    const { read } = await start(explorer);
    expect(Object.keys(await read('Notes', ASK))).toEqual(['@odata.context', 'value']);
  });

  test('is given to a request that asks, with its parameters, and to no other', async () => {
    const { get, read } = await start({ sql: true });
    const url = "Notes?$filter=text eq 'second'";
    orm.statements.length = 0;
    const { json, headers } = await get(url, ASK);
    expect(json.value).toMatchObject([{ id: 2 }]);
    expect(json['@Tradewind.sql'].map(({ sql }) => sql)).toEqual(orm.statements);
    expect(json['@Tradewind.sql'][0].parameters).toContain('second');
    expect(headers['cache-control']).toBe('no-store');
    expect(await read(url)).not.toHaveProperty('@Tradewind.sql');
  });

  test('holds nothing of requests that run at the same time', async () => {
    const { read } = await start({ sql: true });
    const words = ['a', 'b', 'c', 'd'];
    const answers = await Promise.all(words.map((word) => read(`Notes?$filter=text eq '${word}'`, ASK)));
    const seen = answers.map((json) => json['@Tradewind.sql'].flatMap((each) => each.parameters));
    expect(seen.map((values) => values.filter((value) => words.includes(value)))).toEqual(words.map((word) => [word]));
  });

  test('leaves a response that is not a JSON object as it is', async () => {
    expect(await (await start({ sql: true })).read('Notes/$count', ASK)).toBe('2');
  });
});
