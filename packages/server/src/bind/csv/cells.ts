import { Edm, excerpt, fault, type JsonValue, parseJson, type ScalarType } from '@tradewind/core';
import { scalarOf } from '../../model/model.ts';
import type { CsvRecord, CsvTable } from '../../parse/csv/records.ts';
import {
  type DateOrder,
  type DecimalMark,
  isSpreadsheetError,
  provenMark,
  provenOrder,
  provesGrouping,
  type Reading,
  readBoolean,
  readClock,
  readInstant,
  readNumber,
  unguardFormula,
} from '../../parse/csv/spellings.ts';
import type { Column } from './columns.ts';

const isNumeric = ({ json }: ScalarType): boolean => json === 'number' || json === 'wide';
const isWhole = ({ name }: ScalarType): boolean => /^Edm\.Int\d+$/.test(name);
const isDated = (type: ScalarType): boolean => type.name === Edm.Date.name || type.name === Edm.DateTimeOffset.name;
/** A spreadsheet saves a long number as it shows it, without its last digits. */
const SHORTENED = /^-?\d[.,]\d{1,5}E\+(1[1-9]|[2-9]\d)$/;

function stated<Value>(
  parameters: ReadonlyMap<string, string>,
  name: string,
  values: Readonly<Record<string, Value>>,
): Value | undefined {
  const given = parameters.get(name)?.toLowerCase();
  if (given === undefined || Object.hasOwn(values, given)) return given === undefined ? undefined : values[given];
  const message = `'${excerpt(given)}' is no value for '${name}' in Content-Type. Send ${Object.keys(values).join(' or ')}.`;
  throw fault('InvalidHeader', message, { target: 'Content-Type' });
}

/** Reads cells as the JSON that a client would have sent, in the way that one file spells its numbers and dates. */
export class CellReader {
  readonly #numeric: readonly Column[];
  readonly #dated: readonly Column[];
  readonly #jsonDepth: number;
  /** Where commas separate cells, a point in a number is taken to be decimal. */
  readonly #usualMark: DecimalMark | undefined;
  #mark: DecimalMark | undefined;
  #grouping: boolean;
  #order: DateOrder | undefined;

  constructor(table: CsvTable, columns: readonly Column[], parameters: ReadonlyMap<string, string>, jsonDepth: number) {
    this.#numeric = columns.filter(({ property }) => isNumeric(scalarOf(property)));
    this.#dated = columns.filter(({ property }) => isDated(scalarOf(property)));
    this.#jsonDepth = jsonDepth;
    this.#mark = stated<DecimalMark>(parameters, 'decimal', { point: '.', comma: ',' });
    this.#order = stated<DateOrder>(parameters, 'dates', { dmy: 'dmy', mdy: 'mdy' });
    this.#grouping = this.#mark !== undefined;
    this.#usualMark = table.separator === ',' ? '.' : undefined;
  }

  /** Every record is shown before any is read. The first value that can be read in only one way decides for the file. */
  learn({ cells }: CsvRecord): void {
    for (const { position } of this.#numeric) {
      const text = cells[position]?.trim() ?? '';
      this.#mark ??= provenMark(text);
      this.#grouping ||= provesGrouping(text);
    }
    for (const { position } of this.#dated) this.#order ??= provenOrder(cells[position]?.trim() ?? '');
  }

  read(type: ScalarType, cell: string, quoted: boolean): Reading<JsonValue> {
    if (!quoted && isSpreadsheetError(cell)) return { fault: "is a spreadsheet's error value" };
    if (type.name === Edm.String.name) return { value: unguardFormula(cell) };
    const text = unguardFormula(cell).trim();
    if (type.json === 'boolean') return readBoolean(text);
    if (type.json === 'raw') return this.#json(text);
    if (isNumeric(type)) return this.#number(type, text);
    if (type.parse(text) !== undefined) return { value: text };
    if (isDated(type)) return this.#date(type, text);
    const clock = type.name === Edm.TimeOfDay.name ? readClock(text) : undefined;
    return { value: clock && !clock.offset ? clock.time : text };
  }

  #number(type: ScalarType, text: string): Reading {
    if (/^(-?INF|NaN)$/.test(text)) return { value: text };
    if (type.json === 'wide' && SHORTENED.test(text))
      return { fault: 'has lost digits in a spreadsheet; format the column as a number, and save it again' };
    // As a whole number, `1.000` is more likely a thousand than one, so only a mark that is known can tell.
    if (isWhole(type)) return readNumber(text, this.#mark, this.#mark !== undefined);
    return readNumber(text, this.#mark ?? this.#usualMark, this.#grouping);
  }

  #date(type: ScalarType, text: string): Reading {
    const reading = readInstant(text, this.#order);
    if ('fault' in reading) return reading;
    if (Edm.DateTimeOffset.parse(reading.value) === undefined) return { fault: 'is no day and time of the calendar' };
    if (type.name !== Edm.Date.name) return reading;
    const [, day] = /^(.*)T00:00:00(?:\.0+)?Z$/.exec(reading.value) ?? [];
    return day ? { value: day } : { fault: 'has a time, but the property holds only a date' };
  }

  #json(text: string): Reading<JsonValue> {
    try {
      return { value: parseJson(text, this.#jsonDepth) };
    } catch (error) {
      if (error instanceof SyntaxError) return { fault: 'is not JSON, or is nested too deeply' };
      throw error;
    }
  }
}
