import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { Territory } from './territory.ts';

export const Region = defineEntity({
  name: 'Region',
  tableName: 'regions',
  properties: {
    id: p.integer().primary().autoincrement(false),
    regionDescription: p.string().length(50),
    territories: () => p.oneToMany(Territory).mappedBy('region'),
  },
});

export type Region = InferEntity<typeof Region>;
