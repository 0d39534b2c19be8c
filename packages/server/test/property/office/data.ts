import { createOrm } from '../../support/service.ts';
import { compareLists, SET } from '../reference/collection.ts';
import { readValue } from '../reference/values.ts';
import { seededDraw } from '../runs.ts';
import { ENTITIES } from './entities.ts';
import { FOREIGN_KEYS, SAMPLES, SETS } from './sets.ts';

const REQUIRED = ['People.name', 'Tasks.cost', 'Tasks.done'];
const TEAM_CODES = ['Q1', 'Q/2', 'Q 3', 'Q+4', 'Q,5)', 'Qж'];
const SPECIAL_SAMPLES = {
  // The long ones do not fit into a next link.
  body: [...SAMPLES.String.slice(0, 9), 'a'.repeat(3000), `${'a'.repeat(3000)}b`],
  zone: ['1', '2', '3', '4'],
  score: [...SAMPLES.Int, '2147483647', '-2147483648'],
  big: ['1', '2', '-7', '9007199254740992', '9007199254740993', '-9007199254740993'],
  salary: [...SAMPLES.Decimal, '12345678901234567.0001', '12345678901234567.0002'],
  hours: ['0', '1', '2', '3', '12', '32767'],
  cost: ['0', '0.1', '1.5', '2.5', '3', '12.125'],
  budget: ['0', '1.5', '2.5', '3'],
};

/** Random rows by set, as texts, with the links between people and tags. */
export async function generateTables() {
  const draw = await seededDraw();
  const orNull = (make) => draw.maybe(0.75, make) ?? null;
  const row = (set, fixed) => {
    const cells = Object.entries(SETS[set].properties).map(([name, type]) => {
      const sample = () => draw.pick(SPECIAL_SAMPLES[name] ?? SAMPLES[type]);
      return [name, name === 'zone' || REQUIRED.includes(`${set}.${name}`) ? sample() : orNull(sample)];
    });
    return { ...Object.fromEntries(cells), ...fixed };
  };
  const numbered = (set, length, more = () => ({})) =>
    Array.from({ length }, (_, index) => row(set, { id: index + 1, ...more(index + 1) }));

  const Teams = TEAM_CODES.map((code) => row('Teams', { code }));
  const People = numbered('People', 30, (id) => ({
    secret: `classified ${draw.pick(SAMPLES.String)}`,
    teamCode: orNull(() => draw.pick(TEAM_CODES.slice(1))),
    bossId: id === 1 ? null : orNull(() => draw.int(1, Math.ceil(id / 2))),
  }));
  const Tasks = People.flatMap(({ id }) =>
    draw.distinct(0, 4, [1, 2, 3, 12]).map((no) => row('Tasks', { personId: id, no })),
  );
  const Notes = numbered('Notes', 30, () => {
    const task = orNull(() => draw.pick(Tasks.slice(0, 15)));
    return { taskPersonId: task?.personId ?? null, taskNo: task?.no ?? null };
  });
  const Badges = numbered('Badges', 20, (id) => ({ ownerId: orNull(() => 21 - id) }));
  const links = People.flatMap(({ id }) =>
    draw.distinct(0, 4, [1, 2, 3, 4, 5, 6]).map((tagId) => ({ personId: id, tagId })),
  );
  return { Teams, People, Tasks, Notes, Badges, Tags: numbered('Tags', 7), links };
}

/** PostgreSQL takes the sign of an ISO 8601 duration on each of its numbers. */
const toCell = (value) => (/^-P/.test(value) ? value.slice(1).replace(/[\d.]+/g, '-$&') : value);
const toColumn = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** An ORM on a new database with these rows. They go in backwards, so that no order holds by luck. */
export async function store(tables) {
  const orm = await createOrm(ENTITIES);
  for (const [set, rows] of Object.entries(tables)) {
    const table = SETS[set]?.table ?? 'person_tag';
    const records = rows.map((row) =>
      Object.fromEntries(Object.entries(row).map(([name, value]) => [toColumn(name), toCell(value)])),
    );
    await orm.sql(`insert into ${table} select * from json_populate_recordset(null::${table}, ?)`, [
      JSON.stringify(records.reverse()),
    ]);
  }
  await orm.sql('analyze');
  return orm;
}

const cells = (row, names) => names.map((name) => row[name]);
const joins = (row, names, other, otherNames) => compareLists(cells(row, names), cells(other, otherNames)) === 0;

function typedRow(description, row) {
  const types = Object.entries({ ...description.properties, ...FOREIGN_KEYS }).filter(([name]) => name in row);
  return { [SET]: description, ...Object.fromEntries(types.map(([name, type]) => [name, readValue(type, row[name])])) };
}

/** The same rows for the evaluator: typed, in key order, and linked to each other. */
export function objectGraph(tables) {
  const graph = {};
  for (const [set, description] of Object.entries(SETS)) {
    graph[set] = tables[set]
      .map((row) => typedRow(description, row))
      .sort((a, b) => compareLists(cells(a, description.key), cells(b, description.key)));
  }
  const links = tables.links.map(({ personId, tagId }) => ({
    People: readValue('Int', personId),
    Tags: readValue('Int', tagId),
  }));
  const isRelated = (set, row, { set: target, by, back }, other) => {
    if (by) return joins(row, by, other, SETS[target].key);
    if (back) return joins(row, SETS[set].key, other, SETS[target].one[back].by);
    return links.some((link) => joins(link, [set], row, ['id']) && joins(link, [target], other, ['id']));
  };
  for (const [set, { one, many }] of Object.entries(SETS)) {
    for (const [name, navigation] of Object.entries({ ...one, ...many })) {
      for (const row of graph[set]) {
        const related = graph[navigation.set].filter((other) => isRelated(set, row, navigation, other));
        row[name] = name in many ? related : (related[0] ?? null);
      }
    }
  }
  return graph;
}
