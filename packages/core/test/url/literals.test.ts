import { literal as libraryLiteral } from 'odata-v4-parser';
import { describe, expect, test } from 'vitest';
import { parseExpression, printExpression } from '../../src/url/index.ts';
import { refusal, withoutPositions } from './trees.ts';

const GUID = 'abcdef01-89ab-cdef-0123-456789abcdef';

describe('a literal', () => {
  test.each([
    ["'it''s'", 'String', "it's"],
    ["''", 'String', ''],
    ["''''", 'String', "'"],
    ["'%41'", 'String', '%41'],
    ['TRUE', 'Boolean', 'true'],
    ['False', 'Boolean', 'false'],
    ['+42', 'Int32', '42'],
    ['2147483647', 'Int32', '2147483647'],
    ['-2147483648', 'Int32', '-2147483648'],
    ['0000000000000000000000007', 'Int32', '0000000000000000000000007'],
    ['2147483648', 'Int64', '2147483648'],
    ['-9223372036854775808', 'Int64', '-9223372036854775808'],
    ['9223372036854775808', 'Decimal', '9223372036854775808'],
    ['0.10000000000000000000001', 'Decimal', '0.10000000000000000000001'],
    ['1e3', 'Double', '1e3'],
    ['-1.5E-3', 'Double', '-1.5E-3'],
    ['INF', 'Double', 'INF'],
    ['-INF', 'Double', '-INF'],
    ['NaN', 'Double', 'NaN'],
    ['42L', 'Int64', '42'],
    ['42l', 'Int64', '42'],
    ['42m', 'Decimal', '42'],
    ['1.5f', 'Single', '1.5'],
    ['1.5D', 'Double', '1.5'],
    [GUID, 'Guid', GUID],
    ['12345e78-1234-1234-1234-123456789012', 'Guid', '12345e78-1234-1234-1234-123456789012'],
    [`guid'${GUID}'`, 'Guid', GUID],
    ['2024-02-29', 'Date', '2024-02-29'],
    ['-10000-04-01', 'Date', '-10000-04-01'],
    ['23:59', 'TimeOfDay', '23:59'],
    ['23:59:60.123456789012', 'TimeOfDay', '23:59:60.123456789012'],
    ['2024-01-02T03:04:05.678-08:00', 'DateTimeOffset', '2024-01-02T03:04:05.678-08:00'],
    ['2024-01-02t03:04z', 'DateTimeOffset', '2024-01-02T03:04Z'],
    ["datetime'2024-01-02T03:04:05'", 'DateTimeOffset', '2024-01-02T03:04:05Z'],
    ["DateTime'2024-01-02T03:04:05+01:00'", 'DateTimeOffset', '2024-01-02T03:04:05+01:00'],
    ["datetimeoffset'2024-01-02T03:04:05Z'", 'DateTimeOffset', '2024-01-02T03:04:05Z'],
    ["duration'PT1H'", 'Duration', 'PT1H'],
    ["Duration'-P1DT2H3M4.5S'", 'Duration', '-P1DT2H3M4.5S'],
    ["binary'Zm9v-_8='", 'Binary', 'Zm9v-_8='],
  ])('%s is an Edm.%s, and prints as one', (text, type, value) => {
    const expected = { kind: 'literal', at: 0, type: `Edm.${type}`, value };
    expect(parseExpression(text)).toEqual(expected);
    expect(parseExpression(printExpression(expected))).toEqual(expected);
  });

  test.each([
    ['NULL', { kind: 'null' }],
    ["Sales.Color'Red, Blue,-4'", { kind: 'enum', typeName: 'Sales.Color', members: ['Red', 'Blue', '-4'] }],
    ["geography'SRID=4326;Point(1 -2.5)'", { kind: 'geo', family: 'geography', value: 'SRID=4326;Point(1 -2.5)' }],
    ["Geometry'POINT(1e 2 3)'", { kind: 'geo', family: 'geometry', value: 'POINT(1e+2 3)' }],
  ])('%s has a node of its own', (text, node) => {
    expect(withoutPositions(parseExpression(text))).toEqual(node);
  });

  test.each([
    ["'open", 0, 'closing quote'],
    ['1.', 1, 'end of the Edm.Int32'],
    ['5x', 1, 'end of the Edm.Int32'],
    ['1.5L', 0, '64-bit integer'],
    ['9223372036854775808L', 0, '64-bit integer'],
    ['2024-13-01', 0, 'a date'],
    ['2024-1-1', 0, 'a date'],
    ['2024-01-01T00:00:00', 0, 'a time stamp'],
    ['2024-01-01T24:00:00Z', 0, 'a time stamp'],
    ['2024-01-01T00:60:00Z', 0, 'a time stamp'],
    ['2024-01-01T00:00:00+01:60', 0, 'a time stamp'],
    ['2024-01-01T00:00:00.1234567890123Z', 0, 'a time stamp'],
    ["datetimeoffset'2024-01-01T00:00:00'", 0, 'a time stamp'],
    ["datetime'2024-01-01T00%3A00'", 0, 'a time stamp'],
    ['23:60', 2, 'an operator'],
    [`${GUID}0`, 36, 'end of the Edm.Guid'],
    [`guid'${GUID}0'`, 0, 'a GUID'],
    ...['P', 'P1', 'PT', 'P1DT', 'PT1M1H', 'P1Y'].map((text) => [`duration'${text}'`, 0, 'a duration']),
    ...['!', 'Z', 'Zh', 'Zg=', 'Zm9v='].map((text) => [`binary'${text}'`, 0, 'base64url']),
    ["Color'Red'", 0, 'qualified enumeration type'],
    ["Sales.Color''", 12, 'a member'],
    ["geography'Point(1)'", 17, 'a coordinate'],
    ["geography'LineString(1 2)'", 24, 'at least 2'],
    ["geography'Point(1 2,3 4)'", 23, 'at most 1'],
    ["geography'Circle(1 2)'", 10, 'a shape'],
  ])('%s is refused at %i', (text, position, message) => {
    expect(refusal(() => parseExpression(text))).toMatchObject({ position, message: expect.stringContaining(message) });
  });
});

describe('odata-v4-parser', () => {
  test.each([
    GUID,
    '2024-02-29',
    '23:59:59.5',
    '2024-01-02T03:04:05+01:00',
    "duration'P1DT2H3M4.5S'",
    "binary'Zm9v'",
    "'it''s'",
    '1.5',
    '1.5e3',
    '100000',
    'true',
  ])('gives %s the same type', (text) => {
    expect(parseExpression(text).type).toBe(libraryLiteral(text).value);
  });

  test('still has the faults that keep it from judging durations and binary', () => {
    expect(() => libraryLiteral("duration'PT1H'")).toThrow();
    expect(libraryLiteral("duration'P1'").value).toBe('Edm.Duration');
    expect(libraryLiteral("binary'!?'").value).toBe('Edm.Binary');
  });
});
