import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { Account, Transfer } from './support/bank.ts';
import { pooled, startInstance } from './support/processes.ts';
import { createOrm } from './support/service.ts';
import { SHOP, serveShop, shopOrm } from './support/shop.ts';

const direct = await shopOrm();
const through = async (context, connections) =>
  createOrm(Object.values(SHOP), {
    clientUrl: await pooled(context, direct.config.get('clientUrl'), connections),
    createSchema: false,
  });

describe('behind PgBouncer in transaction mode', () => {
  test('two instances that share one server connection each get their own table', async (context) => {
    const orm = await createOrm([Account, Transfer]);
    const id = randomUUID();
    await orm.sql(`insert into account values (1, 50); insert into transfer values ('${id}', 1, 2, 7)`);
    const url = await pooled(context, orm.config.get('clientUrl'), 1);
    const [one, other] = await Promise.all([startInstance('bank', url), startInstance('bank', url)]);
    for (const _ of [1, 2, 3, 4]) {
      expect(await one.api.rows('Accounts')).toEqual([{ id: 1, balance: 50 }]);
      expect(await other.api.rows('Transfers')).toEqual([{ id, payer: 1, payee: 2, amount: 7 }]);
    }
  });

  test.for([undefined, true])('with preparedStatements: %s, every request is right', async (wanted, context) => {
    await direct.reset();
    const api = await serveShop(await through(context, 3), { preparedStatements: wanted });
    const url = 'Orders?$expand=lines,customer&$count=true&$select=id';
    const expected = (await (await serveShop(direct)).read(url)).value.map(({ id, lines }) => [id, lines.length]);
    await Promise.all(
      [1, 2, 3, 4].map(async (id) => {
        for (let round = 0; round < 8; round++) {
          expect((await api.read(url)).value.map(({ id, lines }) => [id, lines.length])).toEqual(expected);
          expect((await api.patch(`Orders(${id})`, { note: `${id}.${round}` })).json.note).toBe(`${id}.${round}`);
          const created = await api.post('Tags', { label: `${id}.${round}` });
          expect((await api.delete(created.headers.location)).status).toBe(204);
        }
      }),
    );
  });

  test('nothing is left on the server connection', async (context) => {
    const orm = await through(context, 1);
    const api = await serveShop(orm);
    const state = () =>
      orm.sql(`select name from pg_prepared_statements union all select name from pg_cursors where name <> ''
        union all select name || setting from pg_settings where source = 'session'`);
    const before = await state();
    for (const _ of [1, 2, 3]) {
      await api.read('Orders?$expand=lines');
      await api.read('Orders?$format=csv');
      expect((await api.patch('Orders(1)', { note: 'again' })).status).toBe(200);
    }
    expect(await state()).toEqual(before);
  });

  test('a statement past statementMs is stopped', async (context) => {
    const api = await serveShop(await through(context, 2), { limits: { statementMs: 300 } });
    await direct.em.fork().transactional(async (em) => {
      await em.execute('lock table tag');
      for (const reply of [await api.get('Tags'), await api.post('Tags', { label: 'late' })])
        expect(reply).toMatchObject({ status: 400, error: { target: 'statementMs' } });
    });
    expect(await api.column("Tags?$filter=label eq 'late'")).toEqual([]);
  });
});

test('statements that are lost in any other way are run again, and then go unprepared', async () => {
  const orm = await shopOrm({ pool: { max: 1 } });
  const api = await serveShop(orm);
  const prepared = async () =>
    (await orm.sql('select statement from pg_prepared_statements')).map((row) => row.statement);
  const read = async () => (await api.read('Orders(1)?$expand=lines')).lines.length;
  for (const _ of [1, 2, 3]) await read();
  expect((await prepared()).length).toBeGreaterThan(1);
  // That of the expansion, which comes in the middle of a transaction.
  const [{ name }] = await orm.sql("select name from pg_prepared_statements where statement ~ 'unnest'");
  expect(name).toMatch(/^tradewind_[\da-f]{40}$/);
  await orm.sql(`deallocate ${name}`);
  for (const _ of [1, 2, 3]) expect(await read()).toBe(2);
  expect(await prepared()).toEqual([]);
});
