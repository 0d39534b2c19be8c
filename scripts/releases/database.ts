// A dump that keeps each row's `xmin`, which an ordinary one loses, and with it the ETags of tables without a version.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { MikroORM } from '@mikro-orm/postgresql';

/** Rows are written from this transaction on, so that any new server can reach their numbers. */
const FIRST_TRANSACTION = 2000;
const MARK = '-- transaction ';

function connect(url: string) {
  const orm = new MikroORM({ clientUrl: url, pool: { max: 1 }, discovery: { warnWhenNoEntities: false } });
  return {
    query: <Row extends object>(sql: string) => orm.em.getConnection().execute<Row[]>(sql),
    [Symbol.asyncDispose]: () => orm.close(),
  };
}

const advanceTo = (transaction: number): string => `do $$ begin
  while pg_snapshot_xmax(pg_current_snapshot()) < '${transaction}' loop perform pg_current_xact_id(); commit; end loop;
end $$`;

/** Readies a new server for the rows that `dump` will keep. */
export async function prepareForDump(url: string): Promise<void> {
  await using database = connect(url);
  await database.query(advanceTo(FIRST_TRANSACTION));
}

/** The database as SQL: its schema and sequences, and then the rows of each transaction. `bin` holds `pg_dump`. */
export async function dump(url: string, bin: string): Promise<string> {
  const lines = execFileSync(join(bin, 'pg_dump'), ['--no-owner', '--schema-only', url], { encoding: 'utf8' })
    .split('\n')
    .filter((line) => !/^(--|\\|SET |SELECT |$)/.test(line));

  await using database = connect(url);
  const sequences = await database.query<{ sql: string }>(
    "select format('select setval(%L, %s);', sequencename, last_value) as sql from pg_sequences where last_value > 0 order by 1",
  );
  lines.push(...sequences.map(({ sql }) => sql));
  const tables = await database.query<{ name: string }>(
    "select quote_ident(tablename) as name from pg_tables where schemaname = 'public' order by 1",
  );
  const inserts = tables.map(
    ({ name }) => `select xmin::text::int as transaction,
      format(E'insert into ${name} select * from unnest(array[\\n%s\\n]::${name}[]);',
        string_agg(quote_literal(t::text), E',\\n' order by t::text)) as sql
      from ${name} t group by 1`,
  );
  let last = 0;
  for (const { transaction, sql } of await database.query<{ transaction: number; sql: string }>(
    `${inserts.join(' union all ')} order by 1, 2`,
  )) {
    if (transaction !== last) lines.push(MARK + transaction);
    last = transaction;
    lines.push(sql);
  }
  return `${lines.join('\n')}\n`;
}

/** Loads a dump into a new server that nothing else uses, autovacuum included. */
export async function restore(url: string, dumped: string): Promise<void> {
  await using database = connect(url);
  const [schema = '', ...transactions] = dumped.split(`\n${MARK}`);
  await database.query(schema);
  // A row that was changed comes after those that refer to it.
  await database.query('set session_replication_role = replica');
  for (const text of transactions) {
    const transaction = Number.parseInt(text, 10);
    await database.query(advanceTo(transaction));
    await database.query(text.slice(text.indexOf('\n')));
    const [row] = await database.query<{ next: string }>(
      'select pg_snapshot_xmax(pg_current_snapshot())::text as next',
    );
    assert.equal(Number(row?.next) - 1, transaction, 'The rows did not get the transaction number that they had.');
  }
}
