import { ENDS, linked, orphanOf, SETS } from './state.ts';

export const ZONES = [0, 1, 2];
const WRITES = ['create', 'update', 'delete'];
const rulesOf = (sets, operations) => sets.flatMap((set) => operations.map((operation) => `${set}.${operation}`));

/** `ungranted` and `denied` list `Set.operation`, `barred` lists `Set.operation.zone`, and `locked` `Set.navigation`. */
export const OPEN = { ungranted: [], denied: [], barred: [], locked: [] };

/** Grants are fixed when a service starts, so a few services stand for all. */
export const drawGrants = (draw) => draw.distinct(2, 3, rulesOf(SETS, WRITES));

/** A few rules, mostly on the sets that the changes bear on, so that one rule often decides alone. */
export function drawPolicy(draw, ungranted, changes) {
  const named = changes.flatMap(({ set, end, link }) => [
    set,
    ...[end, link?.end].flatMap((end) => [end?.set, end?.other.set]),
  ]);
  const sets = draw.chance(0.3) ? SETS : SETS.filter((set) => named.includes(set));
  const inZones = (operations) => rulesOf(sets, operations).flatMap((rule) => ZONES.map((zone) => `${rule}.${zone}`));
  const ends = ENDS.filter((end) => sets.includes(end.set)).map((end) => `${end.set}.${end.name}`);
  const rarely = (choices) => (draw.chance(0.25) ? [draw.pick(choices)] : []);
  return {
    ungranted,
    denied: rarely(rulesOf(sets, [...WRITES, 'read'])),
    barred: [
      ...draw.distinct(0, 1, inZones(['read'])),
      ...rarely(inZones(['read'])),
      ...draw.distinct(0, 3, inZones(WRITES)),
    ],
    locked: rarely(ends),
  };
}

/** A set's options, for a policy that arrives as the user. */
export const optionsFor = (ungranted) => (set) => ({
  write: Object.fromEntries(WRITES.map((operation) => [operation, !ungranted.includes(`${set}.${operation}`)])),
  allow: ({ user, operation }) => !user.denied.includes(`${set}.${operation}`),
  rows: ({ user, operation }) => {
    const barred = ZONES.filter((zone) => user.barred.includes(`${set}.${operation}.${zone}`));
    return barred.length > 0 ? { zone: { $nin: barred } } : {};
  },
  properties: Object.fromEntries(
    ENDS.filter((end) => end.set === set).map(({ name }) => [
      name,
      { writable: ({ user }) => !user.locked.includes(`${set}.${name}`) },
    ]),
  ),
});

/** What a policy lets its caller do in a state. */
export function rightsOf(policy, state) {
  const passes = (operation, set, { zone }) =>
    ![...policy.ungranted, ...policy.denied].includes(`${set}.${operation}`) &&
    !policy.barred.includes(`${set}.${operation}.${zone}`);
  const mayOn = (operation, set, row) => passes('read', set, row) && passes(operation, set, row);
  return {
    mayOn,
    mayUse: (operation, set) => mayOn(operation, set, {}),
    may: (operation, set, id) => mayOn(operation, set, state.rows[set][id]),
    mayLink: (end) => [end, end.other].every(({ set, name }) => !policy.locked.includes(`${set}.${name}`)),
  };
}

/**
 * `accepted` or `refused`, from the change alone. The manual leaves one case `open`: a foreign key that stops pointing
 * at a hidden row. What follows from a permitted delete needs no right.
 */
export function verdictOn(policy, state, change) {
  const { may, mayOn, mayLink } = rightsOf(policy, state);
  const { kind, set, id, values } = change;
  const needs = [];
  let open = false;
  if (kind === 'create') needs.push(mayOn('create', set, values));
  if (kind === 'remove') needs.push(may('delete', set, id));
  if (kind === 'edit') needs.push(may('update', set, id), mayOn('update', set, { ...state.rows[set][id], ...values }));

  const link = change.end ? change : change.link;
  if (link) {
    const { end, target } = link;
    const isNew = (set, id) => state.rows[set][id] === undefined;
    needs.push(mayLink(end), isNew(end.set, link.id) || may('update', end.set, link.id));
    if (link.kind === 'link' || end.many)
      needs.push(isNew(end.other.set, target) || may('read', end.other.set, target));
    const orphan = orphanOf(state, link);
    if (orphan !== undefined) needs.push(may('delete', end.other.set, orphan));
    open = !end.many && linked(state, end, link.id).some((former) => !may('read', end.other.set, former));
  }
  if (needs.includes(false)) return 'refused';
  return open ? 'open' : 'accepted';
}
