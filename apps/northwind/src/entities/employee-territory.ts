import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { Employee } from './employee.ts';
import { Territory } from './territory.ts';

/** The link table of employees and territories. It is spelled out because an implicit one would cascade deletes. */
export const EmployeeTerritory = defineEntity({
  name: 'EmployeeTerritory',
  tableName: 'employee_territories',
  properties: {
    // The primary key's index starts with this column, so it needs none of its own.
    employee: () => p.manyToOne(Employee).primary().deleteRule('no action'),
    territory: () => p.manyToOne(Territory).primary().deleteRule('no action').index(),
  },
});

export type EmployeeTerritory = InferEntity<typeof EmployeeTerritory>;
