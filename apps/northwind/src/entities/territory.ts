import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { Employee } from './employee.ts';
import { Region } from './region.ts';

export const Territory = defineEntity({
  name: 'Territory',
  tableName: 'territories',
  properties: {
    id: p.string().length(20).primary(),
    territoryDescription: p.string().length(50),
    region: () => p.manyToOne(Region).deleteRule('no action').index(),
    employees: () => p.manyToMany(Employee).mappedBy('territories'),
  },
});

export type Territory = InferEntity<typeof Territory>;
