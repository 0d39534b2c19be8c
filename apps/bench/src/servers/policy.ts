import type { MikroORM } from '@mikro-orm/postgresql';
import { entitySet, type ODataOptions, pascalCase } from '@tradewind/server';
import { Order } from '../../../northwind/src/entities/index.ts';

/** Orders behind a row policy. A plain header names the caller, so that no token check is part of the measurement. */
export function ordersOfEmployee(orm: MikroORM): ODataOptions {
  return {
    orm,
    namespace: 'NorthwindModel',
    naming: pascalCase,
    entitySets: {
      Orders: entitySet(Order, {
        names: { id: 'OrderID' },
        foreignKeys: { customer: 'CustomerID', employee: 'EmployeeID', shipper: 'ShipVia' },
        rows: ({ request }) => ({ employee: Number(request.headers['x-employee']) }),
      }),
    },
  };
}
