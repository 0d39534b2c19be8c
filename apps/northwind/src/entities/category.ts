import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { Product } from './product.ts';

export const Category = defineEntity({
  name: 'Category',
  tableName: 'categories',
  properties: {
    id: p.integer().primary().autoincrement(),
    categoryName: p.string().length(15),
    description: p.text().nullable(),
    picture: p.blob().nullable().lazy(),
    pictureType: p.string().nullable().hidden(),
    products: () => p.oneToMany(Product).mappedBy('category'),
  },
});

export type Category = InferEntity<typeof Category>;
