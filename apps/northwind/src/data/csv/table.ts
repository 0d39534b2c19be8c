import { readFileSync } from 'node:fs';
import type { EntityMetadata, EntityProperty } from '@mikro-orm/core';
import {
  type CsvRecord,
  type DecimalMark,
  decodeCsv,
  CsvError as FormError,
  looseName,
  provenMark,
  quoteCell as quote,
  readCsvTable,
} from '@tradewind/server/csv';
import { reasonOf, StartupError } from '../../startup-error.ts';
import { type Cell, loadedProperties, type Row } from '../dataset.ts';
import { isNumeric, readCell } from './cells.ts';
import { CsvError } from './csv-error.ts';

export interface CsvColumn {
  readonly title: string;
  readonly property: EntityProperty;
  readonly position: number;
}

export interface CsvTable {
  readonly file: string;
  readonly meta: EntityMetadata;
  readonly columns: readonly CsvColumn[];
  readonly lines: readonly { readonly line: number; readonly row: Row }[];
}

/** Reads one file into rows whose cells all fit their columns. */
export function readTable(file: string, meta: EntityMetadata, warn: (message: string) => void): CsvTable {
  const { separator, header, columns, records } = readRecords(file, meta, warn);
  const unknown = header.cells.filter((title, at) => title && !columns.some(({ position }) => position === at));
  if (unknown.length > 0) warn(`${file}: ignoring the unknown columns ${unknown.join(', ')}.`);

  const mark = findDecimalMark(records, columns) ?? (separator === ',' ? '.' : undefined);
  const lines = records.map(({ line, cells }) => {
    const row: Record<string, Cell> = {};
    for (const { title, property, position } of columns) {
      const text = cells[position];
      if (!text && !property.nullable) throw new CsvError(file, line, `${title} is empty, but is required`);
      const reading = text ? readCell(text, property, mark) : { value: null };
      if ('fault' in reading) throw new CsvError(file, line, `${title} ${quote(text)} ${reading.fault}`);
      row[property.name] = reading.value;
    }
    return { line, row };
  });
  return { file, meta, columns, lines };
}

function readRecords(file: string, meta: EntityMetadata, warn: (message: string) => void) {
  const names = new Set(loadedProperties(meta).map((property) => looseName(titleOf(meta, property))));
  try {
    const { text, encoding } = decodeCsv(readBytes(file));
    if (encoding === 'windows-1252') warn(`${file} is not UTF-8, and is read as Windows-1252.`);
    const tidy = text.replace(/\r\n?/g, '\n').normalize('NFC');
    const lost = tidy.split('\n').findIndex((line) => line.includes('\ufffd'));
    if (lost >= 0) throw new CsvError(file, lost + 1, 'there is an unreadable character; mend it');
    const { separator, header, records } = readCsvTable(tidy, (title) => names.has(looseName(title)));
    const columns = matchColumns(file, meta, header);
    const trimmed = [...records()].map((record) => ({ ...record, cells: record.cells.map((cell) => cell.trim()) }));
    return { separator, header, columns, records: trimmed };
  } catch (error) {
    throw error instanceof FormError ? new CsvError(file, error.line, error.reason) : error;
  }
}

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (cause) {
    throw new StartupError(`Cannot read ${file}: ${reasonOf(cause)}. Nothing was loaded.`, { cause });
  }
}

/** Optional columns must be there too, or a misspelt title would silently load a column of nulls. */
function matchColumns(file: string, meta: EntityMetadata, { line, cells }: CsvRecord): CsvColumn[] {
  const names = cells.map(looseName);
  const columns = loadedProperties(meta).map((property) => {
    const title = titleOf(meta, property);
    const position = names.indexOf(looseName(title));
    if (position !== names.lastIndexOf(looseName(title)))
      throw new CsvError(file, line, `the header has ${title} twice`);
    return { title, property, position };
  });
  const missing = columns.filter(({ position }) => position < 0).map(({ title }) => title);
  if (missing.length === 0) return columns;
  const cause =
    missing.length === columns.length
      ? `the file must start with the header ${missing.join(',')}, not with ${quote(cells.join(','))}`
      : `the header lacks ${missing.join(', ')}`;
  throw new CsvError(file, line, cause);
}

/** The column `ship_via` is titled ShipVia, `customer_id` CustomerID, and an order's `id` OrderID. */
function titleOf({ className }: EntityMetadata, { name, fieldNames }: EntityProperty): string {
  if (name === 'id') return `${className}ID`;
  return fieldNames
    .join()
    .replace(/_id$/, 'ID')
    .replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
}

function findDecimalMark(records: readonly CsvRecord[], columns: readonly CsvColumn[]): DecimalMark | undefined {
  const numeric = columns.filter(({ property }) => isNumeric(property));
  for (const { cells } of records) {
    for (const { position } of numeric) {
      const mark = provenMark(cells[position] ?? '');
      if (mark) return mark;
    }
  }
  return undefined;
}
