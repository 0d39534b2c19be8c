import type pg from 'pg';
import { databaseUrl, roleOf } from '../servers/host.ts';

// What the floor and the OData peer both write by hand. `$1` is the caller.
export interface NewOrder {
  readonly owner: number;
  readonly customerId: number;
  readonly status: string;
  readonly total: number;
  readonly lines: readonly { sku: string; quantity: number; price: number }[];
}

export const ORDER = `id, owner, customer_id as "customerId", status, total, note, changed_by as "changedBy", version,
  created_at as "createdAt", updated_at as "updatedAt"`;
export const LINE = 'id, order_id as "orderId", sku, quantity, price';
export const VISIBLE = 'owner = $1 and deleted_at is null';

export const UPDATE_NOTE = `
  update orders set note = $3, changed_by = $1, updated_at = now(), version = version + 1
  where id = $2 and ${VISIBLE} returning ${ORDER}`;

/** One statement, and so one transaction. */
export const INSERT_ORDER = `
  with new_order as (
    insert into orders (owner, changed_by, customer_id, status, total, created_at, updated_at)
    values ($1, $1, $2, $3, $4, now(), now()) returning ${ORDER}
  ), new_lines as (
    insert into lines (order_id, sku, quantity, price)
    select id, line.* from new_order, unnest($5::text[], $6::int[], $7::numeric[]) as line returning ${LINE}
  )
  select *, (select json_agg(new_lines) from new_lines) as lines from new_order`;

export function orderValues(caller: number, { customerId, status, total, lines }: NewOrder): unknown[] {
  const columns = (['sku', 'quantity', 'price'] as const).map((name) => lines.map((line) => line[name]));
  return [caller, customerId, status, total, ...columns];
}

const ROLE = roleOf(databaseUrl());

/** Opens a transaction under row-level security, in one round trip. */
export const beginAs = (caller: number): string => `begin; set local role ${ROLE}; set local app.caller = ${caller}`;

export async function transaction<Result>(
  pool: pg.Pool,
  begin: string,
  work: (client: pg.PoolClient) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect();
  try {
    await client.query(begin);
    const result = await work(client);
    await client.query('commit');
    return result;
  } catch (error) {
    await client.query('rollback');
    throw error;
  } finally {
    client.release();
  }
}
