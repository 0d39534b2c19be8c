import type { EntityMetadata } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { type Dataset, loadedProperties, type Row } from './dataset.ts';

const BATCH_ROWS = 2000;

/** Inserts a dataset within the transaction of `em`, and leaves the sequences and the planner's statistics ready. */
export async function load(em: EntityManager, dataset: Dataset, stop?: AbortSignal): Promise<void> {
  const tables = dataset.map(({ entity, rows }) => ({ meta: em.getMetadata(entity), rows }));
  const names = tables.map(({ meta }) => `"${meta.tableName}"`);

  // Checking a foreign key once over the whole table is far faster than for each row, and frees the order of rows.
  const foreignKeys = await em.execute<{ drop: string; add: string }[]>(
    `select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
            format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as add
     from pg_constraint where contype = 'f' and conrelid::regclass = any (array[?]::regclass[])`,
    [names],
  );
  for (const { drop } of foreignKeys) await em.execute(drop);
  // Logging every row would double the load. A delta link from before it answers 410, since its triggers were off.
  const triggers = await em.execute<{ off: string; on: string }[]>(
    `select format('alter table %s disable trigger %I', tgrelid::regclass, tgname) as off,
            format('alter table %s enable always trigger %I', tgrelid::regclass, tgname) as on
     from pg_trigger where starts_with(tgname, 'tradewind_changes') and tgrelid::regclass = any (array[?]::regclass[])`,
    [names],
  );
  for (const { off } of triggers) await em.execute(off);

  for (const { meta, rows } of tables) {
    const insert = insertStatement(meta);
    for (const batch of batches(rows)) {
      stop?.throwIfAborted();
      await em.execute(insert, [JSON.stringify(batch)]);
    }
    await continueSequence(em, meta);
  }

  await em.execute(`analyze ${names.join(', ')}`);
  for (const { add } of foreignKeys) await em.execute(add);
  for (const { on } of triggers) await em.execute(on);
}

/** Takes a batch as one JSON value, so that no entity is built and PostgreSQL converts each cell to its column's type. */
function insertStatement(meta: EntityMetadata): string {
  const properties = loadedProperties(meta);
  const columns = properties.map(({ fieldNames }) => `"${fieldNames[0]}"`);
  const fields = properties.map(
    ({ name, autoincrement, columnTypes }) => `"${name}" ${autoincrement ? 'int' : columnTypes[0]}`,
  );
  return `insert into "${meta.tableName}" (${columns}) select * from json_to_recordset(?) as batch (${fields})`;
}

async function continueSequence(em: EntityManager, { props, tableName }: EntityMetadata): Promise<void> {
  const column = props.find(({ autoincrement }) => autoincrement)?.fieldNames[0];
  if (column === undefined) return;
  await em.execute(
    `select setval(pg_get_serial_sequence(?, ?), greatest(max("${column}"), 1), coalesce(max("${column}") >= 1, false))
     from "${tableName}"`,
    [tableName, column],
  );
}

function* batches(rows: Iterable<Row>): Generator<Row[]> {
  let batch: Row[] = [];
  for (const row of rows) {
    if (batch.push(row) < BATCH_ROWS) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
