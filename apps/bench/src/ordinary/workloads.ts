import type pg from 'pg';
import { JSON_BODY, requestFor, type Variants, type Workload } from '../compare/application.ts';
import { send } from '../request.ts';
import type { Server } from '../servers/launch.ts';
import { CALLERS, CUSTOMERS, ORIGINAL_NOTE } from './database.ts';
import { DOCUMENTS, inTurn } from './graphql.ts';
import type { NewOrder } from './sql.ts';

export const WORKLOAD_NAMES = [
  'key',
  'filter',
  'next',
  'expand',
  'tenant',
  'patch',
  'batch',
  'delta',
  'insert',
] as const;

const PAGE_SIZE = 50;
const CHANGE_SET = 5;
/** Of each caller's orders, this many are patched, so that undoing it need not read the whole table. */
const PATCHED = 50;
export const FEWEST_ORDERS = 2 * PATCHED * CALLERS;

const callerOf = (n: number): number => 1 + (n % CALLERS);
/** How many requests this one's caller has sent before. */
const visitOf = (n: number): number => Math.floor(n / CALLERS);
const headersOf = (n: number) => ({ 'x-caller': String(callerOf(n)) });
/** The caller's order at a position. Those at even positions are never deleted. */
const orderOf = (n: number, position: number): number => position * CALLERS + callerOf(n);
const DELETED_ORDER = orderOf(0, 9);
const STRANGERS_ORDER = orderOf(1, 0);

function read(n: number, id: number): Variants {
  const graphql = { query: DOCUMENTS.key, variables: { id } };
  return { path: `/odata/Orders(${id})`, floorPath: `/key/${id}`, headers: headersOf(n), graphql };
}

function latest(n: number, workload: 'filter' | 'expand' | 'tenant'): Variants {
  const total = (n * 37) % 499;
  const query = `?$filter=total gt ${total}&$orderby=id desc&$top=20${workload === 'expand' ? '&$expand=lines,customer' : ''}`;
  return {
    path: `/${workload === 'tenant' ? 'tenant' : 'odata'}/Orders${query}`,
    floorPath: `/${workload}/${total}`,
    peerPath: `/odata/${workload === 'tenant' ? 'TenantOrders' : 'Orders'}${query}`,
    headers: headersOf(n),
    graphql: { query: workload === 'expand' ? DOCUMENTS.expand : DOCUMENTS.filter, variables: { total } },
  };
}

function write(n: number, method: string, body: object, query: string, variables: object) {
  const headers = { ...headersOf(n), ...JSON_BODY };
  return { method, headers, body: JSON.stringify(body), graphql: { query, variables } };
}

function patch(n: number, id: number): Variants {
  const note = `Change ${n}`;
  return {
    path: `/odata/Orders(${id})`,
    floorPath: `/patch/${id}`,
    ...write(n, 'PATCH', { note }, DOCUMENTS.patch, { input: { target: id, remark: note } }),
  };
}

const remarksFor = (n: number, ids: readonly number[]): string[] => ids.map((_, part) => `Change ${n}, part ${part}`);

function changeSet(n: number, ids: readonly number[]): Variants {
  const remarks = remarksFor(n, ids);
  const inputs = Object.fromEntries(ids.map((target, part) => [`part${part}`, { target, remark: remarks[part] }]));
  const requests = ids.map((id, part) => ({
    id: String(part),
    atomicityGroup: 'all',
    method: 'PATCH',
    url: `Orders(${id})`,
    body: { note: remarks[part] },
  }));
  return {
    path: '/odata/$batch',
    floorPath: '/batch',
    ...write(n, 'POST', { requests }, inTurn(ids.length), inputs),
  };
}

/** The changes of a change set as one operation. */
function delta(n: number, ids: readonly number[]): Variants {
  const remarks = remarksFor(n, ids);
  const value = ids.map((id, part) => ({ id, note: remarks[part] }));
  const input = { targets: ids, remarks };
  const { headers, ...rest } = write(n, 'PATCH', { '@context': '#$delta', value }, DOCUMENTS.delta, { input });
  return {
    path: '/odata/Orders',
    floorPath: '/delta',
    ...rest,
    headers: { ...headers, prefer: 'return=representation' },
  };
}

function insert(n: number): Variants {
  const lines = [1, 2, 3].map((i) => ({ sku: `A${(n + i) % 700}`, quantity: i + (n % 5), price: 4.25 * i }));
  const order: NewOrder = {
    owner: callerOf(n),
    customerId: 1 + (n % CUSTOMERS),
    status: 'draft',
    total: 0.5 + (n % 900),
    lines,
  };
  const items = lines.map((line) => ({ ...line, price: String(line.price) }));
  const input = {
    seller: order.owner,
    buyer: order.customerId,
    state: order.status,
    amount: String(order.total),
    items,
  };
  return { path: '/odata/Orders', floorPath: '/insert', ...write(n, 'POST', order, DOCUMENTS.insert, { input }) };
}

/** Each caller's request for a second page, with the link or cursor that each server gave for it. */
async function secondPages(client: pg.Client, servers: readonly Server[]): Promise<Variants[]> {
  const pages: Variants[] = [];
  for (let n = 0; n < CALLERS; n++) {
    const headers = { ...headersOf(n), prefer: `odata.maxpagesize=${PAGE_SIZE}` };
    const first = { path: '/odata/Orders', floorPath: '', headers, graphql: { query: DOCUMENTS.next, variables: {} } };
    const firstPageOf = async (name: Server['name']) => {
      const server = servers.find((each) => each.name === name);
      return server && JSON.parse(await (await send(server.origin, requestFor(name, first))).text());
    };
    const link: string = (await firstPageOf('tradewind'))?.['@odata.nextLink'] ?? '';
    const after: unknown = (await firstPageOf('postgraphile'))?.data.value.pageInfo.endCursor;
    const { rows } = await client.query(
      'select id from orders where owner = $1 and deleted_at is null order by id offset $2 limit 1',
      [callerOf(n), PAGE_SIZE - 1],
    );
    pages.push({
      path: link.replace(/^http:\/\/[^/]+/, ''),
      floorPath: `/next/${rows[0].id}`,
      // The OData peer has no next links.
      peerPath: `/odata/Orders?$filter=id gt ${rows[0].id}&$top=${PAGE_SIZE}`,
      headers,
      graphql: { query: DOCUMENTS.next, variables: { after } },
    });
  }
  return pages;
}

/** Callers take turns, and the orders that they read and patch lie all over the table. */
export async function defineWorkloads(
  client: pg.Client,
  servers: readonly Server[],
): Promise<Record<(typeof WORKLOAD_NAMES)[number], Workload>> {
  const orders: number = (await client.query('select max(id) from orders')).rows[0].max;
  const pages = await secondPages(client, servers);
  const evenPositions = Math.floor(orders / CALLERS / 2);
  const stride = 2 * Math.floor(evenPositions / PATCHED);
  const patched = (n: number, turn: number) => orderOf(n, stride * (turn % PATCHED));
  const several = (n: number) =>
    Array.from({ length: CHANGE_SET }, (_, part) => patched(n, CHANGE_SET * visitOf(n) + part));
  const changed = `version > 1 and id = any (array(
    select ${stride * CALLERS} * turn + caller from generate_series(0, ${PATCHED - 1}) turn, generate_series(1, ${CALLERS}) caller
  ) || ${DELETED_ORDER})`;
  const patches = (each: number) => ({
    undo: [
      `update orders set note = ${ORIGINAL_NOTE}, changed_by = null, version = 1, updated_at = created_at where ${changed}`,
    ],
    vacuum: 'vacuum orders',
    effect: `select * from orders where ${changed} order by id`,
    stored: `select coalesce(sum(version - 1), 0) / ${each} as count from orders where ${changed}`,
  });
  const hidden = (request: (id: number) => Variants) => ({
    requests: [STRANGERS_ORDER, DELETED_ORDER].map(request),
    telltale: 'createdAt',
  });

  return {
    key: {
      goal: 0.65,
      request: (n) => read(n, orderOf(n, 2 * ((n * 7919 + visitOf(n)) % evenPositions))),
      hidden: hidden((id) => read(0, id)),
    },
    filter: { goal: 0.7, request: (n) => latest(n, 'filter') },
    next: {
      goal: 0.7,
      request(n) {
        const page = pages[n % CALLERS];
        if (!page) throw new RangeError(`Request ${n} has no caller.`);
        return page;
      },
    },
    expand: { goal: 0.55, request: (n) => latest(n, 'expand') },
    tenant: { request: (n) => latest(n, 'tenant') },
    patch: {
      goal: 0.25,
      request: (n) => patch(n, patched(n, visitOf(n))),
      hidden: hidden((id) => patch(0, id)),
      writes: patches(1),
    },
    batch: {
      goal: 0.25,
      beyondPeer: true,
      request: (n) => changeSet(n, several(n)),
      hidden: hidden((id) => changeSet(0, [id])),
      writes: patches(CHANGE_SET),
    },
    delta: {
      beyondPeer: true,
      request: (n) => delta(n, several(n)),
      hidden: hidden((id) => delta(0, [id])),
      writes: patches(CHANGE_SET),
    },
    insert: {
      goal: 0.2,
      request: insert,
      writes: {
        undo: [
          `delete from lines where order_id > ${orders}`,
          `delete from orders where id > ${orders}`,
          `select setval('orders_id_seq', ${orders}), setval('lines_id_seq', ${3 * orders})`,
        ],
        vacuum: 'vacuum orders, lines',
        effect: `select orders.*, lines.id as line, sku, quantity, price from orders join lines on order_id = orders.id
          where orders.id > ${orders} and order_id > ${orders} order by lines.id`,
        stored: `select count(*) / 3 as count from lines where order_id > ${orders}`,
      },
    },
  };
}
