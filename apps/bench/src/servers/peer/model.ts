import { type Columns, describe } from './controllers.ts';
import { Edm } from './library.ts';

export class Customer {}
export class Order {}
export class Order_Detail {}
export class Product {}

const texts = (...names: string[]): Columns =>
  Object.fromEntries(names.map((name) => [name, [name.replace(/\B[A-Z]/g, '_$&').toLowerCase(), Edm.String]]));

export const CUSTOMER = describe(Customer, {
  CustomerID: ['id', Edm.String, Edm.Key],
  ...texts('CompanyName', 'ContactName', 'ContactTitle', 'Address', 'City', 'Region', 'PostalCode', 'Country'),
  ...texts('Phone', 'Fax'),
});
export const ORDER = describe(Order, {
  OrderID: ['id', Edm.Int32, Edm.Key],
  CustomerID: ['customer_id', Edm.String],
  EmployeeID: ['employee_id', Edm.Int32],
  OrderDate: ['order_date', Edm.DateTimeOffset],
  RequiredDate: ['required_date', Edm.DateTimeOffset],
  ShippedDate: ['shipped_date', Edm.DateTimeOffset],
  ShipVia: ['ship_via', Edm.Int32],
  Freight: ['freight', Edm.Decimal],
  ...texts('ShipName', 'ShipAddress', 'ShipCity', 'ShipRegion', 'ShipPostalCode', 'ShipCountry'),
});
export const LINE = describe(Order_Detail, {
  OrderID: ['order_id', Edm.Int32, Edm.Key],
  ProductID: ['product_id', Edm.Int32, Edm.Key],
  UnitPrice: ['unit_price', Edm.Decimal],
  Quantity: ['quantity', Edm.Int16],
  Discount: ['discount', Edm.Single],
});
export const PRODUCT = describe(Product, {
  ProductID: ['id', Edm.Int32, Edm.Key],
  ...texts('ProductName', 'QuantityPerUnit'),
  SupplierID: ['supplier_id', Edm.Int32],
  CategoryID: ['category_id', Edm.Int32],
  UnitPrice: ['unit_price', Edm.Decimal],
  UnitsInStock: ['units_in_stock', Edm.Int16],
  UnitsOnOrder: ['units_on_order', Edm.Int16],
  ReorderLevel: ['reorder_level', Edm.Int16],
  Discontinued: ['discontinued', Edm.Boolean],
});

Edm.Collection(Edm.EntityType(Order))(Customer.prototype, 'Orders');
Edm.Collection(Edm.EntityType(Order_Detail))(Order.prototype, 'Order_Details');
Edm.EntityType(Product)(Order_Detail.prototype, 'Product');
