import { fault } from '@tradewind/core';
import type { TableSet } from '../model/model.ts';
import { tableColumns } from '../model/table-columns.ts';
import type { Changes } from './collect/changes.ts';
import { byColumns, valuesIn } from './locate/sources.ts';
import { groupBy } from './many-rows.ts';
import type { RowWrite } from './persist/row-write.ts';
import type { Workspace } from './workspace.ts';

/** The rows that the caller creates or updates through a set. */
export interface Promised {
  readonly set: TableSet;
  readonly verb: 'create' | 'update';
  readonly write: RowWrite;
}

/** Taken before code runs, which may turn a delete into an update that is no longer the caller's. */
export function promisedBy({ rows, links }: Changes): Promised[] {
  const of = (write: RowWrite, sets: Iterable<TableSet>): Promised[] => {
    const { verb } = write;
    return verb === 'create' || verb === 'update' ? [...sets].map((set) => ({ set, verb, write })) : [];
  };
  return [
    ...rows.flatMap((row) => of(row, row.through.keys())),
    ...links.flatMap(({ write }) => of(write, write.set ? [write.set] : [])),
  ];
}

/** Refuses the request if a written row has left the caller's policy. The check travels with the next statement. */
export async function verify({ reader, queue }: Workspace, promised: readonly Promised[]): Promise<void> {
  for (const [set, inSet] of groupBy(promised, (each) => each.set)) {
    for (const [verb, all] of groupBy(inSet, (each) => each.verb)) {
      const boundary = await reader.tables.loadBoundary(set, verb);
      if (!boundary) continue;
      const { key } = tableColumns(set.meta);
      const tuples = all.filter(({ write }) => write.verb !== 'delete').map(({ write }) => valuesIn(write, key));
      const outside = (): never => {
        throw fault(
          'Forbidden',
          `The change would put an entity of ${set.name} outside of those that you may ${verb}.`,
        );
      };
      if (tuples.some((tuple) => tuple.includes(null))) outside();
      const statement = reader.statement();
      const { row } = byColumns(set.meta, key, tuples)(statement);
      statement.frame.conditions.push(`(${statement.ask(boundary(row.alias)).join(' and ') || 'true'}) is not true`);
      queue.defer(
        statement.finish(`select '' as c0 ${statement.frame} limit 1`),
        ({ count }) => count > 0 && outside(),
      );
    }
  }
}
