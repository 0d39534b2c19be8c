import type { Command } from '../bind/command.ts';
import { leaseFor } from '../database/direct.ts';
import { isTransient } from '../database/errors.ts';
import { connectionFor } from '../database/session.ts';
import type { ODataResponse } from '../options/context.ts';
import type { CompiledStatement } from '../read/parameters.ts';
import type { Reader } from '../read/reader.ts';
import { noContent } from '../respond/view.ts';
import type { Outcome } from '../write/change.ts';
import { asPlainUpdate, plainUpdateStatement } from '../write/plain-update.ts';
import { isUntouched, readerFor, type Task } from './task.ts';

/**
 * Sends a plain update and the read of its result as one transaction, in one round trip. Undefined means that nothing
 * has changed, and leaves it to the unit of work to make the change or to say why it cannot be made.
 */
export async function tryPlainUpdate(
  task: Task,
  { change }: Command & { kind: 'change' },
  respond: (reader: Reader, outcome: Outcome) => Promise<ODataResponse>,
): Promise<ODataResponse | undefined> {
  const { exchange, conditions, options, repeatable } = task;
  if (repeatable || exchange.part?.group || options.expand || options.compute) return undefined;
  const update = asPlainUpdate(exchange.em, change, conditions);
  const lease = update && isUntouched(exchange.em) && (await leaseFor(exchange, connectionFor(exchange, false)));
  if (!lease) return undefined;

  let write: CompiledStatement | undefined;
  let changed = false;
  const reader = readerFor(task, async (read) => {
    if (!write) throw new TypeError('The result of a plain update is read by one statement.');
    const [written = [], tuples = []] = await lease.run([write, read], true);
    write = undefined;
    changed = written.length > 0;
    return tuples;
  });
  try {
    write = await plainUpdateStatement(reader, update, conditions);
    const response = write && (await respond(reader, { created: false, keys: [update.key] }));
    return changed ? response : undefined;
  } catch (error) {
    if (isTransient(error)) return undefined;
    if (!changed) throw error;
    // The change is committed, so it must not be reported as failed.
    exchange.log.warn({ err: error, id: exchange.id }, 'odata could not return the updated entity');
    return noContent();
  } finally {
    await lease.end();
  }
}
