import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { describe, expect, test } from 'vitest';
import { asAdministrator, onEnd, plain } from '../../server/test/support/service.ts';
import { signInFrom } from '../src/sign-in-flags.ts';
import { databaseWith, serveDatabase, tradewind } from './support/command.ts';

const suffix = randomUUID().slice(0, 8);
const [gate, anon, member, clerk, boss, stranger] = ['gate', 'anon', 'member', 'clerk', 'boss', 'stranger'].map(
  (name) => `${name}_${suffix}`,
);
await asAdministrator(`
  create role ${anon}; create role ${member}; create role ${boss} bypassrls;
  create role ${clerk} login password 'pä:ss'; create role ${stranger} login password 'other';
  create role ${gate} login noinherit password 'gate' in role ${anon}, ${member}, ${clerk}, ${boss}`);
onEnd(() => asAdministrator(`drop role ${[gate, anon, member, clerk, boss, stranger]}`));

const [ADA, BOB] = [randomUUID(), randomUUID()];
const database = await databaseWith(`
  create schema auth;
  create function auth.uid() returns uuid stable language sql as
    $$ select (nullif(current_setting('request.jwt.claims', true), '')::jsonb ->> 'sub')::uuid $$;
  create table notes (id serial primary key, owner uuid not null default auth.uid(), text text not null);
  alter table notes enable row level security;
  create policy own on notes to ${member} using (owner = auth.uid());
  insert into notes (owner, text) values ('${ADA}', 'of Ada'), ('${BOB}', 'of Bob');
  create view own_notes with (security_invoker) as select id, text from notes;
  create view all_notes as select id, text from notes;
  create view over_all with (security_invoker) as select id from all_notes;
  create materialized view note_count as select count(*) from own_notes;
  create table replies (id serial primary key, note_id int references notes, text text);
  alter table replies enable row level security;
  create policy own on replies to ${member} using (exists (select from notes where id = note_id));
  insert into replies (note_id, text) values (1, 'to Ada'), (2, 'to Bob');
  create view shouts with (security_invoker) as select upper(text) as text from notes;
  create function find(word text) returns setof notes stable language sql as $$ select * from notes where text ~ word $$;
  create table inbox (id int generated always as identity primary key, text text);
  alter table inbox enable row level security;
  create policy post on inbox for insert with check (text <> 'spam');
  create policy staff on inbox for select to ${clerk} using (true);
  create table news (id int primary key, title text);
  insert into news values (1, 'Open');
  create table teams (id int primary key, name text);
  create table staff (id serial primary key, name text, email text unique, salary int, team_id int references teams);
  insert into teams values (1, 'Deck');
  insert into staff (name, email, salary, team_id) values ('Cy', 'cy@example.com', 10, 1), ('Di', 'di@example.com', 20, 1);
  create view roster as select id, name, salary, now() as seen from staff;
  create table visits (page text, address text);
  insert into visits values ('/', 'a'), ('/', 'b');
  create table keyless_to_clerks (id int primary key, name text);
  create function who() returns text stable language sql as $$ select current_user || ' ' || current_setting('request.jwt.claims') $$;
  create function restricted() returns int stable language sql as 'select 1';
  revoke execute on function restricted from public;
  grant execute on function restricted to ${boss};
  grant usage on schema auth to ${member};
  grant usage on all sequences in schema public to ${member}, ${clerk};
  grant all on notes to ${member}, ${boss};
  grant select on own_notes, all_notes, over_all, note_count, staff, teams to ${member};
  grant all on replies, shouts to ${member};
  grant select, insert on inbox to ${anon}, ${member}, ${clerk};
  grant select (id, name, seen), update (name), delete on roster to ${clerk};
  grant select on news to ${anon}, ${member};
  grant select on teams to ${clerk};
  grant select (id, name), update (name, salary), insert (name, salary), delete on staff to ${clerk};
  grant select (page) on visits to ${clerk};
  grant select (name) on keyless_to_clerks to ${clerk};`);
const url = Object.assign(new URL(database.url), { username: gate, password: 'gate' }).href;
const WHOLE = { schemas: ['public'], views: true, functions: true };

const [keys, nextKeys] = [await generateKeyPair('ES256'), await generateKeyPair('ES256')];
const issuer = createServer(async (request, response) => {
  response.statusCode = request.url === '/keys' ? 200 : 500;
  const published = [
    { ...(await exportJWK(keys.publicKey)), kid: 'one' },
    { ...(await exportJWK(nextKeys.publicKey)), kid: 'two' },
  ];
  response.end(JSON.stringify({ keys: published }));
});
await once(issuer.listen(0, '127.0.0.1'), 'listening');
onEnd(() => issuer.close().closeAllConnections());
const ISSUER = `http://127.0.0.1:${issuer.address().port}`;
const SECRET = 'a secret that is long enough for HS256';
const sign = (claims, key = keys.privateKey, alg = 'ES256') =>
  new SignJWT({ iss: ISSUER, aud: 'api', role: member, ...claims }).setProtectedHeader({ alg, kid: 'one' }).sign(key);
const bearer = async (token) => ({ authorization: `Bearer ${await token}` });

describe('tokens from a JWKS', async () => {
  const flags = `--port 0 --v2 --schema public --write --views --functions --auth jwt --roles ${member},${clerk}`;
  const served = await tradewind([
    'serve',
    url,
    ...`${flags} --jwks ${ISSUER}/keys --issuer ${ISSUER} --audience api`.split(' '),
  ]);
  const ada = served.with(await bearer(sign({ sub: ADA })));
  const bob = served.with(await bearer(sign({ sub: BOB })));
  const asClerk = served.with(await bearer(sign({ role: clerk })));

  test('two users stay apart under alternating requests', async () => {
    const asked = Array.from({ length: 40 }, (_, i) =>
      (i % 2 ? bob : ada).column(i % 4 < 2 ? 'notes' : 'own_notes', 'text'),
    );
    expect(await Promise.all(asked)).toEqual(asked.map((_, i) => [i % 2 ? 'of Bob' : 'of Ada']));
    expect((await ada.get('notes(2)')).status).toBe(404);
    expect((await ada.patch('notes(2)', { text: 'taken' })).status).toBe(404);
    expect((await ada.post('notes', { text: 'planted', owner: BOB })).status).toBe(403);
    expect((await bob.post('notes', { text: 'more' })).json).toMatchObject({ owner: BOB });
    expect(await ada.read('notes?$format=csv&$select=text')).toBe('\ufefftext\r\n"of Ada"\r\n');
    const { json } = await ada.post('$batch', { requests: [{ id: '1', method: 'get', url: 'notes/$count' }] });
    expect(String(json.responses[0].body)).toBe('1');
  });

  test.each([
    'replies?$expand=note',
    'notes?$apply=groupby((text))',
    'shouts',
    "find(word='of')?$expand=replies",
    '../v2/notes?$expand=replies',
  ])('each sees only their own in %s', async (query) => {
    const url = query.replace('..', served.origin);
    for (const [caller, name] of [
      [ada, 'ada'],
      [bob, 'bob'],
      [ada, 'ada'],
      [bob, 'bob'],
    ]) {
      const { text } = await caller.get(url);
      expect(new Set(text.toLowerCase().match(/(?<=(of|to) )(ada|bob)/g))).toEqual(new Set([name]));
    }
  });

  test("a change set that reaches for another's row changes nothing", async () => {
    const part = { atomicityGroup: 'g', headers: { 'content-type': 'application/json' }, body: { text: 'in a set' } };
    const requests = [
      { ...part, id: '1', method: 'post', url: 'notes' },
      { ...part, id: '2', method: 'patch', url: 'notes(2)' },
    ];
    expect((await ada.post('$batch', { requests })).json.responses.map(({ status }) => status)).toEqual([424, 404]);
    expect(await database.sql("select id from notes where text = 'in a set'")).toEqual([]);
  });

  test('a table whose policies let a role only insert takes its row, and shows none', async () => {
    expect((await ada.post('inbox', { text: 'Hello' })).status).toBe(204);
    expect((await ada.post('inbox', { text: 'spam' })).status).toBe(403);
    expect(await ada.rows('inbox')).toEqual([]);
    expect((await asClerk.post('inbox', { text: 'Noted' })).status).toBe(201);
    expect(await asClerk.column('inbox', 'text')).toEqual(['Hello', 'Noted']);
  });

  test('a token that names no key is tried with each', async () => {
    const ask = async (key, claims) => {
      const token = new SignJWT({ iss: ISSUER, aud: 'api', role: member, ...claims });
      return (await served.get('news', await bearer(token.setProtectedHeader({ alg: 'ES256' }).sign(key)))).status;
    };
    expect([await ask(keys.privateKey), await ask(nextKeys.privateKey)]).toEqual([200, 200]);
    expect(await ask(nextKeys.privateKey, { aud: 'other' })).toBe(401);
    expect(await ask((await generateKeyPair('ES256')).privateKey)).toBe(401);
  });

  test('a function sees the role and the claims', async () => {
    expect((await ada.read('who()')).value).toBe(
      `${member} {"iss":"${ISSUER}","aud":"api","role":"${member}","sub":"${ADA}"}`,
    );
  });

  test.each([{}, { authorization: 'Bearer' }, { authorization: 'Basic YTpi' }])(
    '%j gets the challenge',
    async (headers) => {
      for (const path of ['', '$metadata', 'news']) {
        const response = await served.get(path, headers);
        expect([response.status, response.headers['www-authenticate']]).toEqual([
          401,
          `Bearer authorization_uri="${ISSUER}/"`,
        ]);
      }
    },
  );

  test.each([
    ['has expired', () => sign({ exp: 1 })],
    ["wrong 'nbf'", () => sign({ nbf: 2 ** 40 })],
    ["wrong 'iss'", () => sign({ iss: 'other' })],
    ["wrong 'aud'", () => sign({ aud: undefined })],
    ['not signed with a known key', async () => sign({}, (await generateKeyPair('ES256')).privateKey)],
    ['not signed with a known key', () => sign({}, Buffer.from(SECRET), 'HS256')],
    ['not signed with a known key', () => new UnsecuredJWT({ iss: ISSUER, aud: 'api', role: member }).encode()],
    ['malformed', () => 'a.b.c'],
  ])('a token that is invalid gets 401: %s', async (why, token) => {
    const { status, headers, error } = await served.get('news', await bearer(token()));
    expect([status, error.message]).toEqual([401, expect.stringContaining(why)]);
    expect(headers['www-authenticate']).toMatch(/, error="invalid_token"$/);
  });

  test.each([boss, gate, 'none', undefined, [member]])('the role %j is refused', async (role) => {
    expect((await served.get('news', await bearer(sign({ role })))).status).toBe(403);
  });

  test('what no listed role may use is not served, and the page and the health check need no token', async () => {
    expect(await ada.read('$metadata')).not.toContain('restricted');
    for (const path of ['$explorer', `${served.origin}/healthz`]) expect((await served.get(path)).status).toBe(200);
  });

  test('each view that bypasses row-level security gets a warning', () => {
    const warned = [
      ...served.stderr.matchAll(/^Warning: public\.(\w+) bypasses the row-level security of public\.notes/gm),
    ];
    expect(warned.map(([, name]) => name)).toEqual(['all_notes', 'note_count', 'over_all']);
  });

  describe('column grants', () => {
    test('each role gets its own columns, also from a kept plan', async () => {
      for (let i = 0; i < 3; i++) {
        for (const query of ['staff?$top=1', 'staff?$orderby=name&$top=1&$count=true', 'staff?$search=Cy']) {
          expect(await asClerk.rows(query)).toEqual([{ id: 1, name: 'Cy' }]);
          expect(await ada.rows(query)).toMatchObject([{ id: 1, salary: 10 }]);
        }
        expect(await ada.column('staff?$select=name&$orderby=name&$top=1')).toHaveLength(1);
        expect(await asClerk.column('staff?$select=name&$orderby=name&$top=1', 'name')).toEqual(['Cy']);
      }
      expect(await asClerk.rows('staff?$search=example')).toEqual([]);
      const rows = await asClerk.rows('visits');
      expect(rows.map(({ _row }) => _row.slice(32))).toEqual(['-1', '-2']);
    });

    test.each([
      'staff?$select=salary',
      'staff?$filter=salary gt 15',
      'staff?$orderby=salary',
      'staff?$apply=aggregate(salary with sum as total)',
      'staff(1)/salary',
      "staff(email='cy@example.com')",
      'staff?$expand=team',
      'teams(1)/staff',
      'keyless_to_clerks',
      'notes',
    ])('%s gets 403', async (query) => expect((await asClerk.get(query)).status).toBe(403));

    test('a CSV export and OData 2 keep to them', async () => {
      expect(await asClerk.read('staff?$format=csv&$top=1')).toBe('\ufeffid,name\r\n1,"Cy"\r\n');
      expect((await asClerk.get(`${served.origin}/v2/staff?$select=salary`)).status).toBe(403);
    });

    test('the ETag of a view that uses the clock holds for a write', async () => {
      const [{ id }] = await database.sql("insert into staff (id, name) values (9, 'Flo') returning id");
      const row = `roster(${id})`;
      const changed = await asClerk.patch(row, { name: 'Fay' }, { 'if-match': await asClerk.etag(row) });
      expect(Object.keys(plain(changed.json))).toEqual(['id', 'name', 'seen']);
      expect((await asClerk.delete(row, { 'if-match': changed.headers.etag })).status).toBe(204);
    });

    test('writes keep to them, and to the ETag', async () => {
      const etag = await asClerk.etag('staff(2)');
      const changed = await asClerk.patch('staff(2)', { name: 'Dee', salary: null }, { 'if-match': etag });
      expect([changed.status, plain(changed.json)]).toEqual([200, { id: 2, name: 'Dee' }]);
      expect((await asClerk.patch('staff(2)', { name: 'Late' }, { 'if-match': etag })).status).toBe(412);
      for (const body of [{ email: null }, { email: 'x' }, { team_id: null }])
        expect([body, (await asClerk.patch('staff(2)', body)).status]).toEqual([body, 403]);
      expect((await asClerk.put('staff(2)', { name: 'Dee' })).status).toBe(200);
      expect(await database.sql('select * from staff where id = 2')).toEqual([
        { id: 2, name: 'Dee', email: 'di@example.com', salary: null, team_id: 1 },
      ]);
      const created = await asClerk.post('staff', { name: 'Ed', salary: 5 });
      expect([created.status, plain(created.json)]).toEqual([201, { id: 3, name: 'Ed' }]);
      expect((await asClerk.delete('staff(3)', { 'if-match': created.headers.etag })).status).toBe(204);
    });
  });
});

describe('a shared secret, and an anonymous role', async () => {
  const auth = { scheme: 'jwt', secret: SECRET, roles: [member], anonymous: anon, jwks: `${ISSUER}/broken` };
  const served = await serveDatabase(url, WHOLE, { auth });

  test('a caller without a token has that role, and is asked to sign in for more', async () => {
    expect((await served.read('who()')).value).toBe(`${anon} {"role":"${anon}"}`);
    const { status, headers } = await served.get('notes');
    expect([status, headers['www-authenticate']]).toEqual([401, 'Bearer realm="odata"']);
    expect(
      await served.column('notes', 'text', await bearer(sign({ sub: ADA }, Buffer.from(SECRET), 'HS256'))),
    ).toEqual(['of Ada']);
  });

  test.each([
    [{ issuer: 'https://sts.windows.net/tenant-1/' }, 'https://login.microsoftonline.com/tenant-1/oauth2/authorize'],
    [{ issuer: 'https://id.example.com', authorizationUri: 'https://id.example.com/in' }, 'https://id.example.com/in'],
  ])('with %j the challenge leads to %s', async (more, address) => {
    const own = await serveDatabase(url, { include: ['news'] }, { auth: { ...auth, ...more } });
    const { headers } = await own.get('', { authorization: 'Bearer' });
    expect(headers['www-authenticate']).toBe(`Bearer authorization_uri="${address}"`);
  });

  test('a wrong token is not taken for none, and keys that cannot be fetched are 503', async () => {
    expect((await served.get('news', await bearer(sign({}, Buffer.from(`${SECRET}?`), 'HS256')))).status).toBe(401);
    expect((await served.get('news', await bearer(sign({})))).status).toBe(503);
  });

  test.each([
    [gate, 'it is the user that the service connects as'],
    [stranger, 'it is not granted to the user'],
    ['none', "has no role 'none'"],
  ])('the role %s stops the start', async (role, message) => {
    await expect(serveDatabase(url, WHOLE, { auth: { ...auth, anonymous: role } })).rejects.toThrow(message);
  });
});

describe('database logins', async () => {
  const served = await serveDatabase(url, WHOLE, { auth: { scheme: 'basic' } });
  const login = (text, encoding = 'utf8') => ({
    authorization: `Basic ${Buffer.from(text, encoding).toString('base64')}`,
  });

  test.each(['utf8', 'latin1'])('a login in %s runs as itself', async (encoding) => {
    const answers = await Promise.all(
      Array.from({ length: 12 }, () => served.read('who()', login(`${clerk}:pä:ss`, encoding))),
    );
    expect(new Set(answers.map(({ value }) => value))).toEqual(new Set([`${clerk} {"role":"${clerk}"}`]));
  });

  test.each([
    [`${clerk}:`, 401],
    [`${member}:x`, 401],
    [`${clerk}\0:pä:ss`, 401],
    [`${gate}:gate`, 403],
    [`${stranger}:other`, 403],
  ])('%j gets %i', async (text, expected) => {
    const { status, headers } = await served.get('teams', login(text));
    expect([status, headers['www-authenticate']?.slice(0, 11)]).toEqual([
      expected,
      expected === 401 ? 'Basic realm' : undefined,
    ]);
  });

  test('past five failures a name gets 429, even with its password', async () => {
    const burst = await Promise.all(Array.from({ length: 8 }, (_, i) => served.get('teams', login(`${clerk}:${i}`))));
    expect(burst.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429, 429]);
    const { status, headers } = await served.get('teams', login(`${clerk}:pä:ss`));
    expect([status, Number(headers['retry-after']) > 0]).toEqual([429, true]);
  });

  test('off loopback and without TLS there is a warning', async () => {
    const open = await tradewind(['serve', url, '--port=0', '--host=0.0.0.0', '--auth=basic', '--write']);
    expect(open.stderr.match(/^Warning.{20}/gm)).toEqual(['Warning: passwords reach 0.']);
  });
});

test.each([
  [{ roles: ['a'] }, '--roles needs --auth.'],
  [{ auth: 'basic', jwks: 'https://example.com' }, '--jwks needs --auth jwt.'],
  [{ auth: 'token' }, 'must be jwt or basic'],
  [{ auth: 'jwt' }, 'needs --roles'],
  [{ auth: 'jwt', roles: ['a'] }, 'needs 32 characters'],
])('the flags %j are refused', (flags, message) => expect(() => signInFrom(flags, 'short')).toThrow(message));
