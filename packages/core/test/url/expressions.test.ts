import { filter as libraryFilter } from 'odata-v4-parser';
import { describe, expect, test } from 'vitest';
import { parseExpression, printExpression } from '../../src/url/index.ts';
import { grouping, refusal, withoutPositions } from './trees.ts';

const name = (text) => ({ kind: 'name', name: text });
const path = (...segments) => ({ kind: 'path', segments });
const int = (value) => ({ kind: 'literal', type: 'Edm.Int32', value });
const string = (value) => ({ kind: 'literal', type: 'Edm.String', value });

describe('operators', () => {
  test.each([
    ['A mul 2 add 1', '<<A mul 2> add 1>'],
    ['A add 2 mul 1', '<A add <2 mul 1>>'],
    ['A sub 1 sub 2', '<<A sub 1> sub 2>'],
    ['A div 2 mod 3 divby 4', '<<<A div 2> mod 3> divby 4>'],
    ['A sub (1 sub 2)', '<A sub <1 sub 2>>'],
    ['((A add 1) mul 2) sub 3', '<<<A add 1> mul 2> sub 3>'],
    ['A gt 1 eq B lt 2', '<<A gt 1> eq <B lt 2>>'],
    ['not A and B', '<<not A> and B>'],
    ['not A eq B', '<<not A> eq B>'],
    ['not(A eq B) or C', '<<not <A eq B>> or C>'],
    ['not A in (1,2)', '<not <A in [1,2]>>'],
    ['A add B in (1)', '<A add <B in [1]>>'],
    ["A has N.E'x' eq true", "<<A has N.E'x'> eq true>"],
    ['-A mul B', '<<negate A> mul B>'],
    ['A sub -1', '<A sub -1>'],
    ['--1', '<negate -1>'],
    ['A or B and C or D', '<A or <B and C> or D>'],
    ['((A or B) or C) or D', '<A or B or C or D>'],
    ['((A or B) and C) or D', '<<<A or B> and C> or D>'],
    ['X and (A or B) or C', '<<X and <A or B>> or C>'],
    ['A or (B or C)', '<A or <B or C>>'],
    ['A EQ 1 AND NOT B', '<<A eq 1> and <not B>>'],
    ["(A eq'x')and(B in( 1 , 2 ))", "<<A eq 'x'> and <B in [1,2]>>"],
    ['\n A\teq\r\n1 ', '<A eq 1>'],
    ['A in ()', '<A in []>'],
    ['A in (Tags)', '<A in Tags>'],
    ['A in (@a,@b)', '<A in [@a,@b]>'],
  ])('%s groups as %s', (text, expected) => {
    expect(grouping(parseExpression(text))).toBe(expected);
  });

  test.each(['A eq 1 and B eq 2 or C eq 3', 'A eq 1 or B eq 2 and C eq 3', '(A eq 1 or B eq 2) and C eq 3'])(
    'odata-v4-parser agrees on the root of %s',
    (text) => {
      expect(`${parseExpression(text).operator}expression`).toBe(libraryFilter(text).type.toLowerCase());
    },
  );

  test('a node is at its operator, and an operand at its start', () => {
    expect(parseExpression('Price gt 5')).toMatchObject({ at: 6, left: { at: 0 }, right: { at: 9 } });
  });
});

describe('names', () => {
  const names = 'not length date year any all in eq and case cast nullable trueValue INFO NaNo duration Größe 名前 𐐀x';

  test.each(names.split(' '))('%s can be a property', (property) => {
    expect(grouping(parseExpression(`${property} eq 1`))).toBe(`<${property} eq 1>`);
    expect(grouping(parseExpression(`1 eq ${property} or true`))).toBe(`<<1 eq ${property}> or true>`);
    expect(grouping(parseExpression(`not ${property} and true`))).toBe(`<<not ${property}> and true>`);
    expect(grouping(parseExpression(`-${property}`))).toBe(`<negate ${property}>`);
    expect(withoutPositions(parseExpression(`${property}/${property}`))).toEqual(path(name(property), name(property)));
  });
});

describe('an operand', () => {
  const A = path(name('A'));

  test.each([
    ['ToLower (A)', { kind: 'call', name: 'tolower', args: [A] }],
    ["substringof('x',A)", { kind: 'call', name: 'contains', args: [A, string('x')] }],
    ['cast(Edm.String)', { kind: 'cast', typeName: 'Edm.String' }],
    ['isof(A, Collection(N.T))', { kind: 'isof', operand: A, typeName: 'Collection(N.T)' }],
    ['case(A:1,A : 2)', { kind: 'case', branches: ['1', '2'].map((value) => ({ when: A, result: int(value) })) }],
    ['["a\\u0041\\n",1,A]', { kind: 'list', items: [string('aA\n'), int('1'), A] }],
    ['{"__proto__":{}}', { kind: 'object', members: [{ name: '__proto__', value: { kind: 'object', members: [] } }] }],
    ['@p/A', path({ kind: 'alias', name: 'p' }, name('A'))],
    ['A/@N.Term#q', path(name('A'), { kind: 'alias', name: 'N.Term#q' })],
    ['$it/N.T', path({ kind: 'keyword', keyword: '$it' }, name('N.T'))],
    ['A/any()', path(name('A'), { kind: 'any' })],
    ['A/ALL(x : A)', path(name('A'), { kind: 'all', variable: 'x', predicate: A })],
    ['A/$count($filter=A)', path(name('A'), { kind: 'count', options: { filter: A } })],
    ['A/$filter(A)/$count', path(name('A'), { kind: 'filter', predicate: A }, { kind: 'count', options: {} })],
    [
      'A/aggregate(A with sum)',
      path(name('A'), { kind: 'aggregate', aggregate: { expression: A, method: 'sum', from: [] } }),
    ],
    [
      'N.F(a=A)(2)',
      path(
        name('N.F'),
        { kind: 'arguments', args: [{ name: 'a', value: A }] },
        { kind: 'arguments', args: [{ value: int('2') }] },
      ),
    ],
  ])('%s has its tree', (text, tree) => {
    expect(withoutPositions(parseExpression(text))).toEqual(tree);
  });

  test.each([
    ['case(A gt 10:20,B and A lt 12:30 )', 'case(A gt 10 : 20,B and A lt 12 : 30)'],
    ['case(A gt 50:75,A gt 10:200,A gt 10:20.5)', 'case(A gt 50 : 75,A gt 10 : 200,A gt 10 : 20.5)'],
    ['case(A gt 10:20 : 1)', 'case(A gt 10:20 : 1)'],
  ])('the colons of %s are told from those of a time', (text, printed) => {
    expect(printExpression(parseExpression(text))).toBe(printed);
  });
});

test.each([
  ['', 0, 'expected an expression, found the end'],
  ['A eq', 4, 'expected an expression'],
  ['A = 1', 2, 'expected an operator or the end, found "="'],
  ['A eq1', 2, 'found "eq1"'],
  ['(A', 2, 'an operator or ")"'],
  ['A)', 1, 'an operator or the end'],
  ['A eq (1,2)', 7, 'an operator or ")"'],
  ['A in (1,)', 8, 'an expression'],
  ['length()', 0, 'expected 1 argument for length, found 0'],
  ['substring(A)', 0, '2 or 3 arguments'],
  ['now(1)', 0, '0 arguments'],
  ["contain(A,'x')", 8, 'built-in function'],
  ['N.F(a=1,a=2)', 10, '"a" only once'],
  ['cast(A,1)', 7, 'a type name'],
  ['case(A gt (10:20))', 17, '":" and a result'],
  ['A/all()', 6, 'a variable'],
  ['any(x:true)', 0, 'a collection'],
  ['A/any()/B', 7, 'an operator or the end'],
  ['A/', 2, 'a name'],
  ['$root', 5, '"/" after $root'],
  ['$count gt 1', 0, 'found "$count"'],
  ['{"a":1,"a":2}', 7, 'only once'],
  ['["\\x"]', 3, 'a JSON escape'],
  ['["\\ud800"]', 1, 'well-formed Unicode'],
  ['["a', 1, 'closing double quote'],
])('%j is refused at %i', (text, position, message) => {
  expect(refusal(() => parseExpression(text))).toMatchObject({ position, message: expect.stringContaining(message) });
});
