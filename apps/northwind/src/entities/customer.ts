import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { company } from './columns.ts';
import { Order } from './order.ts';

export const Customer = defineEntity({
  name: 'Customer',
  tableName: 'customers',
  properties: {
    id: p.string().length(5).primary(),
    ...company,
    orders: () => p.oneToMany(Order).mappedBy('customer'),
  },
});

export type Customer = InferEntity<typeof Customer>;
