import * as model from '../../entities/index.ts';
import type { Dataset, Row } from '../dataset.ts';
import { category, product, supplier } from './catalogue.ts';
import { customerKeys, customers } from './customers.ts';
import { order, orderDetails, shipper } from './orders.ts';
import { employee, employeeTerritories, region, territory } from './sales-force.ts';
import { sizesFor } from './sizes.ts';

/** Invents a Northwind with `orders` orders: always the same one. Rows are made as they are read. */
export function generate(orders: number): Dataset {
  const sizes = sizesFor(orders);
  const keys = customerKeys(sizes.customers);
  return [
    { entity: model.Category, rows: times(sizes.categories, category) },
    { entity: model.Supplier, rows: times(sizes.suppliers, supplier) },
    { entity: model.Product, rows: times(sizes.products, (id) => product(id, sizes)) },
    { entity: model.Region, rows: times(sizes.regions, region) },
    { entity: model.Territory, rows: times(sizes.territories, (number) => territory(number, sizes)) },
    { entity: model.Employee, rows: times(sizes.employees, (id) => employee(id, sizes)) },
    { entity: model.EmployeeTerritory, rows: employeeTerritories(sizes) },
    { entity: model.Customer, rows: customers(keys) },
    { entity: model.Shipper, rows: times(sizes.shippers, shipper) },
    { entity: model.Order, rows: times(sizes.orders, (number) => order(number, sizes, keys)) },
    { entity: model.OrderDetail, rows: orderDetails(sizes) },
  ];
}

function* times(count: number, makeRow: (number: number) => Row): Generator<Row> {
  for (let number = 1; number <= count; number++) yield makeRow(number);
}
