import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { company } from './columns.ts';
import { Product } from './product.ts';

export const Supplier = defineEntity({
  name: 'Supplier',
  tableName: 'suppliers',
  properties: {
    id: p.integer().primary().autoincrement(),
    ...company,
    homePage: p.text().nullable(),
    products: () => p.oneToMany(Product).mappedBy('supplier'),
  },
});

export type Supplier = InferEntity<typeof Supplier>;
