import { parse } from 'lossless-json';
import { expect, test } from 'vitest';
import { parseExactly } from '../src/values/json.ts';

test.each([
  '-0.10e+400',
  '[0, 1.50, 12345678901234567890.123, true, false, null, "7", 1E-7]',
  String.raw`{"a\"1":"\\","2":["\\\"3",4,"\u0035 -6e"],"":{"__proto__":{"n":8}}}`,
])('%s is read as lossless-json reads it', (text) => {
  expect(parseExactly(text)).toStrictEqual(parse(text));
});

test.each(['01', '1.', '-', '1-2', '[1 2]', '{1:2}', '"1', String.raw`[\1]`, '1e', '.5', '--1'])(
  '%s is refused',
  (text) => {
    expect(() => parseExactly(text)).toThrow();
  },
);
