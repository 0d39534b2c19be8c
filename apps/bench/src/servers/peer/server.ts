import { INSERT_ORDER, type NewOrder, orderValues, UPDATE_STOCK } from '../writes.ts';
import { find, listen, pool, route } from './controllers.ts';
import { type Context, ODataController, ODataServer, odata, type Syntax } from './library.ts';
import * as model from './model.ts';

const CUSTOMERS = { from: `(select ${model.CUSTOMER} from customers) as t`, key: '"CustomerID"' };
const ORDERS = { from: `(select ${model.ORDER} from orders) as t`, key: '"OrderID"' };
const LINES = { from: `(select ${model.LINE} from order_details) as t`, key: '"OrderID", "ProductID"' };
const PRODUCTS = { from: `(select ${model.PRODUCT} from products) as t`, key: '"ProductID"' };

class Customers extends ODataController {
  all(query: Syntax) {
    return find(CUSTOMERS, query);
  }
  async one(key: string, query: Syntax) {
    return (await find(CUSTOMERS, query, { CustomerID: key }))[0];
  }
  orders(customer: { CustomerID: string }, query: Syntax) {
    return find(ORDERS, query, { CustomerID: customer.CustomerID });
  }
}

class Orders extends ODataController {
  all(query: Syntax, context: Context) {
    const employee = context.request.headers['x-employee'];
    return find(ORDERS, query, employee ? { EmployeeID: employee } : {});
  }
  lines(order: { OrderID: number }, query: Syntax) {
    return find(LINES, query, { OrderID: order.OrderID });
  }
  async insert(body: NewOrder) {
    const text = `${INSERT_ORDER} select ${model.ORDER} from new_order`;
    return (await pool.query({ name: 'insert', text, values: orderValues(body) })).rows[0];
  }
}

class Lines extends ODataController {
  async product(line: { ProductID: number }, query: Syntax) {
    return (await find(PRODUCTS, query, { ProductID: line.ProductID }))[0];
  }
}

class Products extends ODataController {
  async patch(key: number, body: { UnitsInStock: number }) {
    await pool.query({ name: 'patch', text: UPDATE_STOCK, values: [key, body.UnitsInStock] });
  }
}

route(Customers, 'all', odata.GET, odata.query);
route(Customers, 'one', odata.GET, odata.key, odata.query);
route(Customers, 'orders', odata.GET('Orders'), odata.result, odata.query);
route(Orders, 'all', odata.GET, odata.query, odata.context);
route(Orders, 'lines', odata.GET('Order_Details'), odata.result, odata.query);
route(Orders, 'insert', odata.POST, odata.body);
route(Lines, 'product', odata.GET('Product'), odata.result, odata.query);
route(Products, 'patch', odata.PATCH, odata.key, odata.body);

class Northwind extends ODataServer {}
odata.controller(Customers, 'Customers', model.Customer)(Northwind);
odata.controller(Orders, 'Orders', model.Order)(Northwind);
odata.controller(Lines, 'Order_Details', model.Order_Detail)(Northwind);
odata.controller(Products, 'Products', model.Product)(Northwind);

await listen(Northwind, '/:root(odata|policy)');
