import { fault } from '@tradewind/core';
import type { Change } from '../bind/body/change.ts';
import type { Key } from '../bind/tree.ts';
import { type Authorized, authorize } from './authorize.ts';
import { withEntities } from './code/entity-view.ts';
import { isOwnSubscriber } from './code/hooks.ts';
import { needsEntities, reachedEntities } from './code/needs-entities.ts';
import { ormDefaults } from './collect/cells.ts';
import { Changes, type Row } from './collect/changes.ts';
import { Collector } from './collect/collector.ts';
import { cascadeDeletes, findRepointings, refuseLinksToDeleted, removeOrphans } from './collect/consequences.ts';
import { collectPivotEntities } from './collect/pivot-entities.ts';
import { locateMentions } from './locate/find-entities.ts';
import { listMentions, type Mention } from './locate/mentions.ts';
import { locateAddressed } from './locate/url-targets.ts';
import { groupBy, paced } from './many-rows.ts';
import { renewVersions, renewWhereHarmless } from './persist/renew-versions.ts';
import { lacking, requireValues } from './persist/required-values.ts';
import { persist } from './persist/store.ts';
import type { Preconditions } from './preconditions.ts';
import { releaseFiles } from './streams/remove-files.ts';
import { storeContent } from './streams/store-content.ts';
import { promisedBy, verify } from './verify.ts';
import { tableOf, type Workspace } from './workspace.ts';

export interface Outcome {
  readonly created: boolean;
  /** How many of the entities are new. */
  readonly inserted: number;
  /** The entities that the response is about, in the request's order. */
  readonly keys: readonly Key[];
  /** Set where the role may write the entities and not read them. */
  readonly unreadable: boolean;
  /** For a delta: the entities that left the collection. */
  readonly removed: readonly { readonly key: Key; readonly reason: 'deleted' | 'changed' }[];
}

/** The mentions that the response is about, each with its row. */
type Subjects = readonly (readonly [Mention, Row])[];

async function locateAndCollect(
  workspace: Workspace,
  change: Change,
  conditions: Preconditions,
): Promise<[Changes, Subjects]> {
  const changes = new Changes(workspace.em);
  const replace = change.kind === 'update' && change.replace;
  const { roots, deleted = [] } = await locateAddressed(workspace, change, conditions);
  const posted = change.kind === 'create' || (change.kind === 'delta' && change.posted === true);
  const below = roots[0]?.role === 'gaining';
  const mentions = await listMentions(roots, below && posted, changes.faults);
  await locateMentions(workspace, mentions, replace, changes.faults);

  if (deleted.length > 0)
    await paced(deleted, (located) => {
      const row = changes.existing(located, '');
      changes.reach(row, located, '');
      row.verb = 'delete';
    });
  const [located] = roots.flatMap((root) => root.located ?? []);
  if (change.kind === 'property' && located) {
    const { property } = change.resource;
    changes.existing(located, '').appended = change.mode === 'append' ? property : undefined;
  }
  const collector = new Collector(workspace, changes, {
    replace,
    replaced: change.kind === 'property' && change.mode === 'replace' ? change.resource.property : undefined,
    anyVersion: conditions.ifMatch === '*',
    linksOnly: change.kind === 'link',
  });
  await collector.collect(mentions);
  if (changes.links.length > 0) await collectPivotEntities(workspace, changes);
  await findRepointings(changes);
  if (changes.rows.some(({ repointed }) => repointed.length > 0)) await removeOrphans(workspace, changes);
  const subjects = mentions.flatMap((mention): Subjects => {
    const row =
      (below ? mention.parent && !mention.parent.mention.parent : !mention.parent) && collector.rowOf(mention);
    return row ? [[mention, row]] : [];
  });
  const stream = change.kind === 'property' ? change.resource.property.stream : change.upload?.stream;
  const [orm, row] = [stream?.contentTypeField, subjects[0]?.[1]];
  if (orm && row) {
    row.contentType = { orm, value: change.upload?.contentType ?? null };
    row.cells.set(orm.fieldNames[0] ?? orm.name, row.contentType.value);
  }
  return [changes, subjects];
}

/** Stores the rows as they were collected, where no code has to see them. */
async function persistRows(workspace: Workspace, { changes }: Authorized): Promise<void> {
  const created = changes.rows.filter(({ verb }) => verb === 'create');
  for (const [meta, rows] of groupBy(created, (row) => row.meta))
    for (const [column, value] of ormDefaults(meta))
      for (const { cells } of rows) if (!cells.has(column)) cells.set(column, String(value));
  await requireValues(workspace, created, lacking, true);
  await persist(workspace, changes.writes);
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

function outcomeOf({ catalogue }: Workspace, change: Change, subjects: Subjects): Outcome {
  const kept = subjects.filter(([{ input }]) => !input.removed).map(([, row]) => row);
  const inserted = kept.filter(({ stored }) => !stored).length;
  if (kept.some(({ stored, written }) => !stored && !written))
    throw fault('ChangeSkipped', "The application's code declined to create the entity.");
  return {
    created: change.kind !== 'delta' && inserted > 0,
    inserted,
    keys: kept.flatMap(({ key }) => (key ? [key] : [])),
    unreadable: kept.some(({ stored, key, table }) => !key || (!stored && !catalogue.of(table).maySelect)),
    removed: subjects.flatMap(([{ input, parent }, { key }]) =>
      input.removed && key ? { key, reason: parent ? input.removed : 'deleted' } : [],
    ),
  };
}

/**
 * Makes a change inside the request's transaction: locate, collect, authorize, run code, persist, verify. `answer`
 * reads the response, in the round trip that an update and its checks go in. `ends` says that only the commit follows.
 */
export async function applyChange<Answer>(
  workspace: Workspace,
  change: Change,
  conditions: Preconditions,
  answer: (outcome: Outcome) => Promise<Answer>,
  ends = false,
): Promise<Answer> {
  const { em, catalogue, queue } = workspace;
  const reached = reachedEntities(workspace.model, change);
  catalogue.ask(reached.tables.map((meta) => tableOf(em, meta)));
  return withEntities(workspace, needsEntities(workspace, reached), async (view) => {
    const [changes, subjects] = await locateAndCollect(workspace, change, conditions);
    const authorized = await authorize(workspace, changes);
    if (changes.rows.some(({ verb }) => verb === 'delete')) {
      await cascadeDeletes(workspace, changes);
      await refuseLinksToDeleted(changes);
    }
    const promised = promisedBy(changes);
    const [, subject] = subjects[0] ?? [];
    const tidy = change.upload && subject && (await storeContent(workspace, subject, change.upload));
    await (view ? view.persistThroughCode(authorized) : persistRows(workspace, authorized));
    tidy?.();
    releaseFiles(workspace, changes.rows);
    await renewUnwritten(workspace, changes);
    // The response needs the keys of the new entities that it is about, and not those of their children.
    await (subjects.some(([, { stored, written }]) => !stored && !written) ? queue.send() : queue.beforeCode());

    const keys = (): string => changes.rows.map(({ key, stored }) => stored && key?.join('\0')).join('\0');
    const assumed = keys();
    const finish = async (): Promise<Answer> => {
      await verify(workspace, promised);
      const response = await answer(outcomeOf(workspace, change, subjects));
      while (queue.length > 0) await queue.send();
      return response;
    };
    queue.closing = ends && mayCommitUnseen(workspace, change, changes);
    const response = await finish().catch((error: unknown) => {
      if (!queue.committed || !changes.rows.every(({ written, cells }) => written || cells.size === 0)) throw error;
      // The change is committed, so it must not be reported as failed.
      workspace.caller.log.warn({ err: error }, 'odata could not return the updated entity');
      return answer({ ...outcomeOf(workspace, change, subjects), unreadable: true });
    });
    // A trigger can give an updated row another key, under which it is then checked and read again.
    return queue.committed || assumed === keys() ? response : finish();
  });
}

/** Whether the commit can travel with an update of one locked row, since the database fails where anything is amiss. */
function mayCommitUnseen({ em, catalogue, queue }: Workspace, { kind }: Change, { rows, links }: Changes): boolean {
  const [row] = rows;
  const alone = kind === 'update' && rows.length === 1 && links.length === 0 && queue.length <= 1;
  if (!alone || !row?.stored?.locked || row.verb !== 'update' || row.meta.tptParent) return false;
  return catalogue.of(row.table).obedient && [...em.getEventManager().getSubscribers()].every(isOwnSubscriber);
}
