import type { EntityProperty } from '@mikro-orm/core';
import {
  type DecimalMark,
  isSpreadsheetError,
  type Reading,
  readBoolean,
  readInstant,
  readNumber,
} from '@tradewind/server/csv';
import type { Cell } from '../dataset.ts';

type Reader = (text: string, property: EntityProperty, mark: DecimalMark | undefined) => Reading<Cell>;

const STORABLE_INSTANT = /^(?!0000).{10}T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,6}0*)?(Z|[+-](0\d|1[0-4]):[0-5]\d)$/;

const NUMBER_READERS: Readonly<Record<string, Reader>> = {
  serial: wholeNumber(32),
  int: wholeNumber(32),
  smallint: wholeNumber(16),
  numeric: number((whole, fraction, { precision = Infinity, scale = Infinity }) => {
    if (fraction.length > scale) return `has more than ${scale} decimal places`;
    return whole.replace('-', '').length > precision - scale ? 'is too large' : undefined;
  }),
  real: number((whole, fraction) => {
    const exact = Number(`${whole}.${fraction}`);
    const single = Math.fround(exact);
    return Number.isFinite(single) && (single === 0) === (exact === 0) ? undefined : 'is out of range';
  }),
};

const READERS: Readonly<Record<string, Reader>> = {
  ...NUMBER_READERS,
  varchar: readText,
  text: readText,
  timestamptz: readTimestamp,
  boolean: readBoolean,
};

/** Reads a cell that is not empty, refusing whatever PostgreSQL would round, cut or have to guess at. */
export function readCell(text: string, property: EntityProperty, mark: DecimalMark | undefined): Reading<Cell> {
  const read = READERS[baseType(property)];
  if (!read) throw new Error(`No CSV reader for the column type ${property.columnTypes[0]}`);
  return read(text, property, mark);
}

export const isNumeric = (property: EntityProperty) => baseType(property) in NUMBER_READERS;

function baseType({ columnTypes }: EntityProperty): string {
  return columnTypes.join().replace(/\(.*/, '');
}

function readText(text: string, { length = Infinity }: EntityProperty): Reading {
  if (isSpreadsheetError(text)) return { fault: "is a spreadsheet's error value" };
  return [...text].length > length ? { fault: `is longer than ${length} characters` } : { value: text };
}

function readTimestamp(text: string): Reading {
  const reading = readInstant(text, undefined);
  if ('fault' in reading) return reading;
  const date = reading.value.slice(0, 10);
  // Date rolls 30 February over into March, which the round trip shows.
  const exists = STORABLE_INSTANT.test(reading.value) && new Date(date).toJSON()?.startsWith(date);
  return exists ? reading : { fault: 'is not a date and time that can be stored' };
}

function wholeNumber(bits: number): Reader {
  const limit = 2 ** (bits - 1);
  return number((whole, fraction) => {
    if (fraction !== '') return 'is not a whole number';
    return Number(whole) >= -limit && Number(whole) < limit ? undefined : `is not between ${-limit} and ${limit - 1}`;
  });
}

function number(findFault: (whole: string, fraction: string, property: EntityProperty) => string | undefined): Reader {
  return (text, property, mark) => {
    const reading = readNumber(text, mark);
    if ('fault' in reading) return reading;
    const [whole = '', fraction = ''] = reading.value.split('.');
    const fault = findFault(whole, fraction, property);
    return fault ? { fault } : reading;
  };
}
