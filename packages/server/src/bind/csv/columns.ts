import { excerpt, fault } from '@tradewind/core';
import type { EntityType, Property, StructuredType } from '../../model/model.ts';
import { CsvError } from '../../parse/csv/csv-error.ts';
import { type CsvRecord, looseName, quoteCell } from '../../parse/csv/records.ts';
import { Faults } from '../body/values.ts';

/** A column of a file, and the value that it holds. */
export interface Column {
  readonly position: number;
  /** As the export writes it: `address/city`. */
  readonly name: string;
  /** The complex properties that lead to it. */
  readonly within: readonly Property[];
  readonly property: Property;
}

type Place = Omit<Column, 'position'>;

function placesIn(type: StructuredType, within: readonly Property[]): Place[] {
  return type.properties.flatMap((property) => {
    const path = [...within, property];
    if (property.type.kind === 'complex' && !property.collection) return placesIn(property.type, path);
    return { name: path.map(({ name }) => name).join('/'), within, property };
  });
}

const loosePath = (title: string): string => looseName(title).replaceAll('.', '/');

/** Finds the properties that a title may mean. An exact name means one, even where others differ from it only by case. */
export function titleMatcher(type: EntityType): (title: string) => Place[] {
  const places = placesIn(type, []);
  const exact = new Map(places.map((place) => [place.name, [place]]));
  const loose = new Map<string, Place[]>();
  for (const place of places) loose.set(loosePath(place.name), [...(loose.get(loosePath(place.name)) ?? []), place]);
  return (title) => exact.get(title) ?? loose.get(loosePath(title)) ?? [];
}

/** An unknown column is refused, or a misspelt title would silently lose its values. */
export function bindColumns(type: EntityType, { line, cells }: CsvRecord, upsert: boolean): Column[] {
  const match = titleMatcher(type);
  if (!cells.some((title) => match(title).length > 0))
    throw new CsvError(line, `the file needs a header of ${type.name}'s properties, not ${quoteCell(cells.join())}`);
  const faults = new Faults();
  const columns: Column[] = [];
  for (const [position, title] of cells.entries()) {
    if (title === '') continue;
    const [place, rival] = match(title);
    const refuse = (why: string, code: 'UnknownProperty' | 'InvalidBody' = 'InvalidBody'): undefined =>
      faults.add(code, `line ${line}/${excerpt(title)}`, `Line ${line}, column ${position + 1}: ${why}.`);
    if (!place) refuse(`${type.name} has no property ${quoteCell(title)}; rename or remove it`, 'UnknownProperty');
    else if (rival) refuse(`${quoteCell(title)} may be ${place.name} or ${rival.name}; spell it exactly`);
    else if (columns.some(({ name }) => name === place.name)) refuse(`the header has ${place.name} twice`);
    else if (place.property.collection || place.property.stream) refuse(`CSV has no place for ${place.name}`);
    else columns.push({ ...place, position });
  }
  faults.throwAny();
  const lacking = upsert ? type.keys.filter((key) => !columns.some(({ property }) => property === key)) : [];
  if (lacking.length === 0) return columns;
  const names = lacking.map(({ name }) => name).join(', ');
  throw fault('MissingValue', `Line ${line}: the header lacks ${names}, by which PATCH finds the rows.`, {
    target: `line ${line}`,
  });
}
