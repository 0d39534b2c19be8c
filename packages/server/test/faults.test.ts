import { describe, expect, test } from 'vitest';
import { action } from '../src/index.ts';
import { changeSet, request, sendBatch } from './support/multipart.ts';
import { createOrm } from './support/service.ts';
import { SHOP, serveShop, shopOrm } from './support/shop.ts';

const orm = await shopOrm({ pool: { max: 3 } });
/** Has connections of its own, to hold locks and to watch. */
const admin = await createOrm(Object.values(SHOP), { clientUrl: orm.config.get('clientUrl'), createSchema: false });
const waiting = () =>
  admin.sql("select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'");

async function holding(sql, work) {
  const em = admin.em.fork();
  await em.begin();
  await em.execute(sql);
  try {
    return await work(em);
  } finally {
    await em.rollback();
  }
}

describe('slow statements', () => {
  test.each([
    ['GET', undefined],
    ['PATCH', { note: 'late' }],
  ])('a %s past statementMs is stopped in the database', async (method, body) => {
    const api = await serveShop(orm, { limits: { statementMs: 200 } });
    await holding('lock table "order"', async () => {
      expect(await api.send(method, 'Orders(1)', body)).toMatchObject({
        status: 400,
        error: { target: 'statementMs' },
      });
      expect(await waiting()).toHaveLength(0);
    });
    expect((await api.read('Orders(1)')).note).toBe('first');
  });

  test.each([
    ['GET', undefined],
    ['PATCH', '{"note":"gone"}'],
  ])('a client that disconnects cancels its %s, even when the pool is used up', async (method, body) => {
    const signals = [];
    const api = await serveShop(orm, { middleware: [({ signal }, next) => signals.push(signal) && next()] });
    await holding('lock table "order"', async () => {
      const client = new AbortController();
      const options = { method, body, headers: { 'content-type': 'application/json' }, signal: client.signal };
      const requests = [1, 2, 3].map((id) => fetch(`${api.root}Orders(${id})`, options).catch(() => undefined));
      await expect.poll(waiting, { timeout: 10_000 }).toHaveLength(3);
      client.abort();
      await Promise.all(requests);
      await expect.poll(waiting, { timeout: 10_000 }).toHaveLength(0);
    });
    // A request to cancel may arrive late, so its connection is not used again.
    const pool = await orm.em.getConnection().getNativeClient();
    await expect.poll(() => pool.totalCount, { timeout: 5000 }).toBe(0);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, true]);
    expect(await api.column('Orders?$top=3', 'note')).toEqual(['first', null, 'rush']);
  });
});

describe('connections', () => {
  test('a full pool gives 503 with Retry-After, and recovers', async () => {
    const api = await serveShop(orm, { limits: { connectionMs: 500 } });
    const patient = await serveShop(orm);
    const blocked = await holding('lock table "order"', async () => {
      const requests = [1, 2, 3].map((id) => patient.get(`Orders(${id})`));
      await expect.poll(waiting, { timeout: 10_000 }).toHaveLength(3);
      for (const reply of [await api.get('Tags'), await api.post('Tags', { label: 'x' })])
        expect([reply.status, reply.headers['retry-after']]).toEqual([503, '1']);
      return requests;
    });
    expect((await Promise.all(blocked)).map(({ status }) => status)).toEqual([200, 200, 200]);
    const pool = await orm.em.getConnection().getNativeClient();
    await expect.poll(() => pool.totalCount - pool.idleCount).toBe(0);
  });

  test('connections that are lost in mid-request give 503, and do not drain the pool', async () => {
    const api = await serveShop(orm);
    for (const _ of [1, 2]) {
      await holding('lock table "order"', async () => {
        const requests = [api.get('Orders(1)?$expand=lines'), api.patch('Orders(1)', {}), api.delete('Orders(2)')];
        await expect.poll(waiting, { timeout: 10_000 }).toHaveLength(3);
        await admin.sql(
          "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'",
        );
        expect((await Promise.all(requests)).map(({ status }) => status)).toEqual([503, 503, 503]);
      });
    }
    expect((await api.patch('Orders(1)', {})).status).toBe(200);
  });

  test('statements are prepared from their second run on, unless that is turned off', async () => {
    for (const preparedStatements of [false, true]) {
      const single = await shopOrm({ pool: { max: 1 } });
      const api = await serveShop(single, { preparedStatements });
      for (const id of [1, 2, 3]) await api.read(`Orders(${id})`);
      expect(await single.sql("select from pg_prepared_statements where statement ~ 'order'")).toHaveLength(
        Number(preparedStatements),
      );
    }
  });

  test('closing the app lets a running request finish', async () => {
    let started = () => undefined;
    const running = new Promise((resolve) => {
      started = resolve;
    });
    const api = await serveShop(
      orm,
      { operations: { Slow: action({ run: ({ em }) => started() ?? em.execute('select pg_sleep(0.3)') }) } },
      undefined,
      { forceCloseConnections: 'idle' },
    );
    const reply = api.post('Slow', {}, { connection: 'close' });
    await running;
    await api.app.close();
    expect((await reply).status).toBe(204);
  });
});

describe('deadlocks', () => {
  /** The other transaction takes the second lock first, and then the first, which the change set holds by then. */
  const collide = (api) =>
    holding("set local deadlock_timeout = '60s'; update product set name = name where id = 2", async (em) => {
      const reply = sendBatch(api, [
        changeSet(request('PATCH', 'Products(1)', { price: 1 }), request('PATCH', 'Products(2)', { price: 2 })),
      ]);
      await expect.poll(waiting, { timeout: 10_000, interval: 10 }).toHaveLength(1);
      await em.execute('update product set name = name where id = 1');
      return [reply];
    }).then(([reply]) => reply);

  test('a change set that loses one is run again', async () => {
    const api = await serveShop(orm);
    expect((await collide(api)).statuses).toEqual([200, 200]);
    expect(api.logs.filter(({ rolledBack }) => rolledBack)).toHaveLength(2);
  });

  test('once a hook has run it is not, and the answer is 409', async () => {
    let runs = 0;
    const api = await serveShop(orm, { sets: { Products: { hooks: { afterUpdate: () => runs++ } } } });
    expect([(await collide(api)).statuses, runs]).toEqual([[409], 1]);
  });

  test('a serialization failure is retried a bounded number of times', async () => {
    await admin.sql(`create sequence tries; create function collide() returns trigger language plpgsql as $$
      begin if nextval('tries') <= new.price then raise 'lost' using errcode = '40001'; end if; return new; end $$;
      create trigger collide before insert on product for each row execute function collide()`);
    const api = await serveShop(orm);
    expect([
      (await api.post('Products', { name: 'x', price: 2 })).status,
      (await api.post('Products', { name: 'y', price: 99 })).status,
    ]).toEqual([201, 409]);
    // Three tries for the first. The second gives up after four.
    expect(await admin.sql('select last_value from tries')).toEqual([{ last_value: '7' }]);
  });
});
