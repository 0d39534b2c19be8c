import type { EntityManager, FilterQuery } from '@mikro-orm/postgresql';
import { sql } from '@mikro-orm/postgresql';
import { action, type Caller, func, ODataError } from '@tradewind/server';
import { Customer, Order, OrderDetail, Product, Shipper } from './entities/index.ts';

export const Ship = action({
  on: Order,
  parameters: {
    ShipVia: { type: 'Edm.Int32', nullable: true },
    ShippedDate: { type: 'Edm.DateTimeOffset', nullable: true },
  },
  returns: Order,
  run: ({ entity: order, parameters: { ShipVia, ShippedDate }, em }) => {
    if (order.shippedDate) {
      throw new ODataError({ status: 409, code: 'AlreadyShipped', message: `Order ${order.id} has been shipped.` });
    }
    order.shippedDate = ShippedDate ?? new Date();
    if (ShipVia !== null) order.shipper = em.getReference(Shipper, ShipVia);
    return order;
  },
});

export const Discontinue = action({
  on: Product,
  returns: Product,
  run: ({ entity: product }) => {
    product.discontinued = true;
    return product;
  },
});

export const LowStockProducts = func({
  parameters: { threshold: 'Edm.Int32' },
  returns: [Product],
  query: ({ parameters }) => ({ unitsInStock: { $lt: parameters.threshold } }),
});

/** What a function reads through `em` is not subject to a set's policy, so it is told which orders count. */
export const totalSales = (visibleOrders: (caller: Caller) => FilterQuery<Order> = () => ({})) =>
  func({
    on: Customer,
    returns: { type: 'Edm.Decimal', scale: 4 },
    run: (call) => sumOfLines(call.em, { $and: [{ customer: call.entity }, visibleOrders(call)] }),
  });

async function sumOfLines(em: EntityManager, order: FilterQuery<Order>): Promise<string> {
  const { total } = await em
    .createQueryBuilder(OrderDetail, 'line')
    .select(sql`coalesce(round(sum(line.unit_price * line.quantity * (1 - line.discount::numeric)), 4), 0) as total`)
    .where({ order })
    .execute<{ total: string }>('get');
  return total;
}
