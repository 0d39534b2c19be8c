import { ZONES } from './policy.ts';
import { apply, ENDS, endOf, idsOf, linesOf, linked, SETS } from './state.ts';

const SIZES = { Boards: 2, Lanes: 3, Cards: 4, Covers: 4, Labels: 2 };
const OWNING = ENDS.filter((end) => end.side === 0);
const COVER = endOf('Cards', 'cover');

export function drawState(draw) {
  const state = { rows: {}, links: { board: [], lane: [], cover: [], labels: [] } };
  for (const set of SETS) {
    state.rows[set] = {};
    for (let id = 1; id <= SIZES[set]; id++) {
      state.rows[set][id] = { name: 'old', zone: draw.pick(ZONES), ...(set === 'Cards' && { slot: id }) };
    }
  }
  for (const end of OWNING) {
    const targets = idsOf(state, end.other.set);
    for (const id of idsOf(state, end.set)) {
      const chosen = end.many ? draw.distinct(0, 2, targets) : [end === COVER ? id : draw.pick(targets)];
      if (draw.chance(end === COVER ? 0.6 : 0.85)) state.links[end.relation].push(...chosen.map((to) => [id, to]));
    }
  }
  return state;
}

/** Each kind gives changes in an order in which they could be made one by one, or nothing where the state has no room. */
const KINDS = {
  edit: (draw, state) => {
    const set = draw.pick(SETS);
    const values = { name: draw.name('edited'), ...draw.maybe(0.3, () => ({ zone: draw.pick(ZONES) })) };
    return [{ kind: 'edit', set, id: draw.pick(idsOf(state, set)), values }];
  },
  create: (draw, state) => [creation(draw, state, draw.pick(SETS))],
  remove: (draw, state) => {
    const set = draw.pick([...SETS, 'Cards']);
    return [{ kind: 'remove', set, id: draw.pick(idsOf(state, set)) }];
  },
  link: (draw, state) => linking(draw, state, draw.pick(OWNING)),
  move: (draw, state) => linking(draw, state, draw.pick([endOf('Cards', 'lane'), endOf('Lanes', 'board')])),
  unlink: (draw, state) => {
    // A card that leaves its lane is removed, which `remove` spells in that way too.
    const end = draw.pick(OWNING.filter(({ other }) => !other.owns));
    const [id, target] = pickAny(draw, state.links[end.relation]) ?? [];
    return id && [{ kind: 'unlink', end, id, target }];
  },
  handOver: (draw, state) => {
    const [giver, target] = pickAny(draw, state.links.cover) ?? [];
    const taker = pickAny(draw, without(idsOf(state, 'Cards'), [giver]));
    return (
      giver &&
      taker && [
        { kind: 'unlink', end: COVER, id: giver, target, handedOver: true },
        { kind: 'link', end: COVER, id: taker, target },
      ]
    );
  },
  takeSlot: (draw, state) => {
    const cards = draw.distinct(2, 4, idsOf(state, 'Cards'));
    const slots = cards.map((id) => state.rows.Cards[id].slot);
    const edit = (id, slot) => ({ kind: 'edit', set: 'Cards', id, values: { slot } });
    const free = draw.pick([
      edit(cards[0], null),
      edit(cards[0], 50 + cards[0]),
      { kind: 'remove', set: 'Cards', id: cards[0] },
    ]);
    const chain = cards.slice(1).map((id, index) => edit(id, slots[index]));
    const last = draw.chance(0.4) || chain.length === 0 ? [creation(draw, state, 'Cards', { slot: slots.at(-1) })] : [];
    return [free, ...chain, ...last];
  },
};

const pickAny = (draw, choices) => (choices.length > 0 ? draw.pick(choices) : undefined);
const without = (ids, others) => ids.filter((id) => !others.includes(id));

function linking(draw, state, end) {
  const id = pickAny(draw, idsOf(state, end.set));
  const free = idsOf(state, end.other.set).filter((to) => end.other.many || linked(state, end.other, to).length === 0);
  const target = pickAny(draw, without(free, linked(state, end, id)));
  return id && target && [{ kind: 'link', end, id, target }];
}

function creation(draw, state, set, more) {
  const id = 10 + Number(draw.name(''));
  const values = { name: `new${id}`, zone: draw.pick(ZONES), ...(set === 'Cards' && { slot: null }), ...more };
  // Whether a new card needs `update` for its labels is not said, and a cover in use is `handOver`'s case.
  const end = draw.pick(ENDS.filter((end) => end.set === set && (set !== 'Cards' || end.name === 'lane')));
  const other = draw.chance(0.75) ? pickAny(draw, idsOf(state, end.other.set)) : undefined;
  const link = end.side === 0 ? { end, id, target: other } : { end: end.other, id: other, target: id };
  return { kind: 'create', set, id, values, link: other && { kind: 'link', ...link } };
}

/** The rows that a change names, each with the aspect of it that changes. */
function claimsOf({ set, id, values, end, target, link }) {
  if (end) return [`${end.set}(${id}) ${end.name}${end.many ? target : ''}`, `${end.other.set}(${target})`];
  return [
    ...Object.keys(values ?? { all: true }).map((name) => `${set}(${id}) ${name}`),
    ...(link ? claimsOf(link) : []),
  ];
}

/**
 * Changes that do not undo or need one another, so that they mean the same one by one and all at once. Each step has
 * the state before and after it.
 */
export function drawSteps(draw, initial) {
  const steps = [];
  const claims = [];
  for (const kind of draw.list(1, draw.pick([1, 3]), () => draw.pick(Object.keys(KINDS)))) {
    const start = steps.at(-1)?.after ?? initial;
    const more = [];
    for (const change of KINDS[kind](draw, start) || []) {
      const before = more.at(-1)?.after ?? start;
      more.push({ change, before, after: apply(before, change) });
    }
    if (more.length === 0) continue;
    const [had, has, first] = [start, more.at(-1).after, initial].map(linesOf);
    const wanted = more.flatMap(({ change }) => claimsOf(change));
    const rowOf = (claim) => claim.split(' ')[0];
    const deletes = more.some(({ change }) => change.kind === 'remove' || change.end?.owns || change.link?.end.owns);
    const clashes =
      wanted.some((claim) => claim.includes(' ') && claims.includes(claim)) ||
      wanted.some((claim) => rowOf(claim) in had && !(rowOf(claim) in first)) ||
      wanted.some((claim) => claim.includes('undefined')) ||
      (deletes && claims.some((claim) => had[rowOf(claim)] !== has[rowOf(claim)])) ||
      wanted.some((claim) => claim.startsWith('Covers') && claims.includes(claim));
    if (clashes) continue;
    claims.push(...wanted);
    steps.push(...more);
  }
  if (steps.length > 0) return steps;
  const [change] = KINDS.edit(draw, initial);
  return [{ change, before: initial, after: apply(initial, change) }];
}
