import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { money } from './columns.ts';
import { Order } from './order.ts';
import { Product } from './product.ts';

export const OrderDetail = defineEntity({
  name: 'OrderDetail',
  tableName: 'order_details',
  properties: {
    // The primary key's index starts with this column, so it needs none of its own.
    order: () => p.manyToOne(Order).primary().deleteRule('cascade'),
    product: () => p.manyToOne(Product).primary().deleteRule('no action').index(),
    unitPrice: money(),
    quantity: p.smallint(),
    discount: p.float(),
  },
});

export type OrderDetail = InferEntity<typeof OrderDetail>;
