import { jsonOf, type Reply } from '../http/reply.ts';
import type { Call } from '../http/transport.ts';
import { memberPath } from '../model/homes.ts';
import { RETURN_ENTITY } from '../query/builder.ts';
import { entityIn } from '../query/reader.ts';
import { TYPE } from '../values/decode.ts';
import { encodeObject } from '../values/encode.ts';
import { isRecord, type Members } from '../values/members.ts';
import { type Changes, type Link, refersTo, withoutForeignKeys } from './changes.ts';
import type { Entry } from './entry.ts';
import type { Settlement } from './settle.ts';
import type { Store } from './store.ts';

/** The URL of an entity, or in a change set the `$1` of the request that creates it. */
export type Locate = (entry: Entry) => string;

/** One request of a save. It is built only when the entities that it refers to have an address. */
export interface Step {
  readonly entry: Entry;
  readonly creates?: boolean;
  call(locate: Locate): Call;
  /** For a deep insert, the query that reads the nested entities. */
  readonly expand?: string;
  /** `read` is the created entity with all that `expand` asks for. */
  settle(reply: Reply, settlement: Settlement, read?: Members): void;
}

/** A URL in a body is absolute, because services differ in what they take a relative one to be relative to. */
export function reference(store: Store, url: string): string {
  return url.startsWith('$') ? url : store.transport.absolute(url);
}

export function payload(store: Store, { shape }: Entry, declared: string, values: Members): Members {
  return encodeObject(store.schema, declared, { ...values, [TYPE]: `#${shape.name}` });
}

/** The entity in the response to a write. The write has happened, so an unreadable body counts as none. */
export function returned(store: Store, { shape }: Entry, reply: Reply): Members | undefined {
  try {
    const json = jsonOf(reply);
    return isRecord(json) ? entityIn(store.schema, shape, reply, json) : undefined;
  } catch {
    return undefined;
  }
}

function pathAcross(store: Store, { from, navigation }: Link, locate: Locate): string {
  return `${locate(from)}/${memberPath(store.schema, from.home, from.shape.name, navigation.name)}`;
}

/** A POST or PATCH with the links that go in its body. `container` is the link that a contained entity is created in. */
function writeStep(store: Store, entry: Entry, values: Members, binds: readonly Link[], container?: Link): Step {
  const creates = entry.isNew;
  const declared = container?.navigation.type ?? entry.home?.type ?? entry.shape.name;
  if (creates && !container && !entry.home) {
    throw new TypeError(
      `The model does not say which entity set a new ${entry.shape.name} belongs to. Add it with add().`,
    );
  }
  const own = payload(store, entry, declared, creates ? withoutForeignKeys(values, binds) : values);
  const call = (locate: Locate): Call => {
    const links = binds.flatMap(({ navigation, to, added }): [string, unknown][] =>
      to && added
        ? [[`${navigation.name}@odata.bind`, reference(store, locate(to))]]
        : (navigation.constraints ?? []).map(([dependent]) => [dependent, null]),
    );
    const body = { ...own, ...Object.fromEntries(links) };
    if (!creates) return { method: 'PATCH', url: entry.address, etag: entry.etag, body, headers: RETURN_ENTITY };
    const url = container ? pathAcross(store, container, locate) : (entry.home?.path ?? '');
    // A single contained entity is created by an upsert.
    return {
      method: container && !container.navigation.collection ? 'PUT' : 'POST',
      url,
      body,
      headers: RETURN_ENTITY,
    };
  };
  const settle = (reply: Reply, settlement: Settlement): void => {
    if (container) entry.home = store.homeAcross(container.from, container.navigation);
    settlement.saved(entry, returned(store, entry, reply), reply);
    for (const link of container ? [container, ...binds] : binds) settlement.linked(link);
    // A contained entity is part of its container, whose ETag may change with it.
    if (container) settlement.stale.add(container.from);
  };
  return { entry, creates, call, settle };
}

/** `checked` says that an earlier request of this save has already changed the entity, and so its ETag. */
function referenceStep(store: Store, link: Link, checked: boolean): Step {
  const { from, navigation, to, added } = link;
  const call = (locate: Locate): Call => {
    const url = `${pathAcross(store, link, locate)}/$ref`;
    const etag = from.isNew || (checked && from.etag !== undefined) ? '*' : from.etag;
    const id = to ? reference(store, locate(to)) : '';
    if (added) return { method: navigation.collection ? 'POST' : 'PUT', url, etag, body: { '@odata.id': id } };
    return { method: 'DELETE', url: navigation.collection ? `${url}?$id=${encodeURIComponent(id)}` : url, etag };
  };
  const settle = (_: Reply, settlement: Settlement): void => {
    settlement.linked(link);
    settlement.stale.add(from);
    // The other end's ETag may change with the link too.
    if (to?.etag !== undefined) settlement.stale.add(to);
  };
  return { entry: from, call, settle };
}

function deleteStep(entry: Entry): Step {
  return {
    entry,
    call: () => ({ method: 'DELETE', url: entry.address, etag: entry.etag }),
    settle: (_, settlement) => settlement.deleted(entry),
  };
}

/** The items with each after those that it needs. A circle is broken where it closes. */
function ordered(items: readonly Entry[], needs: (entry: Entry) => readonly Entry[]): Entry[] {
  const seen = new Set<Entry>();
  const result: Entry[] = [];
  const visit = (entry: Entry): void => {
    if (seen.has(entry)) return;
    seen.add(entry);
    needs(entry).forEach(visit);
    result.push(entry);
  };
  items.forEach(visit);
  return result;
}

/** A link that a POST or PATCH can carry: a binding, or in OData 4.0 a removal only as a null foreign key. */
function fitsInBody({ navigation, added, from }: Link): boolean {
  if (navigation.collection || navigation.contained) return false;
  const nullable = ([dependent]: readonly [string, string]): boolean =>
    from.shape.members.get(dependent)?.nullable ?? false;
  return added || (navigation.constraints?.every(nullable) ?? false);
}

/** The requests for the changes, in an order that foreign keys, unique keys and ETags allow. */
export function planSteps(store: Store, { created, deleted, values, links }: Changes): Step[] {
  const containers = new Map<Entry, Link>();
  const inBody = new Map<Entry, Link[]>();
  const separate: Link[] = [];
  for (const link of links) {
    if (link.navigation.contained && link.to) {
      if (!link.to.isNew) throw new TypeError(`${link.to.url} is contained in another entity, and cannot be moved.`);
      containers.set(link.to, link);
    } else if (fitsInBody(link)) inBody.set(link.from, [...(inBody.get(link.from) ?? []), link]);
    else separate.push(link);
  }
  const awaited = (entry: Entry): Entry[] =>
    [containers.get(entry)?.from, ...(inBody.get(entry) ?? []).map(({ to }) => to)].flatMap((each) =>
      each?.isNew ? [each] : [],
    );

  const exists = new Set<Entry>();
  const creations = ordered(created, awaited).map((entry) => {
    const own = inBody.get(entry) ?? [];
    const ready = own.filter(({ to }) => to && (!to.isNew || exists.has(to)));
    separate.push(...own.filter((link) => !ready.includes(link)));
    exists.add(entry);
    return writeStep(store, entry, values.get(entry) ?? {}, ready, containers.get(entry));
  });

  const updated = [...new Set([...values.keys(), ...inBody.keys()])].filter(({ isNew }) => !isNew);
  const updates = (waiting: boolean): Step[] =>
    updated
      .filter((entry) => awaited(entry).length > 0 === waiting)
      .map((entry) => writeStep(store, entry, values.get(entry) ?? {}, inBody.get(entry) ?? []));

  const changed = new Set([...updated, ...created]);
  const references = separate.map((link) => {
    const step = referenceStep(store, link, changed.has(link.from));
    for (const entry of [link.from, link.to]) if (entry) changed.add(entry);
    return step;
  });

  const dependents = (entry: Entry, among: Iterable<Entry>): Entry[] =>
    [...among].filter(
      (other) => !other.isNew && (refersTo(store, other, entry) || other.url?.startsWith(`${entry.url}/`)),
    );
  // An entity that nothing else here refers to goes first, to free its key for a new one. The others go last.
  const early = new Set<Entry>();
  const late = ordered(deleted, (entry) => dependents(entry, deleted)).filter((entry) => {
    if (dependents(entry, [...changed, ...deleted]).some((other) => !early.has(other))) return true;
    early.add(entry);
    return false;
  });
  return [
    ...[...early].map(deleteStep),
    ...updates(false),
    ...creations,
    ...updates(true),
    ...references,
    ...late.map(deleteStep),
  ];
}
