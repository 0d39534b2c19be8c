import { defineEntity, p } from '@mikro-orm/postgresql';
import { entitySet, singleton } from '../../src/index.ts';
import { createOrm, serve } from './service.ts';

/** A model of the rich types: embeddables, arrays, enums, JSON, inheritance, views, a singleton and a stream. */

const Point = defineEntity({
  name: 'Point',
  embeddable: true,
  properties: { x: p.integer(), y: p.integer().nullable() },
});
const Address = defineEntity({
  name: 'Address',
  embeddable: true,
  properties: {
    city: p.string(),
    since: p.datetime().nullable(),
    pin: p.string().nullable().hidden(),
    at: () => p.embedded(Point).nullable(),
  },
});

const Keeper = defineEntity({
  name: 'Keeper',
  properties: {
    id: p.integer().primary(),
    name: p.string(),
    home: () => p.embedded(Address).nullable(),
    work: () => p.embedded(Address).object().nullable(),
    former: () => p.embedded(Address).array(),
    skills: p.array(),
    scores: p.integer().array().nullable(),
    rank: p.enum(['junior', 'senior', 'chief']).default('junior'),
    shift: p.enum(['day', 'night']).nativeEnumName('work_shift').nullable(),
    size: p.enum(['x-small', 'x-large']).nullable(),
    rights: p.integer().default(0),
    extra: p.json().nullable(),
    photo: p.blob().nullable().lazy(),
    photoType: p.string().nullable().hidden(),
    animals: () => p.oneToMany(Animal).mappedBy('keeper'),
  },
});

const Animal = defineEntity({
  name: 'Animal',
  abstract: true,
  discriminatorColumn: 'kind',
  properties: { id: p.integer().primary(), name: p.string(), keeper: () => p.manyToOne(Keeper).nullable() },
});
const Bird = defineEntity({
  name: 'Bird',
  extends: Animal,
  discriminatorValue: 'bird',
  properties: { span: p.integer(), trainer: () => p.manyToOne(Keeper).nullable() },
});
const Parrot = defineEntity({
  name: 'Parrot',
  extends: Bird,
  discriminatorValue: 'parrot',
  properties: { words: p.integer().nullable() },
});
const Fish = defineEntity({
  name: 'Fish',
  extends: Animal,
  discriminatorValue: 'fish',
  properties: { depth: p.integer().nullable() },
});

const Census = defineEntity({
  name: 'Census',
  view: true,
  expression: 'select kind, count(*)::int as heads from animal group by kind',
  properties: { kind: p.string().primary(), heads: p.integer() },
});
const Roster = defineEntity({
  name: 'Roster',
  expression: 'select name, rank from keeper',
  properties: { name: p.string(), rank: p.string() },
});

const DATA = `
  truncate keeper, animal restart identity cascade;
  insert into keeper (name, home_city, home_at_x, work, former, skills, scores, rank, shift, rights, extra) values
    ('Ada', 'Oslo', 3, '{"city":"Bergen","since":"2020-01-01T00:00:00.000Z","pin":"1234"}', '[{"city":"Rome","at":{"x":1}},{"city":"Bern"}]',
      '{feed,"a,b",clean}', '{3,1,2}', 'chief', 'day', 3, '{"colour":"red","size":{"n":12345678901234567890}}'),
    ('Ben', null, null, null, '[]', '{}', null, 'junior', 'night', 4, '[1]'),
    ('Cy', 'Rome', null, null, '[{"city":"Oslo"}]', '{feed}', '{}', 'senior', null, 0, null);
  insert into animal (kind, name, keeper_id, span, trainer_id, words, depth) values
    ('bird', 'Gull', 1, 120, 2, null, null), ('parrot', 'Polly', 1, 40, null, 7, null), ('fish', 'Cod', 1, null, null, null, 200);
`;

export async function serveZoo(options = {}) {
  const orm = await createOrm([Point, Address, Keeper, Animal, Bird, Parrot, Fish, Census, Roster]);
  const reset = () => orm.sql(DATA);
  await reset();
  const properties = {
    rights: { enum: { name: 'Rights', flags: true, members: { None: 0, Feed: 1, Clean: 2, Heal: 4 } } },
    photo: { stream: { contentTypeProperty: 'photoType', accept: ['image/*'], maxBytes: 100 } },
  };
  const entitySets = {
    Keepers: entitySet(Keeper, { write: true, properties }),
    Animals: entitySet(Animal, { write: true }),
    Birds: entitySet(Bird, { write: true }),
    Census,
    Roster: entitySet(Roster, { key: ['name'] }),
    Chief: singleton(Keeper, { write: true, rows: () => ({ rank: 'chief' }) }),
  };
  return { orm, reset, ...(await serve({ orm, namespace: 'Zoo', entitySets, ...options })) };
}
