import { type Change, isOfMany } from '../bind/body/change.ts';
import { hasSubscribers } from '../database/subscribers.ts';
import { hasUserType } from '../model/custom-types.ts';
import type { EntityType } from '../model/model.ts';
import { FEW } from '../sql/row-writes.ts';
import type { Changes, Row } from './collect/changes.ts';
import type { Workspace } from './workspace.ts';

const ECHOES = new WeakMap<EntityType, boolean>();

/** Whether a new entity is served as it was written, so that no code or formula can make its response fail. */
function echoes(type: EntityType): boolean {
  const known = ECHOES.get(type);
  if (known !== undefined) return known;
  const derives = type.meta?.props.some((orm) => orm.formula || (orm.generated && !orm.primary) || hasUserType(orm));
  const plain = !derives && !type.properties.some(({ computation }) => computation);
  ECHOES.set(type, plain);
  return plain;
}

/** An update of locked rows, which the database is sure to write. */
function isSureUpdate({ catalogue, queue }: Workspace, { rows, links }: Changes): boolean {
  const isSure = ({ stored, verb, meta, table }: Row): boolean =>
    stored?.locked === true && verb === 'update' && !meta.tptParent && catalogue.of(table).obedient;
  return rows.length > 0 && links.length === 0 && queue.isSure && rows.every(isSure);
}

/** A few new rows, whose response holds nothing but themselves. A client would repeat an insert that seems to have failed. */
function isPlainInsert({ catalogue, reader, work }: Workspace, inline: boolean, { rows }: Changes): boolean {
  const isPlain = ({ stored, verb, type, table }: Row): boolean =>
    stored ? !verb && !inline : type !== undefined && echoes(type) && !catalogue.of(table).mindsInserts;
  return (
    rows.length <= Math.min(FEW, reader.limits.responseRows) && work.gainedLinks.length === 0 && rows.every(isPlain)
  );
}

/** Lets the commit travel with the response's last statement, where the database itself fails if anything is amiss. */
export function allowEarlyCommit(workspace: Workspace, change: Change, changes: Changes): void {
  // The file of an upload is removed where the request fails, which a commit of unknown outcome must not pass for.
  if (change.upload || hasSubscribers(workspace.em)) return;
  const updates = change.kind === 'update' ? changes.rows.length === 1 : isOfMany(change);
  if (updates && isSureUpdate(workspace, changes)) workspace.queue.closing = 'always';
  if (change.kind !== 'create') return;
  const inline = change.input.links.some((link) => link.inline);
  if (isPlainInsert(workspace, inline, changes)) workspace.queue.closing = 'unheard';
}
