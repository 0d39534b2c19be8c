import { fault } from '@tradewind/core';
import { canonicalKey, isUpsertable } from '../../bind/body/change.ts';
import type { EntityInput } from '../../bind/body/payload.ts';
import { resetByPut } from '../../bind/body/required.ts';
import { below, type Faults } from '../../bind/body/values.ts';
import type { Entities } from '../../bind/tree.ts';
import { isSubtype, type Navigation, type Property } from '../../model/model.ts';
import { notFound } from '../../read/addressed-rows.ts';
import { andThen, groupBy, type Pending } from '../many-rows.ts';
import { tableOf, type Workspace } from '../workspace.ts';
import { isPointer, type Mention, type MentionedLink } from './mentions.ts';
import { type Located, type Purpose, selectEntities } from './select-rows.ts';
import { addressed, atUrl, byColumns, byKeys, joinedTo, valuesIn } from './sources.ts';

/** The properties whose stored values decide what some inputs change. With `replace`, also those that they leave out. */
export function compared({ reader }: Workspace, inputs: readonly EntityInput[], replace: boolean): Property[] {
  const properties = new Set<Property>();
  for (const { type, values } of inputs)
    for (const property of values.keys())
      if (!property.stream && property.storage.kind !== 'none' && !type.keys.includes(property))
        properties.add(property);
  for (const declared of replace ? new Set(inputs.map(({ type }) => type)) : [])
    for (const type of [declared, ...declared.derived])
      for (const property of resetByPut(type, new Map(), reader.access)) properties.add(property);
  return [...properties];
}

export async function locateAll(
  workspace: Workspace,
  target: Entities,
  purpose: Purpose,
  properties?: readonly Property[],
): Promise<Located[]> {
  const found = await selectEntities(workspace, target.set, atUrl(target), purpose, properties);
  return found();
}

/** Row-level security hides from a lock what it would not let be updated. */
async function refuseUnlockable(workspace: Workspace, target: Entities, purpose: Purpose): Promise<undefined> {
  if (purpose !== 'update') return;
  const { catalogue, em } = workspace;
  const table = tableOf(em, target.set.meta);
  await catalogue.load([table]);
  if (!catalogue.of(table).rowSecurity || (await locateAll(workspace, target, 'refer')).length === 0) return;
  throw fault('Forbidden', `The database does not let you change this entity of ${target.set.name}.`);
}

/** Undefined where the caller sees no such entity. */
const locateIfAny = (
  workspace: Workspace,
  target: Entities,
  purpose: Purpose,
  properties?: readonly Property[],
): Promise<Located | undefined> =>
  locateAll(workspace, target, purpose, properties).then(
    (all) => all[0] ?? refuseUnlockable(workspace, target, purpose),
  );

export const locateOne = (
  workspace: Workspace,
  target: Entities,
  purpose: Purpose,
  properties?: readonly Property[],
): Promise<Located> =>
  locateIfAny(workspace, target, purpose, properties).then((located) => {
    if (!located) throw notFound(target);
    return located;
  });

/** Undefined where an upsert finds nothing. */
export function locateToUpdate(
  workspace: Workspace,
  target: Entities,
  properties: readonly Property[],
  mayCreate: boolean,
): Promise<Located | undefined> {
  return isUpsertable(target) && target.set.grants.create
    ? locateOrReserve(workspace, target, properties, mayCreate)
    : locateOne(workspace, target, 'update', properties);
}

/** Of two upserts that find nothing, the second waits for the first, and then finds what that one created. */
async function locateOrReserve(
  workspace: Workspace,
  target: Entities,
  properties: readonly Property[],
  mayCreate: boolean,
): Promise<Located | undefined> {
  const { set } = target;
  const purpose = set.grants.update && mayCreate ? 'change' : set.grants.update ? 'update' : 'refer';
  const { catalogue, em, reader, queue } = workspace;
  const table = tableOf(em, set.meta);
  await catalogue.load([table]);
  // A role that may only insert can take no lock.
  const locking = purpose === 'change' && catalogue.of(table).assignable !== undefined ? 'update' : purpose;
  const located = await locateIfAny(workspace, target, locking, properties);
  if (located || !mayCreate) return located;
  const statement = reader.statement();
  const name = statement.parameter(JSON.stringify([reader.tables.name(set.meta), canonicalKey(target)]), 'text');
  queue.defer(statement.finish(`select pg_advisory_xact_lock(hashtextextended(${name}, 0))::text as c0`));
  return locateIfAny(workspace, target, locking, properties);
}

/** Whether a mention can lead to a write of its row. */
function mayChange({ input, parent }: Mention): boolean {
  const { holder, orm } = parent?.link.navigation ?? {};
  const ownsLink = holder === 'target' || (holder === 'pivot' && !orm?.owner);
  return ownsLink || !isPointer(input) || input.removed !== undefined || input.etag !== undefined;
}

type Step = () => Pending;

const isSought = ({ located, key, input }: Mention): boolean => !located && Boolean(key || input.id);

async function findNamed(workspace: Workspace, mentions: readonly Mention[], replace: boolean): Promise<void> {
  const steps: Step[] = [];
  const sought = mentions.filter(isSought);
  for (const [set, inSet] of groupBy(sought, ({ input }) => input.set)) {
    for (const [changes, all] of groupBy(inSet, mayChange)) {
      const purpose = changes ? 'change' : 'refer';
      const inputs = all.map(({ input }) => input).filter((input) => !isPointer(input));
      const properties = compared(workspace, inputs, replace);
      const keyed = all.filter(({ key }) => key);
      const keys = keyed.map(({ key }) => key ?? []);
      const lookups = keys.length > 0 ? [{ from: set, open: byKeys(set, keys), wanted: keyed }] : [];
      for (const mention of all) {
        const id = mention.key ? undefined : mention.input.id;
        if (id) lookups.push({ from: id.set, open: addressed(id.rows), wanted: [mention] });
      }
      for (const { from, open, wanted } of lookups) {
        const found = await selectEntities(workspace, from, open, purpose, properties);
        steps.push(async () => {
          for (const located of await found()) {
            const mention = wanted[located.position];
            if (mention) mention.located = located;
          }
        });
      }
    }
  }
  for (const step of steps) await step();
}

interface OwnedLink {
  readonly owner: Located;
  readonly link: MentionedLink;
}

/** Hidden entities are not found, and so keep their links, whatever the body says. */
async function findMembers(workspace: Workspace, navigation: Navigation, links: readonly OwnedLink[]): Promise<Step> {
  const { set, join, holder, orm, source } = navigation;
  const owners = links.map(({ owner }) => owner);
  const open = joinedTo(source.meta ?? set.meta, owners, join, set.meta, navigation);
  const found = await selectEntities(workspace, set, open, holder === 'pivot' && orm.owner ? 'refer' : 'change');
  return async () => {
    for (const member of await found()) links[member.position]?.link.members.push(member);
  };
}

/** Asks the pivot table about the named pairs only, since a collection may be far larger than the change to it. */
function findPairs({ reader, queue }: Workspace, { join }: Navigation, links: readonly OwnedLink[]): Step[] {
  const pairs = links.flatMap(({ owner, link }) =>
    link.entities.flatMap((mention) => {
      const tuple = mention.located && [...valuesIn(owner, join.from), ...valuesIn(mention.located, join.to)];
      return tuple ? { link, mention, tuple } : [];
    }),
  );
  const { pivot } = join;
  if (!pivot || pairs.length === 0) return [];
  const statement = reader.statement();
  const tuples = pairs.map(({ tuple }) => tuple);
  const { position } = byColumns(pivot.meta, [...pivot.from, ...pivot.to], tuples)(statement);
  queue.defer(statement.finish(`select ${position}::text as c0 ${statement.frame}`), (result) => {
    for (const [index] of result.tuples) {
      const pair = pairs[Number(index) - 1];
      pair?.link.linked.add(pair.mention);
    }
  });
  return [() => queue.send()];
}

async function findLinked(workspace: Workspace, links: readonly OwnedLink[]): Promise<void> {
  const steps: Step[] = [];
  for (const [navigation, all] of groupBy(links, ({ link }) => link.navigation)) {
    const whole = all.filter(({ link }) => link.mode === 'set');
    if (whole.length > 0) steps.push(await findMembers(workspace, navigation, whole));
    steps.push(...findPairs(workspace, navigation, all));
  }
  for (const step of steps) await step();
}

/** Finds out which of a request's entities exist and how they are linked, with a statement for each set and relation. */
export function locateMentions(
  workspace: Workspace,
  mentions: readonly Mention[],
  replace: boolean,
  faults: Faults,
): Pending {
  return andThen(mentions.some(isSought) ? findNamed(workspace, mentions, replace) : undefined, () => {
    const links: OwnedLink[] = [];
    for (const { located, input, links: own } of mentions) {
      if (!located) continue;
      if (!isSubtype(located.type, input.type)) {
        const message = `The entity is a ${located.type.name}, and cannot become a ${input.type.name}.`;
        faults.add('InvalidValue', below(input.at, '@odata.type'), message);
      }
      for (const link of own) if (link.navigation.holder !== 'source') links.push({ owner: located, link });
    }
    faults.throwAny();
    return links.length > 0 ? findLinked(workspace, links) : undefined;
  });
}
