import { once } from 'node:events';
import pg from 'pg';
import { announce, databaseUrl, LOOPBACK, originOf, POOL_SIZE } from '../host.ts';
import { type Class, createQuery, type Decorator, type ODataServer, type Syntax } from './library.ts';

pg.types.setTypeParser(pg.types.builtins.NUMERIC, Number);
export const pool = new pg.Pool({ connectionString: databaseUrl(), max: POOL_SIZE, idleTimeoutMillis: 0 });

interface Table {
  readonly from: string;
  readonly key: string;
}

export type Columns = Record<string, [column: string, type: Decorator, key?: Decorator]>;

/** Declares the properties, and gives the select list that renames columns to them: the peer maps no names. */
export function describe(type: Class, columns: Columns): string {
  for (const [name, [, edmType, key]] of Object.entries(columns)) {
    edmType(type.prototype, name);
    key?.(type.prototype, name);
  }
  return Object.entries(columns)
    .map(([name, [column]]) => `${column} as "${name}"`)
    .join(', ');
}

export async function find(
  { from, key }: Table,
  syntax: Syntax,
  equal: Record<string, unknown> = {},
  on: pg.Pool | pg.PoolClient = pool,
) {
  // The server hands over each option twice, and the SQL library would then write it twice.
  const options = new Map(syntax?.value.options?.map((option) => [option.type, option]));
  const query = createQuery({ type: 'QueryOptions', value: { options: [...options.values()] } });
  for (const [name, value] of Object.entries(equal))
    query.where = `(${query.where}) and "${name}" = $${query.parameters.push(value)}`;
  // The library sorts by the first column where the request has no order, and breaks no ties.
  query.orderby = query.orderby === '1' ? key : `${query.orderby}, ${key}`;
  const { rows } = await on.query(query.from(from), query.parameters);
  if (!query.inlinecount) return rows;
  const counted = await on.query(`select count(*)::int from ${from} where ${query.where}`, query.parameters);
  return Object.assign(rows, { inlinecount: counted.rows[0].count });
}

/** Applies the library's legacy decorators, which Node cannot run as syntax. */
export function route(controller: Class, method: string, verb: Decorator, ...parameters: Decorator[]): void {
  for (const [position, decorate] of parameters.entries()) decorate(controller.prototype, method, position);
  verb(controller.prototype, method);
}

export async function listen(service: typeof ODataServer, path: string): Promise<void> {
  const server = service.create(path, 0, LOOPBACK);
  await once(server, 'listening');
  announce(originOf(server));
}
