import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { createOrm, dump, serve } from './support/service.ts';

/** Wage 2 is hidden in each of several ways, and is the only row on which the expressions fail. */

const Terms = defineEntity({
  name: 'Terms',
  embeddable: true,
  properties: { days: p.integer(), steps: p.integer().array() },
});
const Unit = defineEntity({
  name: 'Unit',
  properties: {
    id: p.integer().primary(),
    head: p.integer(),
    wages: () => p.oneToMany(Wage).mappedBy('unit'),
  },
});
const Wage = defineEntity({
  name: 'Wage',
  properties: {
    id: p.integer().primary(),
    amount: p.integer(),
    exact: p.decimal().columnType('numeric'),
    ratio: p.double(),
    note: p.text(),
    paid: p.datetime(),
    terms: () => p.embedded(Terms).object(),
    share: p.integer().formula((columns) => `1 / (${columns.amount} - 4242)`),
    unit: () => p.manyToOne(Unit),
    fund: () => p.manyToOne(Fund),
    slips: () => p.oneToMany(Slip).mappedBy('wage'),
  },
});
const Fund = defineEntity({
  name: 'Fund',
  properties: {
    id: p.integer().primary(),
    wages: () => p.oneToMany(Wage).mappedBy('fund'),
    ownWages: () =>
      p
        .oneToMany(Wage)
        .mappedBy('fund')
        .where({ unit: { head: 1 } }),
  },
});
const Slip = defineEntity({
  name: 'Slip',
  properties: { id: p.integer().primary(), wage: () => p.manyToOne(Wage).nullable() },
});

const orm = await createOrm([Terms, Unit, Wage, Fund, Slip]);
await orm.sql(`
  insert into unit values (1, 1), (2, 2);
  insert into fund values (1);
  insert into wage (id, amount, exact, ratio, note, paid, terms, unit_id, fund_id) values
    (1, 10, 1, 1, 'a', '2020-01-01Z', '{"days":1,"steps":[1]}', 1, 1),
    (2, 4242, 1e70000, 1e300, 'b', '294000-01-01Z', '{"days":"many","steps":["x"]}', 2, 1);
  insert into slip values (1, 1), (2, 2);
  analyze`);

function serveWith({ rows, filter } = {}) {
  const entityManager = () => {
    const em = orm.em.fork();
    if (filter) em.addFilter({ name: 'mine', ...filter });
    return em;
  };
  const entitySets = { Wages: entitySet(Wage, { write: true, rows }), Units: Unit, Funds: Fund, Slips: Slip };
  return serve({ orm, entityManager, entitySets });
}

const open = await serveWith();
const HIDING = {
  'a policy through a relation': await serveWith({ rows: () => ({ unit: { head: 1 } }) }),
  // PostgreSQL takes the cheaper condition first.
  'a costly policy on the row': await serveWith({
    rows: () => ({ $or: ['a', 'c', 'd', 'e', 'f', 'g', 'h', 'i'].map((note) => ({ note: { $like: note } })) }),
  }),
  'an ORM filter': await serveWith({ filter: { entity: Wage, cond: { unit: { head: 1 } } } }),
  'an ORM filter on a required relation': await serveWith({ filter: { entity: Unit, cond: { head: 1 } } }),
};

/** `~` stands for the path to the wage. */
const FAILING = [
  '1 div (~amount sub 4242) eq 7',
  '1 mod (~amount sub 4242) eq 7',
  '~ratio mul 1e10 eq 7',
  '~exact mul ~exact eq 7',
  '~exact eq ~ratio',
  "substring(~note,0,100 sub ~amount) eq 'x'",
  "~paid add duration'P900000D' eq 2020-01-01T00:00:00Z",
  "duration'P90000000D' mul (~amount div 10) eq duration'PT1S'",
  "~amount eq 4242 and matchesPattern(~note,'a{1000}')",
  '~share eq 7',
  '~terms/days eq 7',
  '~terms/steps/any(s:s eq 7)',
  '~amount eq 4242 and $root/Funds/any(f:1 div (f/id sub 1) eq ~id)',
];

/** `%` stands for the condition. */
const PLACES = [
  ['Wages?$select=id&$filter=%', ''],
  ['Wages?$select=id&$count=true&$top=1&$filter=not (%)', ''],
  ['Wages/$count?$filter=%', ''],
  ['Wages?$select=id&$orderby=(%)&$top=1', ''],
  ['Wages?$select=id&$compute=(%) as x&$filter=x', ''],
  ['Wages?$select=id&$apply=orderby(id)/skip(0)/filter(%)', ''],
  ['Wages?$select=id&$apply=concat(identity,identity)/filter(%)', ''],
  ['Wages?$apply=compute((%) as x)/groupby((x))/filter(x)', ''],
  ['Wages?$apply=aggregate(case(%:1,true:0) with sum as x)', ''],
  ['Funds(1)/wages?$select=id&$filter=%', ''],
  ['Funds?$expand=wages($select=id;$filter=%)', ''],
  ['Funds?$filter=wages/any(w:%)', 'w/'],
  ['Funds?$filter=wages/$count($filter=%) gt 0', ''],
  ['Funds?$filter=wages/$filter(%)/$count gt 0', ''],
  ['Funds?$apply=outerjoin(wages as w)/filter(w/id gt 0 and %)', 'w/'],
  ['Slips?$filter=wage/id gt 0 and %', 'wage/'],
  ['Slips?$expand=wage($select=id;$filter=%)', ''],
  ['Wages?$select=id&$filter=slips/any(s:%)', '$it/'],
  ['Wages?$select=id&$expand=unit($filter=$it/id gt 0 and %)', '$it/'],
  ['$crossjoin(Wages,Funds)?$filter=Wages/id gt 0 and %', 'Wages/'],
];

const urlFor = ([place, path], condition) => place.replace('%', () => condition.replaceAll('~', path));

describe('no error comes from a hidden row', () => {
  test.each(FAILING)('%s', async (condition) => {
    expect((await open.get(urlFor(PLACES[0], condition))).status).toBe(400);
    for (const [how, api] of Object.entries(HIDING)) {
      for (const url of PLACES.map((place) => urlFor(place, condition))) {
        const { status, text } = await api.get(url);
        expect(status, `${url} under ${how}: ${text}`).toBe(200);
      }
    }
    for (const url of [
      urlFor(['Funds(1)/ownWages?$select=id&$filter=%', ''], condition),
      urlFor(['Funds?$filter=ownWages/any(w:%)', 'w/'], condition),
      urlFor(['Funds?$expand=ownWages($select=id;$filter=%)', ''], condition),
    ])
      await open.read(url);
  });

  test.each(Object.entries(HIDING))('in an aggregated value, or the target of a write, under %s', async (_, api) => {
    expect(await api.rows('Wages?$apply=groupby((amount))&$filter=1 div (amount sub 4242) eq 0')).toEqual([
      { amount: 10 },
    ]);
    const before = await dump(orm);
    const target = 'Wages/$filter(1 div (amount sub 4242) eq 7)/$each';
    expect((await api.delete(target)).status).toBe(204);
    expect((await api.patch(target, { note: 'z' })).status).toBeLessThan(300);
    expect(await dump(orm)).toEqual(before);
  });

  test.each(Object.entries(HIDING))(
    'a constant fails whatever the rows are, and a visible row fails as ever, under %s',
    async (_, api) => {
      // Often enough for a generic plan, which evaluates a constant only where a row gets that far.
      for (const guess of [...Array(8).fill([1, 1]), [4241, 0], [4242, 0]]) {
        const { status } = await api.get(
          `Wages?$select=id&$filter=amount eq ${guess[0]} and id add 1 div (${guess[1]} add 0) gt 0`,
        );
        expect(status).toBe(guess[1] === 0 ? 400 : 200);
      }
      expect((await api.get('Wages?$select=id&$filter=1 div (amount sub 10) eq 7')).error.code).toBe('DivisionByZero');
      expect(await api.column('Wages?$select=id&$filter=100 div amount eq 10')).toEqual([1]);
    },
  );
});
