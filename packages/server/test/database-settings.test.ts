import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { asAdministrator, createDatabase, createOrm, databases, serve } from './support/service.ts';

const hasGerman = await asAdministrator("set lc_monetary = 'de_DE.UTF-8'").then(
  () => true,
  () => false,
);

Object.assign(databases, {
  options: "template template0 locale_provider icu icu_locale 'da-DK'",
  before: 'create schema elsewhere',
  settings: {
    datestyle: "'SQL, DMY'",
    intervalstyle: 'sql_standard',
    timezone: "'Pacific/Chatham'",
    bytea_output: 'escape',
    extra_float_digits: -3,
    array_nulls: 'off',
    standard_conforming_strings: 'off',
    client_encoding: 'LATIN1',
    default_transaction_isolation: 'serializable',
    search_path: 'elsewhere',
    ...(hasGerman && { lc_monetary: "'de_DE.UTF-8'" }),
  },
});

describe('on a database with every setting odd', async () => {
  await import('./scalars.test.ts');
  await import('./paging.test.ts');
  await import('./served-values.test.ts');
});

const Item = defineEntity({
  name: 'Item',
  properties: {
    id: p.integer().primary(),
    name: p.string().nullable(),
    at: p.datetime().nullable(),
    level: p.float().nullable(),
    price: p.string().columnType('money').nullable(),
  },
});

const Label = defineEntity({ name: 'Label', properties: { id: p.string().primary(), name: p.string() } });

async function start(database, ormOptions, hooks, middleware) {
  const orm = await createOrm([Item, Label], {
    clientUrl: await createDatabase(database),
    pool: { max: 2 },
    ...ormOptions,
  });
  return {
    orm,
    ...(await serve({
      orm,
      middleware,
      entitySets: { Items: entitySet(Item, { write: true, hooks }), Labels: entitySet(Label, { write: true }) },
    })),
  };
}

describe.each([
  ['on the pool', {}],
  ["through the ORM's connection hooks", { onReserveConnection: async () => undefined }],
  ["in pg's pipeline mode", { driverOptions: { pipeline: true } }],
  [
    "in middleware's transaction",
    {},
    [
      async ({ em }, next) => {
        await em.begin({ isolationLevel: 'read committed' });
        return next().finally(() => em.commit());
      },
    ],
  ],
])('odd settings, %s', async (_, options, middleware) => {
  const seen = [];
  const api = await start(databases, options, { beforeUpdate: ({ entity }) => void seen.push(entity.at) }, middleware);

  test('reach neither answers nor hooks, and stay as they are for the application', async () => {
    const at = '2024-03-04T05:06:07Z';
    for (const level of [1234567, 1234568, 1234569]) await api.post('Items', { level, at });
    const pages = await api.pages('Items?$orderby=level', { prefer: 'maxpagesize=1' });
    expect(pages.map(({ value: [row] }) => [row.level, row.at])).toEqual(
      [1234567, 1234568, 1234569].map((level) => [level, at]),
    );
    await api.patch('Items(1)', { name: 'a' });
    expect(seen).toEqual([new Date(at)]);
    expect(await api.orm.sql('show datestyle')).toEqual([{ DateStyle: 'SQL, DMY' }]);
  });

  test('store money as it was sent', async (context) => {
    if (!hasGerman && !process.env.TRADEWIND_REQUIRE_SHARED) context.skip('The locale de_DE.UTF-8 is not installed.');
    const { id } = (await api.post('Items', { price: -1234.5 })).json;
    const stored = () => api.orm.sql(`select price::text from item where id = ${id}`);
    expect(await stored()).toEqual([{ price: '-1.234,50 €' }]);
    await api.patch(`Items(${id})`, { price: 12.5 });
    expect(await stored()).toEqual([{ price: '12,50 €' }]);
  });

  test('let racing upserts create once, and then update', async () => {
    await api.orm.sql(`create function linger() returns trigger language plpgsql as $$
      begin perform pg_sleep(0.3); return new; end $$;
      create trigger linger before insert on label for each row execute function linger()`);
    const answers = await Promise.all(['x', 'y'].map((name) => api.put("Labels('k')", { name })));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 201]);
  });
});

test('a DateStyle that the application sets on a pooled connection is noticed at once', async () => {
  const api = await start({}, { pool: { max: 1 } });
  await api.post('Items', { at: '2024-03-04T05:06:07Z' });
  await api.read('Items(1)');
  await api.orm.sql("set datestyle = 'German'");
  expect((await api.read('Items(1)')).at).toBe('2024-03-04T05:06:07Z');
});

test('a read-only database is read, and a write gets 503', async () => {
  const api = await start({}, { pool: { max: 1 } });
  await api.post('Items', { name: 'a' });
  const [{ name }] = await api.orm.sql('select current_database() as name');
  await asAdministrator(`alter database ${name} set default_transaction_read_only = on`);
  await api.orm.sql('set default_transaction_read_only = on');
  for (const reply of [
    await api.patch('Items(1)', { name: 'b' }),
    await api.post('Items', {}),
    await api.delete('Items(1)'),
  ])
    expect(reply).toMatchObject({ status: 503, error: { message: expect.stringContaining('read-only') } });
  expect(await api.column('Items', 'name')).toEqual(['a']);
});

test.each(['LATIN1', 'WIN1252'])('a %s database takes what it can hold, and refuses the rest', async (encoding) => {
  const api = await start({ options: `template template0 encoding '${encoding}' locale_provider libc locale 'C'` });
  await api.post('Items', { name: '\u00a0 Öl\t' });
  expect(await api.column("Items?$filter=trim(name) eq 'Öl' and length(name) eq 5", 'name')).toEqual(['\u00a0 Öl\t']);
  expect(await api.post('Items', { name: '日本' })).toMatchObject({
    status: 400,
    error: { message: expect.stringContaining('encoding') },
  });
});

describe.each(['UTF8', 'LATIN1'])('in %s under the locale C', async (encoding) => {
  const api = await start({ options: `template template0 encoding '${encoding}' locale_provider libc locale 'C'` });
  for (const name of ['Oslo', 'Örebro', 'Malmö']) await api.post('Items', { name });

  test.each([
    (text) => `$filter=tolower(name) eq '${text}'`,
    (text) => `$filter=toupper(name) eq toupper('${text}')`,
    (text) => `$filter=tolower(name) in ('${text}')`,
    (text) => `$filter=contains(tolower(name),'${text}')`,
    (text) => `$search=${text}`,
  ])('every letter has its case, also after ASCII text has had a plan: %#', async (query) => {
    for (const _ of [1, 2, 3]) expect(await api.column(`Items?${query('oslo')}`)).toEqual([1]);
    expect(await api.column(`Items?${query('örebro')}`)).toEqual([2]);
  });

  test('computed values have theirs', async () =>
    expect(await api.column('Items?$compute=toupper(name) as loud', 'loud')).toEqual(['OSLO', 'ÖREBRO', 'MALMÖ']));

  test('an index on lower() still serves ASCII text', async () => {
    await api.orm.sql('create index lowered on item (lower(name))');
    await api.read("Items?$filter=tolower(name) eq 'oslo'");
    const sent = api.orm.statements.at(-1);
    const plan = await api.orm.em.fork().transactional(async (em) => {
      await em.execute('set local enable_seqscan = off; set local enable_indexscan = off');
      return em.execute(`explain ${sent.replace('$1', "'oslo'")}`);
    });
    expect([sent.includes('cased'), JSON.stringify(plan).includes('lowered')]).toEqual([false, true]);
  });
});

test('citext keeps its rules where the extension lies outside search_path', async () => {
  const User = defineEntity({
    name: 'User',
    properties: { email: p.string().columnType('extensions.citext').primary(), visits: p.integer() },
  });
  const clientUrl = await createDatabase({
    before: 'create schema extensions; create extension citext schema extensions',
  });
  const orm = await createOrm([User], { clientUrl });
  const api = await serve({ orm, entitySets: { Users: entitySet(User, { write: true }) } });
  for (const email of ['Ann@example.org', 'bob@example.org', 'Cy@example.org'])
    await api.post('Users', { email, visits: 0 });
  for (const visits of [1, 2, 3]) {
    expect((await api.patch("Users('ANN@example.org')", { visits })).json).toMatchObject({
      email: 'Ann@example.org',
      visits,
    });
    expect(await api.column("Users?$filter=email in ('ann@EXAMPLE.org')", 'visits')).toEqual([visits]);
    const pages = await api.pages('Users', { prefer: 'maxpagesize=1' });
    expect(pages.map(({ value }) => value[0].email[0])).toEqual(['A', 'b', 'C']);
  }
});
