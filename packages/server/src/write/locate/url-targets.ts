import { fault, jsonString } from '@tradewind/core';
import { type Change, canonicalKey } from '../../bind/body/change.ts';
import { type EntityInput, emptyInput, type LinkInput } from '../../bind/body/payload.ts';
import type { Value } from '../../bind/body/values.ts';
import type { Entities } from '../../bind/tree.ts';
import { type Property, partnerOf } from '../../model/model.ts';
import {
  checkPreconditions,
  checkVersion,
  guard,
  type Preconditions,
  refuseVersions,
  requireVersion,
} from '../preconditions.ts';
import type { Workspace } from '../workspace.ts';
import { compared, locateAll, locateOne, locateToUpdate } from './find-entities.ts';
import type { Root } from './mentions.ts';
import { presumeTarget } from './presume.ts';
import type { Located } from './select-rows.ts';

/** Every kind of change becomes entities with values and links, and entities to delete. */
export interface Addressed {
  readonly roots: readonly Root[];
  readonly deleted?: readonly Located[];
}

/** A POST or a delta to a navigation property. The parent's own values stay as they are, so it needs no ETag. */
async function related(
  workspace: Workspace,
  { parent, navigation }: NonNullable<Entities['via']>,
  entities: readonly EntityInput[],
  exclusive: boolean,
  { ifMatch }: Preconditions,
): Promise<Addressed> {
  const locks = exclusive || ifMatch !== undefined || (navigation.holder === 'pivot' && navigation.orm.owner);
  const located = await locateOne(workspace, parent, locks ? 'change' : 'refer');
  checkVersion(ifMatch, located.version);
  if (navigation.options.immutable) throw immutable(navigation.name);
  const link: LinkInput = { navigation, mode: 'change', entities, inline: true };
  return { roots: [{ input: { ...emptyInput(parent), links: [link] }, role: 'gaining', located }] };
}

const immutable = (name: string): Error =>
  fault('MethodNotAllowed', `${name} is immutable.`, { headers: { allow: 'GET, HEAD' } });

function nested([step, ...rest]: readonly Property[], value: Value): Value {
  return step ? new Map([[step, nested(rest, value)]]) : value;
}

/** Finds what a request's URL addresses, and checks the request's ETag against it. */
export async function locateAddressed(
  workspace: Workspace,
  change: Change,
  conditions: Preconditions,
): Promise<Addressed> {
  const { target } = change;
  switch (change.kind) {
    case 'create':
      if (target.via) return related(workspace, target.via, [change.input], false, conditions);
      refuseVersions(conditions);
      return { roots: [{ input: change.input, role: 'new' }] };
    case 'update': {
      const { input } = change;
      const presumed = presumeTarget(workspace, change, conditions);
      const located =
        (presumed && (await presumed)) ??
        (await locateToUpdate(workspace, target, compared(workspace, [input], change.replace), !conditions.ifMatch));
      if (located) {
        guard(conditions, located, input.etag);
        return { roots: [{ input, role: 'addressed', located }] };
      }
      checkVersion(conditions.ifMatch ?? input.etag, undefined);
      const key = canonicalKey(target) ?? [];
      const values = new Map([...input.values, ...target.type.keys.map((each, i) => [each, key[i] ?? ''] as const)]);
      return { roots: [{ input: { ...input, values }, role: 'new' }] };
    }
    case 'delete': {
      const located = await locateOne(workspace, target, 'delete');
      guard(conditions, located);
      return { roots: [], deleted: [located] };
    }
    case 'property': {
      const [first = change.resource.property, ...inner] = change.resource.path;
      const value = first.dynamicIn ? `{${jsonString(first.name)}:${change.value}}` : nested(inner, change.value);
      const input = { ...emptyInput(target), values: new Map([[first.dynamicIn ?? first, value]]) };
      const located = await locateOne(workspace, target, 'update', compared(workspace, [input], false));
      guard(conditions, located);
      return { roots: [{ input, role: 'addressed', located }] };
    }
    case 'link': {
      const { navigation } = change.link;
      const { holder, orm } = navigation;
      const owns = holder === 'source' || (holder === 'pivot' && orm.owner);
      // The owner of a many-to-many link is locked first from either end, or the two ends would deadlock.
      const waits = holder === 'pivot' && !owns && conditions.ifMatch === undefined;
      const purpose = holder === 'source' ? 'update' : waits ? 'refer' : 'change';
      const located = await locateOne(workspace, target, purpose);
      if (navigation.options.immutable || (holder === 'source' && partnerOf(navigation)?.options.immutable))
        throw immutable(navigation.name);
      if (holder === 'target') checkPreconditions(conditions, located.version);
      else guard(conditions, located);
      return {
        roots: [
          { input: { ...emptyInput(located), links: [change.link] }, role: owns ? 'addressed' : 'anchor', located },
        ],
      };
    }
    case 'each': {
      const { input } = change;
      refuseVersions(conditions);
      requireVersion(target.set, conditions.ifMatch, 'If-Match: *, where it changes many entities');
      if (target.via) await locateOne(workspace, target.via.parent, 'refer');
      if (!input) return { roots: [], deleted: await locateAll(workspace, target, 'delete') };
      const all = await locateAll(workspace, target, 'change', compared(workspace, [input], false));
      return { roots: all.map((located) => ({ input, role: 'addressed', located })) };
    }
    case 'delta':
      if (target.via) return related(workspace, target.via, change.inputs, true, conditions);
      refuseVersions(conditions);
      return { roots: change.inputs.map((input) => ({ input, role: change.posted ? 'new' : 'nested' })) };
  }
}
