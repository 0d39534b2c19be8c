import { defineEntity, p, raw } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { entitySet, func } from '../../src/index.ts';
import { createOrm, serve } from '../support/service.ts';
import { accepted, refused } from '../writing/support.ts';

/** Row 1 of each table is live. Row 2 of a team, a member or a seat is soft-deleted, and the others lead to that. */

const filters = { live: { cond: { gone: false }, default: true } };
const id = p.integer().primary();
const Team = defineEntity({ name: 'Team', filters, properties: { id, owner: p.integer(), gone: p.boolean() } });
const Project = defineEntity({
  name: 'Project',
  properties: {
    id,
    name: p.text(),
    team: () => p.manyToOne(Team).nullable(),
    former: () => p.manyToOne(Team).filters({ live: false }).nullable(),
    partners: () => p.manyToMany(Team),
    members: () => p.oneToMany(Member).mappedBy('project'),
    seats: () => p.oneToMany(Seat).mappedBy('project'),
  },
});
const Member = defineEntity({
  name: 'Member',
  filters,
  properties: { id, project: () => p.manyToOne(Project), person: p.integer(), gone: p.boolean() },
});
const Seat = defineEntity({
  name: 'Seat',
  filters,
  properties: {
    project: () => p.manyToOne(Project).primary(),
    team: () => p.manyToOne(Team).primary(),
    gone: p.boolean(),
  },
});
const Task = defineEntity({
  name: 'Task',
  properties: { id, name: p.text(), project: () => p.manyToOne(Project), seat: () => p.manyToOne(Seat).nullable() },
});
const Note = defineEntity({
  name: 'Note',
  filters: { mine: { cond: { project: { team: { owner: 7 } } }, default: true } },
  properties: { id, project: () => p.manyToOne(Project) },
});
const Folder = defineEntity({
  name: 'Folder',
  filters: { open: { cond: { parent: { shut: false } }, default: true } },
  properties: { id, shut: p.boolean(), parent: () => p.manyToOne(Folder).nullable() },
});
const orm = await createOrm([Team, Project, Member, Seat, Task, Note, Folder]);

beforeEach(() =>
  orm.sql(`truncate team, project, folder cascade;
    insert into team (id, owner, gone) values (1, 7, false), (2, 7, true);
    insert into project (id, name, team_id, former_id) values (1, '', 1, 1), (2, '', 2, 2);
    insert into project_partners (project_id, team_id) values (1, 1), (2, 2);
    insert into member (id, project_id, person, gone) values (1, 1, 7, false), (2, 2, 7, true);
    insert into seat (project_id, team_id, gone) values (1, 1, false), (2, 2, true);
    insert into task (id, name, project_id, seat_project_id, seat_team_id) values (1, '', 1, 1, 1), (2, '', 2, 2, 2);
    select setval('task_id_seq', 2);
    insert into note (id, project_id) values (1, 1), (2, 2);
    insert into folder (id, shut, parent_id) values (1, false, 1), (2, true, 1), (3, false, 2)`),
);

const under = (entity, condition) =>
  serve({ orm, entitySets: { Things: entitySet(entity, { write: true, rows: () => condition }) } });
const idsOf = async (api, url = 'Things') => (await api.read(url)).value.map(({ id }) => id);

describe('a soft-deleted row grants nothing', () => {
  test.each([
    ['through a collection', Project, { members: { person: 7 } }],
    ['through a collection, by its key', Project, { members: [1, 2] }],
    ['through an optional relation', Project, { team: { owner: 7 } }],
    ['through a pivot table', Project, { partners: { owner: 7 } }],
    ['through a part of a key', Project, { seats: { team: [1, 2] } }],
    ['through a key that is a relation', Task, { seat: { project: [1, 2], team: { owner: 7 } } }],
    ['through two relations', Task, { project: { team: { owner: 7 } } }],
    ['as one of two ways', Project, { $or: [{ team: { owner: 7 } }, { members: { person: 7 } }] }],
    ['where the ORM translates the policy', Project, { name: { $like: '%' }, members: { person: 7 } }],
    ['to raw SQL', Project, { team: { [raw((alias) => `${alias}.owner + 1`)]: 8 } }],
  ])('%s', async (_, entity, condition) => {
    const api = await under(entity, condition);
    for (let round = 0; round < 3; round++) {
      expect(await idsOf(api)).toEqual([1]);
      await accepted(api.patch('Things(1)', { name: `${round}` }));
      expect((await refused(orm, () => api.patch('Things(2)', { name: 'new' }))).status).toBe(404);
      expect((await refused(orm, () => api.delete('Things(2)'))).status).toBe(404);
    }
  });

  test('to a new or a moved row', async () => {
    const api = await under(Task, { project: { members: { person: 7 } } });
    expect((await refused(orm, () => api.post('Things', { name: '', projectId: 2 }))).status).toBe(403);
    expect((await refused(orm, () => api.patch('Things(1)', { projectId: 2 }))).status).toBe(403);
  });

  test("in another entity's filter, and in the query of a function", async () => {
    const operations = { Mine: func({ returns: [Project], query: () => ({ members: { person: 7 } }) }) };
    const api = await serve({ orm, entitySets: { Notes: Note, Projects: Project }, operations });
    expect([await idsOf(api, 'Notes'), await idsOf(api, 'Mine()')]).toEqual([[1], [1]]);
  });
});

test.each([
  ['a relation that turns the filter off', { former: { owner: 7 } }],
  ['a foreign key', { team: [1, 2] }],
  ['$some', { members: { $some: { person: 7 } } }],
])('as in em.find, a soft-deleted row counts for %s', async (_, condition) => {
  const found = await orm.em.fork().find(Project, condition, { orderBy: { id: 'asc' } });
  expect([await idsOf(await under(Project, condition)), found.map(({ id }) => id)]).toEqual([
    [1, 2],
    [1, 2],
  ]);
});

test('a caller may soft-delete the membership through which they see it', async () => {
  const api = await under(Member, { project: { members: { person: 7 } } });
  expect((await refused(orm, () => api.patch('Things(1)', { person: 8 }))).status).toBe(403);
  await accepted(api.patch('Things(1)', { gone: true }));
  expect(await orm.sql('select from member where not gone')).toEqual([]);
  await orm.sql("select setval('member_id_seq', 2)");
  expect((await refused(orm, () => api.post('Things', { projectId: 1, person: 8, gone: false }))).status).toBe(403);
});

test('a filter may join its own entity', async () => {
  expect(await idsOf(await serve({ orm, entitySets: { Things: Folder } }))).toEqual([1, 2]);
});
