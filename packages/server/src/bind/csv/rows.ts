import { Edm, type JsonValue } from '@tradewind/core';
import { type Property, scalarOf } from '../../model/model.ts';
import { dynamicHolder } from '../../model/open-types.ts';
import type { Limits } from '../../options/limits.ts';
import { contentTypeOf } from '../../parse/body.ts';
import { decodeCsv } from '../../parse/csv/decode.ts';
import { type CsvRecord, type CsvTable, quoteCell, readCsvTable } from '../../parse/csv/records.ts';
import type { EntityInput, PayloadReader } from '../body/payload.ts';
import { noteMissingInTree } from '../body/required.ts';
import type { Faults } from '../body/values.ts';
import { CellReader } from './cells.ts';
import { bindColumns, type Column, titleMatcher } from './columns.ts';
import type { Import } from './import.ts';

/** The place of a row, which the targets of its faults begin with. */
const placeOfLine = (line: number): string => `line ${line}`;

type Members = Map<string, JsonValue>;

/** Makes of each record the entity that a JSON body would have held. */
export class CsvRows {
  readonly encoding: string;
  readonly table: CsvTable;
  readonly columns: readonly Column[];
  readonly cells: CellReader;
  readonly #import: Import;
  readonly #dynamicHolder: Property | undefined;

  constructor(given: Import, { jsonDepth }: Limits) {
    const { message, target, upsert } = given;
    const parameters = contentTypeOf(message)?.parameters ?? new Map<string, string>();
    const { text, encoding } = decodeCsv(message.body ?? new Uint8Array(), parameters.get('charset'));
    const match = titleMatcher(target.type);
    this.#import = given;
    this.#dynamicHolder = dynamicHolder(target.type);
    this.encoding = encoding;
    this.table = readCsvTable(text, (title) => match(title).length > 0);
    this.columns = bindColumns(target.type, this.table.header, upsert);
    this.cells = new CellReader(this.table, this.columns, parameters, jsonDepth);
  }

  /** Faults are noted with the reader. */
  bind(record: CsvRecord, reader: PayloadReader): EntityInput | undefined {
    const { target, upsert } = this.#import;
    const at = placeOfLine(record.line);
    const members = this.#members(record, at, reader.faults);
    const holder = this.#dynamicHolder;
    const dynamic = holder && members.get(holder.name);
    // In a body, the column's name would be that of one more dynamic property.
    if (holder) members.delete(holder.name);
    const input = reader.nested(target, members, at, false);
    if (input && holder && dynamic !== undefined) reader.dynamicColumn(input, holder, dynamic);
    if (input && !upsert && reader.faults.any) noteMissingInTree(input, target.via?.navigation, reader.faults);
    return input;
  }

  #members({ cells, quoted }: CsvRecord, at: string, faults: Faults): Members {
    // A program that quotes every cell has no way to write null.
    const quotesAll = this.table.header.quoted[0] === true && !quoted.includes(false);
    const isEmpty = ({ position, property }: Column): boolean =>
      cells[position] === '' &&
      !(quoted[position] && scalarOf(property).name === Edm.String.name && !(quotesAll && property.nullable));
    const members: Members = new Map();
    for (const column of this.columns) {
      const { position, name, within, property } = column;
      if (property.computed && !this.#import.target.type.keys.includes(property)) continue;
      let holder: Members | undefined = members;
      for (const [depth, step] of within.entries()) {
        const absent = step.nullable && this.columns.every((each) => each.within[depth] !== step || isEmpty(each));
        if (holder && !holder.has(step.name)) holder.set(step.name, absent ? null : new Map());
        const inner: JsonValue | undefined = holder?.get(step.name);
        holder = inner instanceof Map ? inner : undefined;
      }
      if (!holder) continue;
      if (isEmpty(column)) {
        // A new row may yet get the value from a default or a hook, but an update would silently keep the old one.
        const supplied = property.generated || property.computed || !this.#import.upsert;
        if (property.nullable) holder.set(property.name, null);
        else if (!supplied) faults.add('MissingValue', `${at}/${name}`, `${at}/${name} is required.`);
        continue;
      }
      const cell = cells[position] ?? '';
      const reading = this.cells.read(scalarOf(property), cell, quoted[position] ?? false);
      if ('value' in reading) holder.set(property.name, reading.value);
      else faults.add('InvalidValue', `${at}/${name}`, `${at}/${name}: ${quoteCell(cell)} ${reading.fault}.`);
    }
    return members;
  }
}
