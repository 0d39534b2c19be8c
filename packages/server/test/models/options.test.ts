import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineEntity, EntityManager, MikroORM, ObjectHydrator, p } from '@mikro-orm/postgresql';
import { describe, expect, test, vi } from 'vitest';
import { entitySet } from '../../src/index.ts';
import { buildModel } from '../../src/model/build.ts';
import {
  CONFIGURATION_OPTIONS,
  ENTITY_OPTIONS,
  FILTER_OPTIONS,
  PROPERTY_OPTIONS,
} from '../../src/model/orm-options.ts';
import { embeddable, entity } from './support.ts';

const CORE = dirname(fileURLToPath(import.meta.resolve('@mikro-orm/core')));

/** The members of the ORM's declarations with these names. */
function declared(file, names) {
  const text = readFileSync(join(CORE, `${file}.d.ts`), 'utf8').replace(/\/\*.*?\*\//gs, '');
  const bodies = [
    ...text.matchAll(new RegExp(`^(?:export )?(?:interface|type) (?:${names})\\b.*{\\n((?:[ \\n].*\\n)*)}`, 'gm')),
  ];
  expect(bodies.length, names).toBeGreaterThan(0);
  return bodies.flatMap(([, body]) => [...body.matchAll(/^ {4}(?:readonly )?(\w+)\??[:(]/gm)].map(([, name]) => name));
}

test.each([
  [
    'property',
    PROPERTY_OPTIONS,
    () => [
      ...declared('typings', 'EntityProperty'),
      ...declared('metadata/types', '(?!Entity|Embeddable|Base|Index|Unique)\\w+Options'),
    ],
  ],
  [
    'entity',
    ENTITY_OPTIONS,
    () => [
      ...declared('typings', 'EntityMetadata'),
      ...declared('metadata/types', 'EntityOptions|EmbeddableOptions'),
      'tableName',
      'propertyOrder',
    ],
  ],
  ['filter', FILTER_OPTIONS, () => declared('typings', 'FilterDefResolved')],
  ['configuration', CONFIGURATION_OPTIONS, () => declared('utils/Configuration', 'Options|ConnectionOptions')],
])('the table has exactly the %s options of the installed ORM', (_, table, names) => {
  expect(Object.keys(table).sort()).toEqual([...new Set(names())].sort());
});

test('the manual names every option that is not simply honoured or without bearing', () => {
  const manual = readFileSync(join(import.meta.dirname, '../../../../docs/reference/model.md'), 'utf8');
  const objected = [PROPERTY_OPTIONS, ENTITY_OPTIONS, CONFIGURATION_OPTIONS].flatMap((table) =>
    Object.keys(table).filter((name) => typeof table[name] === 'object'),
  );
  expect(objected.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

/** What the start says of an entity. No database is needed for that. */
function start(target, ormOptions = {}, options = {}, others = []) {
  const orm = new MikroORM({ dbName: 'unused', entities: [target, ...others], ...ormOptions });
  return buildModel({ orm, entitySets: { Things: entitySet(target, options) } }).omissions;
}

describe('at the start', () => {
  const card = () =>
    entity('Card', {
      number: p.string().serializer((value) => value.slice(-4)),
      limit: p.integer().groups('staff'),
      pin: p.string().hidden().serializer(String),
      _note: p.string(),
    });

  test('a served property whose serialization would differ gets a warning', () => {
    expect(start(card())).toEqual([
      expect.stringMatching(/^Card.number: the ORM's 'serializer'/),
      expect.stringMatching(/^Card.limit: the ORM's 'groups'/),
      expect.stringMatching(/^Card._note: .* starts with '_'/),
    ]);
  });

  test('a rule of its own ends the warning', () => {
    const properties = { number: { readable: false }, limit: { readable: () => true }, _note: { readable: true } };
    expect(start(card(), {}, { properties })).toEqual([]);
  });

  test('a member of an embeddable gets the warning too', () => {
    const Login = embeddable('Login', { secret: p.string().serializer(() => '*') });
    const User = entity('User', { login: () => p.embedded(Login).object() });
    expect(start(User, {}, {}, [Login])).toEqual([expect.stringMatching(/^Login.secret: the ORM's 'serializer'/)]);
  });

  test('an option that the table lacks is named', () => {
    const discovery = { onMetadata: (meta) => Object.assign(meta.properties.id, { masked: true }) };
    expect(start(entity('Thing'), { discovery, novelty: 1 })).toEqual([
      expect.stringMatching(/^Thing.id: the ORM's 'masked' is unknown/),
      expect.stringMatching(/^orm: the ORM's 'novelty' is unknown/),
    ]);
  });

  test('code that reads would not run is named', () => {
    class Scoped extends EntityManager {
      find() {}
    }
    expect(start(entity('Thing'), { hydrator: class extends ObjectHydrator {}, entityManager: Scoped })).toEqual([
      expect.stringMatching(/'hydrator'/),
      expect.stringMatching(/'entityManager'/),
    ]);
    expect(start(entity('Thing'), { entityManager: class extends EntityManager {} })).toEqual([]);
  });

  test.each([async () => [], () => Promise.reject(new Error('no table')), () => []])(
    'a virtual entity with %s is refused',
    (expression) => {
      const Total = defineEntity({ name: 'Total', expression, properties: { shop: p.string() } });
      expect(() => start(Total, {}, { key: ['shop'] })).toThrow(/Total: the ORM's 'expression'/);
    },
  );

  test.each([
    ['America/New_York', { forceUtcTimezone: false }, 'timestamp', /'forceUtcTimezone'/],
    ['UTC', { forceUtcTimezone: false, timezone: '+02:00' }, 'timestamp(3)', /'timezone'/],
    ['UTC', { forceUtcTimezone: false }, 'timestamp', undefined],
    ['America/New_York', { forceUtcTimezone: false }, 'timestamptz', undefined],
    ['America/New_York', {}, 'timestamp', undefined],
  ])('in %s with %o, a %s column is refused as %s', (zone, options, column, refusal) => {
    vi.stubEnv('TZ', zone);
    try {
      const starting = () => start(entity('Slot', { at: p.datetime().columnType(column) }), options);
      if (refusal) expect(starting).toThrow(refusal);
      else expect(starting()).toEqual([]);
    } finally {
      vi.unstubAllEnvs();
    }
  });
});
