import type { Transport } from '../http/transport.ts';
import { canonicalUrl, type Home, relatedHome } from '../model/homes.ts';
import type { Property } from '../model/model.ts';
import { navigationsOf, type Schema, type Shape } from '../model/schema.ts';
import type { Tracking } from '../query/reader.ts';
import type { Target } from '../query/target.ts';
import type { MergeOption } from '../types/queries.ts';
import { controls, shapeOf, TYPE } from '../values/decode.ts';
import { copy, type Members, mapMembers, member, recordsIn, setMember } from '../values/members.ts';
import { Entry } from './entry.ts';
import { collisions, difference, overlay, valuesIn } from './values.ts';

/** The identity map, and how what is read is merged into it. */
export class Store implements Tracking {
  readonly schema: Schema;
  readonly transport: Transport;
  readonly entries = new Map<object, Entry>();
  /** Entities that were tracked once. Finding one in a navigation property must not create it again. */
  readonly gone = new WeakSet<object>();
  readonly #byUrl = new Map<string, Entry>();
  readonly #merge: MergeOption;
  readonly #lookup = (type: string): Shape | undefined => this.schema.shape(type);

  constructor(schema: Schema, transport: Transport, merge: MergeOption) {
    this.schema = schema;
    this.transport = transport;
    this.#merge = merge;
  }

  entryOf(entity: object): Entry {
    const entry = this.entries.get(entity);
    if (!entry) throw new TypeError('This context does not track the entity.');
    return entry;
  }

  track(entity: Members, type: string, home: Home | undefined): Entry {
    const shape = this.schema.derived(type, String(entity[TYPE] ?? type).replace(/^.*#/, ''));
    const entry = new Entry(entity, shape, home);
    this.entries.set(entity, entry);
    this.gone.delete(entity);
    return entry;
  }

  /** The identity of a row of the service. */
  urlOf(row: Members, shape: Shape, home: Home | undefined): string | undefined {
    const { id, editLink } = controls.get(row) ?? {};
    const named = id ?? editLink;
    return (
      canonicalUrl(this.schema, home, shape, row) ?? (named && this.transport.relative(this.transport.absolute(named)))
    );
  }

  identify(entry: Entry, url: string | undefined): void {
    if (entry.url !== undefined && this.#byUrl.get(entry.url) === entry) this.#byUrl.delete(entry.url);
    entry.url = url;
    if (url === undefined) return;
    // A query may have read a new entity while its save was under way, or its key may be one that was used before.
    const other = this.#byUrl.get(url);
    if (other) this.drop([other]);
    this.#byUrl.set(url, entry);
  }

  /** Stops tracking the entries, and takes them out of every navigation property. */
  drop(entries: readonly Entry[]): void {
    if (entries.length === 0) return;
    const dropped = new Set(entries.map(({ entity }) => entity));
    for (const entry of entries) {
      if (this.#byUrl.get(entry.url ?? '') === entry) this.#byUrl.delete(entry.url ?? '');
      this.entries.delete(entry.entity);
      if (!entry.isNew) this.gone.add(entry.entity);
    }
    const kept = (related: Members[]): Members[] => related.filter((each) => !dropped.has(each));
    for (const entry of this.entries.values()) {
      for (const [name, related] of entry.links) entry.links.set(name, kept(related));
      for (const navigation of navigationsOf(entry.shape)) {
        const related = entry.related(navigation);
        if (!related?.some((each) => dropped.has(each))) continue;
        // A link to an entity that never was saved gives way to the one that it replaced.
        entry.show(navigation, navigation.collection ? kept(related) : entry.links.get(navigation.name));
      }
    }
  }

  /** Undoes an entity's pending changes, with the links to it that were edited from their other end. */
  revert(entry: Entry): void {
    if (entry.isNew) {
      this.drop([entry]);
      return;
    }
    entry.restore();
    for (const other of this.entries.values()) {
      for (const { navigation, target, added } of other.linkEdits()) {
        if (target !== entry.entity) continue;
        const rest = (other.related(navigation) ?? []).filter((each) => each !== target);
        // The single link of a dependent entity is its own edit, and not its principal's.
        if (navigation.collection) other.show(navigation, added ? rest : [...rest, target]);
      }
    }
  }

  forget(url: string): void {
    const entry = this.#byUrl.get(url);
    if (entry) this.drop([entry]);
  }

  evict(url: string): void {
    const entry = this.#byUrl.get(url);
    if (!entry) return;
    const edits = Object.keys(this.edits(entry)).length + entry.linkEdits().length + entry.cleared().length;
    if (edits === 0 || entry.removed) this.drop([entry]);
  }

  homeAcross({ home, url, shape }: Entry, navigation: Property): Home | undefined {
    return relatedHome(this.schema, { home, url, type: shape.name }, navigation);
  }

  /** The local edits of an entry's structural values, or what else has changed since `original`. */
  edits({ shape, original, entity }: Entry, current = entity, since = original): Members {
    return difference(this.#lookup, shape, since, current);
  }

  /** Takes the service's values as the original ones, and shows them with `edits` on top. */
  rebase(entry: Entry, values: Members, edits: Members): void {
    for (const [name, value] of Object.entries(values)) setMember(entry.original, name, copy(value));
    const shown = mapMembers(values, copy);
    overlay(
      this.#lookup,
      entry.shape,
      shown,
      mapMembers(edits, (edit, name) => (Object.hasOwn(values, name) ? edit : undefined)),
    );
    overlay(this.#lookup, entry.shape, entry.entity, shown);
  }

  absorb(rows: Members[], { shape, home }: Target, merge = this.#merge): Members[] {
    return merge === 'noTracking' || !shape ? rows : rows.map((row) => this.#absorb(row, shape.name, home, merge));
  }

  #absorb(row: Members, type: string, home: Home | undefined, merge: MergeOption): Members {
    const shape = shapeOf(this.schema, type, row);
    const url = shape && this.urlOf(row, shape, home);
    if (!shape || url === undefined) {
      throw new TypeError(
        `A row of ${type} has neither its key and entity set nor an id. Read it with merge('noTracking').`,
      );
    }
    const values = valuesIn(shape, row);
    const { etag, editLink } = controls.get(row) ?? {};
    let entry = this.#byUrl.get(url);
    if (entry) {
      if (shape.lineage.includes(entry.shape.name)) entry.shape = shape;
      this.refresh(entry, values, etag, merge);
    } else {
      entry = this.track(mapMembers(values, copy), shape.name, home);
      entry.original = values;
      entry.etag = etag;
      this.identify(entry, url);
    }
    entry.editLink = editLink ?? entry.editLink;

    for (const navigation of navigationsOf(shape)) {
      const expanded = member(row, navigation.name);
      if (expanded === undefined) continue;
      const across = this.homeAcross(entry, navigation);
      const related = recordsIn(expanded).map((each) => this.#absorb(each, navigation.type, across, merge));
      this.#mergeLinks(entry, navigation, related, merge);
      const shown = member(entry.entity, navigation.name);
      if (Array.isArray(shown) && Array.isArray(expanded)) controls.set(shown, controls.get(expanded) ?? {});
    }
    return entry.entity;
  }

  /**
   * An ETag vouches for all of `original`. So a newer one is taken only with all of its values, and never where that
   * would let a pending change overwrite someone else's unseen. With the old one, the next save raises the conflict.
   */
  refresh(entry: Entry, values: Members, etag: string | undefined, merge: MergeOption): void {
    const edits = this.edits(entry);
    const complete = Object.keys(entry.original).every((name) => name === TYPE || Object.hasOwn(values, name));
    if (merge === 'overwriteChanges') {
      entry.removed = false;
      this.rebase(entry, values, {});
    } else {
      const relinked = entry.cleared().length > 0 || entry.linkEdits().some(({ navigation }) => !navigation.collection);
      const held = merge === 'appendOnly' || entry.removed || (relinked && etag !== entry.etag);
      const known = mapMembers(values, (value, name) => (Object.hasOwn(entry.original, name) ? value : undefined));
      const disputed = collisions(edits, this.edits(entry, known)).map((path) => path.replace(/\/.*/, ''));
      const skipped = (name: string): boolean => (held ? Object.hasOwn(known, name) : disputed.includes(name));
      this.rebase(
        entry,
        mapMembers(values, (value, name) => (skipped(name) ? undefined : value)),
        edits,
      );
      if (held || disputed.length > 0) {
        entry.etag ??= etag;
        return;
      }
    }
    if (etag !== undefined && (complete || entry.etag === undefined)) entry.etag = etag;
  }

  #mergeLinks(entry: Entry, navigation: Property, related: Members[], merge: MergeOption): void {
    if (merge === 'appendOnly' && entry.links.has(navigation.name)) return;
    const keep = merge !== 'overwriteChanges';
    const edits = keep ? entry.linkEdits([navigation]) : [];
    const edited = edits.length > 0 || (keep && entry.cleared().includes(navigation));
    const edit = (added: boolean): Members[] =>
      edits.filter((each) => each.added === added).map(({ target }) => target);
    const removed = edit(false);
    // A filtered or shortened expansion may lack a link whose removal is pending.
    entry.links.set(navigation.name, navigation.collection ? [...new Set([...related, ...removed])] : related);
    if (navigation.collection)
      entry.show(
        navigation,
        [...new Set([...related, ...edit(true)])].filter((each) => !removed.includes(each)),
      );
    else if (!edited) entry.show(navigation, related);
  }
}
