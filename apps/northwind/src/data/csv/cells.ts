import type { EntityProperty } from '@mikro-orm/core';
import type { Cell } from '../dataset.ts';

/** A file's decimal mark, or `undefined` when none of its numbers shows it. */
export type DecimalMark = '.' | ',' | undefined;

/** A cell's value, or the end of a sentence that says why it has none. */
export type Reading = { readonly value: Cell } | { readonly fault: string };

type Reader = (text: string, property: EntityProperty, mark: DecimalMark) => Reading;

const NUMBER = /^([+-]?)(?=[.,]?\d)(\d*)(?:([.,])(\d+))?(?:e([+-]?\d{1,2}))?$/i;
/** `1,234` and `1.234` are a thousand and more in one country, and little over one in another. */
const MAYBE_GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const INSTANT =
  /^(?!0000)(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):[0-5]\d)(:[0-5]\d(?:\.\d{1,6}0*)?)? ?(Z|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)?)?$/i;
const SPREADSHEET_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!)$/;
const BOOLEANS = new Map(Object.entries({ true: true, yes: true, 1: true, false: false, no: false, 0: false }));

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
  timestamptz: readInstant,
  boolean(text) {
    const value = BOOLEANS.get(text.toLowerCase());
    return value === undefined ? { fault: 'is neither true nor false' } : { value };
  },
};

/** Reads a cell that is not empty, refusing whatever PostgreSQL would round, cut or have to guess at. */
export function readCell(text: string, property: EntityProperty, mark: DecimalMark): Reading {
  const read = READERS[baseType(property)];
  if (!read) throw new Error(`No CSV reader for the column type ${property.columnTypes[0]}`);
  return read(text, property, mark);
}

export const isNumeric = (property: EntityProperty) => baseType(property) in NUMBER_READERS;

/** The decimal mark that a number proves, if it can be read in only one way. */
export function provenMark(text: string): DecimalMark {
  const mark = MAYBE_GROUPED.test(text) ? undefined : NUMBER.exec(text)?.[3];
  return mark === '.' || mark === ',' ? mark : undefined;
}

function baseType({ columnTypes }: EntityProperty): string {
  return columnTypes.join().replace(/\(.*/, '');
}

function readText(text: string, { length = Infinity }: EntityProperty): Reading {
  if (SPREADSHEET_ERROR.test(text)) return { fault: "is a spreadsheet's error value" };
  return [...text].length > length ? { fault: `is longer than ${length} characters` } : { value: text };
}

function readInstant(text: string): Reading {
  const [, date, minutes = '00:00', seconds = ':00', offset = 'Z'] = INSTANT.exec(text) ?? [];
  // Date rolls 30 February over into March, which the round trip shows.
  if (date === undefined || !new Date(date).toJSON()?.startsWith(date)) {
    return { fault: 'is not a date like 1996-07-04 or 1996-07-04T09:30:00Z' };
  }
  return { value: `${date}T${minutes}${seconds}${offset}` };
}

function wholeNumber(bits: number): Reader {
  const limit = 2 ** (bits - 1);
  return number((whole, fraction) => {
    if (fraction !== '') return 'is not a whole number';
    return Number(whole) >= -limit && Number(whole) < limit ? undefined : `is not between ${-limit} and ${limit - 1}`;
  });
}

/** Reads digits as text, so that none is lost. Equal numbers give equal text, which the checks of keys rely on. */
function number(findFault: (whole: string, fraction: string, property: EntityProperty) => string | undefined): Reader {
  return (text, property, fileMark) => {
    const [, sign, before, mark, after = '', exponent = '0'] = NUMBER.exec(text) ?? [];
    if (before === undefined) return { fault: 'is not a number; write digits, without thousands separators or units' };
    if (mark !== undefined && mark !== fileMark) {
      return fileMark === undefined
        ? { fault: `is ambiguous, as "${mark}" may separate thousands or decimals; remove it, or add a decimal place` }
        : { fault: `has "${mark}" where this file's decimal mark is "${fileMark}"; leave out thousands separators` };
    }
    const point = before.length + Number(exponent);
    const digits = '0'.repeat(Math.max(-point, 0)) + (before + after).padEnd(point, '0');
    const magnitude = digits.slice(0, Math.max(point, 0)).replace(/^0+/, '') || '0';
    const fraction = digits.slice(Math.max(point, 0)).replace(/0+$/, '');
    const whole = sign === '-' && (magnitude !== '0' || fraction !== '') ? `-${magnitude}` : magnitude;
    const fault = findFault(whole, fraction, property);
    return fault ? { fault } : { value: fraction ? `${whole}.${fraction}` : whole };
  };
}
