import type { Execute, Tuple } from '../wire.ts';
import { SCHEMA } from './install.ts';
import { readSnapshot, type Snapshot } from './snapshots.ts';

/** What the database says of a table whose changes are logged, as of `snapshot`. */
export interface TrackedTable {
  readonly id: string;
  /** The qualified name of its row type. */
  readonly rowType: string;
  /**
   * Is known to the service alone, and changes whenever the log stops telling all that happened: with the table's
   * columns, triggers or partitions, with `truncate`, and in another database or on another timeline.
   */
  readonly lineage: string;
  /** Its `bytea` columns, of whose long values the log has only the start. */
  readonly cutColumns: readonly string[];
  /** The last transaction whose entries were removed. */
  readonly pruned: bigint;
  readonly snapshot: Snapshot;
  /** Whether asking has also readied the transaction for the log, so that no other may rely on the answer. */
  readonly readied: boolean;
}

const INSTALLED = `select exists (select from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where n.nspname = '${SCHEMA}' and c.relname = 'log' and has_schema_privilege(n.oid, 'usage')
  and has_table_privilege(c.oid, 'select'))::text as c0`.replace(/\s+/g, ' ');

const columnsOf = (table: string): string => `pg_attribute a where a.attrelid = ${table} and a.attnum > 0`;
const namesOf = (table: string): string =>
  `array(select attname from ${columnsOf(table)} and not attisdropped order by attnum)`;
const TRIGGERS = `pg_trigger g where g.tgname in ('${SCHEMA}_' || t.id, '${SCHEMA}_' || t.id || '_all')`;
const PARTS = `pg_partition_tree(c.oid) tree join pg_class p on p.oid = tree.relid where tree.level > 0`;
const HAS_MONEY = `exists (select from ${columnsOf('c.oid')} and atttypid in ('money'::regtype, 'money[]'::regtype))`;

/** Each obstacle, and the test for it. */
const OBSTACLES = [
  ['the database is a standby', 'pg_is_in_recovery()'],
  ['row-level security applies to it', 'row_security_active(c.oid)'],
  ['it is unlogged', "c.relpersistence <> 'p'"],
  ['other tables inherit from it', "c.relkind = 'r' and exists (select from pg_inherits where inhparent = c.oid)"],
  ['it has a virtual column', `exists (select from ${columnsOf('c.oid')} and attgenerated = 'v')`],
  [
    'its triggers are missing or not always enabled',
    `(select count(*) from ${TRIGGERS} and tgrelid = c.oid and tgenabled = 'A') < 2`,
  ],
  [
    'a partition is foreign or unlogged, has its trigger off, or has its columns in another order',
    `c.relkind = 'p' and exists (select from ${PARTS} and (p.relkind = 'f' or p.relpersistence <> 'p'
      or not exists (select from ${TRIGGERS} and tgrelid = p.oid and tgenabled = 'A')
      or ${namesOf('p.oid')} <> ${namesOf('c.oid')}))`,
  ],
  // The log has amounts as the locale C prints them, so the rest of the transaction reads them in that.
  [
    'it has money in a currency without cents',
    `case when not ${HAS_MONEY} then false when scale(0::money::numeric) <> 2 then true
      else set_config('lc_monetary', 'C', true) is null end`,
  ],
] as const;

/** The `xmin` of a catalogue's row changes even where the row is changed back. */
const LINEAGE = [
  't.secret',
  'c.oid',
  '(select oid from pg_database where datname = current_database())',
  'case when not pg_is_in_recovery() then left(pg_walfile_name(pg_current_wal_lsn()), 8) end',
  `array(select a.xmin::text || array(select enumlabel from pg_enum where enumtypid = atttypid order by oid)::text
    from ${columnsOf('c.oid')} order by attnum)`,
  `array(select g.xmin from ${TRIGGERS} and tgrelid = c.oid order by tgname)`,
  `case when c.relkind = 'p' then array(select (p.oid, p.relfilenode,
    array(select g.xmin from ${TRIGGERS} and tgrelid = p.oid)) from ${PARTS} order by p.oid)::text end`,
];

const STATE = `select t.id::text as c0, format('%s.%I', c.relnamespace::regnamespace, c.relname) as c1,
  concat_ws(' ', ${LINEAGE.join(', ')}) as c2, t.pruned::text as c3,
  pg_current_snapshot()::text as c4, pg_current_xact_id_if_assigned()::text as c5,
  case ${OBSTACLES.map(([obstacle, test]) => `when ${test} then '${obstacle}'`).join(' ')} end as c6,
  ${HAS_MONEY}::text as c7,
  to_json(array(select attname from ${columnsOf('c.oid')} and atttypid = 'bytea'::regtype))::text as c8
  from ${SCHEMA}.tables t join pg_class c on c.oid = t.relation where c.oid = to_regclass($1)`.replace(/\s+/g, ' ');

/** Gives the reason where the log of a table cannot be used. `installed` skips asking whether there is a log at all. */
export async function trackedTable(execute: Execute, name: string, installed = false): Promise<TrackedTable | string> {
  const firstRow = async (sql: string, ...parameters: string[]): Promise<Tuple | undefined> =>
    (await execute([{ sql, parameters }], false))[0]?.[0];
  if (!installed && (await firstRow(INSTALLED))?.[0] !== 'true')
    return 'the SQL of changeTrackingSql() has not run in its database';
  const row = await firstRow(STATE, name);
  if (!row) return 'changeTrackingSql() did not name it, or the role cannot read all of its rows and columns';
  const [id, rowType, lineage, pruned, snapshot, own, obstacle, money, cut] = row;
  return (
    obstacle ?? {
      id: id ?? '',
      rowType: rowType ?? '',
      lineage: lineage ?? '',
      cutColumns: JSON.parse(cut ?? '[]'),
      pruned: BigInt(pruned ?? 0),
      snapshot: readSnapshot(snapshot ?? '', own),
      readied: money === 'true',
    }
  );
}
