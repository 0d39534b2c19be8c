import type { Reply } from '../http/reply.ts';
import { canonicalUrl } from '../model/homes.ts';
import type { Property } from '../model/model.ts';
import { navigationsOf } from '../model/schema.ts';
import { locationOf } from '../query/reader.ts';
import { controls, shapeOf } from '../values/decode.ts';
import { type Members, same, valueAt } from '../values/members.ts';
import { foreignKeyMatches, type Link } from './changes.ts';
import type { Entry } from './entry.ts';
import type { Store } from './store.ts';
import { valuesIn } from './values.ts';

/** Records in the store what the service has accepted. Edits made while a request was under way stay pending. */
export class Settlement {
  /** Saved entities whose values or ETag the responses did not give. */
  readonly stale = new Set<Entry>();
  /** Created entities that no response identified. */
  readonly lost: Entry[] = [];
  readonly #store: Store;
  readonly #deleted: Entry[] = [];
  /** The saved entities, with their original values before the save. */
  readonly #saved = new Map<Entry, Members>();
  /** The values of each entity when the save began. */
  readonly #snapshots: ReadonlyMap<Entry, Members>;

  constructor(store: Store, entries: Iterable<Entry>) {
    this.#store = store;
    this.#snapshots = new Map(Array.from(entries, (entry) => [entry, valuesIn(entry.shape, entry.entity)]));
  }

  /** `row` is the entity as the service returned it, if it did. */
  saved(entry: Entry, row: Members | undefined, reply?: Reply): void {
    const store = this.#store;
    const sent = this.#snapshots.get(entry) ?? entry.original;
    const later = store.edits(entry, entry.entity, sent);
    const known = row && controls.get(row);
    const etag = known?.etag ?? reply?.headers.get('etag') ?? undefined;
    if (entry.isNew && !this.#identify(entry, row, sent, reply)) return;
    this.#noteSaved(entry);
    const accepted = Object.keys(store.edits(entry, sent));
    const values = Object.fromEntries(Object.entries(sent).filter(([name]) => accepted.includes(name)));
    store.rebase(entry, { ...values, ...(row && valuesIn(entry.shape, row)) }, later);
    if (!row || (etag === undefined && entry.etag !== undefined)) this.stale.add(entry);
    else this.stale.delete(entry);
    entry.etag = etag ?? entry.etag;
    entry.editLink = known?.editLink ?? entry.editLink;
  }

  #identify(entry: Entry, row: Members | undefined, sent: Members, reply: Reply | undefined): boolean {
    const store = this.#store;
    entry.shape = (row && shapeOf(store.schema, entry.shape.name, row)) ?? entry.shape;
    const location = reply && locationOf(reply);
    const url =
      (row && store.urlOf(row, entry.shape, entry.home)) ??
      (location && store.transport.relative(location)) ??
      canonicalUrl(store.schema, entry.home, entry.shape, store.edits(entry, sent));
    if (url === undefined) {
      this.lost.push(entry);
      return false;
    }
    // It was removed while it was being created, so now it has to be deleted.
    if (!store.entries.has(entry.entity)) {
      store.entries.set(entry.entity, entry);
      entry.removed = true;
    }
    store.identify(entry, url);
    return true;
  }

  deleted(entry: Entry): void {
    this.#deleted.push(entry);
  }

  linked({ from, navigation, to, added }: Link): void {
    const partner = this.#store.schema.partner(navigation);
    const former = navigation.collection ? [] : (from.links.get(navigation.name) ?? []);
    for (const entity of former) {
      const other = this.#store.entries.get(entity);
      if (other && other !== to && partner) record(other, partner, from.entity, false);
    }
    if (!to) from.links.set(navigation.name, []);
    else {
      record(from, navigation, to.entity, added);
      if (partner) record(to, partner, from.entity, added);
    }
    this.#noteSaved(from);
  }

  #noteSaved(entry: Entry): void {
    if (!this.#saved.has(entry)) this.#saved.set(entry, { ...entry.original });
  }

  /** Ends the save, also one that failed half-way. */
  finish(): void {
    for (const { entity } of this.lost) this.#store.gone.add(entity);
    this.#store.drop([...this.#deleted, ...this.lost]);
    for (const entry of this.stale) if (!this.#store.entries.has(entry.entity)) this.stale.delete(entry);
  }

  /** Makes the loaded navigation properties agree with the foreign keys of what was saved. */
  followForeignKeys(): void {
    const { entries, schema } = this.#store;
    const byNavigation = new Map<Property, Entry[]>();
    for (const [entry, before] of this.#saved) {
      if (!entries.has(entry.entity)) continue;
      for (const navigation of navigationsOf(entry.shape)) {
        const { constraints, type, name } = navigation;
        const keys = constraints?.map(([dependent]) => valueAt(entry.original, dependent));
        if (!constraints || !keys || keys.includes(undefined)) continue;
        if (constraints.every(([dependent], i) => same(valueAt(before, dependent), keys[i]))) continue;
        const home = this.#store.homeAcross(entry, navigation)?.path;
        const candidates =
          byNavigation.get(navigation) ??
          [...entries.values()].filter((each) => !each.isNew && schema.isA(each.shape.name, type));
        byNavigation.set(navigation, candidates);
        const partner = schema.partner(navigation);
        let principal: Entry | undefined;
        for (const other of candidates) {
          const linked = foreignKeyMatches(navigation, entry, other);
          if (linked === undefined || other.home?.path !== home) continue;
          if (linked) principal = other;
          const listed = partner && other.links.get(partner.name)?.includes(entry.entity);
          if (partner && listed === !linked) record(other, partner, entry.entity, linked);
        }
        const [loaded] = entry.links.get(name) ?? [];
        if (!entry.links.has(name) || entry.linkEdits([navigation]).length > 0) continue;
        if (loaded && constraints.some(([, property]) => valueAt(loaded, property) === undefined)) continue;
        // The entity that the key now refers to may not be loaded. Then neither is the property.
        const related = principal ? [principal.entity] : keys.includes(null) ? [] : undefined;
        if (related) entry.links.set(name, related);
        else entry.links.delete(name);
        entry.show(navigation, related);
      }
    }
  }
}

/** Notes a link in one navigation property, if that is in use, and shows it unless an edit of the same link is pending. */
function record(entry: Entry, navigation: Property, target: Members, added: boolean): void {
  const { name, collection } = navigation;
  const shown = entry.related(navigation);
  const before = entry.links.get(name) ?? [];
  if (!shown && !entry.links.has(name)) return;
  const apply = (related: Members[]): Members[] => {
    if (related.includes(target) === added) return related;
    return added ? [...(collection ? related : []), target] : related.filter((each) => each !== target);
  };
  const untouched = collection ? shown?.includes(target) === before.includes(target) : shown?.[0] === before[0];
  entry.links.set(name, apply(before));
  if (shown && untouched) entry.show(navigation, apply(shown));
}
