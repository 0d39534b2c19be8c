import { readFileSync } from 'node:fs';
import type { EntityMetadata, EntityProperty } from '@mikro-orm/core';
import { reasonOf, StartupError } from '../../startup-error.ts';
import { type Cell, loadedProperties, type Row } from '../dataset.ts';
import { type DecimalMark, isNumeric, provenMark, readCell } from './cells.ts';
import { CsvError } from './csv-error.ts';
import { decode } from './decode.ts';
import { type CsvRecord, readRecords } from './records.ts';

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

/** Names of files and columns match whatever their case, spaces, hyphens and underscores. */
export const looseName = (name: string) => name.toLowerCase().replace(/[\s_-]/g, '');

/** Reads one file into rows whose cells all fit their columns. */
export function readTable(file: string, meta: EntityMetadata, warn: (message: string) => void): CsvTable {
  const { delimiter, records } = readRecords(file, decode(file, readBytes(file), warn));
  const header = records.shift();
  if (!header) throw new CsvError(file, 1, 'the file is empty, but needs at least its header');
  const columns = matchColumns(file, meta, header);
  const unknown = header.cells.filter((title, at) => title && !columns.some(({ position }) => position === at));
  if (unknown.length > 0) warn(`${file}: ignoring the unknown columns ${unknown.join(', ')}.`);

  const mark = findDecimalMark(records, columns) ?? (delimiter === ',' ? '.' : undefined);
  const width = header.cells.findLastIndex((title) => title !== '') + 1;
  const lines = records.map(({ line, cells }) => {
    // A delimiter too many shifts the later cells, and shows only as a longer row even if its last cell is empty.
    if (cells.length < width || cells.length > header.cells.length) {
      throw new CsvError(file, line, `there are ${cells.length} cells, but the header has ${header.cells.length}`);
    }
    const stray = cells.find((cell, position) => cell !== '' && header.cells[position] === '');
    if (stray !== undefined) throw new CsvError(file, line, `${quote(stray)} is in a column without a name`);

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

function findDecimalMark(records: readonly CsvRecord[], columns: readonly CsvColumn[]): DecimalMark {
  const numeric = columns.filter(({ property }) => isNumeric(property));
  for (const { cells } of records) {
    for (const { position } of numeric) {
      const mark = provenMark(cells[position] ?? '');
      if (mark) return mark;
    }
  }
  return undefined;
}

function quote(text = ''): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
