import { parseUrl, printUrl } from '@tradewind/core';
import { expect, test } from 'vitest';
import { readForm, writeForm } from '../app/query/form.ts';
import { parse } from '../app/query/syntax.ts';

// The caret stands where the mark belongs.
test.each([
  'Books(1 ^2)',
  'Books?$top=^x&$filter=id eq 1',
  "Books?$filter=title%20eq%20'%F0%9F%90%9F'%20^annd true",
  'Books?%24filter=id eq ^',
  'Books?filter=id ^is 1',
  'Books?$top=1&^$fliter=x',
  "Books?$filter=title eq '100^%'",
  'Books?$filter=id eq @a&@a=1 ^2',
])('the fault in %s', (marked) => {
  expect(parse(marked.replace('^', '')).fault.at).toBe(marked.indexOf('^'));
});

function edited(query, change) {
  const tree = parseUrl(`Books?${query}`);
  const options = writeForm({ ...readForm(tree.options), ...change }, tree.options);
  return decodeURIComponent(printUrl({ ...tree, options })).replace('Books?', '');
}

test.each([
  '$filter=a eq 1 and (b eq 2 or c eq 3)&$search=x&$top=3&key=1',
  '$apply=filter(a eq 1 and b eq 2)/groupby((c/d,e),aggregate(f with sum as F,$count as N))&$filter=N gt 1&$orderby=F desc',
  '$apply=aggregate(a mul b with sum as T)',
])('the builder changes nothing in %s', (query) => expect(edited(query, {})).toBe(query));

test.each(['topcount(3,a)', 'groupby((a))/filter(a eq 1)', 'groupby((rollup(a,b)))', 'groupby((a),topcount(1,b))'])(
  'the builder leaves $apply=%s to the URL',
  (apply) => expect(readForm(parseUrl(`Books?$apply=${apply}`).options)).toBeUndefined(),
);

test('grouping keeps the rows that were chosen, and ending it gives the filter back', () => {
  const { groups } = readForm(parseUrl('Books?$apply=groupby((a))').options);
  expect(edited('$filter=b eq 1&$search=x&$select=c&$orderby=c', { groups })).toBe(
    '$apply=search(x)/filter(b eq 1)/groupby((a))',
  );
  expect(edited('$apply=filter(b eq 1)/groupby((a))&$orderby=a', { groups: [] })).toBe('$filter=b eq 1');
});
