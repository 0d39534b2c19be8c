import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { Category } from './category.ts';
import { money, optionalText, rowVersion } from './columns.ts';
import { OrderDetail } from './order-detail.ts';
import { Supplier } from './supplier.ts';

export const Product = defineEntity({
  name: 'Product',
  tableName: 'products',
  properties: {
    id: p.integer().primary().autoincrement(),
    productName: p.string().length(40),
    supplier: () => p.manyToOne(Supplier).nullable().deleteRule('no action').index(),
    category: () => p.manyToOne(Category).nullable().deleteRule('no action').index(),
    quantityPerUnit: optionalText(20),
    unitPrice: money().nullable(),
    unitsInStock: p.smallint().nullable(),
    unitsOnOrder: p.smallint().nullable(),
    reorderLevel: p.smallint().nullable(),
    discontinued: p.boolean(),
    version: rowVersion(),
    orderDetails: () => p.oneToMany(OrderDetail).mappedBy('product'),
  },
});

export type Product = InferEntity<typeof Product>;
