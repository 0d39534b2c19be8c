/** Spells changes as a request, by a random one of the routes that can make them. */
import { rightsOf } from './policy.ts';
import { ENDS, linked } from './state.ts';

const at = (set, id) => `${set}(${id})`;
const ref = (set, id) => ({ '@odata.id': at(set, id) });

/**
 * Gives the request, the names of the `routes` in it, and whether it is `fair`. A route may ask more than its effect
 * does: it goes through a hidden row, is a PATCH of a row that may not be updated, or names a navigation property that
 * is not writable. The service may then refuse what it would otherwise accept.
 */
export function spell(draw, policy, steps) {
  const notes = { routes: new Set(), fair: true };
  const speller = (before, after) => new Speller(draw, policy, before, after, notes);
  const changes = steps.map(({ change }) => change);
  const alone = ({ change, before, after }) => speller(before, after).alone(change);
  const inChangeSet = (requests) => {
    notes.routes.add('change set');
    const parts = requests.map((request, index) => ({ id: `${index}`, atomicityGroup: 'g', ...request }));
    return { method: 'POST', url: '$batch', body: { requests: parts } };
  };
  const request = draw.oneOf(
    steps.length === 1 && (() => alone(steps[0])),
    steps.length === 1 && (() => alone(steps[0])),
    steps.length > 1 && (() => speller(steps[0].before, steps.at(-1).after).together(changes)),
    // Between two requests, a cover that is handed over would be an orphan.
    !changes.some(({ handedOver }) => handedOver) && (() => inChangeSet(steps.map(alone))),
  );
  return { request, ...notes };
}

class Speller {
  /** What the body says of each row: its `values`, whether it is `removed`, and what joins and leaves its `ends`. */
  entries = new Map();

  constructor(draw, policy, before, after, notes) {
    Object.assign(this, { draw, before, after, notes, rights: rightsOf(policy, before) });
  }

  exists = (set, id) => id in this.before.rows[set];
  sees = (set, id) => !this.exists(set, id) || this.rights.may('read', set, id);
  asks(right) {
    this.notes.fair &&= right;
  }
  by(route, result) {
    this.notes.routes.add(route);
    return result;
  }

  /** One change, by a URL of its own or in a body. */
  alone(change) {
    const { kind, set, id, values, link } = change;
    const inBody = () => this.together([change]);
    if (kind === 'link' || kind === 'unlink') return this.draw.oneOf(inBody, () => this.reference(change));
    if (kind === 'edit') return inBody();
    if (kind === 'create') {
      if (!link) return inBody();
      const [end, parent] = link.end.set === set ? [link.end.other, link.target] : [link.end, link.id];
      const url = `${at(end.set, parent)}/${end.name}`;
      return this.draw.oneOf(
        inBody,
        end.many && (() => this.by('POST to a navigation', { method: 'POST', url, body: { id, ...values } })),
      );
    }
    return this.draw.oneOf(
      inBody,
      () => this.by('DELETE', { method: 'DELETE', url: at(set, id) }),
      this.sees(set, id) && (() => this.by('$each', { method: 'DELETE', url: `${set}/$filter(id eq ${id})/$each` })),
    );
  }

  reference({ kind, end: owning, id: owner, target }) {
    // Only its owner makes an orphan of a row.
    const inverse = !(kind === 'unlink' && owning.owns) && this.draw.chance(0.5);
    const [end, id, other] = inverse ? [owning.other, target, owner] : [owning, owner, target];
    this.asks(this.sees(end.set, id));
    this.by(end.side === 0 ? '$ref from the owner' : '$ref from the inverse');
    const url = `${at(end.set, id)}/${end.name}`;
    const body = ref(end.other.set, other);
    if (!end.many)
      return kind === 'link' ? { method: 'PUT', url: `${url}/$ref`, body } : { method: 'DELETE', url: `${url}/$ref` };
    const all = this.visibleMembers(end, id).map((member) => ref(end.other.set, member));
    return this.draw.oneOf(
      kind === 'link' && (() => ({ method: 'POST', url: `${url}/$ref`, body })),
      kind === 'unlink' && (() => ({ method: 'DELETE', url: `${url}(${other})/$ref` })),
      kind === 'unlink' && (() => ({ method: 'DELETE', url: `${url}/$ref?$id=${body['@odata.id']}` })),
      this.sees(end.other.set, other) && (() => ({ method: 'PUT', url: `${url}/$ref`, body: { value: all } })),
    );
  }

  visibleMembers = (end, id) => linked(this.after, end, id).filter((member) => this.sees(end.other.set, member));

  /** The rows that hold this one in a navigation property, and outlast the request. */
  parentsOf(set, id) {
    return ENDS.filter((end) => end.other.set === set).flatMap((end) =>
      linked(this.before, end.other, id)
        .filter((parent) => parent in this.after.rows[end.set])
        .map((parent) => ({ end, id: parent })),
    );
  }

  entry(set, id) {
    if (!this.entries.has(at(set, id))) this.entries.set(at(set, id), { set, id, values: {}, ends: new Map() });
    return this.entries.get(at(set, id));
  }

  members(end, id) {
    const { ends } = this.entry(end.set, id);
    if (!ends.has(end)) ends.set(end, { joins: [], leaves: [] });
    return ends.get(end);
  }

  note(change) {
    const { draw } = this;
    const { kind, set, id, values, end, target, link } = change;
    if (kind === 'edit') Object.assign(this.entry(set, id).values, values);
    if (kind === 'remove') {
      const parent = this.parentsOf(set, id).find(({ end }) => end.many && !end.other.many);
      if (parent && draw.chance(0.6)) this.members(parent.end, parent.id).leaves.push({ id, deleted: true });
      else this.entry(set, id).removed = true;
    }
    if (kind === 'create') {
      const [own, parent] = link?.end.set === set ? [link.end, link.target] : [link?.end.other, link?.id];
      if (link && draw.chance(0.5)) this.members(own.other, parent).joins.push({ id, body: { id, ...values } });
      else {
        Object.assign(this.entry(set, id).values, values);
        if (link) this.members(own, id).joins.push({ id: parent });
      }
    }
    if (kind === 'unlink') {
      const inverse = !end.owns && target in this.after.rows[end.other.set] && draw.chance(0.5);
      if (inverse) this.members(end.other, target).leaves.push({ id });
      else this.members(end, id).leaves.push({ id: target });
    }
    if (kind === 'link') {
      if (draw.chance(0.6)) this.members(end.other, target).joins.push({ id });
      else this.members(end, id).joins.push({ id: target });
      const former = this.parentsOf(end.set, id).find((parent) => parent.end === end.other);
      if (former && !end.many && end.other.many && draw.chance(0.6)) {
        this.by('move that names both parents');
        this.members(end.other, former.id).leaves.push({ id });
      }
    }
  }

  /** Any changes, in one body. */
  together(changes) {
    const { draw } = this;
    for (const change of changes) this.note(change);
    const entries = [];
    for (const entry of this.entries.values()) entries.splice(draw.int(0, entries.length), 0, entry);
    const [{ set, id, removed }] = entries;
    const oneSet = entries.every((entry) => entry.set === set);
    const only = entries.length === 1 && !removed;
    const parent = this.parentsOf(set, id).find(
      ({ end, id }) =>
        oneSet &&
        end.many &&
        entries.every((entry) => [this.before, this.after].every((state) => linked(state, end, id).includes(entry.id))),
    );
    const item = (entry) =>
      entry.removed ? { '@removed': { reason: 'deleted' }, id: entry.id } : { id: entry.id, ...this.body(entry) };
    const patch = (url, body) => ({ method: 'PATCH', url, body });

    return draw.oneOf(
      only && this.exists(set, id) && (() => this.by('PATCH', patch(at(set, id), this.body(entries[0])))),
      only && !this.exists(set, id) && (() => this.by('POST', { method: 'POST', url: set, body: item(entries[0]) })),
      only && !this.exists(set, id) && (() => this.upsert(entries[0])),
      only &&
        this.exists(set, id) &&
        this.sees(set, id) &&
        (() => this.by('$each', patch(`${set}/$filter(id eq ${id})/$each`, this.body(entries[0])))),
      oneSet && (() => this.deltaPayload(set, entries, item)),
      parent &&
        (() => {
          const joins = entries.map((entry) => ({ id: entry.id, body: item(entry) }));
          const ends = new Map([[parent.end, { joins, leaves: [] }]]);
          const body = this.body({ set: parent.end.set, id: parent.id, values: {}, ends });
          return this.by('nested update', patch(at(parent.end.set, parent.id), body));
        }),
      () => {
        const sets = Object.entries(Object.groupBy(entries, (entry) => `${entry.set.toLowerCase()}@delta`));
        return patch('Desks(1)', Object.fromEntries(sets.map(([name, some]) => [name, some.map(item)])));
      },
    );
  }

  upsert(entry) {
    // A set that grants no update may not take the method at all.
    this.asks(this.rights.mayOn('update', entry.set, entry.values));
    return this.by('upsert', { method: 'PATCH', url: at(entry.set, entry.id), body: this.body(entry) });
  }

  deltaPayload(set, entries, item) {
    this.asks(this.rights.mayUse('update', set));
    return this.by('delta payload', { method: 'PATCH', url: set, body: { value: entries.map(item) } });
  }

  body({ set, id, values, ends }) {
    if (this.exists(set, id)) this.asks(this.rights.may('update', set, id));
    const parts = [...ends].map(([end, members]) => {
      this.asks(this.rights.mayLink(end));
      return end.many ? this.collection(end, id, members) : this.single(end, members);
    });
    return Object.assign({}, values, ...parts);
  }

  member(set, { id, body }) {
    return this.by('nested entity', body ?? this.draw.pick([{ '@id': at(set, id) }, { id }]));
  }

  single(end, { joins: [join] }) {
    const { set } = end.other;
    return this.draw.oneOf(
      () => ({ [end.name]: join ? this.member(set, join) : null }),
      !join?.body && (() => this.by('bind', { [`${end.name}@odata.bind`]: join ? at(set, join.id) : null })),
      !join?.body && end.foreignKey && (() => this.by('foreign key', { [end.foreignKey]: join?.id ?? null })),
    );
  }

  collection(end, id, { joins, leaves }) {
    const { set } = end.other;
    const named = (list, member) => list.some((each) => each.id === member);
    const [had, has] = [this.before, this.after].map((state) => linked(state, end, id));
    // A full set cannot leave out what is hidden, delete what can exist alone, or speak of rows that come and go elsewhere.
    const canBeFull =
      leaves.every((leaf) => this.sees(set, leaf.id) && (end.owns || !leaf.deleted)) &&
      has.every((member) => this.exists(set, member) || named(joins, member)) &&
      had.every((member) => member in this.after.rows[set] || named(leaves, member));
    const items = (list) => list.map((member) => this.member(set, member));
    const removal = (leaf) => ({
      '@removed': leaf.deleted && (!end.owns || this.draw.chance(0.5)) ? { reason: 'deleted' } : {},
      id: leaf.id,
    });
    return this.draw.oneOf(
      this.exists(end.set, id) &&
        (() => this.by('nested delta', { [`${end.name}@delta`]: [...leaves.map(removal), ...items(joins)] })),
      canBeFull &&
        (() => {
          const staying = this.visibleMembers(end, id).filter((member) => !named(joins, member));
          return this.by('full set', { [end.name]: items([...joins, ...staying.map((id) => ({ id }))]) });
        }),
      leaves.length === 0 &&
        joins.every(({ body }) => !body) &&
        (() => this.by('bind', { [`${end.name}@odata.bind`]: joins.map((join) => at(set, join.id)) })),
    );
  }
}
