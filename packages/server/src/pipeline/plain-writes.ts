import type { Change } from '../bind/body/change.ts';
import { isAboutData, isTransient } from '../database/error-codes.ts';
import { type Lease, leaseFor } from '../database/pool-lease.ts';
import type { CompiledStatement } from '../database/wire.ts';
import type { ODataResponse } from '../options/context.ts';
import type { Reader } from '../read/reader.ts';
import { noContent } from '../respond/read-results.ts';
import type { Outcome } from '../write/change.ts';
import { insertStatements } from '../write/insert-statements.ts';
import { asPlainInsert, type PlainInsert } from '../write/plain-insert.ts';
import { asPlainUpdate, type PlainUpdate, plainUpdateStatement } from '../write/plain-update.ts';
import { isUntouched, readerFor, type Task } from './task.ts';

type Respond = (reader: Reader, outcome: Outcome) => Promise<ODataResponse>;

/**
 * Makes a change without the ORM's entities, where no code has to see it. Undefined means that nothing has changed, and
 * leaves it to the unit of work to make the change or to say why it cannot be made.
 */
export async function tryPlainWrite(task: Task, change: Change, respond: Respond): Promise<ODataResponse | undefined> {
  const { exchange, conditions, options, repeatable, binder } = task;
  if (repeatable || exchange.part?.group) return undefined;
  const update = options.expand || options.compute ? undefined : asPlainUpdate(exchange.em, change, conditions);
  const insert = asPlainInsert(exchange.em, binder.access, change, conditions);
  const lease = (update || insert) && isUntouched(exchange.em) && (await leaseFor(exchange, 'write'));
  if (!lease) return undefined;
  try {
    return await (update ? runUpdate(task, lease, update, respond) : insert && runInsert(task, lease, insert, respond));
  } catch (error) {
    // The entities of one body may refer to each other, and the ORM finds an order for them.
    if (isTransient(error) || (insert && isAboutData(error))) return undefined;
    throw error;
  } finally {
    await lease.end();
  }
}

/** The update and the read of its result are one transaction, in one round trip. */
async function runUpdate(
  task: Task,
  lease: Lease,
  update: PlainUpdate,
  respond: Respond,
): Promise<ODataResponse | undefined> {
  const { exchange, conditions } = task;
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
    if (!changed) throw error;
    // The change is committed, so it must not be reported as failed.
    exchange.log.warn({ err: error, id: exchange.id }, 'odata could not return the updated entity');
    return noContent();
  }
}

/** The dependents travel with the first read of the result. */
async function runInsert(
  task: Task,
  lease: Lease,
  insert: PlainInsert,
  respond: Respond,
): Promise<ODataResponse | undefined> {
  const waiting: CompiledStatement[] = [];
  const reader = readerFor(task, async (read) => (await lease.run([...waiting.splice(0), read], false)).at(-1) ?? []);
  // A policy is the application's code, and may look for the new rows through the EntityManager.
  const sets = [...insert.sets, ...reader.access.sets];
  if (sets.some(({ options }) => options.rows)) return undefined;
  await reader.tables.load(sets);
  if (sets.some((set) => reader.tables.isRestricted(set))) return undefined;

  const { first, after } = insertStatements(reader, insert);
  const [[tuple] = []] = await lease.run([first], false);
  if (!tuple) return undefined;
  const { key, rest } = after(tuple);
  waiting.push(...rest);
  const response = await respond(reader, { created: true, keys: [key] });
  await lease.run(waiting, true);
  return response;
}
