import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { startEmbeddedPostgres } from '@tradewind/embedded-db';
import pg from 'pg';
import { expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { Account, Transfer } from './support/bank.ts';
import { pooled, startInstance } from './support/processes.ts';
import { createOrm, onEnd, serve } from './support/service.ts';

/** These tests stop and copy their database servers, so each has its own. */

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tradewind-cluster-'));
  onEnd(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function start(dataDir, settings = {}) {
  const server = await startEmbeddedPostgres({
    dataDir,
    settings: { fsync: 'off', deadlock_timeout: '50ms', ...settings },
  });
  onEnd(server.stop);
  return server;
}

test.for(['directly', 'through PgBouncer'])(
  'transfers made %s keep the total, and none that was acknowledged is lost, while the database crashes and an instance is killed',
  {
    timeout: 180_000,
  },
  async (way, context) => {
    const dataDir = scratchFolder();
    const server = await start(dataDir);
    const orm = await createOrm([Account, Transfer], { clientUrl: server.url });
    await orm.sql('insert into account select n, 1000 from generate_series(1, 24) n');
    const url = way === 'directly' ? server.url : await pooled(context, server.url, 4);
    const instances = await Promise.all([startInstance('bank', url), startInstance('bank', url)]);
    const acknowledged = [];
    const statuses = new Set();
    let running = true;

    const transfer = async (api, payer, payee) => {
      const accounts = await Promise.all([payer, payee].map((id) => api.get(`Accounts(${id})`)));
      for (const { status } of accounts) statuses.add(status);
      if (accounts.some(({ status }) => status !== 200)) return pause(50);
      const body = { id: randomUUID(), payer, payee, amount: 7 };
      const changes = accounts.map(({ json, headers }, i) => ({
        method: 'patch',
        url: `Accounts(${json.id})`,
        headers: { 'if-match': headers.etag },
        body: { balance: json.balance + (i ? 7 : -7) },
      }));
      const requests = [...changes, { method: 'post', url: 'Transfers', body }].map((each, i) => ({
        ...each,
        id: String(i),
        atomicityGroup: 'g',
      }));
      const { responses } = (await api.post('$batch', { requests })).json;
      for (const { status } of responses) statuses.add(status);
      if (responses.some(({ status }) => status < 300)) acknowledged.push(body.id);
    };
    const writers = Array.from({ length: 16 }, async (_, writer) => {
      for (let round = 0; running && round < 5000; round++) {
        const payer = (writer * 5 + round * 7) % 24;
        await transfer(instances[round % 2].api, payer + 1, ((payer + 1 + (round % 11)) % 24) + 1).catch((error) => {
          if (!(error instanceof TypeError && /fetch failed|terminated/.test(error.message))) throw error;
        });
      }
    });
    const progress = (target = acknowledged.length + 30) =>
      expect.poll(() => acknowledged.length, { timeout: 50_000 }).toBeGreaterThan(target);

    await progress();
    // SIGQUIT is PostgreSQL's immediate shutdown, after which it recovers as from a crash.
    process.kill(Number.parseInt(readFileSync(join(dataDir, 'cluster/pgdata/postmaster.pid'), 'utf8'), 10), 'SIGQUIT');
    await server.stop();
    await start(dataDir, { port: new URL(server.url).port });
    await progress();
    instances[0].child.kill('SIGKILL');
    await progress();
    running = false;
    await Promise.all(writers);

    const client = new pg.Client(server.url);
    await client.connect();
    const { rows: transfers } = await client.query('select * from transfer');
    const { rows: accounts } = await client.query('select * from account');
    await client.end();
    const moved = (id) =>
      transfers.reduce(
        (sum, { payer, payee, amount }) => sum + (payee === id ? amount : 0) - (payer === id ? amount : 0),
        0,
      );
    expect(accounts.reduce((sum, { balance }) => sum + balance, 0)).toBe(24_000);
    expect(accounts.filter(({ id, balance }) => balance !== 1000 + moved(id))).toEqual([]);
    expect(acknowledged.filter((id) => !transfers.some((each) => each.id === id))).toEqual([]);
    expect([statuses.has(503), statuses.has(500)]).toEqual([true, false]);
  },
);

test('reads go to a streaming replica, and writes and their responses to the primary', {
  timeout: 120_000,
}, async () => {
  const [primaryDir, replicaDir] = [scratchFolder(), scratchFolder()];
  await (await start(primaryDir)).stop();
  execFileSync('cp', ['-a', `${primaryDir}/.`, replicaDir]);
  writeFileSync(join(replicaDir, 'cluster/pgdata/standby.signal'), '', { mode: 0o666 });
  const primary = await start(primaryDir);
  const replica = await start(replicaDir, { primary_conninfo: primary.url });
  const orm = await createOrm([Account, Transfer], { clientUrl: primary.url, replicas: [{ clientUrl: replica.url }] });
  const api = await serve({ orm, entitySets: { Accounts: entitySet(Account, { write: true }) } });
  const onReplica = (sql) => orm.em.getConnection('read').execute(sql);

  const { headers } = await api.post('Accounts', { balance: 1 });
  await expect.poll(() => api.etag('Accounts(1)'), { timeout: 30_000 }).toBe(headers.etag);
  await onReplica('select pg_wal_replay_pause()');
  await expect
    .poll(() => onReplica('select pg_get_wal_replay_pause_state() as state'), { timeout: 30_000 })
    .toEqual([{ state: 'paused' }]);
  expect((await api.patch('Accounts(1)', { balance: 2 }, { 'if-match': headers.etag })).json.balance).toBe(2);
  expect(await api.column('Accounts?$count=true', 'balance')).toEqual([1]);
  await onReplica('select pg_wal_replay_resume()');
  await expect.poll(() => api.column('Accounts', 'balance'), { timeout: 30_000 }).toEqual([2]);
});
