import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { optionalText } from './columns.ts';
import { Order } from './order.ts';

export const Shipper = defineEntity({
  name: 'Shipper',
  tableName: 'shippers',
  properties: {
    id: p.integer().primary().autoincrement(),
    companyName: p.string().length(40),
    phone: optionalText(24),
    orders: () => p.oneToMany(Order).mappedBy('shipper'),
  },
});

export type Shipper = InferEntity<typeof Shipper>;
