import type { Property } from '../model/model.ts';
import { RETURN_ENTITY } from '../query/builder.ts';
import { encodeValue } from '../query/options.ts';
import { type Members, member, recordsIn, same, valueAt } from '../values/members.ts';
import { type Changes, type Link, withoutForeignKeys } from './changes.ts';
import type { Entry } from './entry.ts';
import { pairRows } from './pairing.ts';
import type { Settlement } from './settle.ts';
import { payload, reference, returned, type Step } from './steps.ts';
import type { Store } from './store.ts';

/** A new entity with those that are nested in it. */
interface Node {
  readonly entry: Entry;
  readonly values: Members;
  /** Its links to entities that exist. */
  readonly binds: readonly { readonly navigation: Property; readonly to: Entry }[];
  readonly children: Map<Property, Node[]>;
}

/** Nests the new entities under `root`. Undefined unless that expresses every link, as it does for a tree. */
function nest(store: Store, { values, links, created }: Changes, root: Entry): Node | undefined {
  const touching = new Map<Entry | undefined, Link[]>(created.map((entry) => [entry, []]));
  for (const link of links) for (const end of [link.from, link.to]) touching.get(end)?.push(link);
  const used = new Set<Link>();
  const placed = new Set([root]);
  const build = (entry: Entry): Node => {
    const own = touching.get(entry) ?? [];
    const binds = [];
    const children = new Map<Property, Node[]>();
    for (const link of own) {
      const forward = link.from === entry;
      const navigation = forward ? link.navigation : store.schema.partner(link.navigation);
      const other = forward ? link.to : link.from;
      if (used.has(link) || !link.added || !navigation || !other || placed.has(other)) continue;
      // Where an existing entity holds the link, the change is to that entity, and needs its ETag.
      const held = !forward && (link.navigation.contained || !other.isNew);
      if (held || (navigation.contained && !other.isNew)) continue;
      used.add(link);
      if (!other.isNew) binds.push({ navigation, to: other });
      else {
        placed.add(other);
        const siblings = children.get(navigation) ?? [];
        children.set(navigation, siblings);
        siblings.push(build(other));
      }
    }
    const outgoing = own.filter(({ from }) => from === entry);
    return { entry, values: withoutForeignKeys(values.get(entry) ?? {}, outgoing), binds, children };
  };
  const tree = build(root);
  return used.size === links.length && placed.size === created.length ? tree : undefined;
}

/** What a node's row must look like: its values, and the foreign keys of its bindings. */
function expected({ values, binds }: Node): Members {
  const keys = binds.flatMap(({ navigation, to }) =>
    (navigation.constraints ?? []).map(([dependent, principal]) => [dependent, valueAt(to.original, principal)]),
  );
  return { ...values, ...Object.fromEntries(keys) };
}

/** Siblings that differ only in what their rows do not show could be given each other's keys. */
function recognisable({ children }: Node): boolean {
  const plain = (node: Node): boolean =>
    node.children.size === 0 && node.binds.every(({ navigation }) => navigation.constraints);
  return [...children.values()].every((siblings) =>
    siblings.every(
      (node) =>
        recognisable(node) &&
        (plain(node) || siblings.every((other) => other === node || !same(expected(node), expected(other)))),
    ),
  );
}

function body(store: Store, node: Node, declared: string): Members {
  const members = Object.entries(payload(store, node.entry, declared, node.values));
  for (const navigation of new Set(node.binds.map((each) => each.navigation))) {
    const urls = node.binds
      .filter((each) => each.navigation === navigation)
      .map(({ to }) => reference(store, to.address));
    members.push([`${navigation.name}@odata.bind`, navigation.collection ? urls : urls[0]]);
  }
  for (const [navigation, nodes] of node.children) {
    const bodies = nodes.map((child) => body(store, child, navigation.type));
    members.push([navigation.name, navigation.collection ? bodies : bodies[0]]);
  }
  return Object.fromEntries(members);
}

function expansion(store: Store, nodes: readonly Node[], declared: string): string {
  const owners = new Map(
    nodes.flatMap(({ children, entry }) => [...children.keys()].map((each) => [each, entry.shape.name] as const)),
  );
  const items = Array.from(owners, ([navigation, type]) => {
    const path = store.schema.shape(declared)?.members.has(navigation.name)
      ? navigation.name
      : `${type}/${navigation.name}`;
    const nested = expansion(
      store,
      nodes.flatMap(({ children }) => children.get(navigation) ?? []),
      navigation.type,
    );
    return nested ? `${path}($expand=${nested})` : path;
  });
  return items.join(',');
}

function settleChildren(
  store: Store,
  { entry, children, binds }: Node,
  row: Members | undefined,
  settlement: Settlement,
): void {
  for (const { navigation, to } of binds) if (navigation.collection) settlement.stale.add(to);
  for (const [navigation, nodes] of children) {
    const rows = recordsIn(row && member(row, navigation.name));
    // With more or fewer rows than were sent, a pairing would be a guess.
    const pairs = pairRows(nodes.map(expected), rows.length === nodes.length ? rows : []);
    for (const [i, node] of nodes.entries()) {
      if (navigation.contained) node.entry.home = store.homeAcross(entry, navigation);
      settlement.saved(node.entry, pairs.get(i));
      settleChildren(store, node, pairs.get(i), settlement);
    }
  }
}

/** One POST for all the changes, if they are one tree of new entities. */
export function planDeepInsert(store: Store, changes: Changes): Step | undefined {
  const { created, deleted, values, links } = changes;
  if (deleted.length > 0 || values.size !== created.length) return undefined;
  // Starting from an entity that depends on no other new one keeps a nested row from repeating its ancestor.
  const dependent = new Set(
    links.flatMap(({ from, to, navigation }) =>
      navigation.contained ? [to] : to?.isNew && !navigation.collection ? [from] : [],
    ),
  );
  for (const entry of created.filter((each) => !dependent.has(each))) {
    const { home } = entry;
    const tree = home && nest(store, changes, entry);
    if (!home || !tree || !recognisable(tree)) continue;
    const nested = expansion(store, [tree], home.type);
    const expand = nested && `?$expand=${encodeValue(nested)}`;
    const call = {
      method: 'POST',
      url: home.path + expand,
      body: body(store, tree, home.type),
      headers: RETURN_ENTITY,
    };
    return {
      entry,
      creates: true,
      call: () => call,
      expand,
      settle(reply, settlement, read) {
        const row = read ?? returned(store, entry, reply);
        settlement.saved(entry, row, reply);
        settleChildren(store, tree, row, settlement);
        for (const link of links) settlement.linked(link);
      },
    };
  }
  return undefined;
}
