import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { createOrm } from '../support/service.ts';
import { accepted, everyWay, trigger } from './support.ts';

const Recipe = defineEntity({
  name: 'Recipe',
  properties: {
    id: p.integer().primary().autoincrement(false),
    title: p.text().nullable(),
    steps: p.array().nullable(),
    keeps: p.interval().nullable(),
    until: p.datetime(6).nullable(),
    notes: p.json().nullable(),
    bakes: () => p.oneToMany(Bake).mappedBy('recipe'),
  },
});
const Bake = defineEntity({
  name: 'Bake',
  properties: {
    id: p.integer().primary().autoincrement(false),
    recipe: () => p.manyToOne(Recipe),
    at: p.datetime(6).nullable(),
    weight: p.decimal('number').precision(30).scale(10).nullable(),
    oven: p.text().nullable(),
  },
});
const SETS = { Recipes: Recipe, Bakes: Bake };
const orm = await createOrm(Object.values(SETS));
await orm.sql(`create table journal (n serial, entry text);
  ${trigger('note', 'after insert or update on bake', "insert into journal (entry) values (tg_op || ' ' || new.id); return null")}
  ${trigger('clock', 'before insert or update on bake', "if new.oven = 'timed' then new.at := '2000-01-01Z'; end if; return new")}`);
const ways = await everyWay(orm, SETS);

beforeEach(() =>
  orm.sql(`truncate recipe cascade; insert into recipe (id) values (1);
    insert into bake (id, recipe_id) values (1, 1); truncate journal`),
);
const stored = async (expression) => (await orm.sql(`select ${expression} as value from recipe where id = 1`))[0].value;
const AWKWARD = ['  indented', 'null', 'NULL', '', ' ', 'a,b', '{c}', 'say "hi"', 'back\\slash', 'two\nlines', '007'];
const AT = '2031-03-04T05:06:07.654321Z';
const WEIGHT = '12345678901234567890.0123456789';

describe.each(ways)('%s', (_, api) => {
  describe('a collection of strings', () => {
    test('keeps its items when one is added', async () => {
      await orm.sql('update recipe set steps = array(select json_array_elements_text(?))', [JSON.stringify(AWKWARD)]);
      await accepted(api.post('Recipes(1)/steps', { value: 'serve' }));
      expect(await stored('to_json(steps)')).toEqual([...AWKWARD, 'serve']);
    });

    test('keeps a null item when one is added', async () => {
      await orm.sql("update recipe set steps = array['mix', null]");
      await accepted(api.post('Recipes(1)/steps', { value: 'serve' }));
      expect(await stored('to_json(steps)')).toEqual(['mix', null, 'serve']);
    });

    test('is stored and answered as it was sent', async () => {
      expect((await accepted(api.post('Recipes', { id: 2, steps: AWKWARD }))).json.steps).toEqual(AWKWARD);
      await accepted(api.patch('Recipes(1)', { steps: AWKWARD }));
      expect(await orm.sql('select to_json(steps) as steps from recipe')).toEqual([
        { steps: AWKWARD },
        { steps: AWKWARD },
      ]);
    });
  });

  describe('a value that is sent back as it was served stays as it is stored', () => {
    test.each([
      ['steps', 'null'],
      ['steps', "'{}'"],
      ['steps', "'[0:1]={a,b}'"],
      ['keeps', "'1 month'"],
      ['keeps', "'1 year 2 months -3 days'"],
      ['keeps', "'36 hours'"],
      ['until', "'infinity'"],
      ['until', `'${AT}'`],
      ['notes', "'null'"],
    ])('%s = %s', async (column, value) => {
      await orm.sql(`update recipe set ${column} = ${value}`);
      const before = await stored(`${column}::text`);
      for (const [title, send] of Object.entries({
        put: (body) => api.put('Recipes(1)', body),
        patch: (body) => api.patch('Recipes(1)', body),
        nested: (recipe) => api.patch('Bakes(1)', { recipe }),
      })) {
        await accepted(send({ ...(await api.read('Recipes(1)')), title }));
        expect([await stored('title'), await stored(`${column}::text`)]).toEqual([title, before]);
      }
    });

    test('and another value replaces it', async () => {
      await orm.sql("update recipe set keeps = '1 month', steps = '{a}'");
      await accepted(api.put('Recipes(1)', { keeps: 'P31D', steps: [] }));
      expect(await stored("keeps = '31 days' and steps = '{}'")).toBe(true);
    });
  });

  describe.each([
    ['POST', 'Bakes', (values) => ({ id: 2, recipeId: 1, ...values }), 'INSERT 2'],
    ['POST', 'Recipes(1)/bakes', (values) => ({ id: 2, ...values }), 'INSERT 2'],
    ['POST', 'Recipes', (values) => ({ id: 2, bakes: [{ id: 2, ...values }] }), 'INSERT 2'],
    ['PUT', 'Bakes(2)', (values) => ({ recipeId: 1, ...values }), 'INSERT 2'],
    ['PATCH', 'Bakes(1)', (values) => values, 'UPDATE 1'],
    ['PUT', 'Bakes(1)', (values) => ({ recipeId: 1, ...values }), 'UPDATE 1'],
    ['PATCH', 'Bakes/$each', (values) => values, 'UPDATE 1'],
    ['PATCH', 'Recipes(1)', (values) => ({ bakes: [{ id: 1, ...values }] }), 'UPDATE 1'],
  ])('%s %s', (method, url, bodyOf, entry) => {
    const written = `select to_char(at at time zone 'utc', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"') as at, weight::text
      from bake where weight is not null`;

    test('writes the row once, with every digit', async () => {
      await accepted(api.send(method, url, bodyOf({ at: AT, weight: WEIGHT })));
      expect(await orm.sql(written)).toEqual([{ at: AT, weight: WEIGHT }]);
      expect(await orm.sql('select entry from journal')).toEqual([{ entry }]);
    });

    test("leaves what a trigger sets in place of the request's value", async () => {
      await accepted(api.send(method, url, bodyOf({ at: AT, weight: WEIGHT, oven: 'timed' })));
      expect(await orm.sql(written)).toEqual([{ at: '2000-01-01T00:00:00.000000Z', weight: WEIGHT }]);
    });
  });

  test('a change of the microseconds alone is stored, once', async () => {
    await orm.sql("update bake set at = '2031-03-04T05:06:07.654Z'; truncate journal");
    expect((await accepted(api.put('Bakes(1)', { recipeId: 1, at: AT }))).json.at).toBe(AT);
    expect(await orm.sql('select entry from journal')).toEqual([{ entry: 'UPDATE 1' }]);
  });
});
