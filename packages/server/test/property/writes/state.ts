/**
 * What a write should leave, worked out without the server, the ORM or SQL. A state is rows by set and key, and for
 * each relation the pairs of an owner's key and a target's.
 */

export const SETS = ['Boards', 'Lanes', 'Cards', 'Covers', 'Labels'];

function relation(owner, target) {
  const common = { relation: owner.name };
  const own = { ...common, ...owner, side: 0, foreignKey: owner.many ? undefined : `${owner.name}Id` };
  const inverse = { ...common, ...target, side: 1, other: own };
  return [Object.assign(own, { other: inverse }), inverse];
}

/** The navigation properties. `side` 0 owns the relation, and `owns` is `orphanRemoval`. */
export const ENDS = [
  ...relation({ set: 'Lanes', name: 'board' }, { set: 'Boards', name: 'lanes', many: true }),
  ...relation({ set: 'Cards', name: 'lane' }, { set: 'Lanes', name: 'cards', many: true, owns: true }),
  ...relation({ set: 'Cards', name: 'cover', owns: true }, { set: 'Covers', name: 'card' }),
  ...relation({ set: 'Cards', name: 'labels', many: true }, { set: 'Labels', name: 'cards', many: true }),
];
export const endOf = (set, name) => ENDS.find((end) => end.set === set && end.name === name);

export const idsOf = (state, set) => Object.keys(state.rows[set]).map(Number);
export const linked = (state, end, id) =>
  state.links[end.relation].filter((pair) => pair[end.side] === id).map((pair) => pair[end.other.side]);

function unlink(state, end, id, target) {
  const goes = (pair) => pair[end.side] === id && (target === undefined || pair[end.other.side] === target);
  state.links[end.relation] = state.links[end.relation].filter((pair) => !goes(pair));
}

function remove(state, set, id) {
  delete state.rows[set][id];
  for (const end of ENDS.filter((end) => end.set === set)) {
    if (end.owns) for (const child of linked(state, end, id)) remove(state, end.other.set, child);
    unlink(state, end, id);
  }
}

/** The row that a change of a link leaves without its owner. One that is `handedOver` finds another in the request. */
export function orphanOf(state, { end, id, handedOver }) {
  return end.owns && !handedOver ? linked(state, end, id)[0] : undefined;
}

/**
 * The state after one change: `edit`, `remove` or `create` of a row, or `link` or `unlink` at an owning end. A `create`
 * may have a `link` of the new row.
 */
export function apply(before, change) {
  const state = structuredClone(before);
  const { kind, set, id, values, end, target } = change;
  if (kind === 'remove') remove(state, set, id);
  if (kind === 'edit' || kind === 'create') state.rows[set][id] = { ...state.rows[set][id], ...values };
  if (kind === 'link' || kind === 'unlink') {
    const orphan = orphanOf(state, change);
    if (orphan !== undefined) remove(state, end.other.set, orphan);
    unlink(state, end, id, end.many ? target : undefined);
    if (kind === 'link') state.links[end.relation].push([id, target]);
  }
  return change.link ? apply(state, change.link) : state;
}

/** A line for each row, with its values and foreign keys, and one for each many-to-many link. */
export function linesOf(state) {
  const lines = {};
  for (const set of SETS) {
    for (const id of idsOf(state, set)) {
      const { name, zone, slot } = state.rows[set][id];
      const keys = ENDS.filter((end) => end.set === set && end.foreignKey).map(
        (end) => ` ${end.name}=${linked(state, end, id)}`,
      );
      lines[`${set}(${id})`] = `${name} zone=${zone}${slot ? ` slot=${slot}` : ''}${keys.join('')}`;
    }
  }
  for (const [card, label] of state.links.labels) lines[`Cards(${card})/labels(${label})`] = 'linked';
  return lines;
}
