import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

const COMPANY = 'CompanyName,ContactName,ContactTitle,Address,City,Region,PostalCode,Country,Phone,Fax';

export const PRODUCTS_HEADER =
  'ProductID,ProductName,SupplierID,CategoryID,QuantityPerUnit,UnitPrice,UnitsInStock,UnitsOnOrder,ReorderLevel,Discontinued';
export const ORDERS_HEADER =
  'OrderID,CustomerID,EmployeeID,OrderDate,RequiredDate,ShippedDate,ShipVia,Freight,ShipName,ShipAddress,ShipCity,ShipRegion,ShipPostalCode,ShipCountry';

/** A small Northwind in which every table has rows. */
export const FILES = {
  'Categories.csv': 'CategoryID,CategoryName,Description\n3,Cheese,"Soft, hard and ""blue"""\n',
  'Customers.csv': `CustomerID,${COMPANY}\nGULLS,Gull's Nest?,,,Pier 1\\n,,,00123,,,\n`,
  'Employees.csv':
    'EmployeeID,LastName,FirstName,Title,TitleOfCourtesy,BirthDate,HireDate,Address,City,Region,PostalCode,Country,HomePhone,Extension,Notes,ReportsTo\n' +
    '1,Holm,Åsa,,,,,,,,,,,,,2\n2,Peña,Luc,,,,,,,,,,,,,\n',
  'EmployeeTerritories.csv': 'EmployeeID,TerritoryID\n1,00501\n',
  'Orders.csv': `${ORDERS_HEADER}\n500,GULLS,1,1997-01-02T03:04:05.123456Z,,,7,123456789012345.6789,,,,,,\n`,
  'Order_Details.csv': 'OrderID,ProductID,UnitPrice,Quantity,Discount\n500,1,9.8,12,0.15\n',
  'Products.csv': `${PRODUCTS_HEADER}\n1,Chèvre d’Or €,4,3,,12.5,7,,,true\n2,Brie,,,,1234,,,,false\n`,
  'Regions.csv': 'RegionID,RegionDescription\n1,Coast\n',
  'Shippers.csv': 'ShipperID,CompanyName,Phone\n7,Tern Freight,\n',
  'Suppliers.csv': `SupplierID,${COMPANY},HomePage\n4,Fromagerie,,,,,,,,,,\n`,
  'Territories.csv': 'TerritoryID,TerritoryDescription,RegionID\n00501,Harbour,1\n',
};

export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'northwind '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes `FILES` to a new folder, with some replaced, added or (by `null`) left out. */
export function csvFolder(changes: Record<string, string | Buffer | null> = {}): string {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries<string | Buffer | null>({ ...FILES, ...changes })) {
    if (content !== null) writeFileSync(join(folder, name), content);
  }
  return folder;
}
