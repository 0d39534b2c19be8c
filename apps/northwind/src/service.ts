import type { MikroORM } from '@mikro-orm/postgresql';
import { type EntitySetOptions, entitySet, type ODataOptions, odata, pascalCase } from '@tradewind/server';
import type { FastifyInstance } from 'fastify';
import * as model from './entities/index.ts';
import { Discontinue, LowStockProducts, Ship, totalSales } from './operations.ts';

/** What a service adds to the model: whether it may be written, and the options that only it has. */
export interface Policy {
  readonly write: boolean;
  readonly Employees?: EntitySetOptions<model.Employee>;
  readonly Orders?: EntitySetOptions<model.Order>;
  readonly Order_Details?: EntitySetOptions<model.OrderDetail>;
}

/** The Northwind entities, under the names of the public Northwind service. */
export function northwindModel(orm: MikroORM, { write, ...policy }: Policy): ODataOptions {
  const shared = { write, trackChanges: true };
  return {
    orm,
    namespace: 'NorthwindModel',
    naming: pascalCase,
    entitySets: {
      Categories: entitySet(model.Category, {
        ...shared,
        names: { id: 'CategoryID' },
        properties: { picture: { stream: { contentTypeProperty: 'pictureType', maxBytes: 1024 * 1024 } } },
      }),
      Customers: entitySet(model.Customer, { ...shared, names: { id: 'CustomerID' } }),
      Employees: entitySet(model.Employee, {
        ...shared,
        names: { id: 'EmployeeID', manager: 'Employee1', reports: 'Employees1' },
        foreignKeys: { manager: 'ReportsTo' },
        hierarchies: { EmployeeHierarchy: 'manager' },
        ...policy.Employees,
      }),
      Orders: entitySet(model.Order, {
        ...shared,
        concurrency: 'required',
        names: { id: 'OrderID', details: 'Order_Details' },
        foreignKeys: { shipper: 'ShipVia' },
        ...policy.Orders,
      }),
      Order_Details: entitySet(model.OrderDetail, { ...shared, typeName: 'Order_Detail', ...policy.Order_Details }),
      Products: entitySet(model.Product, {
        ...shared,
        concurrency: 'required',
        names: { id: 'ProductID', orderDetails: 'Order_Details' },
      }),
      Regions: entitySet(model.Region, { ...shared, names: { id: 'RegionID' } }),
      Shippers: entitySet(model.Shipper, { ...shared, names: { id: 'ShipperID' } }),
      Suppliers: entitySet(model.Supplier, { ...shared, names: { id: 'SupplierID' } }),
      Territories: entitySet(model.Territory, { ...shared, names: { id: 'TerritoryID' } }),
    },
  };
}

/** The whole model, open to everyone, in OData 4 and OData 2. */
export async function northwindService(app: FastifyInstance, { orm }: { orm: MikroORM }): Promise<void> {
  const service = {
    ...northwindModel(orm, { write: true }),
    operations: { Ship, Discontinue, TotalSales: totalSales(), LowStockProducts },
  };
  await app.register(odata, { ...service, prefix: '/odata', explorer: true, respondAsync: { queue: 'odata' } });
  await app.register(odata, { ...service, prefix: '/v2', version: 2 });
}
