import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { entitySet } from '../../src/index.ts';
import { createOrm, serve } from '../support/service.ts';
import { forAll, LONG, seededDraw } from './runs.ts';

/** The service translates the usual conditions itself. Each must select what `em.find` does. */

const values = {
  id: p.integer().primary(),
  rank: p.integer().nullable(),
  name: p.string().nullable(),
  open: p.boolean().nullable(),
  since: p.datetime().nullable(),
  fee: p.decimal('number').nullable(),
};
let filter = {};
const filters = { chosen: { cond: () => filter, default: true } };
const Club = defineEntity({
  name: 'Club',
  filters,
  properties: {
    ...values,
    teams: () => p.oneToMany(Team).mappedBy('club'),
    captain: () => p.oneToOne(Player).owner().inversedBy('leads').nullable(),
  },
});
const Team = defineEntity({
  name: 'Team',
  filters,
  properties: {
    ...values,
    club: () => p.manyToOne(Club).nullable(),
    feeder: () => p.manyToOne(Team).nullable(),
    players: () => p.manyToMany(Player).inversedBy('teams'),
  },
});
const Player = defineEntity({
  name: 'Player',
  filters,
  properties: {
    ...values,
    teams: () => p.manyToMany(Team).mappedBy('players'),
    leads: () => p.oneToOne(Club).mappedBy('captain').nullable(),
  },
});
const ENTITIES = { Club, Team, Player };
const RELATIONS = {
  Club: { teams: 'Team', captain: 'Player' },
  Team: { club: 'Club', feeder: 'Team', players: 'Player' },
  Player: { teams: 'Team', leads: 'Club' },
};
const SAMPLES = {
  id: [1, 2, 3, 7],
  rank: [1, 2, 3],
  name: ['a', "o'b ?", '{c,"d"}'],
  open: [true, false],
  since: [new Date('2020-01-01Z'), new Date('2021-06-01T10:00:00.5Z')],
  fee: [1, 2.5],
};

const orm = await createOrm(Object.values(ENTITIES));
const rows = await seededDraw();
const IDS = [1, 2, 3, 4, 5, 6, 7, 8];
const valuesOf = (id) => ({
  ...Object.fromEntries(Object.entries(SAMPLES).map(([name, all]) => [name, rows.pick([null, ...all])])),
  id,
});
const em = orm.em.fork();
await em.insertMany(Player, IDS.map(valuesOf));
await em.insertMany(
  Club,
  IDS.map((id) => ({ ...valuesOf(id), captain: rows.pick([null, 9 - id]) })),
);
await em.insertMany(
  Team,
  IDS.map((id) => ({ ...valuesOf(id), club: rows.pick([null, 1, 2, 3, 7]), feeder: rows.pick([null, 1, 2, 3]) })),
);
await orm.sql(
  'insert into team_players select t, p from generate_series(1, 7) t, generate_series(1, 7) p where t * p % 5 < 2',
);

let policy = {};
const api = await serve({
  orm,
  entitySets: Object.fromEntries(
    Object.entries(ENTITIES).map(([name, entity]) => [name, entitySet(entity, { rows: () => policy })]),
  ),
});

function comparison(draw, samples) {
  const value = () => draw.pick(samples);
  return draw.oneOf(
    value,
    () => null,
    () => ({ [draw.pick(['$eq', '$ne'])]: draw.pick([...samples, null]) }),
    () => ({ [draw.pick(['$gt', '$gte', '$lt', '$lte'])]: value() }),
    () => ({ [draw.pick(['$in', '$nin'])]: draw.list(0, 2, value) }),
    () => draw.list(1, 2, value),
  );
}

function condition(draw, entity, depth) {
  const own = () => {
    const name = draw.pick(Object.keys(SAMPLES));
    return { [name]: comparison(draw, SAMPLES[name]) };
  };
  const through = () => {
    const [name, target] = draw.pick(Object.entries(RELATIONS[entity]));
    const inner = () => condition(draw, target, depth - 1);
    const quantified = name.endsWith('s') && name !== 'leads' && (() => ({ [draw.pick(['$some', '$none'])]: inner() }));
    return { [name]: draw.oneOf(inner, inner, () => comparison(draw, SAMPLES.id), quantified) };
  };
  const part = () => condition(draw, entity, depth - 1);
  if (depth === 0) return own();
  return draw.oneOf(
    own,
    through,
    through,
    () => ({ ...own(), ...through() }),
    () => ({ [draw.pick(['$and', '$or'])]: draw.list(1, 3, part) }),
  );
}

const findIds = (entity, where, filters = {}) =>
  orm.em
    .fork()
    .find(ENTITIES[entity], structuredClone(where), { fields: ['id'], filters })
    .then(
      (found) => [...new Set(found.map(({ id }) => id))].sort(),
      () => undefined,
    );
const servedIds = async (entity) => (await api.get(`${entity}?$select=id`)).json.value?.map(({ id }) => id);

test('a row policy selects the rows that the ORM finds by the same condition', LONG, async () => {
  filter = {};
  const shares = await forAll(400, async (draw) => {
    const entity = draw.pick(Object.keys(ENTITIES));
    policy = condition(draw, entity, 3);
    const found = await findIds(entity, policy);
    if (!found) return 'refused by the ORM';
    const served = await servedIds(entity);
    const sql = orm.statements.at(-1);
    expect(served, `${entity} ${JSON.stringify(policy)}\n${sql}`).toEqual(found);
    return /"_1"\./.test(sql) ? 'by the ORM' : sql.includes('exists') ? 'through a relation' : 'on columns';
  });
  for (const way of ['by the ORM', 'through a relation', 'on columns']) expect(shares[way]).toBeGreaterThan(0.1);
});

test('a row that a filter hides meets no condition of a policy that joins it', LONG, async () => {
  const shares = await forAll(400, async (draw) => {
    const entity = draw.pick(Object.keys(ENTITIES));
    policy = condition(draw, entity, 3);
    filter = draw.pick([{ open: true }, { since: null }, { rank: { $ne: 1 } }, { $or: [{ rank: 2 }, { name: null }] }]);
    const [found, unfiltered] = [await findIds(entity, policy), await findIds(entity, policy, false)];
    if (!found || !unfiltered) return 'refused by the ORM';
    const served = await servedIds(entity);
    const both = found.filter((id) => unfiltered.includes(id));
    const message = `${entity} ${JSON.stringify([policy, filter])}\n${orm.statements.at(-1)}`;
    expect(both, message).toEqual(expect.arrayContaining(served));
    // In the ORM a filtered row becomes one of nulls, which these can match.
    if (/null|\$nin|\$none/.test(JSON.stringify(policy))) return 'may match nulls';
    // The ORM joins the table for a bare key, and forgets its filters.
    if (/"(teams|leads)":(\d|\[|\{"id")/.test(JSON.stringify(policy))) return 'by a bare key';
    expect(served, message).toEqual(found);
    const visible = await findIds(entity, {});
    return unfiltered.some((id) => visible.includes(id) && !found.includes(id)) ? 'narrowed by a join' : 'the same';
  });
  expect(shares['narrowed by a join']).toBeGreaterThan(0.02);
});
