import { describe, expect, test } from 'vitest';
import { parseUrl, printOptions, printUrl, splitQuery, systemOptionName } from '../../src/url/index.ts';
import { refusal, withoutPositions } from './trees.ts';

const outline = (segment) =>
  segment.kind === 'arguments'
    ? segment.args.map(({ name, value }) => `${name ?? ''}=${value.value ?? value.kind}`)
    : `${segment.kind} ${segment.name ?? segment.keyword ?? segment.text ?? segment.sets ?? ''}`.trim();

const decodedQuery = (query) =>
  printOptions(parseUrl(`A?${query}`).options)
    .map((pair) => pair.join('='))
    .join('&');

describe('a resource path', () => {
  test.each([
    ['', []],
    ['?', []],
    ['A/', ['name A']],
    ['A(1)/B/$count/', ['name A', ['=1'], 'name B', 'count']],
    ["A(x=1, y='b')/N.T/$ref", ['name A', ['x=1', 'y=b'], 'name N.T', 'keyword $ref']],
    ["A('a/b//c')/B", ['name A', ['=a/b//c'], 'name B']],
    ['A%28%27a%2Fb%27%29/%24value', ['name A', ['=a/b'], 'keyword $value']],
    ["A('a+b%2525 é')", ['name A', ['=a+b%25 é']]],
    ['F(a=@p)(2)', ['name F', ['a=path'], ['=2']]],
    ["A/O'Neil/B/a%2Fb/-1/x y", ['name A', "text O'Neil", 'name B', 'text a/b', 'text -1', 'text x y']],
    ['A/ALFKI/Gr%C3%B6%C3%9Fe', ['name A', 'name ALFKI', 'name Größe']],
    ["A/$filter(B/C eq '/')/$each/N.Do", ['name A', 'filter', 'keyword $each', 'name N.Do']],
    ['A/$count/$query', ['name A', 'count', 'keyword $query']],
    ['$crossjoin(A, B)', ['crossjoin A,B']],
    ['$metadata#A(B,C)/$entity', ['keyword $metadata']],
    ['$1/B', ['text $1', 'name B']],
  ])('%s has its segments', (url, segments) => {
    expect(parseUrl(url).path.map(outline)).toEqual(segments);
  });
});

describe('a query', () => {
  test.each([
    ['TOP=1&%24Skip=2&$COUNT=True', '$count=true&$skip=2&$top=1'],
    ['&$top=1& $skip=2&', '$skip=2&$top=1'],
    ['$top=9007199254740991', '$top=9007199254740991'],
    ['$inlinecount=allpages', '$count=true'],
    ['$inlinecount=none', '$count=false'],
    ['$index=-1', '$index=-1'],
    ["$filter=A+eq+'a+b%2Bc%2520'", "$filter=A eq 'a b+c%20'"],
    ['$filter=A+gt+1e+5+and+B+eq+2020-01-01T00:00+02:00', '$filter=A gt 1e+5 and B eq 2020-01-01T00:00+02:00'],
    ["$filter=A eq datetimeoffset'2020-01-01T00:00+02:00'", '$filter=A eq 2020-01-01T00:00+02:00'],
    ["$filter=A eq 'x=/?é%26%23'", "$filter=A eq 'x=/?é&#'"],
    ['$format=application/atom+xml;+q=1', '$format=application/atom+xml; q=1'],
    ['$skiptoken=a%3D=', '$skiptoken=a=='],
    ['@a=&@b&@c="x"&@d={"k":[1]}', `@a=null&@b=null&@c='x'&@d={"k":[1]}`],
    ['$orderby=A DESC , B asc,desc desc,not desc', '$orderby=A desc,B,desc desc,(not) desc'],
    ['$compute=A mul 2 AS B, as as as', '$compute=A mul 2 as B,as as as'],
    ['$select=%2A, N.*,A/B,N.F(a, b),C($top=1),@N.T', '$select=*,N.*,A/B,N.F(a,b),C($top=1),@N.T'],
    ['$expand=A ( select=B ; $TOP=1; ), C()', '$expand=A($select=B;$top=1),C'],
    ['$expand=A(@p=;$levels=MAX),*/$ref,$value', '$expand=A($levels=max;@p=null),*/$ref,$value'],
    ['$expand=A($search=a;b%3B$top=1)', '$expand=A($search=a;b;$top=1)'],
    ["$expand=A($filter=B eq ';)';$top=1)", "$expand=A($filter=B eq ';)';$top=1)"],
    ['$search=a b OR NOT c "d e"', '$search=a AND b OR NOT c AND "d e"'],
    ['$search=a (b OR c) or ORDER', '$search=a AND (b OR c) AND or AND ORDER'],
    ['$search=AND OR NOT', '$search=(AND) OR (NOT)'],
    ["$search='a OR b'", '$search=a OR b'],
    [`$search='(a "b c'`, '$search="a" AND "b c"'],
    [
      '$apply=filter(A) / groupby( (B, C/D), aggregate(E with SUM as F, $count as N) )',
      '$apply=filter(A)/groupby((B,C/D),aggregate(E with sum as F,$count as N))',
    ],
  ])('%s means %s', (query, meaning) => {
    expect(decodedQuery(query)).toBe(meaning);
  });

  test('keeps custom options apart, decoded and in order', () => {
    expect(parseUrl('A?b=1+2&$top=1&a%20&b=%3D&constructor=x&aliases=y')).toMatchObject({
      options: { top: 1 },
      custom: [
        ['b', '1 2'],
        ['a ', ''],
        ['b', '='],
        ['constructor', 'x'],
        ['aliases', 'y'],
      ],
    });
  });

  test('gives $expand and $apply the trees that the binder reads', () => {
    const { options } = parseUrl('A?$expand=B/N.T/$ref($top=1)&$apply=groupby((C),aggregate($count as N))');
    const count = { kind: 'path', segments: [{ kind: 'count', options: {} }] };
    expect(withoutPositions(options)).toEqual({
      expand: [{ path: ['B', 'N.T'], suffix: '$ref', options: { top: 1 } }],
      apply: [
        {
          kind: 'groupby',
          groupings: [{ kind: 'property', path: { kind: 'path', segments: [{ kind: 'name', name: 'C' }] } }],
          apply: [{ kind: 'aggregate', aggregates: [{ expression: count, from: [], alias: 'N' }] }],
        },
      ],
    });
  });

  test('splits into decoded names and raw values', () => {
    expect(splitQuery('%24top=%31&&flag&a=b=c')).toEqual([
      { name: '$top', value: '%31', raw: '%24top=%31' },
      { name: 'flag', value: '', raw: 'flag' },
      { name: 'a', value: 'b=c', raw: 'a=b=c' },
    ]);
  });

  test.each([
    ['$SkipToken', 'skiptoken'],
    ['top', 'top'],
    ['$inlinecount', 'count'],
    ['$$top', undefined],
    ['$aliases', undefined],
    ['__proto__', undefined],
  ])('the system option of %s is %s', (name, option) => {
    expect(systemOptionName(name)).toBe(option);
  });
});

describe('an error', () => {
  test.each([
    ['/A', 'path', 0, 'a segment'],
    ['A//B', 'path', 2, 'a segment'],
    ['A-B', 'path', 1, '"(", "/" or the end'],
    ['A(1', 'path', 3, '"," or ")"'],
    ['A(1)x', 'path', 4, '"/" or the end'],
    ['A(1)%2FB', 'path', 4, '"/" or the end'],
    ["A('/')x/B", 'path', 6, '"/" or the end'],
    ['A(1,2)', 'path', 2, 'one key value'],
    ['A(ALFKI)', 'path', 2, 'one key value'],
    ['A(ID=1 add 1)', 'path', 7, 'a literal or a parameter alias'],
    ['A/$count/B', 'path', 9, 'the end of the path'],
    ['$batch/A', 'path', 7, 'the end of the path'],
    ["A('100%')", 'path', 6, 'percent-encoded UTF-8'],
    ['A/%C3%A9%C3', 'path', 8, 'percent-encoded UTF-8'],
    ["A?$filter=B eq '%20%ED%A0%80'", '$filter', 9, 'percent-encoded UTF-8'],
    ["A?$filter=B eq '\uD800'", '$filter', 6, 'well-formed Unicode'],
    ["A?$filter=B eq 'C#'", '$filter', 7, '%23'],
    ['A?a%zz=1', 'query', 1, 'percent-encoded UTF-8'],
    ['A?key=%', 'key', 0, 'percent-encoded UTF-8'],
    ['A?$orderby=', '$orderby', 0, 'an expression'],
    ['A?filter=B%20eq%20', '$filter', 5, 'an expression'],
    ['A?$top=1&TOP=1', '$top', 0, 'only once'],
    ['A?$count=true&$inlinecount=none', '$count', 0, 'only once'],
    ['A?@p=1&@p=1', '@p', 0, 'only once'],
    ['A?@p.q=1', 'query', 2, 'the alias'],
    ['A?$bogus=1', '$bogus', 0, 'a system query option'],
    ['A?$levels=2', '$levels', 0, 'only inside $expand'],
    ['A?$top=1.5', '$top', 1, 'the end'],
    ['A?$skip=-1', '$skip', 0, 'not negative'],
    ['A?$skip=9007199254740992', '$skip', 0, 'at most 9007199254740991'],
    ['A?$count=1', '$count', 0, 'true or false'],
    ['A?$skiptoken=', '$skiptoken', 0, 'a value'],
    ['A?$select=B,', '$select', 2, 'a property'],
    ['A?$select=*/B', '$select', 1, '"," or the end'],
    ['A?$orderby=B descending', '$orderby', 2, 'asc, desc'],
    ['A?$compute=B', '$compute', 1, '"as"'],
    ['A?$expand=B($top=1;$top=2)', '$expand', 14, 'only once'],
    ['A?$expand=B($format=json)', '$expand', 2, 'found "$format"'],
    ['A?$expand=B($top=1,$skip=1)', '$expand', 8, '";" or ")"'],
    ['A?$expand=*($top=1)', '$expand', 2, 'expected $levels or ")"'],
    ['A?$search=""', '$search', 0, 'a phrase'],
    ['A?$search=(a', '$search', 2, '")"'],
    ['A?$apply=groupby(B)', '$apply', 8, 'a second "("'],
    ['A?$apply=aggregate(B with median as C)', '$apply', 17, 'sum, min, max'],
    ['A?$apply=concat(identity)', '$apply', 15, 'a second sequence'],
    ['A?$apply=pivot(B)', '$apply', 0, 'a transformation'],
  ])('for %s is in %s at %i', (url, source, position, message) => {
    expect(refusal(() => parseUrl(url))).toMatchObject({ source, position, message: expect.stringContaining(message) });
  });

  test('names the input, the position and what was expected', () => {
    expect(refusal(() => parseUrl('A?$filter=Price gt')).message).toBe(
      'Invalid $filter "Price gt" at position 8: expected an expression, found the end.',
    );
  });

  test.each([`A?$filter=${'a'.repeat(9000)} ${'b'.repeat(9000)}`, `A?$${'a'.repeat(9000)}=${'b'.repeat(9000)}`])(
    'quotes only part of a long input (%#)',
    (url) => {
      expect(refusal(() => parseUrl(url)).message.length).toBeLessThan(300);
    },
  );
});

test('a printed URL encodes what would end or change a part', () => {
  const url = "A('a%2Fb%3F%23%25')/x%20y?$filter=B/C%20eq%20'%26%2B%23%C3%A9'&@p=1&k%3D=v%26";
  expect(printUrl(parseUrl(url))).toBe(url);
});
