/** The writes of the floor, and of the peer, whose library writes no SQL for them. */
export interface NewOrder {
  readonly CustomerID: string;
  readonly EmployeeID: number;
  readonly OrderDate: string;
  readonly Freight: number;
  readonly Order_Details: readonly { ProductID: number; UnitPrice: number; Quantity: number; Discount: number }[];
}

export const UPDATE_STOCK = 'update products set units_in_stock = $2, version = version + 1 where id = $1';

/** One statement, and so one transaction. The caller adds a `select` from `new_order` and `new_lines`. */
export const INSERT_ORDER = `
  with new_order as (
    insert into orders (customer_id, employee_id, order_date, freight) values ($1, $2, $3, $4) returning *
  ), new_lines as (
    insert into order_details (order_id, product_id, unit_price, quantity, discount)
    select id, line.* from new_order, unnest($5::int[], $6::numeric[], $7::smallint[], $8::real[]) as line
    returning *
  )`;

export function orderValues({ CustomerID, EmployeeID, OrderDate, Freight, Order_Details: lines }: NewOrder): unknown[] {
  const columns = (['ProductID', 'UnitPrice', 'Quantity', 'Discount'] as const).map((name) =>
    lines.map((line) => line[name]),
  );
  return [CustomerID, EmployeeID, OrderDate, Freight, ...columns];
}
