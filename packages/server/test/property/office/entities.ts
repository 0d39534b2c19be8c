import { defineEntity, p } from '@mikro-orm/core';
import { entitySet } from '../../../src/index.ts';

const text = () => p.text().nullable();
const id = () => p.integer().primary().autoincrement(false);

const Team = defineEntity({
  name: 'Team',
  properties: {
    code: p.string().primary(),
    zone: p.integer(),
    name: text(),
    budget: p.decimal().precision(12).scale(2).nullable(),
    founded: p.date().nullable(),
    members: () => p.oneToMany(Person).mappedBy('team'),
  },
});

const Person = defineEntity({
  name: 'Person',
  properties: {
    id: id(),
    zone: p.integer(),
    name: p.string().length(30),
    nick: text(),
    secret: text(),
    level: p.smallint().nullable(),
    score: p.integer().nullable(),
    big: p.bigint().nullable(),
    salary: p.decimal().precision(24).scale(4).nullable(),
    ratio: p.float().nullable(),
    weight: p.double().nullable(),
    born: p.date().nullable(),
    seen: p.datetime(6).nullable(),
    wakes: p.time().columnType('time(6)').nullable(),
    rest: p.interval().nullable(),
    active: p.boolean().nullable(),
    team: () => p.manyToOne(Team).nullable(),
    boss: () => p.manyToOne(Person).nullable(),
    reports: () => p.oneToMany(Person).mappedBy('boss'),
    badge: () => p.oneToOne(Badge).mappedBy('owner').nullable(),
    tasks: () => p.oneToMany(Task).mappedBy('person'),
    tags: () => p.manyToMany(Tag).inversedBy('people').pivotTable('person_tag'),
  },
});

const Badge = defineEntity({
  name: 'Badge',
  properties: {
    id: id(),
    zone: p.integer(),
    label: text(),
    issued: p.datetime().columnType('timestamp(6)').nullable(),
    owner: () => p.oneToOne(Person).inversedBy('badge').owner().nullable(),
  },
});

const Tag = defineEntity({
  name: 'Tag',
  properties: { id: id(), zone: p.integer(), label: text(), people: () => p.manyToMany(Person).mappedBy('tags') },
});

const Task = defineEntity({
  name: 'Task',
  properties: {
    person: () => p.manyToOne(Person).primary(),
    no: p.smallint().primary().autoincrement(false),
    zone: p.integer(),
    title: text(),
    hours: p.smallint().nullable(),
    cost: p.decimal().precision(10).scale(3),
    done: p.boolean(),
    notes: () => p.oneToMany(Note).mappedBy('task'),
  },
});

const Note = defineEntity({
  name: 'Note',
  properties: { id: id(), zone: p.integer(), body: text(), task: () => p.manyToOne(Task).nullable() },
});

export const ENTITIES = [Team, Person, Badge, Tag, Task, Note];

/** The entity sets. `rows` gives a set's row policy by its name, and `readable` says who may read `secret`. */
export const entitySets = ({ rows = () => undefined, readable = false } = {}) => ({
  Teams: entitySet(Team, { rows: rows('Teams') }),
  People: entitySet(Person, {
    rows: rows('People'),
    foreignKeys: { team: 'teamCode', boss: 'bossId' },
    hierarchies: { Chain: 'boss' },
    properties: { secret: { readable } },
  }),
  Badges: entitySet(Badge, { rows: rows('Badges'), foreignKeys: { owner: 'ownerId' } }),
  Tags: entitySet(Tag, { rows: rows('Tags') }),
  Tasks: entitySet(Task, { rows: rows('Tasks'), foreignKeys: { person: 'personId' } }),
  Notes: entitySet(Note, { rows: rows('Notes'), foreignKeys: { task: ['taskPersonId', 'taskNo'] } }),
});
