import { ReferenceKind } from '@mikro-orm/core';
import { Faults, isRequired, noteMissing } from '../../bind/body/values.ts';
import { columnOf, type EntityType, type Property } from '../../model/model.ts';
import type { Row } from '../collect/changes.ts';
import type { Pending } from '../many-rows.ts';
import type { Workspace } from '../workspace.ts';

const REQUIRED = new WeakMap<EntityType, readonly Property[]>();

function requiredOf(type: EntityType): readonly Property[] {
  const known = REQUIRED.get(type);
  if (known) return known;
  const required = type.properties.filter(isRequired);
  REQUIRED.set(type, required);
  return required;
}

/** The required properties of a new row that it has no cells for. */
export const lackingCells = ({ type, cells }: Row): Property[] =>
  type ? requiredOf(type).filter((each) => !cells.has(columnOf(each) ?? '')) : [];

/** The required properties of a new row that neither the body nor a link gives. */
export const lacking = (row: Row): Property[] => lackingCells(row).filter((each) => !row.values.has(each));

/** Whether the ORM would refuse a row for the lack of a value that is not served. */
function lacksHidden({ meta, cells }: Row): boolean {
  return meta.props.some((orm) => {
    if (!orm.hidden) return false;
    const supplied =
      orm.nullable || orm.autoincrement || orm.default != null || orm.defaultRaw || orm.onCreate || orm.generated;
    const own = orm.kind === ReferenceKind.SCALAR && orm.persist !== false && !orm.formula && !orm.embedded;
    return own && !supplied && !cells.has(orm.fieldNames[0] ?? '');
  });
}

/**
 * Refuses new rows that lack required values, naming them all. Where a trigger may still fill them in, it is left to
 * the database. `hidden` also looks at what only code can have given.
 */
export function requireValues(
  workspace: Workspace,
  rows: readonly Row[],
  lackingOf: (row: Row) => readonly Property[],
  hidden: boolean,
): Pending {
  const checksHidden = hidden && workspace.em.config.get('validateRequired');
  const short = rows.filter(
    (row) => row.verb === 'create' && (lackingOf(row).length > 0 || (checksHidden && lacksHidden(row))),
  );
  return short.length > 0 ? refuseUnlessFilled(workspace, short, lackingOf) : undefined;
}

async function refuseUnlessFilled(
  { catalogue }: Workspace,
  short: readonly Row[],
  lackingOf: (row: Row) => readonly Property[],
): Promise<void> {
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
