import { excerpt } from '@tradewind/core';
import type { EntityInput, PayloadReader } from '../../bind/body/payload.ts';
import type { Import } from '../../bind/csv/import.ts';
import type { CsvRows } from '../../bind/csv/rows.ts';
import { type EntityType, type Property, propertyAt } from '../../model/model.ts';
import type { CsvRecord } from '../../parse/csv/records.ts';
import { paced } from '../../write/many-rows.ts';

/** The rows that go through the write stage together. Memory grows with this, and not with the file. */
const SLICE = 100;

function keyIn({ values }: EntityInput, properties: readonly (Property | undefined)[]): string | undefined {
  const parts = properties.map((property) => property && values.get(property));
  return parts.every((part) => typeof part === 'string') ? parts.join('\0') : undefined;
}

/** For each relation of a type to its own table: the foreign keys, in the order of the key. */
export function selfReferences(type: EntityType): (Property | undefined)[][] {
  const { references, meta, keys } = type;
  return references
    .filter(({ target }) => target.root.class === meta?.root.class)
    .map(({ orm, foreignKeys }) =>
      keys.map((key) => foreignKeys?.[orm.referencedColumnNames.findIndex((name) => propertyAt(type, name) === key)]),
    );
}

/** A file whose every row has been checked against the model. */
export interface CheckedFile {
  readonly total: number;
  /** The line of each key, where the file's keys count. */
  readonly lines: ReadonlyMap<string, number>;
}

/** Reads the whole file before anything is written, so that the client learns of all its faults at once. */
export async function checkFile(rows: CsvRows, { target: { type }, upsert, newReader }: Import): Promise<CheckedFile> {
  await paced(rows.table.records(), (record) => rows.cells.learn(record));
  const reader = newReader();
  const lines = new Map<string, number>();
  const keysCount = upsert || !type.keys.some(({ computed }) => computed);
  let total = 0;
  await paced(rows.table.records(), (record) => {
    total++;
    const input = rows.bind(record, reader);
    const key = input && keysCount ? keyIn(input, type.keys) : undefined;
    if (!input || key === undefined) return;
    const earlier = lines.get(key);
    if (earlier === undefined) return void lines.set(key, record.line);
    const at = `${input.at}/${type.keys[0]?.name}`;
    const message = `${at}: the key ${excerpt(key.replaceAll('\0', ', '))} is already on line ${earlier}.`;
    reader.faults.add('DuplicateValue', at, message);
  });
  reader.faults.throwAny();
  return { total, lines };
}

/** Rows come in the file's order, except that one waits for a row further down that it refers to. */
export function* slicesOf(rows: CsvRows, given: Import, { lines }: CheckedFile): Generator<EntityInput[]> {
  const { type } = given.target;
  const references = selfReferences(type);
  const placed = new Set<string>();
  const waiting = new Map<string, CsvRecord[]>();
  let slice: EntityInput[] = [];
  let reader: PayloadReader = given.newReader();
  for (const next of rows.table.records()) {
    const ready = [next];
    for (const record of ready) {
      const input = rows.bind(record, reader);
      if (!input) continue;
      const key = references.length > 0 ? keyIn(input, type.keys) : undefined;
      const awaited = references
        .map((foreignKeys) => keyIn(input, foreignKeys))
        .find((other) => other !== undefined && other !== key && lines.has(other) && !placed.has(other));
      if (awaited !== undefined) {
        if (!waiting.get(awaited)?.push(record)) waiting.set(awaited, [record]);
        continue;
      }
      if (key !== undefined) {
        placed.add(key);
        for (const released of waiting.get(key) ?? []) ready.push(released);
        waiting.delete(key);
      }
      if (slice.push(input) < SLICE) continue;
      yield slice;
      slice = [];
      reader = given.newReader();
    }
  }
  // What still waits refers in a circle, which the write stage can order within one slice.
  reader = given.newReader();
  const last = [...slice, ...[...waiting.values()].flat().flatMap((record) => rows.bind(record, reader) ?? [])];
  // A file without rows is still checked against the URL and its preconditions.
  yield last;
}
