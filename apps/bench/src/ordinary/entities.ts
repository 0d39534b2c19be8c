import { defineEntity, p } from '@mikro-orm/postgresql';

const now = () => new Date();

export const Customer = defineEntity({
  name: 'Customer',
  tableName: 'customers',
  properties: { id: p.integer().primary(), name: p.text(), city: p.text() },
});

export const Order = defineEntity({
  name: 'Order',
  tableName: 'orders',
  filters: { undeleted: { name: 'undeleted', cond: { deletedAt: null }, default: true } },
  properties: {
    id: p.integer().primary(),
    owner: p.integer(),
    customer: () => p.manyToOne(Customer),
    status: p.text(),
    total: p.decimal().precision(12).scale(2),
    note: p.text().nullable(),
    changedBy: p.integer().nullable(),
    version: p.integer().version(),
    createdAt: p.datetime().onCreate(now),
    updatedAt: p.datetime().onCreate(now).onUpdate(now),
    deletedAt: p.datetime().nullable().hidden(),
    lines: () => p.oneToMany(Line).mappedBy('order').orphanRemoval(),
  },
});

export const Line = defineEntity({
  name: 'Line',
  tableName: 'lines',
  properties: {
    id: p.integer().primary(),
    order: () => p.manyToOne(Order),
    sku: p.text(),
    quantity: p.integer(),
    price: p.decimal().precision(10).scale(2),
  },
});
