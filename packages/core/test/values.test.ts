import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Edm, enumType, escapeXml, facetBreach, JsonDepthError, parseJson, stringifyJson } from '../src/index.ts';

describe('canonical values', () => {
  test.each([
    ['Decimal', '+001.2300', '1.23'],
    ['Decimal', '-0.0', '0'],
    ['Decimal', '12e-4', '0.0012'],
    ['Decimal', '1.5E+3', '1500'],
    ['Int16', '3.2767e4', '32767'],
    ['Int64', '-9223372036854775808', '-9223372036854775808'],
    ['Double', '1e21', '1e+21'],
    ['DateTimeOffset', '2024-01-01t00:30+23:59', '2023-12-31T00:31:00Z'],
    ['DateTimeOffset', '2016-12-31T23:59:60.1230Z', '2017-01-01T00:00:00.123Z'],
    ['Date', '0000-02-29', '0000-02-29'],
    ['TimeOfDay', '09:05', '09:05:00'],
    ['Duration', 'PT36H90M', 'P1DT13H30M'],
    ['Duration', '-PT0.000S', 'PT0S'],
    ['Binary', '/+8=', '_-8'],
    ['Guid', 'ABCDEF01-2345-6789-ABCD-EF0123456789', 'abcdef01-2345-6789-abcd-ef0123456789'],
  ])('%s reads %s as %s', (type, text, canonical) => {
    expect([Edm[type].parse(text), Edm[type].parse(canonical)]).toEqual([canonical, canonical]);
  });

  test.each([
    ['Decimal', '1e9999'],
    ['Decimal', ''],
    ['Int32', '2147483648'],
    ['Single', '1e-50'],
    ['Date', '1900-02-29'],
    ['DateTimeOffset', '2024-01-01T24:00Z'],
    ['Duration', 'PT'],
    ['Duration', 'P1M'],
    ['String', 'a\udc00'],
  ])('%s refuses %j', (type, text) => {
    expect(Edm[type].parse(text)).toBeUndefined();
  });

  test('an instant agrees with Date, in any offset', async () => {
    const instant = fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true });
    await fc.assert(
      fc.property(instant, fc.integer({ min: 0, max: 23 }), (date, hours) => {
        const text = date.toISOString().replace('Z', `-${String(hours).padStart(2, '0')}:30`);
        expect(Date.parse(Edm.DateTimeOffset.parse(text))).toBe(Date.parse(text));
      }),
      { seed: 1 },
    );
  });

  test('years before the first go to PostgreSQL as BC, and come back', () => {
    expect(Edm.DateTimeOffset.toSql('0000-01-01T00:00:00Z')).toBe('0001-01-01T00:00:00Z BC');
    expect(Edm.DateTimeOffset.fromSql('0044-03-15 12:00:00 BC')).toBe('-0043-03-15T12:00:00Z');
  });

  test('flags are read by name or number, and written by name', () => {
    const members = ['A', 'B'].map((name, i) => ({ name, value: 1 << i, stored: String(1 << i) }));
    const flags = enumType('N.Flags', members, 'int4', true);
    expect(['B, A', '3', '4', 'C'].map(flags.parse)).toEqual(['A,B', 'A,B', undefined, undefined]);
    expect([flags.toSql('A,B'), flags.fromSql('3')]).toEqual(['3', 'A,B']);
  });

  test('facets count characters and digits', () => {
    expect(facetBreach(Edm.String, { maxLength: 2 }, '😀😀')).toBeUndefined();
    expect(facetBreach(Edm.Decimal, { precision: 2, scale: 2 }, '-0.99')).toBeUndefined();
    expect(facetBreach(Edm.Decimal, { precision: 3, scale: 2 }, '10')).toContain('1 digits before the point');
  });
});

describe('JSON and XML text', () => {
  test('JSON keeps digits and odd names', () => {
    const text = '{"__proto__":{"a":[1.10,12345678901234567890e-2]},"s":"[[\\"["}';
    expect(stringifyJson(parseJson(text, 3))).toBe(text);
    expect(() => parseJson(text, 2)).toThrow(JsonDepthError);
  });

  test('JSON is read alike whether or not its numbers are written as JavaScript writes them', async () => {
    const number = fc.constantFrom('0', '-0', '7', '1.5', '1.50', '1e2', '1e+21', '9007199254740993', '-', '01');
    const name = fc.constantFrom('"a"', '"\\u0061"', '"1"', '"__proto__"', '":"', '"\\\\"', '"\\"2.50"');
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof({ maxDepth: 3 }, number, name, fc.constant('null'), tie('array'), tie('object')),
      array: fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items}]`),
      object: fc
        .array(fc.tuple(name, tie('value')), { maxLength: 3 })
        .map((all) => `{${all.map((each) => each.join(':'))}}`),
    }));
    const read = (first, text) => {
      try {
        return stringifyJson(parseJson(`[${first},${text}]`)[1]);
      } catch (error) {
        return error.name;
      }
    };
    await fc.assert(
      fc.property(value, (text) => void expect(read('1', text)).toBe(read('1.0', text))),
      { seed: 1, numRuns: 2000 },
    );
  });

  test.each(['', '{"a":1,"a":2}', '{"a":01}', '[1,]', '{"a":.5}', '[-]', '"\n"', '{} x'])('%j is not JSON', (text) => {
    expect(() => parseJson(text)).toThrow(SyntaxError);
  });

  test('XML escapes markup, and replaces what it cannot carry', () => {
    expect(escapeXml('<a b="c">&\n😀\u0000\ud800')).toBe('&lt;a b=&quot;c&quot;&gt;&amp;&#10;😀\ufffd\ufffd');
  });
});
