import { beforeAll, describe, expect, test } from 'vitest';
import { func } from '../src/index.ts';
import { serveZoo } from './support/zoo.ts';

const zoo = await serveZoo({
  operations: {
    Mix: func({
      parameters: { a: 'Edm.Byte', b: 'Edm.SByte' },
      returns: 'Edm.Byte',
      run: ({ parameters: { a, b } }) => a + b,
    }),
  },
});
const computed = async (expression) => (await zoo.read(`Keepers(1)?$select=x&$compute=${expression} as x`)).x;
/** A string that is not known until the row is read. */
const stored = (text) => `concat(substring(name,0,0),'${text}')`;

describe('cast', () => {
  test.each([
    ['cast(id add 254,Edm.Byte)', 255],
    ['cast(id add 255,Edm.Byte)', null],
    ['cast(-id,Edm.Byte)', null],
    ['cast(id sub 129,Edm.SByte)', -128],
    ["cast('128',Edm.SByte)", null],
    [`cast(${stored('200')},Edm.Byte) add cast(100,Edm.Byte)`, 300],
    ['-cast(200,Edm.Byte)', -200],
    ['isof(id,Edm.Byte)', true],
    [`cast(${stored('-P1DT2H')},Edm.Duration)`, '-P1DT2H'],
    [`cast(${stored('-_8')},Edm.Binary)`, '-_8'],
    [`cast(${stored('a')},Edm.Binary)`, null],
    [`cast(${stored('-INF')},Edm.Double)`, '-INF'],
    [`cast(${stored('1e300')},Edm.Double)`, 1e300],
    [`cast(${stored('1e300')},Edm.Single)`, null],
    ['cast(id mul 1e300,Edm.Single)', null],
    [`cast(${stored('2')},Zoo.KeeperRank)`, 'chief'],
    ['cast(1,Zoo.KeeperRank)', 'senior'],
    ['cast(id add 1,Zoo.KeeperRank)', 'chief'],
    ['cast(id add 2,Zoo.KeeperRank)', null],
    ['cast(id add 4,Zoo.Rights)', 'Feed,Heal'],
    ['cast(id add 7,Zoo.Rights)', null],
  ])('%s is %s', async (expression, expected) => expect(await computed(expression)).toBe(expected));
});

test('an operation takes and gives Byte and SByte', async () => {
  expect((await zoo.read('Mix(a=255,b=-128)')).value).toBe(127);
  for (const call of ['Mix(a=256,b=0)', 'Mix(a=-1,b=0)', 'Mix(a=0,b=128)'])
    expect((await zoo.get(call)).status).toBe(400);
  expect(await zoo.read('$metadata')).toContain('Type="Edm.SByte"');
});

test('a member of an enumeration may be sent as its number', async () => {
  for (const body of [{ rank: 3 }, { rank: 0.5 }, { rights: 8 }, { name: 1 }])
    expect((await zoo.patch('Keepers(2)', body)).error.code).toBe('InvalidValue');
  await zoo.patch('Keepers(2)', { rank: 1, rights: 5, shift: '0' });
  expect(await zoo.read('Keepers(2)')).toMatchObject({ rank: 'senior', rights: 'Feed,Heal', shift: 'day' });
  expect(await zoo.column('Keepers?$filter=rank eq 1 and rights has 4 and shift in (0)')).toEqual([2]);
});

describe('an array in untyped JSON is a collection', () => {
  beforeAll(async () => {
    await zoo.patch('Keepers(1)', { extra: { tags: ['a', 'b', null], items: [{ n: 1, parts: [5] }, { n: 7 }] } });
    await zoo.patch('Keepers(3)', { extra: { tags: 'a', items: [{ n: 'seven' }] } });
  });

  test.each([
    ["extra/tags/any(t:t eq 'a')", [1]],
    ['extra/tags/any(t:t eq null)', [1]],
    ['extra/any(e:e eq 1)', [2]],
    ['extra/items/any()', [1, 3]],
    ['extra/items/any(i:i/n gt 5)', [1]],
    ['extra/items/all(i:i/n gt 0)', [1, 2]],
    ['extra/items/any(i:i/parts/any(p:p eq id add 4))', [1]],
    ["extra/tags/any(t:startswith(t,'b'))", [1]],
    ['extra/tags/$count eq 3', [1]],
    ['extra/items/$count($filter=n eq 7) eq 1', [1]],
    ["'b' in extra/tags", [1]],
    ["hassubset(extra/tags,['b','a'])", [1]],
  ])('%s', async (filter, ids) => expect(await zoo.column(`Keepers?$filter=${filter}`)).toEqual(ids));
});
