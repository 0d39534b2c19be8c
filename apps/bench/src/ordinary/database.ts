import { createDatabase, type Database } from '../database.ts';
import { roleOf } from '../servers/host.ts';

export const CALLERS = 100;
export const CUSTOMERS = 1000;

export const ORIGINAL_NOTE = "'Delivery note ' || id";
const INSTANT = "timestamptz '2020-01-01Z' + id * interval '10 seconds'";

/**
 * The callers own the orders in turn, so each caller's are spread over the whole table. Of each caller's orders, counted
 * from zero, every twentieth is deleted, and it is always an odd one. Keys and indexes come last, which is quicker.
 */
const tables = (orders: number) => `
  set local maintenance_work_mem = '256MB';
  create table customers (id serial primary key, name text not null, city text not null);
  create table orders (
    id serial, owner int not null, customer_id int not null, status text not null, total numeric(12, 2) not null,
    note text, changed_by int, version int not null default 1,
    created_at timestamptz not null, updated_at timestamptz not null, deleted_at timestamptz
  ) with (autovacuum_enabled = off);
  create table lines (
    id serial, order_id int not null, sku text not null, quantity int not null, price numeric(10, 2) not null
  ) with (autovacuum_enabled = off);

  insert into customers (name, city) select 'Shop ' || id, 'Town ' || id % 40 from generate_series(1, ${CUSTOMERS}) id;
  insert into orders (id, owner, customer_id, status, total, note, created_at, updated_at, deleted_at)
    select id, 1 + (id - 1) % ${CALLERS}, 1 + id % 997, (array['draft', 'confirmed', 'shipped'])[1 + id % 3],
      id::bigint * 7919 % 99991 * 0.01, ${ORIGINAL_NOTE}, ${INSTANT}, ${INSTANT},
      case when (id - 1) / ${CALLERS} % 20 = 9 then ${INSTANT} end
    from (select generate_series(1, ${orders}) as id) as numbers;
  insert into lines (id, order_id, sku, quantity, price)
    select id, (id + 2) / 3, 'A' || id % 700, 1 + id % 9, id % 4999 * 0.01
    from (select generate_series(1, ${3 * orders}) as id) as numbers;
  select setval('orders_id_seq', ${orders}), setval('lines_id_seq', ${3 * orders});

  alter table orders add primary key (id), add foreign key (customer_id) references customers;
  alter table lines add primary key (id), add foreign key (order_id) references orders;
  create index on orders (owner, id);
  create index on orders (customer_id);
  create index on lines (order_id);`;

/** The application's policy once more, for the `tenant` workload and for PostGraphile. It does not bind the owner. */
const rowSecurity = (role: string) => `
  grant select, insert, update on all tables in schema public to ${role};
  grant usage on all sequences in schema public to ${role};
  alter table orders enable row level security;
  alter table lines enable row level security;
  create policy own on orders using (owner = (select current_setting('app.caller')::int) and deleted_at is null);
  create policy own on lines using (exists (select from orders where orders.id = order_id));`;

/**
 * PostGraphile's mutations. Those that it generates insert no lines with an order, and take a transaction each. They
 * would need a trigger for the stamps too, which the other servers would then pay for.
 */
const MUTATIONS = `
  -- PostGraphile has a type Line of its own.
  comment on table lines is '@name order_lines';
  create type new_line as (sku text, quantity int, price numeric);

  create function annotate_order(target int, remark text) returns orders language plpgsql as $$
  declare changed orders;
  begin
    update orders
      set note = remark, changed_by = current_setting('app.caller')::int, updated_at = now(), version = version + 1
      where id = target returning * into changed;
    return changed;
  end $$;

  create function annotate_orders(targets int[], remarks text[]) returns setof orders language sql as $$
    select changed.* from unnest(targets, remarks) as change(target, remark), annotate_order(target, remark) as changed
    where changed.id is not null
  $$;

  create function place_order(seller int, buyer int, state text, amount numeric, items new_line[]) returns orders
  language plpgsql as $$
  declare placed orders;
  begin
    insert into orders (owner, customer_id, status, total, changed_by, created_at, updated_at)
      values (seller, buyer, state, amount, current_setting('app.caller')::int, now(), now()) returning * into placed;
    insert into lines (order_id, sku, quantity, price) select placed.id, item.* from unnest(items) as item;
    return placed;
  end $$;`;

export function createOrders(serverUrl: string, orders: number): Promise<Database> {
  console.error(`Generating ${orders} orders`);
  return createDatabase(serverUrl, async ({ url, client }) => {
    await client.query(tables(orders) + rowSecurity(roleOf(url)) + MUTATIONS);
  });
}
