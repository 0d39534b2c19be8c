import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { optionalText, postalAddress } from './columns.ts';
import { EmployeeTerritory } from './employee-territory.ts';
import { Order } from './order.ts';
import { Territory } from './territory.ts';

export const Employee = defineEntity({
  name: 'Employee',
  tableName: 'employees',
  properties: {
    id: p.integer().primary().autoincrement(),
    lastName: p.string().length(20),
    firstName: p.string().length(10),
    title: optionalText(30),
    titleOfCourtesy: optionalText(25),
    birthDate: p.datetime(6).nullable(),
    hireDate: p.datetime(6).nullable(),
    ...postalAddress,
    homePhone: optionalText(24),
    extension: optionalText(4),
    notes: p.text().nullable(),
    manager: () => p.manyToOne(Employee).joinColumn('reports_to').nullable().deleteRule('no action').index(),
    reports: () => p.oneToMany(Employee).mappedBy('manager'),
    orders: () => p.oneToMany(Order).mappedBy('employee'),
    territories: () =>
      p
        .manyToMany(Territory)
        .inversedBy('employees')
        .pivotEntity(() => EmployeeTerritory),
  },
});

export type Employee = InferEntity<typeof Employee>;
