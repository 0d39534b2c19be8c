import { defineEntity, p } from '@mikro-orm/postgresql';
import { entitySet } from '../../../src/index.ts';
import { createOrm, headerLogin, serve } from '../../support/service.ts';
import { ENDS, linked, SETS } from './state.ts';

const key = () => p.integer().primary().autoincrement(false);
const parent = (entity) => p.manyToOne(entity).nullable().deleteRule('set null');
/** Policies go by `zone`. Every row belongs to the one desk, so that a single body can reach any of them. */
const common = () => ({ id: key(), name: p.text(), zone: p.integer(), desk: () => parent(Desk) });

const Desk = defineEntity({
  name: 'Desk',
  properties: {
    id: key(),
    boards: () => p.oneToMany(Board).mappedBy('desk'),
    lanes: () => p.oneToMany(Lane).mappedBy('desk'),
    cards: () => p.oneToMany(Card).mappedBy('desk'),
    covers: () => p.oneToMany(Cover).mappedBy('desk'),
    labels: () => p.oneToMany(Label).mappedBy('desk'),
  },
});
const Board = defineEntity({
  name: 'Board',
  properties: { ...common(), lanes: () => p.oneToMany(Lane).mappedBy('board') },
});
const Lane = defineEntity({
  name: 'Lane',
  properties: {
    ...common(),
    version: p.integer().version(),
    board: () => parent(Board),
    cards: () => p.oneToMany(Card).mappedBy('lane').orphanRemoval(),
  },
});
const Card = defineEntity({
  name: 'Card',
  properties: {
    ...common(),
    slot: p.integer().nullable().unique(),
    lane: () => parent(Lane),
    cover: () => p.oneToOne(Cover).owner().inversedBy('card').nullable().deleteRule('set null').orphanRemoval(),
    labels: () => p.manyToMany(Label).inversedBy('cards'),
  },
});
const Cover = defineEntity({
  name: 'Cover',
  properties: { ...common(), card: () => p.oneToOne(Card).mappedBy('cover') },
});
const Label = defineEntity({
  name: 'Label',
  properties: { ...common(), cards: () => p.manyToMany(Card).mappedBy('labels') },
});
const ENTITIES = { Boards: Board, Lanes: Lane, Cards: Card, Covers: Cover, Labels: Label };

const orm = await createOrm([Desk, ...Object.values(ENTITIES)]);
await orm.sql('insert into desk values (1)');

export function serveBoard(optionsOf, version) {
  const sets = SETS.map((set) => [set, entitySet(ENTITIES[set], { write: true, ...optionsOf(set) })]);
  const entitySets = { Desks: entitySet(Desk, { write: true }), ...Object.fromEntries(sets) };
  return serve({ orm, entitySets, version }, headerLogin);
}

const tableOf = (set) => set.toLowerCase().slice(0, -1);
const foreignKeysOf = (set) => ENDS.filter((end) => end.set === set && end.foreignKey);

/** Makes the database hold just this state. */
export async function store(state) {
  const insert = (table, rows) =>
    `insert into ${table} select * from json_populate_recordset(null::${table}, '${JSON.stringify(rows)}')`;
  const rowsOf = (set) =>
    Object.entries(state.rows[set]).map(([id, values]) => ({
      ...values,
      ...Object.fromEntries(foreignKeysOf(set).map((end) => [`${end.name}_id`, linked(state, end, Number(id))[0]])),
      id,
      desk_id: 1,
      version: 1,
    }));
  const pairs = state.links.labels.map(([card_id, label_id]) => ({ card_id, label_id }));
  const parentsFirst = ['Boards', 'Lanes', 'Covers', 'Labels', 'Cards'];
  await orm.sql(
    [
      ...parentsFirst.toReversed().map((set) => `delete from ${tableOf(set)}`),
      ...parentsFirst.map((set) => insert(tableOf(set), rowsOf(set))),
      insert('card_labels', pairs),
    ].join(';'),
  );
}

/** The state that the database holds, and the transaction that last wrote each row. */
export async function load() {
  const selects = [...SETS.map((set) => [set, tableOf(set)]), ['pairs', 'card_labels']].map(
    ([set, table]) => `select '${set}' as set, to_json(t) as row, xmin::text from ${table} t`,
  );
  const state = {
    rows: Object.fromEntries(SETS.map((set) => [set, {}])),
    links: { board: [], lane: [], cover: [], labels: [] },
  };
  const writers = {};
  for (const { set, row, xmin } of await orm.sql(selects.join(' union all '))) {
    if (set === 'pairs') {
      state.links.labels.push([row.card_id, row.label_id]);
      continue;
    }
    const { id, name, zone, slot } = row;
    state.rows[set][id] = { name, zone, ...(set === 'Cards' && { slot }) };
    writers[`${set}(${id})`] = xmin;
    for (const end of foreignKeysOf(set)) {
      if (row[`${end.name}_id`] !== null) state.links[end.relation].push([id, row[`${end.name}_id`]]);
    }
  }
  return { state, writers };
}
