import type { Change } from '../../bind/body/change.ts';
import { locateMentions } from '../locate/find-entities.ts';
import { listMentions, type Mention } from '../locate/mentions.ts';
import type { Located } from '../locate/select-rows.ts';
import type { Addressed } from '../locate/url-targets.ts';
import { andThen, paced, stepwise } from '../many-rows.ts';
import type { Preconditions } from '../preconditions.ts';
import type { Workspace } from '../workspace.ts';
import { Changes, type Row } from './changes.ts';
import { Collector } from './collector.ts';
import { findRepointings, removeOrphans } from './consequences.ts';
import { collectPivotEntities } from './pivot-entities.ts';

/** An entity that the response is about. */
export interface Subject {
  readonly mention: Mention;
  readonly row: Row;
}

interface Collected {
  readonly changes: Changes;
  readonly subjects: readonly Subject[];
}

function noteDeleted(changes: Changes, located: Located): void {
  const row = changes.existing(located, '');
  changes.reach(row, located, '');
  row.verb = 'delete';
}

/** `below` says that they are the entities directly below the roots. */
function subjectsOf(collector: Collector, mentions: readonly Mention[], below: boolean): Subject[] {
  const subjects: Subject[] = [];
  for (const mention of mentions) {
    const { parent } = mention;
    const row = (below ? parent && !parent.mention.parent : !parent) && collector.rowOf(mention);
    if (row) subjects.push({ mention, row });
  }
  return subjects;
}

function noteContentType(change: Change, row: Row | undefined): void {
  const stream = change.kind === 'property' ? change.resource.property.stream : change.upload?.stream;
  const orm = stream?.contentTypeField;
  if (!orm || !row) return;
  row.contentType = { orm, value: change.upload?.contentType ?? null };
  row.cells.set(orm.fieldNames[0] ?? orm.name, row.contentType.value);
}

/** Locates what the body names, and works out the net changes of that and of what the URL addresses. */
export function collectChanges(
  workspace: Workspace,
  change: Change,
  conditions: Preconditions,
  { roots, deleted }: Addressed,
): Collected | Promise<Collected> {
  const changes = new Changes(workspace.em);
  const replace = change.kind === 'update' && change.replace;
  const posted = change.kind === 'create' || (change.kind === 'delta' && change.posted === true);
  const below = roots[0]?.role === 'gaining';
  const collector = new Collector(workspace, changes, {
    replace,
    replaced: change.kind === 'property' && change.mode === 'replace' ? change.resource.property : undefined,
    anyVersion: conditions.ifMatch === '*',
    linksOnly: change.kind === 'link',
  });
  const mentions: Mention[] = [];
  const collected = stepwise(
    () => listMentions(roots, below && posted, changes.faults, mentions),
    () => locateMentions(workspace, mentions, replace, changes.faults),
    () => deleted && paced(deleted, (located) => noteDeleted(changes, located)),
    () => {
      const located = roots[0]?.located;
      if (change.kind === 'property' && located)
        changes.existing(located, '').appended = change.mode === 'append' ? change.resource.property : undefined;
      return collector.collect(mentions);
    },
    () => (changes.links.length > 0 ? collectPivotEntities(workspace, changes) : undefined),
    () => findRepointings(changes),
    () => (changes.rows.some(leavesOne) ? removeOrphans(workspace, changes) : undefined),
  );
  return andThen(collected, () => {
    const subjects = subjectsOf(collector, mentions, below);
    noteContentType(change, subjects[0]?.row);
    return { changes, subjects };
  });
}

/** Whether a relation of an existing row no longer leads where it did. */
const leavesOne = ({ stored, repointed }: Row): boolean => stored !== undefined && repointed.length > 0;
