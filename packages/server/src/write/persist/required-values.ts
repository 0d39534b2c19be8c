import { ReferenceKind } from '@mikro-orm/core';
import { Faults, isRequired, noteMissing } from '../../bind/body/values.ts';
import { columnOf, type Property } from '../../model/model.ts';
import type { Row } from '../collect/changes.ts';
import type { Workspace } from '../workspace.ts';

/** The required properties of a new row that neither the body nor a link gives. */
export const lacking = (row: Row): Property[] =>
  row.type?.properties.filter(
    (each) => isRequired(each) && !row.values.has(each) && !row.cells.has(columnOf(each) ?? ''),
  ) ?? [];

/** Whether the ORM would refuse a row for the lack of a value that is not served. */
function lacksHidden({ meta, cells }: Row): boolean {
  return meta.props.some((orm) => {
    const supplied =
      orm.nullable || orm.autoincrement || orm.default != null || orm.defaultRaw || orm.onCreate || orm.generated;
    const own = orm.kind === ReferenceKind.SCALAR && orm.persist !== false && !orm.formula && !orm.embedded;
    return own && orm.hidden && !supplied && !cells.has(orm.fieldNames[0] ?? '');
  });
}

/**
 * Refuses new rows that lack required values, naming them all. Where a trigger may still fill them in, it is left to
 * the database. `hidden` also looks at what only code can have given.
 */
export async function requireValues(
  { catalogue, em }: Workspace,
  rows: readonly Row[],
  lackingOf: (row: Row) => readonly Property[],
  hidden: boolean,
): Promise<void> {
  const checksHidden = hidden && em.config.get('validateRequired');
  const short = rows.filter(
    (row) => row.verb === 'create' && (lackingOf(row).length > 0 || (checksHidden && lacksHidden(row))),
  );
  if (short.length === 0) return;
  const tables = [...new Set(short.map(({ table }) => table))];
  await catalogue.load(tables);
  if (tables.some((table) => !catalogue.of(table).fillsValues)) await catalogue.load(tables, true);
  const faults = new Faults();
  const refused = short.filter(({ table }) => !catalogue.of(table).fillsValues);
  for (const row of refused) for (const property of lackingOf(row)) noteMissing(property, row.at, faults);
  if (refused[0] && !faults.any)
    faults.add('MissingValue', refused[0].at, 'A value that the entity requires is missing.');
  faults.throwAny();
}
