import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { createOrm, serve } from './support/service.ts';

/** A condition that the ORM translates joins the tenant's tables, although the entities declare no schema. */

const id = () => p.integer().primary();
const Team = defineEntity({ name: 'Team', schema: 'shared', properties: { id: id(), name: p.text() } });
const Label = defineEntity({ name: 'Label', properties: { id: id(), name: p.text() } });
const Project = defineEntity({
  name: 'Project',
  properties: {
    id: id(),
    owner: p.text(),
    team: () => p.manyToOne(Team),
    labels: () => p.manyToMany(Label),
    notes: () => p.oneToMany(Note).mappedBy('project'),
  },
});
const Note = defineEntity({
  name: 'Note',
  properties: { id: id(), author: p.text(), project: () => p.manyToOne(Project) },
});
const Task = defineEntity({ name: 'Task', properties: { id: id(), project: () => p.manyToOne(Project) } });
const orm = await createOrm([Team, Label, Project, Note, Task]);

const fill = (schema, [first, second]) => `
  insert into ${schema}.project values (1, '${first}', ${first === 'ann' ? 1 : 2}), (2, '${second}', ${first === 'ann' ? 2 : 1});
  insert into ${schema}.label values (1, '${first}'), (2, '${second}');
  insert into ${schema}.project_labels values (1, 1), (2, 2);
  insert into ${schema}.note values (1, '${first}', 1), (2, '${second}', 2);
  insert into ${schema}.task values (101, 1), (102, 2);`;
const tables = ['project', 'label', 'project_labels', 'note', 'task'];
await orm.sql(`insert into shared.team values (1, 'ann'), (2, 'bob'); create schema t1;
  ${tables.map((name) => `create table t1.${name} (like ${name} including all);`).join('')}
  ${fill('public', ['bob', 'ann'])} ${fill('t1', ['ann', 'bob'])}`);

const ann = { $ilike: 'ANN' };
const entityManager = () => orm.em.fork({ schema: 't1' });

describe.each([
  ['a to-one relation', { owner: ann }],
  ['a to-many relation', { notes: { author: ann } }],
  ['a many-to-many relation', { labels: { name: ann } }],
  ['$every', { notes: { $every: { author: ann } } }],
  ['$none', { notes: { $none: { author: { $ilike: 'BOB' } } } }],
  ['a table of a fixed schema', { team: { name: ann } }],
])('a policy through %s', async (_, project) => {
  const Tasks = entitySet(Task, { write: true, rows: () => ({ project }) });
  const api = await serve({ orm, entityManager, entitySets: { Projects: Project, Tasks } });

  test('shows and takes the rows that it would in the tenant alone', async () => {
    expect((await api.read('Tasks?$filter=id gt 100')).value.map(({ id }) => id)).toEqual([101]);
    expect((await api.post('Tasks', { projectId: 2 })).status).toBe(403);
    expect((await api.post('Tasks', { projectId: 1 })).status).toBe(201);
  });
});

test('an entity of a fixed schema stays there', async () => {
  const Teams = entitySet(Team, { rows: () => ({ name: ann, id: { $in: [1, 2] } }) });
  const api = await serve({ orm, entityManager, entitySets: { Teams } });
  expect((await api.read('Teams')).value).toEqual([{ '@odata.etag': expect.any(String), id: 1, name: 'ann' }]);
});
