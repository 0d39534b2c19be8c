import { ReferenceKind } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { Edm } from '@tradewind/core';
import { type Change, isUpsertable } from '../../bind/body/change.ts';
import type { EntityInput, LinkInput } from '../../bind/body/payload.ts';
import type { Entities } from '../../bind/tree.ts';
import { hasSubscribers } from '../../database/subscribers.ts';
import { columnType } from '../../model/column-types.ts';
import { hasUserType } from '../../model/custom-types.ts';
import type { Meta, Model, OrmProperty, Property, TableSet } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import { ormDefaults } from '../collect/cells.ts';
import { cascadesOf, setOf } from '../collect/consequences.ts';
import { pivotSet } from '../collect/pivot-entities.ts';
import type { Workspace } from '../workspace.ts';
import { hasHooks } from './hooks.ts';

/** Entities cost more than the write itself, so they are made only for a request in which some code will see them. */

/** The classes whose rows a request may write, as far as its URL and its body tell. */
export interface Reached {
  readonly written: ReadonlySet<Meta>;
  readonly created: ReadonlySet<Meta>;
  /** Those whose tables it may also look at. */
  readonly tables: readonly Meta[];
  /** Whether a set has hooks, or a value needs its entity to be stored. */
  readonly evident: boolean;
}

const needsEntity = ({ type, storage }: Property): boolean => type.kind === 'complex' || storage.kind === 'none';

const OF_ONE_ENTITY = new WeakMap<TableSet, Map<string, Reached>>();

/** What a body without links or complex values reaches depends on little, and is kept. */
export function reachedEntities(model: Model, change: Change): Reached {
  if (change.kind !== 'create' && change.kind !== 'update') return findReached(model, change);
  const { target, input } = change;
  if (target.via || input.links.length > 0 || input.set !== target.set || [...input.values.keys()].some(needsEntity))
    return findReached(model, change);
  const how = change.kind === 'update' && `${change.replace} ${isUpsertable(target)}`;
  const shape = `${how} ${input.values.size > 0 || Boolean(input.removed)} ${input.type.name}`;
  const known = OF_ONE_ENTITY.get(target.set)?.get(shape);
  if (known) return known;
  const reached = findReached(model, change);
  OF_ONE_ENTITY.set(target.set, (OF_ONE_ENTITY.get(target.set) ?? new Map()).set(shape, reached));
  return reached;
}

function findReached(model: Model, change: Change): Reached {
  const [written, created, looked] = [new Set<Meta>(), new Set<Meta>(), new Set<Meta>()];
  const { target } = change;
  let evident = hasHooks(target.set);
  const follow = (meta: Meta): void => {
    if (written.has(meta)) return;
    written.add(meta);
    for (const { targetMeta } of cascadesOf(meta)) if (targetMeta) follow(targetMeta);
  };
  const visitLink = ({ navigation, entities }: Pick<LinkInput, 'navigation' | 'entities'>): void => {
    const { holder, join, set, orm } = navigation;
    if (join.pivot) {
      const { meta } = join.pivot;
      looked.add(meta);
      if (pivotSet(model, meta, 'create')) created.add(meta);
      if (created.has(meta) || pivotSet(model, meta, 'delete')) follow(meta);
    }
    if (holder === 'target' || (holder === 'pivot' && !orm.owner)) follow(set.meta);
    for (const entity of entities) visit(entity, !entity.id);
  };
  const visit = ({ set, type, values, links, removed }: EntityInput, mayBeNew: boolean): void => {
    const meta = type.meta ?? set.meta;
    if (mayBeNew) created.add(meta);
    if (mayBeNew || removed || values.size + links.length > 0) follow(meta);
    for (const property of values.keys()) evident ||= needsEntity(property);
    for (const link of links) visitLink(link);
  };
  follow(target.set.meta);
  if (target.via && (change.kind === 'create' || change.kind === 'delta')) {
    evident ||= hasHooks(target.via.parent.set);
    follow(target.via.parent.set.meta);
    visitLink({ navigation: target.via.navigation, entities: [] });
  }
  if (change.kind === 'link') visitLink(change.link);
  if (change.kind === 'delta') for (const input of change.inputs) visit(input, true);
  if ('input' in change && change.input)
    visit(change.input, change.kind === 'create' || (change.kind === 'update' && isUpsertable(target)));
  if (change.kind === 'property') evident ||= change.resource.path.some(needsEntity);
  if (change.kind === 'update' && change.replace)
    evident ||= [...written].some((meta) => meta.props.some(({ kind }) => kind === ReferenceKind.EMBEDDED));
  for (const meta of written) {
    const set = setOf(model, meta);
    evident ||= set !== undefined && hasHooks(set);
    for (const { targetMeta } of tableColumns(meta).relations) if (targetMeta) looked.add(targetMeta);
  }
  return { written, created, evident, tables: [...new Set([...written, ...looked])] };
}

/** A class that `defineEntity` or `EntitySchema` has made, or one that only declares fields. Any other may initialize some. */
const WITHOUT_CODE = /^class(\s+[\w$]+)?\s*\{(\s*[\w$]+;)*\s*\}$/;

/** The ORM gives the prototype a setter without a getter for each scalar. That one only stores the value. */
function hasAccessors(prototype: object | null, name: string): boolean {
  if (!prototype) return false;
  const { get, set } = Object.getOwnPropertyDescriptor(prototype, name) ?? {};
  return (get !== undefined && set !== undefined) || hasAccessors(Object.getPrototypeOf(prototype), name);
}

/** Whether the ORM would write a default as its plain text. */
function isPlainDefault(meta: Meta, [column, value]: [string, unknown]): boolean {
  const [orm] = tableColumns(meta).holders.get(column) ?? [];
  const { type, array } = columnType(orm?.columnTypes[0] ?? '', orm?.runtimeType ?? '');
  return (
    ['string', 'number', 'boolean'].includes(typeof value) && !array && type !== Edm.Untyped && type !== Edm.Binary
  );
}

interface Code {
  readonly onWrite: boolean;
  readonly onCreate: boolean;
}

const CODE = new WeakMap<Meta, Code>();

const converts = (meta: Meta, orm: OrmProperty): boolean =>
  Boolean(orm.setter || (orm.getter && orm.persist !== false) || orm.accessor || hasUserType(orm)) ||
  (orm.kind === ReferenceKind.SCALAR && hasAccessors(meta.prototype, orm.name));

function codeOf(meta: Meta): Code {
  const known = CODE.get(meta);
  if (known) return known;
  const code = {
    onWrite:
      Boolean(meta.root.inheritanceType) ||
      meta.props.some((orm) => orm.onUpdate || orm.concurrencyCheck || converts(meta, orm)),
    onCreate:
      !WITHOUT_CODE.test(Function.prototype.toString.call(meta.class)) ||
      meta.props.some((orm) => orm.onCreate || orm.kind === ReferenceKind.EMBEDDED) ||
      !ormDefaults(meta).every((each) => isPlainDefault(meta, each)),
  };
  CODE.set(meta, code);
  return code;
}

/** Whether the application's code has neither loaded nor changed an entity. */
export function holdsNoEntities(em: EntityManager): boolean {
  const unit = em.getUnitOfWork();
  return (
    unit.getPersistStack().size + unit.getRemoveStack().size === 0 &&
    unit.getIdentityMap()[Symbol.iterator]().next().done === true
  );
}

/** Whether code of the application's can look at the values that these entities are given. */
export function runsCode(em: EntityManager, { set, type }: Pick<Entities, 'set' | 'type'>): boolean {
  const metas = [type, ...type.derived].flatMap(({ meta }) => meta ?? []);
  const listens = ({ hooks }: Meta): boolean => Object.values(hooks).some(({ length }) => length > 0);
  return (
    hasHooks(set) ||
    hasSubscribers(em) ||
    metas.some((meta) => listens(meta) || meta.props.some((orm) => converts(meta, orm)))
  );
}

export function needsEntities({ em }: Workspace, { written, created, evident }: Reached): boolean {
  if (evident || !holdsNoEntities(em)) return true;
  if (hasSubscribers(em)) return true;
  for (const meta of written)
    if (codeOf(meta).onWrite || Object.values(meta.hooks).some(({ length }) => length > 0)) return true;
  return [...created].some((meta) => codeOf(meta).onCreate);
}
