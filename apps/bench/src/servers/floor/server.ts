import Fastify, { type FastifyReply } from 'fastify';
import pg from 'pg';
import { shapeOf } from '../../shapes.ts';
import { announce, databaseUrl, LOOPBACK, POOL_SIZE } from '../host.ts';
import { INSERT_ORDER, type NewOrder, orderValues, UPDATE_STOCK } from '../writes.ts';
import * as rows from './rows.ts';

// The least that the same JSON can cost: a route for each workload, literals as path segments, no checks and no ETags.
type Literals = { Params: Record<string, string> };

const app = Fastify();
const types = { getTypeParser: () => (cell: string) => cell };
// Idle connections stay, with their prepared statements, while the other servers have their turns.
const pool = new pg.Pool({ connectionString: databaseUrl(), max: POOL_SIZE, idleTimeoutMillis: 0, types });
let root = '';

async function run(name: string | undefined, text: string, values: unknown[]): Promise<rows.Cells[]> {
  return (await pool.query<(string | null)[]>({ name, text, values, rowMode: 'array' })).rows;
}

function respond(reply: FastifyReply, context: string, members: string, base = root): string {
  reply.type('application/json;odata.metadata=minimal;charset=utf-8').header('odata-version', '4.0');
  return `{"@odata.context":"${base}$metadata#${context}",${members}}`;
}

const KEY = `select ${rows.CUSTOMER} from customers where id = $1`;
app.get<Literals>('/key/:id', async ({ params }, reply) => {
  const [cells = []] = await run('key', KEY, [params.id]);
  return respond(reply, 'Customers/$entity', rows.customer(cells));
});

const latestOrders = (condition: string) => `
  select ${rows.ORDER}, total from (
    select *, count(*) over () as total from orders where freight > $1 and ${condition}
    order by order_date desc nulls last, id limit 20
  ) as page`;
const counted = (found: rows.Cells[]) =>
  `"@odata.count":${found[0]?.[rows.ORDER_WIDTH] ?? 0},"value":${rows.array(found, rows.order)}`;

const FILTER = latestOrders('ship_country = $2');
app.get<Literals>('/filter/:freight/:country', async ({ params }, reply) =>
  respond(reply, 'Orders', counted(await run('filter', FILTER, [params.freight, params.country]))),
);

const POLICY = latestOrders('employee_id = $2');
app.get<Literals>('/policy/:freight', async ({ params, headers }, reply) => {
  const found = await run('policy', POLICY, [params.freight, headers['x-employee']]);
  return respond(reply, 'Orders', counted(found), root.replace('/odata/', '/policy/'));
});

const CUSTOMERS = `select ${rows.CUSTOMER} from customers order by id limit $1`;
const THEIR_ORDERS = `
  select latest.* from unnest($1::varchar[]) as buyer, lateral (
    select ${rows.ORDER} from orders where customer_id = buyer order by order_date desc nulls last, id limit $2
  ) as latest`;
const THEIR_LINES = `
  select ${rows.LINE}, product_name from order_details as line join products on id = product_id
  where order_id = any ($1) order by order_id, product_id`;
app.get<Literals>('/expand/:customers/:orders', async ({ params }, reply) => {
  const keys = (found: rows.Cells[]) => found.map((cells) => cells[0]);
  const customers = await run('customers', CUSTOMERS, [params.customers]);
  const orders = await run('their_orders', THEIR_ORDERS, [keys(customers), params.orders]);
  const lines = await run('their_lines', THEIR_LINES, [keys(orders)]);
  const ordersOf = rows.groupedBy(orders, 1);
  const linesOf = rows.groupedBy(lines, 0);
  const line = (c: rows.Cells) =>
    `${rows.line(c)},"Product":{"@odata.id":"${root}Products(${c[1]})","ProductName":${rows.text(c[5])}}`;
  const order = (c: rows.Cells) => `${rows.order(c)},"Order_Details":${rows.array(linesOf.get(c[0]), line)}`;
  const customer = (c: rows.Cells) => `${rows.customer(c)},"Orders":${rows.array(ordersOf.get(c[0]), order)}`;
  return respond(
    reply,
    'Customers(Orders(Order_Details(Product(ProductName))))',
    `"value":${rows.array(customers, customer)}`,
  );
});

const PAGE = `select ${rows.ORDER} from orders order by id limit $1`;
app.get<Literals>('/page/:top', async ({ params }, reply) =>
  respond(reply, 'Orders', `"value":${rows.array(await run('page', PAGE, [params.top]), rows.order)}`),
);

const APPLY = 'select ship_country, trim_scale(sum(freight)) from orders group by 1 order by 1 nulls first';
app.get('/apply', async (_request, reply) => {
  const group = (c: rows.Cells) =>
    `"@odata.id":null,"ShipCountry":${rows.text(c[0])},"Total@odata.type":"#Decimal","Total":${c[1]}`;
  return respond(reply, 'Orders(ShipCountry,Total)', `"value":${rows.array(await run('apply', APPLY, []), group)}`);
});

// Nobody can prepare a statement for a query that comes once. The floor is spared the URL, and gets the shape's number.
app.get<Literals>('/shape/:number', async ({ params }, reply) => {
  const { selected, conditions } = shapeOf(Number(params.number));
  const columns = selected.map(({ column }) => (column === 'freight' ? ', trim_scale(freight)' : `, ${column}`));
  const terms = conditions.map(({ property, operator }, i) => `${property.column} ${operator.sql} $${i + 1}`);
  const sql = `select id${columns.join('')} from orders where ${terms.join(' or ')} order by id limit 10`;
  const found = await run(
    undefined,
    sql,
    conditions.map(({ property }) => property.value),
  );
  const members = selected.map(({ name, column }) => ({ label: `,"${name}":`, write: rows.writerOf(column) }));
  const order = (c: rows.Cells) =>
    members.reduce((json, { label, write }, i) => json + label + write(c[i + 1]), `"OrderID":${c[0]}`);
  const names = ['OrderID', ...selected.map(({ name }) => name)];
  return respond(reply, `Orders(${names})`, `"value":${rows.array(found, order)}`);
});

const PATCH = `${UPDATE_STOCK} returning ${rows.PRODUCT}`;
app.patch<Literals & { Body: { UnitsInStock: number } }>('/patch/:id', async ({ params, body }, reply) => {
  const [cells = []] = await run('patch', PATCH, [params.id, body.UnitsInStock]);
  return respond(reply, 'Products/$entity', rows.product(cells));
});

const INSERT = `${INSERT_ORDER} select ${rows.ORDER}, ${rows.LINE} from new_order, new_lines as line`;
app.post<{ Body: NewOrder }>('/insert', async ({ body }, reply) => {
  const found = await run('insert', INSERT, orderValues(body));
  const [cells = []] = found;
  const lines = rows.array(found, (c) => rows.line(c.slice(rows.ORDER_WIDTH)));
  reply.code(201).header('location', `${root}Orders(${cells[0]})`);
  return respond(reply, 'Orders/$entity', `${rows.order(cells)},"Order_Details":${lines}`);
});

const origin = await app.listen({ host: LOOPBACK, port: 0 });
root = `${origin}/odata/`;
announce(origin);
