import { fault } from '@tradewind/core';
import type { Change } from '../bind/body/change.ts';
import type { Key } from '../bind/tree.ts';
import type { TableSet } from '../model/model.ts';
import { expandsByKey, type ReturnedRow, readsMore, type Uninserted } from '../read/pages.ts';
import { type Authorized, authorize } from './authorize.ts';
import { type EntityView, withEntities } from './code/entity-view.ts';
import { needsEntities, reachedEntities } from './code/needs-entities.ts';
import { ormDefaults } from './collect/cells.ts';
import type { Changes, Row } from './collect/changes.ts';
import { cascadeDeletes, refuseLinksToDeleted } from './collect/consequences.ts';
import { collectChanges, type Subject } from './collect/request-changes.ts';
import { allowEarlyCommit } from './early-commit.ts';
import { locateAddressed } from './locate/url-targets.ts';
import { andThen, groupBy, type Pending } from './many-rows.ts';
import { renewVersions, renewWhereHarmless } from './persist/renew-versions.ts';
import { lacking, requireValues } from './persist/required-values.ts';
import { persist } from './persist/store.ts';
import type { Preconditions } from './preconditions.ts';
import { returnRow, type Wanted } from './returned-row.ts';
import { releaseFiles } from './streams/remove-files.ts';
import { storeContent } from './streams/store-content.ts';
import { isCheckedAtOnce, type Promised, promisedBy, verify } from './verify.ts';
import { tableOf, type Workspace } from './workspace.ts';

export interface Outcome {
  readonly created: boolean;
  /** How many of the entities are new. */
  readonly inserted: number;
  /** The entities that the response is about, in the request's order. */
  readonly keys: readonly Key[];
  /** Set where the role may write the entities and not read them. */
  readonly unreadable: boolean;
  /** For a delta: those and the ones that left the collection, which have a `reason`. */
  readonly applied: readonly { readonly key: Key; readonly reason: 'deleted' | 'changed' | undefined }[];
}

/** Stores the rows as they were collected, where no code has to see them. */
function persistRows(workspace: Workspace, { changes }: Authorized): Pending {
  const created = changes.rows.filter(({ verb }) => verb === 'create');
  for (const [meta, rows] of groupBy(created, (row) => row.meta))
    for (const [column, value] of ormDefaults(meta))
      for (const { cells } of rows) if (!cells.has(column)) cells.set(column, String(value));
  return andThen(requireValues(workspace, created, lacking, true), () => persist(workspace, changes.writes));
}

/** Gives a new ETag to what the request has updated or linked without writing it. */
function renewUnwritten(workspace: Workspace, { rows }: Changes): Promise<void> | undefined {
  const due = rows.filter(({ stored, verb, cells, renewal, set }) => {
    return stored && (verb === 'update' ? cells.size === 0 : !verb && renewal && set?.grants.update);
  });
  if (due.length === 0) return undefined;
  for (const { stored, renewal } of due) if (stored && renewal === 'last') workspace.work.gainedLinks.push(stored);
  const courteous = ({ verb, renewal }: Row): boolean => !verb && renewal === 'far';
  const now = due.filter(({ renewal }) => renewal !== 'last');
  const [far, own] = [now.filter(courteous), now.filter((row) => !courteous(row))];
  if (far.length === 0) return renewVersions(workspace, own);
  return renewWhereHarmless(workspace, far).then(() => renewVersions(workspace, own));
}

function outcomeOf({ catalogue }: Workspace, change: Change, subjects: readonly Subject[]): Outcome {
  const keys: Key[] = [];
  const applied: Outcome['applied'][number][] = [];
  let inserted = 0;
  let unreadable = false;
  for (const { mention, row } of subjects) {
    const { key, stored, written, table } = row;
    const reason = mention.input.removed;
    if (key) applied.push({ key, reason: reason && (mention.parent ? reason : 'deleted') });
    if (reason) continue;
    if (!stored && !written) throw fault('ChangeSkipped', "The application's code declined to create the entity.");
    if (!stored) inserted++;
    if (key) keys.push(key);
    unreadable ||= !key || (!stored && !catalogue.of(table).maySelect);
  }
  return { created: change.kind !== 'delta' && inserted > 0, inserted, keys, unreadable, applied };
}

/** Reads the response to a change. */
export interface Answering<Answer> {
  /** Undefined unless the response shows one entity of the set, and may take that from the statement that writes it. */
  want?(set: TableSet): Wanted | undefined;
  /** Reads what the response expands from a new entity, and so sends its insert. */
  accompany?(entity: Uninserted): Promise<void>;
  /** `returned` is that entity, where the statement has brought it. */
  answer(outcome: Outcome, returned: ReturnedRow | undefined): Answer | Promise<Answer>;
}

/** What sends the waiting writes, where neither their checks nor the response need a result of theirs before. */
function sendingOf(
  workspace: Workspace,
  { handedKey, written }: Row,
  returned: ReturnedRow,
  promised: readonly Promised[],
  accompany: Answering<unknown>['accompany'],
): (() => Promise<unknown>) | undefined {
  if (!promised.every((each) => isCheckedAtOnce(workspace, each))) return undefined;
  if (!readsMore(returned.item)) return () => workspace.queue.execute([], true);
  if (!accompany || handedKey === undefined || written || !expandsByKey(returned.item)) return undefined;
  return () => accompany({ ...returned, handedKey });
}

/**
 * Makes a change inside the request's transaction: locate, collect, authorize, run code, persist, verify. The response
 * is read in the round trip that an update and its checks go in. `ends` says that only the commit follows.
 */
export function applyChange<Answer>(
  workspace: Workspace,
  change: Change,
  conditions: Preconditions,
  { want, accompany, answer }: Answering<Answer>,
  ends = false,
): Promise<Answer> {
  const { em, catalogue, queue } = workspace;
  const takeSteps = async (view?: EntityView): Promise<Answer> => {
    const addressed = await locateAddressed(workspace, change, conditions);
    const { changes, subjects } = await collectChanges(workspace, change, conditions, addressed);
    const authorized = await authorize(workspace, changes);
    if (changes.rows.some(({ verb }) => verb === 'delete')) {
      await cascadeDeletes(workspace, changes);
      await refuseLinksToDeleted(changes);
    }
    const promised = promisedBy(changes);
    const subject = subjects[0]?.row;
    const tidy = change.upload && subject && (await storeContent(workspace, subject, change.upload));
    await (view ? view.persistThroughCode(authorized) : persistRows(workspace, authorized));
    tidy?.();
    releaseFiles(workspace, changes.rows);
    await renewUnwritten(workspace, changes);
    const returned =
      want && subject && subjects.length === 1 ? await returnRow(workspace, subject, promised, want) : undefined;
    const send = subject && returned && sendingOf(workspace, subject, returned, promised, accompany);
    // Else the response needs the keys of the new entities that it is about, though not those of their children.
    await (!send && (returned || subjects.some(isKeyless)) ? queue.send() : queue.beforeCode());
    if (ends) allowEarlyCommit(workspace, change, changes);
    return await verifyAndAnswer(workspace, changes, promised, send, (readable) => {
      const outcome = outcomeOf(workspace, change, subjects);
      return answer(readable ? outcome : { ...outcome, unreadable: true }, returned);
    });
  };
  const reached = reachedEntities(workspace.model, change);
  catalogue.ask(reached.tables.map((meta) => tableOf(em, meta)));
  return needsEntities(workspace, reached) ? withEntities(workspace, takeSteps) : takeSteps();
}

const isKeyless = ({ row }: Subject): boolean => !row.stored && !row.written;

const hasKeys = (rows: readonly Row[], keys: readonly (Key | undefined)[]): boolean =>
  rows.every(({ stored, key }, i) => !stored || key === keys[i] || key?.join('\0') === keys[i]?.join('\0'));

/** With `send`, the response reads nothing beyond what that brings. */
async function verifyAndAnswer<Answer>(
  workspace: Workspace,
  { rows }: Changes,
  promised: readonly Promised[],
  send: (() => Promise<unknown>) | undefined,
  answer: (readable: boolean) => Answer | Promise<Answer>,
): Promise<Answer> {
  const { queue } = workspace;
  for (let isRepeated = false; ; isRepeated = true) {
    const assumed = rows.map(({ key }) => key);
    try {
      await verify(workspace, promised);
      if (send) await send();
      const response = await answer(true);
      while (queue.length > 0) await queue.execute([], true);
      // A trigger can give an updated row another key, under which it is then checked and read again.
      if (isRepeated || queue.committed || hasKeys(rows, assumed)) return response;
    } catch (error) {
      if (!queue.committed || !rows.every(({ written, cells }) => written || cells.size === 0)) throw error;
      // The change is committed, so it must not be reported as failed.
      workspace.caller.log.warn({ err: error }, 'odata could not return the written entity');
      return answer(false);
    }
  }
}
