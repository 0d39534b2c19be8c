import { fault } from '@tradewind/core';
import type { Import } from '../../bind/csv/import.ts';
import { CsvRows } from '../../bind/csv/rows.ts';
import { checkConnected } from '../../database/session.ts';
import type { ODataResponse } from '../../options/context.ts';
import { json } from '../../respond/json/payloads.ts';
import { noContent } from '../../respond/read-results.ts';
import { applyChange } from '../../write/apply-change.ts';
import { holdsNoEntities } from '../../write/code/needs-entities.ts';
import { type Task, writing } from '../task.ts';
import { completed } from '../writes.ts';
import { atLine, inHeader } from './fault-lines.ts';
import { refuseReplacedKeys } from './replaced-keys.ts';
import { checkFile, slicesOf } from './slices.ts';

/** Writes a CSV file in one transaction. Each slice of it is a change like any other, and is forgotten once written. */
export async function answerImport(task: Task, given: Import): Promise<ODataResponse> {
  const { exchange, conditions, preferences, style } = task;
  const { em } = exchange;
  if (given.upsert && conditions.ifNoneMatch === '*')
    throw fault('PreconditionFailed', 'The collection exists, and If-None-Match rules that out. POST only creates.');
  const rows = new CsvRows(given, exchange.limits);
  const refuse = (error: unknown): never => {
    throw atLine(inHeader(error, rows), exchange, rows.columns, []);
  };
  const file = await checkFile(rows, given).catch(refuse);
  await refuseReplacedKeys(rows, given).catch(refuse);
  return writing(task, async (workspace) => {
    // What middleware has loaded stays managed, since a hook may change it for any row.
    const kept = [...em.getUnitOfWork().getIdentityMap()];
    let [done, created] = [0, 0];
    for (const inputs of slicesOf(rows, given, file)) {
      checkConnected(exchange);
      if (done > 0 && inputs.length === 0) break;
      if (done > 0 && !holdsNoEntities(em)) {
        await em.flush();
        em.clear();
        for (const entity of kept) em.getUnitOfWork().merge(entity);
      }
      exchange.progress({ done, total: file.total });
      const change = { kind: 'delta', target: given.target, inputs, posted: !given.upsert } as const;
      try {
        // The first slice may renew the ETag of the entity that the rows are added to.
        const ifMatch = done > 0 && conditions.ifMatch !== '*' ? undefined : conditions.ifMatch;
        created += await applyChange(
          workspace,
          change,
          { ...conditions, ifMatch },
          { answer: ({ inserted }) => inserted },
        );
      } catch (error) {
        throw atLine(error, exchange, rows.columns, inputs);
      }
      done += inputs.length;
      exchange.intake.dropRows();
    }
    const summary = { created, updated: done - created, encoding: rows.encoding };
    const response = preferences.return === 'minimal' ? noContent() : json(style, JSON.stringify(summary));
    return completed(task, response, undefined);
  });
}
