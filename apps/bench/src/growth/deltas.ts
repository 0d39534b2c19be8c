import { changeTrackingSql } from '@tradewind/server';
import type { Database } from '../database.ts';
import { median, millisecondsOf, type Row, whole } from '../figures.ts';
import { send } from '../request.ts';
import type { Server } from '../servers/launch.ts';

export const FIRST_ORDER = 10_248;
const ROUNDS = 15;

interface DeltaPage {
  readonly value: readonly unknown[];
  readonly '@odata.nextLink'?: string;
  readonly '@odata.deltaLink'?: string;
}

async function readPage({ origin }: Server, path: string): Promise<DeltaPage> {
  return JSON.parse(await (await send(origin, { path, headers: { prefer: 'odata.track-changes' } })).text());
}

export const deltaLink = async (server: Server, query = ''): Promise<string> =>
  (await readPage(server, `/odata/Orders?$top=0${query}`))['@odata.deltaLink'] ?? '';

async function follow(server: Server, link: string, expected: number): Promise<void> {
  let count = 0;
  for (let url: string | undefined = link; url !== undefined; ) {
    const page = await readPage(server, url);
    count += page.value.length;
    url = page['@odata.nextLink'];
  }
  if (count !== expected) throw new Error(`A delta has ${count} of ${expected} changes.`);
}

/** The most changes come first, so that the others are found in a long log. They are spread over the whole table. */
export async function followLinks(server: Server, { client }: Database, orders: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (const changes of [100_000, 1000, 10, 0].filter((each) => each <= orders)) {
    const link = await deltaLink(server);
    const step = Math.floor(orders / Math.max(changes, 1));
    await client.query(
      'update orders set freight = freight + 1 where id in (select $1 + i * $2 from generate_series(0, $3 - 1) i)',
      [FIRST_ORDER, step, changes],
    );
    const times: number[] = [];
    for (let round = changes > 1000 ? 2 : 21; round > 0; round--)
      times.push(await millisecondsOf(() => follow(server, link, changes)));
    rows.unshift({ changes: whole(changes), 'median ms': median(times.slice(1)).toFixed(1) });
  }
  return rows;
}

const STATEMENTS = 2000;
const WRITES = {
  'insert, one row a statement':
    'for i in 1..# loop insert into orders (ship_name, ship_city, freight) values (md5(i::text), i::text, i); end loop',
  'update, one row a statement': `for i in 1..# loop update orders set freight = 1 where id = ${FIRST_ORDER - 1} + i; end loop`,
  'update, all in one statement': `update orders set freight = 1 where id < ${FIRST_ORDER} + #`,
};

/** Times writes within PostgreSQL, in transactions that are rolled back, with the triggers on and off by turns. */
export async function timeTriggers({ client }: Database, orders: number): Promise<Row[]> {
  const count = Math.min(orders, STATEMENTS);
  const position = async (): Promise<number> =>
    Number((await client.query("select pg_current_wal_insert_lsn() - '0/0' as at")).rows[0].at);
  const run = async (sql: string, tracked: boolean): Promise<{ micros: number; bytes: number }> => {
    await client.query(`begin; ${tracked ? changeTrackingSql(['orders']) : 'drop schema tradewind_changes cascade'}`);
    const before = await position();
    const ms = await millisecondsOf(() => client.query(`do $$ begin ${sql.replace('#', String(count))}; end $$`));
    const bytes = (await position()) - before;
    await client.query('rollback');
    return { micros: (ms * 1000) / count, bytes: bytes / count };
  };
  const rows: Row[] = [];
  for (const [write, sql] of Object.entries(WRITES)) {
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) rounds.push({ off: await run(sql, false), on: await run(sql, true) });
    rows.push({
      write,
      'least µs a row, without': whole(Math.min(...rounds.map(({ off }) => off.micros))),
      'with triggers': whole(Math.min(...rounds.map(({ on }) => on.micros))),
      'WAL bytes a row, without': whole(median(rounds.map(({ off }) => off.bytes))),
      with: whole(median(rounds.map(({ on }) => on.bytes))),
    });
  }
  return rows;
}
