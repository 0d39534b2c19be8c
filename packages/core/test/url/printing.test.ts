import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseExpression, parseUrl, printExpression, printQuery, printUrl } from '../../src/url/index.ts';
import { expressions, urls } from './arbitraries.ts';
import { withoutPositions } from './trees.ts';

test.each([
  ['((A add 1)) mul (2)', '(A add 1) mul 2'],
  ['(A mul 2) add (B mul 3)', 'A mul 2 add B mul 3'],
  ['(A sub 1) sub (B sub 2)', 'A sub 1 sub (B sub 2)'],
  ['((A eq 1) and (B)) or (not (C))', 'A eq 1 and B or not C'],
  ['not (A eq 1)', 'not (A eq 1)'],
  ['(not A) in (true)', '(not A) in (true)'],
  ['-(1)', '- 1'],
  ['A in ["x",1]', "A in ('x',1)"],
  ["A in ('x',B)", 'A in ["x",B]'],
  ['5000000000L add 1.5m add 1e3d', '5000000000 add 1.5 add 1e3'],
  ["MATCHESPATTERN(A,'^a')", "matchesPattern(A,'^a')"],
])('%s prints as %s', (text, printed) => {
  expect(printExpression(parseExpression(text))).toBe(printed);
});

test('a property named like a literal does not print as that literal', () => {
  expect(printExpression({ kind: 'path', at: 0, segments: [{ kind: 'name', at: 0, name: 'INF' }] })).toBe('$this/INF');
});

test('a query leaves out empty lists, and keeps zero and false', () => {
  expect(printQuery({ select: [], top: 0, count: false })).toBe('$count=false&$top=0');
});

test('any expression reads back as the tree that was printed', async () => {
  const property = fc.property(expressions, (tree) => {
    const text = printExpression(tree);
    expect(withoutPositions(parseExpression(text)), text).toEqual(withoutPositions(tree));
  });
  await fc.assert(property, { seed: 401, numRuns: 3000 });
});

test('any URL reads back as the tree that was printed', async () => {
  const property = fc.property(urls, (tree) => {
    const url = printUrl(tree);
    expect(withoutPositions(parseUrl(url)), url).toEqual(withoutPositions(tree));
  });
  await fc.assert(property, { seed: 401, numRuns: 300 });
});
