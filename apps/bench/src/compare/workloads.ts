import type pg from 'pg';
import type { NewOrder } from '../servers/writes.ts';
import { shapePath } from '../shapes.ts';
import { JSON_BODY, type Workload } from './application.ts';

export const WORKLOAD_NAMES = [
  'key',
  'filter',
  'expand',
  'page',
  'apply',
  'patch',
  'insert',
  'shapes',
  'policy',
] as const;

/** The workloads, with literals taken from the data. */
export async function defineWorkloads(client: pg.Client): Promise<Record<(typeof WORKLOAD_NAMES)[number], Workload>> {
  const inTurn = async (sql: string) => {
    const { rows } = await client.query({ text: sql, rowMode: 'array' });
    return (number: number) => String(rows[number % rows.length]?.[0]);
  };
  const customer = await inTurn("select id from customers where id ~ '^[A-Z0-9]+$' order by id");
  const country = await inTurn('select distinct ship_country from orders order by 1');
  const employee = await inTurn('select id from employees order by id');
  const lastOrder = (await inTurn('select max(id) from orders'))(0);
  const freight = (number: number) => 40 + (number % 21);
  const latest = '$orderby=OrderDate desc&$top=20&$count=true';

  return {
    key: {
      goal: 0.7,
      request: (n) => ({ path: `/odata/Customers('${customer(n)}')`, floorPath: `/key/${customer(n)}` }),
    },
    filter: {
      goal: 0.7,
      request: (n) => ({
        path: `/odata/Orders?$filter=Freight gt ${freight(n)} and ShipCountry eq '${country(n)}'&${latest}`,
        floorPath: `/filter/${freight(n)}/${country(n)}`,
      }),
    },
    expand: {
      goal: 0.7,
      request(n) {
        const [customers, orders] = [18 + (n % 5), 4 + (n % 3)];
        const lines = '$expand=Order_Details($expand=Product($select=ProductName))';
        return {
          path: `/odata/Customers?$top=${customers}&$expand=Orders($top=${orders};$orderby=OrderDate desc;${lines})`,
          floorPath: `/expand/${customers}/${orders}`,
        };
      },
    },
    page: {
      goal: 0.9,
      request: (n) => ({ path: `/odata/Orders?$top=${490 + (n % 21)}`, floorPath: `/page/${490 + (n % 21)}` }),
    },
    apply: {
      goal: 0.7,
      beyondPeer: true,
      request: () => ({
        path: '/odata/Orders?$apply=groupby((ShipCountry),aggregate(Freight with sum as Total))',
        floorPath: '/apply',
      }),
    },
    patch: {
      goal: 0.5,
      request: (n) => ({
        method: 'PATCH',
        path: '/odata/Products(1)',
        floorPath: '/patch/1',
        headers: { ...JSON_BODY, 'if-match': '*' },
        body: `{"UnitsInStock":${1 + (n % 30_000)}}`,
      }),
      writes: {
        undo: ['update products set units_in_stock = 0, version = 1 where id = 1'],
        vacuum: 'vacuum full products',
        effect: 'select * from products where id = 1',
      },
    },
    insert: {
      goal: 0.25,
      request(n) {
        const line = (i: number) => ({
          ProductID: i + (n % 70),
          UnitPrice: 9.5 + i,
          Quantity: 1 + (n % 50),
          Discount: 0.25,
        });
        const order: NewOrder = {
          CustomerID: customer(n),
          EmployeeID: Number(employee(n)),
          OrderDate: '1998-05-06T00:00:00Z',
          Freight: freight(n) + 0.25,
          Order_Details: [1, 2, 3].map(line),
        };
        return {
          method: 'POST',
          path: '/odata/Orders',
          floorPath: '/insert',
          headers: JSON_BODY,
          body: JSON.stringify(order),
        };
      },
      writes: {
        undo: [
          `delete from orders where id > ${lastOrder}`,
          `select setval(pg_get_serial_sequence('orders', 'id'), ${lastOrder})`,
        ],
        vacuum: 'vacuum (full, analyze) orders, order_details',
        effect: `select * from orders join order_details on order_id = id where id > ${lastOrder} order by id, product_id`,
      },
    },
    shapes: { request: (n) => ({ path: shapePath(n), floorPath: `/shape/${n}` }) },
    policy: {
      request: (n) => ({
        path: `/policy/Orders?$filter=Freight gt ${freight(n)}&${latest}`,
        floorPath: `/policy/${freight(n)}`,
        headers: { 'x-employee': employee(n) },
      }),
    },
  };
}
