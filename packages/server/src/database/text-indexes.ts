import type { EntityManager } from '@mikro-orm/postgresql';
import { LRUCache } from 'lru-cache';
import type { Session } from './session.ts';
import { askOfTables, TABLES, type TableName, TRUST_MS } from './table-facts.ts';

/** Which full-text documents a table has an index on. PostgreSQL has then made the document of each of its rows. */

const DOCUMENTS = `select (select json_agg(pg_get_indexdef(indexrelid, k, false))::text
  from pg_index, generate_series(1, indnkeyatts) k where indrelid = c.oid and indisvalid and indpred is null
  and indexprs is not null and (c.relkind = 'p' or not c.relhassubclass)) as answer from ${TABLES}`;

interface Known {
  readonly documents: readonly string[];
  readonly until: number;
}

const KNOWN = new WeakMap<object, LRUCache<string, Known>>();

const idOf = ({ schema = '', name }: TableName): string => `${schema}\0${name}`;
const knownOf = (em: EntityManager, table: TableName): Known | undefined => KNOWN.get(em.config)?.get(idOf(table));

/** An expression without what PostgreSQL adds as it prints one. */
const bare = (sql: string): string =>
  sql.toLowerCase().replace(/::(regconfig|text|character varying)|\b(pg_catalog|public)\.|["()\s]/g, '');

export const knowsTextIndexes = (em: EntityManager, table: TableName): boolean =>
  (knownOf(em, table)?.until ?? 0) > performance.now();

export async function learnTextIndexes(session: Session, tables: readonly TableName[]): Promise<void> {
  const answers = await askOfTables(session, DOCUMENTS, tables);
  const known = KNOWN.get(session.em.config) ?? new LRUCache<string, Known>({ max: 5000 });
  KNOWN.set(session.em.config, known);
  for (const [i, table] of tables.entries()) {
    const printed: string[] = JSON.parse(String(answers[i] ?? '[]'));
    known.set(idOf(table), { documents: printed.map(bare), until: performance.now() + TRUST_MS });
  }
}

/** `document` is SQL over the table's bare column names. False where the table has not been asked about. */
export const hasTextIndex = (em: EntityManager, table: TableName, document: string): boolean =>
  knownOf(em, table)?.documents.includes(bare(document)) ?? false;
