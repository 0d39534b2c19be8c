import { describe, find, listen, pool, route } from '../servers/peer/controllers.ts';
import { type Context, Edm, ODataController, ODataServer, odata, type Syntax } from '../servers/peer/library.ts';
import { beginAs, INSERT_ORDER, type NewOrder, orderValues, transaction, UPDATE_NOTE } from './sql.ts';

class Customer {}
class Order {}
class Line {}

const CUSTOMER = describe(Customer, {
  id: ['id', Edm.Int32, Edm.Key],
  name: ['name', Edm.String],
  city: ['city', Edm.String],
});
const ORDER = describe(Order, {
  id: ['id', Edm.Int32, Edm.Key],
  owner: ['owner', Edm.Int32],
  customerId: ['customer_id', Edm.Int32],
  status: ['status', Edm.String],
  total: ['total', Edm.Decimal],
  note: ['note', Edm.String],
  changedBy: ['changed_by', Edm.Int32],
  version: ['version', Edm.Int32],
  createdAt: ['created_at', Edm.DateTimeOffset],
  updatedAt: ['updated_at', Edm.DateTimeOffset],
});
const LINE = describe(Line, {
  id: ['id', Edm.Int32, Edm.Key],
  orderId: ['order_id', Edm.Int32],
  sku: ['sku', Edm.String],
  quantity: ['quantity', Edm.Int32],
  price: ['price', Edm.Decimal],
});
Edm.Collection(Edm.EntityType(Line))(Order.prototype, 'lines');
Edm.EntityType(Customer)(Order.prototype, 'customer');

const CUSTOMERS = { from: `(select ${CUSTOMER} from customers) as t`, key: 'id' };
const ORDERS = { from: `(select ${ORDER} from orders where deleted_at is null) as t`, key: 'id' };
const LINES = { from: `(select ${LINE} from lines) as t`, key: 'id' };

const callerOf = ({ request }: Context): number => Number(request.headers['x-caller']);

class Orders extends ODataController {
  all(query: Syntax, context: Context) {
    return find(ORDERS, query, { owner: callerOf(context) });
  }
  async one(id: number, query: Syntax, context: Context) {
    return (await find(ORDERS, query, { id, owner: callerOf(context) }))[0];
  }
  lines(order: { id: number }, query: Syntax) {
    return find(LINES, query, { orderId: order.id });
  }
  async customer(order: { customerId: number }, query: Syntax) {
    return (await find(CUSTOMERS, query, { id: order.customerId }))[0];
  }
  async insert(body: NewOrder, context: Context) {
    return (await pool.query({ name: 'insert', text: INSERT_ORDER, values: orderValues(callerOf(context), body) }))
      .rows[0];
  }
  async patch(id: number, body: { note: string }, context: Context) {
    await pool.query({ name: 'patch', text: UPDATE_NOTE, values: [callerOf(context), id, body.note] });
  }
}

class TenantOrders extends ODataController {
  all(query: Syntax, context: Context) {
    return transaction(pool, beginAs(callerOf(context)), (client) => find(ORDERS, query, {}, client));
  }
}

route(Orders, 'all', odata.GET, odata.query, odata.context);
route(Orders, 'one', odata.GET, odata.key, odata.query, odata.context);
route(Orders, 'lines', odata.GET('lines'), odata.result, odata.query);
route(Orders, 'customer', odata.GET('customer'), odata.result, odata.query);
route(Orders, 'insert', odata.POST, odata.body, odata.context);
route(Orders, 'patch', odata.PATCH, odata.key, odata.body, odata.context);
route(TenantOrders, 'all', odata.GET, odata.query, odata.context);

class Shop extends ODataServer {}
odata.controller(Orders, 'Orders', Order)(Shop);
odata.controller(TenantOrders, 'TenantOrders', Order)(Shop);
odata.controller(class Customers extends ODataController {}, 'Customers', Customer)(Shop);
odata.controller(class Lines extends ODataController {}, 'Lines', Line)(Shop);
await listen(Shop, '/odata');
