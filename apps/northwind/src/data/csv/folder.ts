import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { EntityName, MetadataStorage } from '@mikro-orm/core';
import { looseName } from '@tradewind/server/csv';
import * as model from '../../entities/index.ts';
import { reasonOf, StartupError } from '../../startup-error.ts';
import type { Dataset } from '../dataset.ts';
import { CsvError } from './csv-error.ts';
import { type CsvTable, readTable } from './table.ts';

const FILES: Readonly<Record<string, EntityName>> = {
  'Categories.csv': model.Category,
  'Customers.csv': model.Customer,
  'Employees.csv': model.Employee,
  'EmployeeTerritories.csv': model.EmployeeTerritory,
  'Orders.csv': model.Order,
  'Order_Details.csv': model.OrderDetail,
  'Products.csv': model.Product,
  'Regions.csv': model.Region,
  'Shippers.csv': model.Shipper,
  'Suppliers.csv': model.Supplier,
  'Territories.csv': model.Territory,
};

/**
 * Reads a folder of CSV files, or throws at the first fault. Keys are checked here and not left to the database,
 * which could not name the line.
 */
export function readCsvFolder(folder: string, metadata: MetadataStorage, warn: (message: string) => void): Dataset {
  const present = listFolder(folder);
  const tables = Object.entries(FILES).map(([name, entity]) => {
    const [found, twin] = present.filter((candidate) => looseName(candidate) === looseName(name));
    if (!found) throw new StartupError(`${folder} has no ${name}. Nothing was loaded.`);
    if (twin) throw new StartupError(`${folder} has both ${found} and ${twin}; remove one. Nothing was loaded.`);
    const table = readTable(join(folder, found), metadata.get(entity), warn);
    return { ...table, entity, keys: collectKeys(table) };
  });

  for (const { file, columns, lines } of tables) {
    for (const { title, property } of columns) {
      const target = tables.find(({ meta }) => meta.className === property.targetMeta?.className);
      if (!target) continue;
      for (const { line, row } of lines) {
        const key = row[property.name];
        if (key === null || target.keys.has(String(key))) continue;
        throw new CsvError(file, line, `${title} ${JSON.stringify(key)} is not in ${basename(target.file)}`);
      }
    }
  }
  return tables.map(({ entity, lines }) => ({ entity, rows: lines.map(({ row }) => row) }));
}

function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (cause) {
    throw new StartupError(`NORTHWIND_DATA must be a folder of CSV files: ${reasonOf(cause)}.`, { cause });
  }
}

/** The line of each key. */
function collectKeys({ file, columns, lines }: CsvTable): Map<string, number> {
  const keyColumns = columns.filter(({ property }) => property.primary);
  const keys = new Map<string, number>();
  for (const { line, row } of lines) {
    const key = keyColumns.map(({ property }) => row[property.name]).join(', ');
    const earlier = keys.get(key);
    if (earlier !== undefined) {
      const titles = keyColumns.map(({ title }) => title).join(', ');
      throw new CsvError(file, line, `the key ${titles} ${JSON.stringify(key)} is already on line ${earlier}`);
    }
    keys.set(key, line);
  }
  return keys;
}
