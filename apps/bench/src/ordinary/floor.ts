import Fastify, { type FastifyRequest } from 'fastify';
import pg from 'pg';
import { announce, databaseUrl, LOOPBACK, POOL_SIZE } from '../servers/host.ts';
import {
  beginAs,
  INSERT_ORDER,
  LINE,
  type NewOrder,
  ORDER,
  orderValues,
  transaction,
  UPDATE_NOTE,
  VISIBLE,
} from './sql.ts';

// The application by hand: a route for each workload, its literal as a path segment, no checks and no ETags.
type Literal = { Params: { literal: string } };
type Part = { id: string; atomicityGroup: string; url: string; body: { note: string } };

pg.types.setTypeParser(pg.types.builtins.NUMERIC, Number);
pg.types.setTypeParser(pg.types.builtins.TIMESTAMPTZ, (cell) => cell.replace(' ', 'T').replace('+00', 'Z'));
// Idle connections stay, with their prepared statements, while the other servers have their turns.
const pool = new pg.Pool({ connectionString: databaseUrl(), max: POOL_SIZE, idleTimeoutMillis: 0 });
const app = Fastify();

function prepare(name: string, text: string) {
  return async (values: unknown[], on: pg.Pool | pg.PoolClient = pool): Promise<pg.QueryResultRow[]> =>
    (await on.query({ name, text, values })).rows;
}

const callerOf = ({ headers }: FastifyRequest): number => Number(headers['x-caller']);
const valuesOf = (request: FastifyRequest<Literal>): unknown[] => [callerOf(request), request.params.literal];

const one = prepare('key', `select ${ORDER} from orders where id = $2 and ${VISIBLE}`);
app.get<Literal>('/key/:literal', async (request, reply) => (await one(valuesOf(request)))[0] ?? reply.callNotFound());

const latest = prepare(
  'filter',
  `select ${ORDER} from orders where total > $2 and ${VISIBLE} order by id desc limit 20`,
);
app.get<Literal>('/filter/:literal', async (request) => ({ value: await latest(valuesOf(request)) }));

const page = prepare('next', `select ${ORDER} from orders where id > $2 and ${VISIBLE} order by id limit 50`);
app.get<Literal>('/next/:literal', async (request) => ({ value: await page(valuesOf(request)) }));

const theirLines = prepare('lines', `select ${LINE} from lines where order_id = any ($1) order by order_id, id`);
const theirCustomers = prepare('customers', 'select id, name, city from customers where id = any ($1)');
app.get<Literal>('/expand/:literal', async (request) => {
  const orders = await latest(valuesOf(request));
  const linesOf = new Map<number, pg.QueryResultRow[]>(orders.map(({ id }) => [id, []]));
  for (const line of await theirLines([[...linesOf.keys()]])) linesOf.get(line.orderId)?.push(line);
  const customers = await theirCustomers([orders.map(({ customerId }) => customerId)]);
  const customerOf = new Map(customers.map((customer) => [customer.id, customer]));
  for (const order of orders) {
    order.lines = linesOf.get(order.id);
    order.customer = customerOf.get(order.customerId);
  }
  return { value: orders };
});

const tenantsLatest = prepare('tenant', `select ${ORDER} from orders where total > $1 order by id desc limit 20`);
app.get<Literal>('/tenant/:literal', async (request) => ({
  value: await transaction(pool, beginAs(callerOf(request)), (client) =>
    tenantsLatest([request.params.literal], client),
  ),
}));

const update = prepare('patch', UPDATE_NOTE);
app.patch<Literal & { Body: Part['body'] }>(
  '/patch/:literal',
  async (request, reply) => (await update([...valuesOf(request), request.body.note]))[0] ?? reply.callNotFound(),
);

app.post<{ Body: { requests: Part[] } }>('/batch', (request) =>
  transaction(pool, 'begin', async (client) => {
    const responses = [];
    for (const { id, atomicityGroup, url, body } of request.body.requests) {
      const [order] = await update([callerOf(request), url.slice('Orders('.length, -1), body.note], client);
      responses.push({ id, atomicityGroup, status: order ? 200 : 404, body: order });
    }
    return { responses };
  }),
);

const updateAll = prepare(
  'delta',
  `with changed as (
    update orders set note = remark, changed_by = $1, updated_at = now(), version = version + 1
    from unnest($2::int[], $3::text[]) with ordinality as change(target, remark, place)
    where id = target and ${VISIBLE} returning orders.*, place
  ) select ${ORDER} from changed order by place`,
);
app.patch<{ Body: { value: { id: number; note: string }[] } }>('/delta', async (request) => {
  const { value } = request.body;
  return { value: await updateAll([callerOf(request), value.map(({ id }) => id), value.map(({ note }) => note)]) };
});

const insert = prepare('insert', INSERT_ORDER);
app.post<{ Body: NewOrder }>('/insert', async (request, reply) => {
  const [order] = await insert(orderValues(callerOf(request), request.body));
  reply.code(201);
  return order;
});

announce(await app.listen({ host: LOOPBACK, port: 0 }));
