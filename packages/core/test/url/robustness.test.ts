import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseExpression, parseUrl, printExpression, printUrl } from '../../src/url/index.ts';
import { Scanner } from '../../src/url/scanner.ts';
import { expressions, urls } from './arbitraries.ts';
import { refusal, withoutPositions } from './trees.ts';

const times = (count, text) => text.repeat(count);
const nest = (count, open, middle, close) => times(count, open) + middle + times(count, close);

describe('any text gives a tree or a positioned error', () => {
  const fragments = [
    ...`()[]{}'"\\/,;:=&?#%+-@$*. 1é\uD800`,
    ...'%2F %27 %C3 not eq in A any( case( $filter= $expand= $search= $apply= $count 10:20 2024-01-01T 1e'.split(' '),
  ];
  const noise = fc.string({ unit: fc.constantFrom(...fragments), maxLength: 12 });
  const mutated = (valid) =>
    fc.tuple(valid, fc.nat(), fc.nat(3), fc.constantFrom('', ...fragments)).map(([text, place, cut, insert]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + insert + text.slice(at + cut);
    });
  const asFilter = (text) => `A?$filter=${text}`;

  test.each([
    ['random', fc.oneof(noise, noise.map(asFilter), fc.string({ unit: 'binary' })), 5000],
    ['a mutated filter', mutated(expressions.map(printExpression)).map(asFilter), 3000],
    ['a mutated URL', mutated(urls.map(printUrl)), 300],
  ])('%s', async (_, texts, numRuns) => {
    const property = fc.property(texts, (url) => {
      const error = refusal(() => parseUrl(url));
      if (error === undefined) {
        const tree = parseUrl(url);
        expect(withoutPositions(parseUrl(printUrl(tree)))).toEqual(withoutPositions(tree));
      } else {
        expect(error.position).toBeGreaterThanOrEqual(0);
        expect(error.position).toBeLessThanOrEqual(url.length);
        expect(error.message).toContain(`at position ${error.position}: expected`);
      }
    });
    await fc.assert(property, { seed: 401, numRuns });
  });
});

const DEEP = {
  brackets: (n) => `A?$filter=${nest(n, '(', 'B', ')')}`,
  nots: (n) => `A?$filter=${times(n, 'not ')}B`,
  negations: (n) => `A?$filter=${times(n, '-')}B`,
  'a chain of sums': (n) => `A?$filter=B${times(n, ' add 1')}`,
  'alternating runs': (n) => `A?$filter=${times(2 * n, '(')}B${times(n, ' or B) and B)')}`,
  'right-nested runs': (n) => `A?$filter=${nest(n, 'B or (', 'B', ')')}`,
  calls: (n) => `A?$filter=${nest(n, 'trim(', 'B', ')')}`,
  casts: (n) => `A?$filter=${nest(n, 'cast(', 'B', ',N.T)')}`,
  cases: (n) => `A?$filter=${nest(n, 'case(', 'B', ' gt 10:20)')}`,
  lambdas: (n) => `A?$filter=${nest(n, 'B/any(b:', 'B', ')')}`,
  lists: (n) => `A?$filter=${nest(n, 'B in (', '1', ')')}`,
  parameters: (n) => `A?$filter=${nest(n, 'N.F(a=', '1', ')')}`,
  aggregates: (n) => `A?$filter=${nest(n, 'B/aggregate(', 'B', ' with sum)')}`,
  JSON: (n) => `A?@p=${nest(n, '[{"a":', '1', '}]')}`,
  shapes: (n) => `A?@p=geometry'${nest(n, 'GeometryCollection(', 'Point(1 2)', ')')}'`,
  $expand: (n) => `A?$expand=${nest(n, 'B($expand=', 'B', ')')}`,
  $select: (n) => `A?$select=${nest(n, 'B($select=', 'B', ')')}`,
  $apply: (n) => `A?$apply=${nest(n, 'groupby((B),', 'identity', ')')}`,
  $search: (n) => `A?$search=${nest(n, '(', 'a', ')')}`,
  'NOT in $search': (n) => `A?$search=${times(n, 'NOT ')}a`,
  'a quoted $search': (n) => `A?$search='${nest(n, '(', 'a', ')')}'`,
  'filters in the path': (n) => `A/${nest(n, '$filter(B/', 'B', ')')}`,
};

describe('the depth limit', () => {
  test.each(Object.entries(DEEP))('bounds %s', (_, url) => {
    expect(refusal(() => parseUrl(url(20)))).toBeUndefined();
    expect(refusal(() => parseUrl(url(20), { depth: 10 }))?.limit).toBe('depth');
    expect(refusal(() => parseUrl(url(101)))?.limit).toBe('depth');
    expect(refusal(() => parseUrl(url(20_000), { depth: Number.POSITIVE_INFINITY }))?.limit).toBe('depth');
  });

  test('counts a chain on top of the depth of its first operand', () => {
    const text = `trim(A${times(4, ' add 1')})${times(4, ' add 1')}`;
    expect(refusal(() => parseExpression(text, { depth: 10 }))).toBeUndefined();
    expect(refusal(() => parseExpression(text, { depth: 9 }))?.limit).toBe('depth');
  });

  test.each([
    ['a run', `A eq 0${times(5000, ' or A eq 1')}`],
    ['a left-nested run', `${times(5000, '(')}(A eq 0)${times(5000, ' or (A eq 1))')}`],
  ])('lets %s be of any length', (_, text) => {
    expect(parseExpression(text, { depth: 5 }).operands).toHaveLength(5001);
  });
});

/** One step for each call of a scanner's method, and one for each character that it passes over or looks ahead to. */
function countSteps(run) {
  const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(Scanner.prototype);
  let steps = 0;
  for (const [name, { value: method }] of Object.entries(methods)) {
    // These run other readers, whose steps are counted already.
    if (['list', 'listUntil', 'nested'].includes(name)) continue;
    Scanner.prototype[name] = function (...args) {
      // The methods that look ahead start where they are told to.
      const before = (name.endsWith('End') ? args.find(Number.isInteger) : undefined) ?? this.position;
      const result = method.apply(this, args);
      const reached = name.endsWith('End') && result !== undefined ? Math.max(result, before) : this.position;
      steps += 1 + Math.abs(reached - before);
      return result;
    };
  }
  try {
    run();
  } finally {
    Object.defineProperties(Scanner.prototype, methods);
  }
  return steps;
}

/** The steps per character at eight times the size, over those at the size. Linear gives 1, quadratic 8. */
function growth(textOf, read, size) {
  const [small, large] = [size, 8 * size].map(textOf).map((text) => countSteps(() => read(text)) / text.length);
  return large / small;
}

describe('the work is linear in the length', () => {
  const parse = (url) => refusal(() => parseUrl(url, { depth: 500 }));
  const LONG = {
    'a left-nested run': (n) => `A?$filter=${times(n, '(')}B${times(n, ' or B)')}`,
    'unclosed brackets': (n) => `A?$filter=${times(n, '(')}`,
    'keywords as names': (n) => `A?$filter=not${times(n, ' in not')}`,
    'a long word after deep operands': (n) => `A?$filter=${times(n, '-')}B ${times(n, 'word')}`,
    'a qualified name': (n) => `A?$filter=cast(${times(n, 'a.')}a,N.T)`,
    'a list of dates': (n) => `A?$filter=B in (${times(n, '2024-01-01,')}null)`,
    'escapes in JSON': (n) => `A?@p=["${times(n, 'a\\n')}"]`,
    'semicolons in a search word': (n) => `A?$expand=B($search=${times(n, 'a;')}a)`,
    'operators as search words': (n) => `A?$search=${times(n, 'OR AND ')}`,
    'slashes in keys': (n) => `A${times(n, "/B('/')")}`,
    aliases: (n) => `A?${Array.from({ length: n }, (_, index) => `@p${1000 + index}=1`).join('&')}`,
  };

  test.each(Object.entries({ ...DEEP, ...LONG }))('for %s', (_, url) => {
    expect(growth(url, parse, 15)).toBeLessThan(2);
  });

  test('for any repeated fragment', async () => {
    const piece = fc.constantFrom(...`( ) ' " [ , ; / - : 1 a not in OR`.split(' '), ' ', 'case(', 'cast(', 'a=');
    const fragment = fc.string({ unit: piece, minLength: 1, maxLength: 4 });
    const start = fc.constantFrom('A/', 'A?$filter=', 'A?$search=', 'A?$expand=B($search=', 'A?$apply=aggregate(');
    const property = fc.property(start, fragment, fragment, (head, open, close) => {
      expect(growth((n) => head + nest(n, open, 'a', close), parse, 30)).toBeLessThan(2);
    });
    await fc.assert(property, { seed: 401, numRuns: 500 });
  });

  test('by a measure that exposes a reader which looks ahead from every position', () => {
    const quadratic = (text) => {
      for (const s = new Scanner(text, 'path'); s.peek() !== ''; s.position++) s.nextWord();
    };
    expect(growth((n) => times(n, 'a'), quadratic, 12)).toBeGreaterThan(4);
  });
});
