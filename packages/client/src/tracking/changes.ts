import type { Property } from '../model/model.ts';
import { navigationsOf } from '../model/schema.ts';
import { controls } from '../values/decode.ts';
import { type Members, mapMembers, member, same, valueAt } from '../values/members.ts';
import type { Entry } from './entry.ts';
import type { Store } from './store.ts';

/** A link to add or remove, from the side that holds it. Without `to`, a single-valued property is cleared. */
export interface Link {
  readonly from: Entry;
  readonly navigation: Property;
  readonly to: Entry | undefined;
  readonly added: boolean;
}

/** All that a save has to send. */
export interface Changes {
  readonly created: readonly Entry[];
  readonly deleted: readonly Entry[];
  /** The values to send, for every new entity and every one with an edit. */
  readonly values: ReadonlyMap<Entry, Members>;
  readonly links: readonly Link[];
}

/** Tracks the new objects in navigation properties, and forgets those that have left them again. */
export function discover(store: Store): void {
  const reached = new Set([...store.entries.values()].filter((entry) => !(entry.isNew && entry.discovered)));
  for (const entry of reached) {
    for (const { navigation, target, added } of entry.removed ? [] : entry.linkEdits()) {
      if (!added) continue;
      let other = store.entries.get(target);
      if (!other) {
        if (store.gone.has(target) || controls.has(target)) {
          throw new TypeError(
            `${entry.shape.name}.${navigation.name} holds an entity that this context does not track. Read it through this context.`,
          );
        }
        other = store.track(target, navigation.type, store.homeAcross(entry, navigation));
        other.discovered = true;
      }
      reached.add(other);
    }
  }
  for (const entry of store.entries.values()) if (!reached.has(entry)) store.entries.delete(entry.entity);
}

/** Which side of a relationship writes it: the container, else the one with the foreign key, else the single one. */
function weight({ contained, constraints, collection }: Property): number {
  return contained ? 3 : constraints ? 2 : collection ? 0 : 1;
}

function turned(store: Store, link: Link): Link | undefined {
  const partner = store.schema.partner(link.navigation);
  return link.to && partner && { from: link.to, navigation: partner, to: link.from, added: link.added };
}

/** Each link once, although the application may have edited both of its ends. */
function findLinks(store: Store): Link[] {
  const byOwner = new Map<Entry, Link[]>();
  const has = (link: Link | undefined): boolean =>
    link !== undefined &&
    (byOwner.get(link.from) ?? []).some(
      (each) => each.navigation === link.navigation && each.to === link.to && each.added === link.added,
    );
  const note = (given: Link): void => {
    const other = turned(store, given);
    const link = other && weight(other.navigation) > weight(given.navigation) ? other : given;
    if (link.from.removed || has(link) || has(turned(store, link))) return;
    const own = byOwner.get(link.from) ?? [];
    own.push(link);
    byOwner.set(link.from, own);
  };
  for (const from of store.entries.values()) {
    if (from.removed) continue;
    for (const { navigation, target, added } of from.linkEdits()) {
      const to = store.entries.get(target);
      // Deleting an entity removes its links.
      if (to && !to.removed) note({ from, navigation, to, added });
    }
    for (const navigation of from.cleared()) {
      if (!from.links.has(navigation.name)) note({ from, navigation, to: undefined, added: false });
    }
  }
  return [...byOwner.values()].flatMap((own) =>
    own.filter((link) => {
      if (link.navigation.collection) return true;
      const rivals = own.filter(({ navigation }) => navigation === link.navigation);
      const additions = rivals.filter(({ added }) => added);
      if (additions.length > 1)
        throw new TypeError(`One ${link.from.shape.name} is linked to more than one ${link.navigation.name}.`);
      // Setting a single-valued property replaces its link.
      return link === (additions[0] ?? rivals[0]);
    }),
  );
}

function checkKey({ shape, original, entity, url }: Entry): void {
  for (const { name, path = name } of shape.key) {
    const [before, now] = [valueAt(original, path), valueAt(entity, path)];
    if (before !== undefined && !same(before, now)) throw new TypeError(`The key ${path} of ${url} cannot be changed.`);
  }
}

/** Whether one entity's loaded foreign key is another's key. Undefined if there is none, or either is not loaded. */
export function foreignKeyMatches(
  { constraints = [] }: Property,
  dependent: Entry,
  principal: Entry,
): boolean | undefined {
  const pairs = constraints.map(([from, to]) => [valueAt(dependent.original, from), valueAt(principal.original, to)]);
  return pairs.length === 0 || pairs.flat().includes(undefined)
    ? undefined
    : pairs.every(([from, to]) => same(from, to));
}

export function findChanges(store: Store): Changes {
  discover(store);
  const entries = [...store.entries.values()];
  const deleted = entries.filter(({ removed }) => removed);
  const values = new Map<Entry, Members>();
  for (const entry of entries) {
    if (entry.removed) continue;
    checkKey(entry);
    const edits = store.edits(entry);
    if (entry.isNew || Object.keys(edits).length > 0) values.set(entry, edits);
  }
  const links = findLinks(store).filter(({ from, navigation, to, added }) => {
    if (added) return true;
    // A contained entity cannot be without its container.
    if (navigation.contained && to) deleted.push(to);
    // A collection may still list an entity that a later query found to belong to another. That link must stay.
    if (to && foreignKeyMatches(navigation, from, to) === false) return false;
    // An edited foreign key says where the link goes now.
    const moved = navigation.constraints?.some(
      ([dependent]) => member(values.get(from) ?? {}, dependent) !== undefined,
    );
    return !(navigation.contained && to) && !moved;
  });
  for (const entry of deleted) values.delete(entry);
  return { created: entries.filter(({ isNew }) => isNew), deleted, values, links };
}

/** The values of a new entity without the foreign keys that its links supply. Those are often mere placeholders. */
export function withoutForeignKeys(values: Members, links: readonly Link[]): Members {
  const supplied = links.flatMap(({ navigation }) => navigation.constraints?.map(([dependent]) => dependent) ?? []);
  return mapMembers(values, (value, name) => (supplied.includes(name) ? undefined : value));
}

/** Whether one loaded entity may hold a foreign key to another. */
export function refersTo(store: Store, dependent: Entry, principal: Entry): boolean {
  return navigationsOf(dependent.shape).some((navigation) => {
    const { collection, type, name, partner = '' } = navigation;
    if (collection || dependent === principal || !store.schema.isA(principal.shape.name, type)) return false;
    const matches = foreignKeyMatches(navigation, dependent, principal);
    if (matches !== undefined) return matches;
    if (store.schema.partner(navigation)?.constraints) return false;
    const known =
      dependent.links.get(name)?.includes(principal.entity) ?? principal.links.get(partner)?.includes(dependent.entity);
    return known ?? dependent.shape !== principal.shape;
  });
}
