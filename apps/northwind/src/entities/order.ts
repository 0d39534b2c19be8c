import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { money, optionalText, rowVersion } from './columns.ts';
import { Customer } from './customer.ts';
import { Employee } from './employee.ts';
import { OrderDetail } from './order-detail.ts';
import { Shipper } from './shipper.ts';

export const Order = defineEntity({
  name: 'Order',
  tableName: 'orders',
  properties: {
    id: p.integer().primary().autoincrement(),
    // 'no action' refuses to delete a customer who has orders. A nullable relation would otherwise be set to null.
    customer: () => p.manyToOne(Customer).nullable().deleteRule('no action').index(),
    employee: () => p.manyToOne(Employee).nullable().deleteRule('no action').index(),
    orderDate: p.datetime(6).nullable(),
    requiredDate: p.datetime(6).nullable(),
    shippedDate: p.datetime(6).nullable().index(),
    shipper: () => p.manyToOne(Shipper).joinColumn('ship_via').nullable().deleteRule('no action').index(),
    freight: money().nullable(),
    shipName: optionalText(40),
    shipAddress: optionalText(60),
    shipCity: optionalText(15),
    shipRegion: optionalText(15),
    shipPostalCode: optionalText(10),
    shipCountry: optionalText(15),
    version: rowVersion(),
    details: () => p.oneToMany(OrderDetail).mappedBy('order'),
  },
});

export type Order = InferEntity<typeof Order>;
