import type { MikroORM } from '@mikro-orm/postgresql';
import { entitySet, odata, pascalCase } from '@tradewind/server';
import type { FastifyInstance } from 'fastify';
import * as model from './entities/index.ts';

/** Serves the Northwind entities as OData, under the names of the public Northwind service. */
export async function northwindService(app: FastifyInstance, { orm }: { orm: MikroORM }): Promise<void> {
  await app.register(odata, {
    prefix: '/odata',
    orm,
    namespace: 'NorthwindModel',
    naming: pascalCase,
    entitySets: {
      Categories: entitySet(model.Category, { write: true, names: { id: 'CategoryID' } }),
      Customers: entitySet(model.Customer, { write: true, names: { id: 'CustomerID' } }),
      Employees: entitySet(model.Employee, {
        write: true,
        names: { id: 'EmployeeID', manager: 'Employee1', reports: 'Employees1' },
        foreignKeys: { manager: 'ReportsTo' },
      }),
      Orders: entitySet(model.Order, {
        write: true,
        concurrency: 'required',
        names: { id: 'OrderID', details: 'Order_Details' },
        foreignKeys: { shipper: 'ShipVia' },
      }),
      Order_Details: entitySet(model.OrderDetail, { write: true, typeName: 'Order_Detail' }),
      Products: entitySet(model.Product, {
        write: true,
        concurrency: 'required',
        names: { id: 'ProductID', orderDetails: 'Order_Details' },
      }),
      Regions: entitySet(model.Region, { write: true, names: { id: 'RegionID' } }),
      Shippers: entitySet(model.Shipper, { write: true, names: { id: 'ShipperID' } }),
      Suppliers: entitySet(model.Supplier, { write: true, names: { id: 'SupplierID' } }),
      Territories: entitySet(model.Territory, { write: true, names: { id: 'TerritoryID' } }),
    },
  });
}
