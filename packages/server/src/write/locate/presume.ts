import { ODataError } from '@tradewind/core';
import type { Change } from '../../bind/body/change.ts';
import type { Key } from '../../bind/tree.ts';
import { isRefusal } from '../../database/error-codes.ts';
import { hasExactKey, isExact } from '../../model/exact-values.ts';
import { columnOf, type Property, scalarOf, type TableSet } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import { rowVersion } from '../../parse/etags.ts';
import { versionOf } from '../../sql/instances.ts';
import type { Late } from '../../sql/parameters.ts';
import type { Proviso } from '../persist/row-write.ts';
import type { Preconditions } from '../preconditions.ts';
import { tableOf, type UnitOfWork, type Workspace } from '../workspace.ts';
import { type Located, type Open, permittedTo } from './select-rows.ts';
import { atUrl } from './sources.ts';

/**
 * An update that needs nothing of its row presumes that the row is there, permitted and of the right version. What would
 * have located it becomes a condition of its statement, so the row is never locked while the service works. Where the
 * presumption or anything else fails, nothing is stored, and the request runs again without it to find out why.
 */

type Update = Change & { readonly kind: 'update' };

/** A key, a link or a unique value bears on other rows. */
const isPlain = ({ meta }: TableSet, property: Property): boolean =>
  property.assignable && isExact(meta, property) && !tableColumns(meta).tracked.includes(columnOf(property) ?? '');

function hasPlainValues({ target: { set }, input }: Update): boolean {
  let count = 0;
  for (const property of input.values.keys()) {
    if (property.computed || property.options.immutable || set.type.keys.includes(property)) continue;
    if (!isPlain(set, property)) return false;
    count++;
  }
  return count > 0;
}

function needsNoRow(change: Update, { ifMatch = '*', ifNoneMatch }: Preconditions): boolean {
  const { target, input, replace, upload } = change;
  const { set } = target;
  if (replace || upload || input.links.length > 0 || input.shown || input.etag || input.id) return false;
  if (ifNoneMatch !== undefined || (ifMatch !== '*' && ifMatch.length !== 1)) return false;
  return set.grants.update && input.type === set.type && hasExactKey(set) && hasPlainValues(change);
}

const argumentAt =
  (index: number): Late =>
  (inputs) =>
    inputs.arguments?.[index] ?? null;

/** The lock makes PostgreSQL test the row's latest version, where it has had to wait for another writer. */
function provisoOf(set: TableSet, open: Open, key: Key, version: string | undefined): Proviso {
  return {
    shape: `versioned ${version !== undefined}`,
    arguments: version === undefined ? key : [...key, version],
    write: (statement) =>
      statement.nested((frame) => {
        const { row } = open(statement);
        frame.conditions.push(...statement.ask(permittedTo(set, 'update', row.alias)));
        if (version !== undefined)
          frame.conditions.push(`${versionOf(row, set)} = ${statement.parameter(argumentAt(key.length), 'text')}`);
        return `exists (select ${frame} for no key update of ${row.alias})`;
      }),
  };
}

async function presume(
  workspace: Workspace,
  { target }: Update,
  version: string | undefined,
): Promise<Located | undefined> {
  const { catalogue, reader, em, work } = workspace;
  const { set } = target;
  const { meta, type } = set;
  const open = atUrl(target);
  const { key } = open;
  if (!key || reader.tables.granted(meta)) return undefined;
  await reader.prepare();
  await reader.tables.loadSet(set, 'update');
  const table = tableOf(em, meta);
  await catalogue.load([table]);
  const { obedient, mindsStatements } = catalogue.of(table);
  if (!obedient || mindsStatements) return undefined;
  work.presumption = 'made';
  return {
    meta,
    columns: new Map(type.keys.map((each, i) => [columnOf(each) ?? '', scalarOf(each).toSql(key[i] ?? '')])),
    locked: true,
    position: 0,
    data: undefined,
    set,
    type,
    key,
    version: version ?? '',
    permits: { update: true, delete: false },
    served: new Map(),
    proviso: provisoOf(set, open, key, version),
  };
}

/** Undefined where the row has to be located. */
export function presumeTarget(
  workspace: Workspace,
  change: Update,
  conditions: Preconditions,
): Promise<Located | undefined> | undefined {
  const { presumption, view } = workspace.work;
  if (presumption !== 'allowed' || view || !needsNoRow(change, conditions)) return undefined;
  const [etag] = conditions.ifMatch === '*' ? [] : (conditions.ifMatch ?? []);
  return presume(workspace, change, etag === undefined ? undefined : rowVersion(etag));
}

/** Whether a failure may be owed to the presumption. One that a limit, a constraint or the connection has caused is not. */
export function isInDoubt({ presumption }: UnitOfWork, error: unknown): boolean {
  if (presumption !== 'made') return false;
  return error instanceof ODataError ? error.status < 499 && error.code !== 'LimitExceeded' : isRefusal(error);
}
