import { excerpt } from '@tradewind/core';
import { canonicalKey } from '../../bind/body/change.ts';
import type { EntityInput, LinkInput } from '../../bind/body/payload.ts';
import { below, type Faults } from '../../bind/body/values.ts';
import type { Key } from '../../bind/tree.ts';
import { type Property, propertyAt } from '../../model/model.ts';
import { type Pending, pacedWhile } from '../many-rows.ts';
import type { Located } from './select-rows.ts';

/**
 * Why an entity is in a request.
 * - `new`: it is the entity of a POST.
 * - `addressed`: the request is an update of it, even if no value differs.
 * - `anchor`: the request is about its links. With `gaining`, the rest of a change set may still use its ETag.
 * - `nested`: it stands in a body, and may be new, changed or only pointed at.
 */
export type Role = 'new' | 'addressed' | 'anchor' | 'gaining' | 'nested';

export interface Root {
  readonly input: EntityInput;
  readonly role: Role;
  readonly located?: Located;
}

/** One place at which a request names an entity. */
export interface Mention {
  readonly input: EntityInput;
  readonly role: Role;
  readonly parent: { readonly mention: Mention; readonly link: MentionedLink } | undefined;
  readonly links: MentionedLink[];
  /** The values that it takes from its place and its links, beside its own. */
  readonly implied: Map<Property, string>;
  /** What it is looked up by. Undefined where it is known already, named by another URL, or sure to be new. */
  readonly key: Key | undefined;
  located: Located | undefined;
}

export interface MentionedLink extends Omit<LinkInput, 'entities'> {
  readonly entities: Mention[];
  /** Where all related entities are named: the visible ones that are related now. */
  members: Located[];
  /** For a many-to-many link: the named entities that are related now. */
  readonly linked: Set<Mention>;
}

/** Whether an input only points at an entity, and says nothing about it. */
export const isPointer = ({ values, links, type }: EntityInput): boolean =>
  links.length === 0 && values.size <= type.keys.length && [...values.keys()].every((each) => type.keys.includes(each));

/** Whether an input is a fault, and no new entity, where nothing is found for it. */
export const mustExist = (input: EntityInput): boolean =>
  Boolean(input.id || input.removed) || (isPointer(input) && [...input.values.keys()].some(({ computed }) => computed));

/** In a delta, a generated key names an entity. For a new one, clients send none, zero or a negative number. */
export function namesGeneratedKey({ input: { values, type }, key, parent }: Mention): boolean {
  const isReal = (property: Property): boolean =>
    property.computed && !/^(-|[0-]*$)/.test(String(values.get(property) ?? ''));
  return key !== undefined && parent?.link.mode !== 'set' && type.keys.some(isReal);
}

function imply({ input, located }: Root, parent: Mention['parent'], faults: Faults): Map<Property, string> {
  const { type, at } = input;
  const implied = new Map<Property, string>();
  const give = (property: Property | undefined, value: unknown, binding: boolean): void => {
    if (!property || typeof value !== 'string') return;
    const other = implied.get(property) ?? input.values.get(property);
    if (binding && other !== undefined && other !== null && other !== value) {
      const target = below(at, property.name);
      const message = `${target}: ${excerpt(String(other))} contradicts ${excerpt(value)}, which the entity's place gives it.`;
      faults.add('InvalidValue', target, message);
    }
    implied.set(property, value);
  };

  const own = located?.key ?? (input.id && canonicalKey(input.id));
  if (own) for (let i = 0; i < own.length; i++) give(type.keys[i], own[i], !located);
  for (const { navigation, entities } of own ? [] : input.links) {
    const [target] = entities;
    if (navigation.holder !== 'source' || !target) continue;
    const theirs = target.id && canonicalKey(target.id);
    for (const [i, column] of navigation.join.from.entries()) {
      const referenced = propertyAt(target.type, navigation.join.to[i]);
      if (!referenced) continue;
      const sent = referenced.computed ? undefined : target.values.get(referenced);
      give(propertyAt(type, column), theirs?.[target.type.keys.indexOf(referenced)] ?? sent, false);
    }
  }
  if (parent?.link.navigation.holder !== 'target') return implied;
  const owner = parent.mention;
  const { from, to } = parent.link.navigation.join;
  const isNew = !owner.located && !owner.key && !owner.input.id;
  for (const [i, column] of to.entries()) {
    const referenced = propertyAt(owner.input.type, from[i]);
    const property = propertyAt(type, column);
    // An entity that is named by its id moves to the new parent, unless that would change its key.
    if (!referenced || !property || (input.id && !type.keys.includes(property))) continue;
    const sent = referenced.computed && isNew ? undefined : owner.input.values.get(referenced);
    give(property, owner.implied.get(referenced) ?? sent, true);
  }
  return implied;
}

/** An entity that is still to be listed. `creating` says that it stands within a new one. */
interface Waiting extends Root {
  readonly parent: Mention['parent'];
  readonly creating: boolean;
}

function keyToSeek({ input, role, located, creating }: Waiting, implied: Mention['implied']): Key | undefined {
  if (located || role === 'new' || !(input.id ? canonicalKey(input.id) : !creating || isPointer(input)))
    return undefined;
  const given = input.type.keys.map((key) => implied.get(key) ?? input.values.get(key));
  return given.every((value) => typeof value === 'string') ? given : undefined;
}

/** Gives the entities below a mention, in their order. */
function linkMention(mention: Mention, role: Role, creating: boolean): Waiting[] {
  return mention.input.links.flatMap(({ navigation, mode, inline, entities }) => {
    const link: MentionedLink = { navigation, mode, inline, entities: [], members: [], linked: new Set() };
    mention.links.push(link);
    const parent = { mention, link };
    return entities.map((input) => ({ input, role, located: undefined, parent, creating }));
  });
}

/**
 * Lists a request's entities in `mentions`, each before those below it. Within a new entity only an `@id` or a bare key means an
 * existing one, so that sending a taken key is a conflict and never an overwrite. `posted` says that the entities
 * below the roots are those of a POST.
 */
export function listMentions(roots: readonly Root[], posted: boolean, faults: Faults, mentions: Mention[]): Pending {
  const stack = roots
    .map(({ input, role, located }): Waiting => ({ input, role, located, parent: undefined, creating: role === 'new' }))
    .reverse();
  const listNext = (): void => {
    const next = stack.pop();
    if (!next) return;
    const { input, role, located, parent, creating } = next;
    const implied = imply(next, parent, faults);
    const mention: Mention = { input, role, parent, links: [], implied, key: keyToSeek(next, implied), located };
    mentions.push(mention);
    parent?.link.entities.push(mention);
    if (input.links.length === 0) return;
    const inner: Role = posted && !parent ? 'new' : 'nested';
    for (const child of linkMention(mention, inner, inner === 'new' || (creating && !input.id)).reverse())
      stack.push(child);
  };
  return pacedWhile(() => stack.length > 0, listNext);
}
