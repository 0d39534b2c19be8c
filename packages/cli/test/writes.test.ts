import { describe, expect, test } from 'vitest';
import { accepted, createRole, trigger } from '../../server/test/writing/support.ts';
import { databaseWith, serveDatabase } from './support/command.ts';

const AT = '2031-03-04T05:06:07.654321Z';
const { url, sql } = await databaseWith(`
  create table vans (id int primary key, plate text not null, stops text[], service interval);
  ${trigger('plate', 'before insert on vans', "new.plate := coalesce(new.plate, 'VAN-' || new.id); return new")}
  ${trigger('scrap', 'before update on vans', "if new.plate = '' then raise exception 'secret'; end if; return new")}
  create table trips (van_id int references vans, number serial, miles int, primary key (van_id, number));
  create table repairs (van_id int references vans, number int generated always as identity, cost int, primary key (van_id, number));
  create table pings (
    id bigserial, at timestamptz not null default date_trunc('second', now()) + interval '0.654321 s',
    van_id int references vans, primary key (id, at));
  create table fares (id int, paid timestamptz, amount int, primary key (paid, id)) partition by range (paid);
  create table fares_2031 partition of fares for values from ('2031-01-01Z') to ('2032-01-01Z');
  create table refunds (id int primary key, fare_id int, fare_paid timestamptz, foreign key (fare_paid, fare_id) references fares);
  create table depots (code text primary key);
  ${trigger('shout', 'before insert on depots', 'new.code := upper(new.code); return new')}
  create table inbox (id int primary key, at timestamptz, van_id int references vans);
  create table outbox (id int primary key);
  insert into vans (id, stops, service) values (1, null, '1 month'), (2, array['  yard', 'null'], null);
  insert into fares values (1, '${AT}', 5), (2, '${AT}', 5);
  insert into outbox values (1)`);
const api = await serveDatabase(url);

describe('keys come back from the database', () => {
  test.each([
    ['vans(1)/trips', { miles: 3 }],
    ['trips', { van_id: 1, miles: 4 }],
    ['vans(1)/repairs', { cost: 5 }],
    ['vans(1)/pings', {}],
    ['pings', { van_id: 1 }],
  ])('the Location of a POST to %s leads to the new row', async (path, body) => {
    const { status, headers, json } = await api.post(path, body);
    expect([status, json]).toMatchObject([201, { van_id: 1, ...body }]);
    expect(await api.read(headers.location)).toEqual(json);
  });

  test('each nested row gets its own serial part', async () => {
    const { json } = await accepted(api.post('vans', { id: 3, plate: 'X', trips: [{ miles: 1 }, { miles: 2 }] }));
    const rows = await sql('select number, miles from trips where van_id = 3 order by number');
    expect([rows.length, json.trips]).toMatchObject([2, rows]);
  });

  test('a later request of a change set finds the row whose key a trigger changed', async () => {
    const requests = [
      { id: 'a', atomicityGroup: 'g', method: 'post', url: 'depots', body: { code: 'east' } },
      { id: 'b', atomicityGroup: 'g', dependsOn: ['a'], method: 'get', url: '$a' },
    ];
    expect((await api.post('$batch', { requests })).json.responses).toMatchObject([
      { status: 201, headers: { location: `${api.root}depots('EAST')` } },
      { status: 200, body: { code: 'EAST' } },
    ]);
  });
});

describe('a table that is partitioned by a timestamp', () => {
  test('has rows with microseconds that can be changed and deleted', async () => {
    expect((await accepted(api.patch(`fares(id=1,paid=${AT})`, { amount: 6 }))).json.amount).toBe(6);
    await accepted(api.delete(`fares(id=1,paid=${AT})`));
    expect(await sql('select id, amount from fares')).toEqual([{ id: 2, amount: 5 }]);
  });

  test('has rows with microseconds that can be referred to', async () => {
    await accepted(api.post(`fares(id=2,paid=${AT})/refunds`, { id: 1 }));
    await accepted(api.post('refunds', { id: 2, fare_id: 2, fare_paid: AT }));
    expect(await api.column(`fares(id=2,paid=${AT})/refunds`)).toEqual([1, 2]);
  });

  test('refuses a row that fits no partition, and names no rule', async () => {
    const { status, error } = await api.post('fares', { id: 3, paid: '1999-01-01T00:00:00Z' });
    expect([status, error.message]).toEqual([400, expect.not.stringContaining('undefined')]);
  });
});

test('a not null column that a trigger fills may be left out', async () => {
  expect((await accepted(api.post('vans', { id: 4 }))).json.plate).toBe('VAN-4');
});

test("a trigger's exception is a 4xx without its message", async () => {
  const { status, text } = await api.patch('vans(1)', { plate: '' });
  expect([Math.floor(status / 100), text]).toEqual([4, expect.not.stringContaining('secret')]);
});

test('a row that is read and put back keeps its null array and its month', async () => {
  await accepted(api.put('vans(1)', { ...(await api.read('vans(1)')), plate: 'Y' }));
  expect(await sql('select plate, stops, service::text from vans where id = 1')).toEqual([
    { plate: 'Y', stops: null, service: '1 mon' },
  ]);
});

test('an array keeps its items when a blank one is added', async () => {
  await accepted(api.post('vans(2)/stops', { value: ' ' }));
  expect(await sql('select to_json(stops) as stops from vans where id = 2')).toEqual([
    { stops: ['  yard', 'null', ' '] },
  ]);
});

test('a user who may only insert into one table, and only delete from another, can do just that', async () => {
  const role = await createRole(sql);
  await sql(
    `grant select on vans, inbox, outbox to ${role}; grant insert on inbox to ${role}; grant delete on outbox to ${role}`,
  );
  const clerk = await serveDatabase(`${url}?options=${encodeURIComponent(`-c role=${role}`)}`);
  expect((await accepted(clerk.post('vans(1)/inbox', { id: 1, at: AT }))).json.at).toBe(AT);
  await accepted(clerk.delete('outbox(1)'));
  const others = [
    await clerk.delete('inbox(1)'),
    await clerk.patch('inbox(1)', { at: null }),
    await clerk.post('outbox', { id: 2 }),
  ];
  expect(others.map(({ status }) => Math.floor(status / 100))).toEqual([4, 4, 4]);
  expect(await sql('select id, at is null as cleared from inbox union all select id, null from outbox')).toEqual([
    { id: 1, cleared: false },
  ]);
});

describe("a foreign key that shares a tenant's column", async () => {
  const own = await databaseWith(`
    create table clients (tenant int, id int, primary key (tenant, id));
    create table memos (id serial primary key, tenant int not null, client_id int, foreign key (tenant, client_id) references clients);
    create table deals (tenant int, id int, client_id int, primary key (tenant, id), foreign key (tenant, client_id) references clients);
    insert into clients values (1, 1), (2, 1); insert into memos (tenant, client_id) values (1, 1); insert into deals values (1, 1, 1)`);
  const tenants = await serveDatabase(own.url);

  test('is navigated, and cleared without the tenant', async () => {
    expect(await tenants.read('memos(1)/client')).toMatchObject({ tenant: 1, id: 1 });
    await accepted(tenants.delete('memos(1)/client/$ref'));
    expect(await own.sql('select tenant, client_id from memos')).toEqual([{ tenant: 1, client_id: null }]);
  });

  test('does not let a link overrule the tenant that is sent', async () => {
    const { status } = await tenants.post('memos', { tenant: 2, 'client@odata.bind': 'clients(tenant=1,id=1)' });
    expect([status, await own.sql('select from memos where id > 1')]).toEqual([400, []]);
  });

  test('lets a new parent of the same tenant take a child', async () => {
    await accepted(tenants.post('clients', { tenant: 1, id: 2, deals: [{ '@id': 'deals(tenant=1,id=1)' }] }));
    expect(await own.sql('select tenant, client_id from deals')).toEqual([{ tenant: 1, client_id: 2 }]);
  });
});
