import { fault } from '@tradewind/core';
import { type Change, canonicalKey, isUpsertable } from '../bind/body/change.ts';
import { type EntityInput, emptyInput, type LinkInput } from '../bind/body/payload.ts';
import type { Value } from '../bind/body/values.ts';
import type { Entities, Key } from '../bind/tree.ts';
import type { Property } from '../model/model.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import { notFound } from '../read/addressed-rows.ts';
import { Graph } from './graph.ts';
import { keyOfEntity } from './identity.ts';
import { applyLink } from './links.ts';
import { type Grip, type Located, locate } from './locate.ts';
import { checkPreconditions, checkVersion, type Preconditions, requireVersion } from './preconditions.ts';
import { reserveKey } from './statements.ts';
import { unwrapped } from './validation.ts';
import type { Workspace } from './workspace.ts';

export interface Outcome {
  readonly created: boolean;
  /** The entities that the response is about, in the request's order. */
  readonly keys: readonly Key[];
  /** For a delta: the entities that left the collection. */
  readonly removed?: readonly { readonly key: Key; readonly reason: 'deleted' | 'changed' }[];
}

export async function locateOne(workspace: Workspace, target: Entities, grip: Grip): Promise<Located> {
  const [located] = await locate(workspace, target.set, target.rows, grip);
  if (!located) throw notFound(target);
  return located;
}

/** Checks the request's ETag against a locked entity that is to be changed. */
export function guard(conditions: Preconditions, located: Located, inBody?: EntityInput['etag']): void {
  checkPreconditions(conditions, located.version);
  checkVersion(inBody, located.version);
  requireVersion(located.set, conditions.ifMatch ?? inBody, "If-Match with the entity's ETag, or *");
}

/** Makes a change, inside the request's transaction. */
export async function applyChange(workspace: Workspace, change: Change, conditions: Preconditions): Promise<Outcome> {
  const replace = change.kind === 'update' && change.replace;
  const graph = new Graph(workspace, { replace, anyVersion: conditions.ifMatch === '*' });
  const { target } = change;
  const done = async (entities: readonly (AnyEntity | undefined)[], created = false): Promise<Outcome> => {
    await graph.flush();
    return { created, keys: entities.flatMap((entity) => (entity ? [keyOfEntity(target.set.type, entity)] : [])) };
  };

  switch (change.kind) {
    case 'create': {
      if (target.via) return done(await changeRelated(graph, target.via, [change.input], 'new', conditions), true);
      refuseVersions(conditions);
      return done([await create(graph, change.input)], true);
    }
    case 'update': {
      const located = await locateOrReserve(workspace, target, conditions);
      if (located) {
        guard(conditions, located, change.input.etag);
        await update(graph, change.input, located);
        return done([located.entity]);
      }
      checkVersion(conditions.ifMatch ?? change.input.etag, undefined);
      const key = canonicalKey(target) ?? [];
      for (const [i, property] of target.type.keys.entries()) change.input.values.set(property, key[i] ?? '');
      return done([await create(graph, change.input)], true);
    }
    case 'delete': {
      const located = await locateOne(workspace, target, 'lock');
      guard(conditions, located);
      graph.remove(located, '');
      return done([]);
    }
    case 'property': {
      const located = await locateOne(workspace, target, 'lock');
      guard(conditions, located);
      await changeProperty(graph, change, located);
      return done([located.entity]);
    }
    case 'link': {
      const located = await locateOne(workspace, target, 'lock');
      await changeLink(graph, change.link, located, conditions);
      return done([located.entity]);
    }
    case 'each': {
      refuseVersions(conditions);
      requireVersion(target.set, conditions.ifMatch, 'If-Match: *, where it changes many entities');
      if (target.via) await locateOne(workspace, target.via.parent, 'refer');
      const all = await locate(workspace, target.set, target.rows, 'lock');
      for (const located of all) {
        if (change.input) await update(graph, copyOf(change.input), located);
        else graph.remove(located, '');
      }
      return done(change.input ? all.map(({ entity }) => entity) : []);
    }
    case 'delta': {
      const entities = target.via
        ? await changeRelated(graph, target.via, change.inputs, 'nested', conditions)
        : await changeSet(graph, change.inputs, conditions);
      const removed = change.inputs.flatMap((input) => {
        const key = graph.survey.found.get(input)?.key;
        return input.removed && key ? { key, reason: target.via ? input.removed : 'deleted' } : [];
      });
      return { ...(await done(entities)), removed };
    }
  }
}

/** Each entity of `$each` gets nested entities of its own. */
function copyOf(input: EntityInput): EntityInput {
  return { ...input, links: input.links.map((link) => ({ ...link, entities: link.entities.map(copyOf) })) };
}

function refuseVersions({ ifMatch }: Preconditions): void {
  if (ifMatch !== undefined && ifMatch !== '*')
    throw fault('PreconditionFailed', 'A collection has no ETag. Send If-Match: *, or none.');
}

async function create(graph: Graph, input: EntityInput): Promise<AnyEntity | undefined> {
  graph.survey.add(input, 'new', true);
  await graph.survey.run();
  return graph.create(input);
}

async function update(graph: Graph, input: EntityInput, located: Located): Promise<void> {
  graph.survey.add(input, located, false);
  await graph.survey.run();
  await graph.update(input, located);
}

/** Of two upserts that find nothing, the second waits for the first, and then finds what that one created. */
async function locateOrReserve(
  workspace: Workspace,
  target: Entities,
  { ifMatch }: Preconditions,
): Promise<Located | undefined> {
  const key = isUpsertable(target) && target.set.grants.create ? canonicalKey(target) : undefined;
  if (!key) return locateOne(workspace, target, 'lock');
  const [located] = await locate(workspace, target.set, target.rows, 'lock');
  if (located || ifMatch !== undefined) return located;
  await reserveKey(workspace.reader, target.set, key);
  return (await locate(workspace, target.set, target.rows, 'lock'))[0];
}

/** A POST or a delta to a navigation property. The parent's own values stay as they are, so it needs no ETag. */
async function changeRelated(
  graph: Graph,
  via: NonNullable<Entities['via']>,
  inputs: readonly EntityInput[],
  role: 'new' | 'nested',
  conditions: Preconditions,
): Promise<AnyEntity[]> {
  const { workspace, survey } = graph;
  const { parent, navigation } = via;
  const exclusive = conditions.ifMatch !== undefined || role === 'nested' || navigation.holder === 'pivot';
  const located = await locateOne(workspace, parent, exclusive ? 'lock' : 'load');
  checkVersion(conditions.ifMatch, located.version);
  if (navigation.holder === 'pivot') graph.permit(located, 'update', '');
  const owner = emptyInput(parent);
  survey.add(owner, located, false);
  for (const input of inputs) survey.add(input, role, role === 'new', [owner, navigation]);
  await survey.run();
  if (located.set.grants.update) workspace.work.gainedLinks.push(located);
  return applyLink(graph, { navigation, mode: 'change', entities: inputs, inline: true }, located.entity, located, '');
}

async function changeSet(
  graph: Graph,
  inputs: readonly EntityInput[],
  conditions: Preconditions,
): Promise<(AnyEntity | undefined)[]> {
  refuseVersions(conditions);
  for (const input of inputs) graph.survey.add(input, 'nested', false);
  await graph.survey.run();
  const entities: (AnyEntity | undefined)[] = [];
  for (const input of inputs) {
    const located = graph.survey.found.get(input);
    if (!input.removed || !located) entities.push(await graph.nested(input));
    else {
      checkVersion(input.etag, located.version, input.at);
      graph.requireEtag(input, located);
      graph.remove(located, input.at);
    }
  }
  return entities;
}

async function changeLink(graph: Graph, link: LinkInput, located: Located, conditions: Preconditions): Promise<void> {
  const { navigation } = link;
  if (navigation.options.immutable)
    throw fault('MethodNotAllowed', `${navigation.name} is immutable.`, { headers: { allow: 'GET, HEAD' } });
  const input = { ...emptyInput(located), links: [link] };
  if (navigation.holder === 'target') checkPreconditions(conditions, located.version);
  else guard(conditions, located);
  graph.survey.add(input, located, false);
  await graph.survey.run();
  if (navigation.holder === 'source') return graph.update(input, located);
  if (navigation.holder === 'pivot') graph.change(located, '');
  else graph.settlement.noteLink(located);
  await applyLink(graph, link, located.entity, located, '', true);
}

async function changeProperty(graph: Graph, change: Change & { kind: 'property' }, located: Located): Promise<void> {
  const { path, property } = change.resource;
  const [first = property, ...inner] = path;
  const wrapped = (steps: readonly Property[]): Value => {
    const [step, ...rest] = steps;
    return step ? new Map([[step, wrapped(rest)]]) : change.value;
  };
  const current = (): unknown =>
    path.reduce<unknown>((owner, { field }) => unwrapped(Object(owner)[field]), located.entity);
  const before = current();
  const earlier = Array.isArray(before) ? [...before] : [];
  const input = { ...emptyInput(located), values: new Map([[first, wrapped(inner)]]) };
  await graph.update(input, located, undefined, change.mode === 'replace' ? property : undefined);
  const after = current();
  if (change.mode === 'append' && Array.isArray(after)) after.unshift(...earlier);
  const typeField = property.stream?.contentTypeField;
  if (typeField) located.entity[typeField.name] = change.contentType ?? null;
}
