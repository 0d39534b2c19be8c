import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { createOrm, serve } from './support/service.ts';
import { csdlFaults } from './support/shared.ts';

// A zone that differs from the database's and from UTC.
process.env.TZ = 'Asia/Kathmandu';

/** For each column: its declaration, its facets in `$metadata`, a JSON value that must come back as it is, and that value as a literal. */
const COLUMNS = {
  small: [p.smallint(), 'Type="Edm.Int16"', '-32768', '-32768'],
  whole: [p.integer(), 'Type="Edm.Int32"', '2147483647', '2147483647'],
  big: [p.bigint(), 'Type="Edm.Int64"', '9223372036854775807', '9223372036854775807'],
  bigAsNumber: [p.bigint('number'), 'Type="Edm.Int64"', '9007199254740993', '9007199254740993L'],
  exact: [
    p.decimal().precision(38).scale(10),
    'Type="Edm.Decimal" Precision="38" Scale="10"',
    '1234567890123456789012345678.0123456789',
    '1234567890123456789012345678.0123456789',
  ],
  exactAsNumber: [
    p.decimal('number').precision(25).scale(5),
    'Type="Edm.Decimal" Precision="25" Scale="5"',
    '12345678901234567890.12345',
    '12345678901234567890.12345m',
  ],
  free: [
    p.decimal().columnType('numeric'),
    'Type="Edm.Decimal" Scale="variable"',
    '0.1000000000000000000001',
    '0.1000000000000000000001',
  ],
  cash: [p.string().columnType('money'), 'Type="Edm.Decimal" Precision="19" Scale="2"', '1234.56', '1234.56'],
  single: [p.float(), 'Type="Edm.Single"', '0.15', '0.15'],
  double: [p.double(), 'Type="Edm.Double"', '1.7976931348623157e+308', '1.7976931348623157e308'],
  infinite: [p.double(), 'Type="Edm.Double"', '"-INF"', '-INF'],
  flag: [p.boolean(), 'Type="Edm.Boolean"', 'false', 'false'],
  short: [p.string().length(3), 'Type="Edm.String" MaxLength="3"', '"😀\'?"', "'😀''?'"],
  text: [p.text(), 'Type="Edm.String"', '"a\\\\b \\"$1\\" \\n"', `'a\\b "$1" \n'`],
  padded: [p.character().length(5), 'Type="Edm.String" MaxLength="5"', '"ab"', "'ab'"],
  address: [p.string().columnType('cidr'), 'Type="Edm.String"', '"192.0.2.0/24"', "'192.0.2.0/24'"],
  guid: [p.uuid(), 'Type="Edm.Guid"', '"01234567-89ab-cdef-0123-456789abcdef"', '01234567-89AB-cdef-0123-456789abcdef'],
  bytes: [p.blob(), 'Type="Edm.Binary"', '"AP_-"', "binary'AP_-'"],
  day: [p.date(), 'Type="Edm.Date"', '"2024-02-29"', '2024-02-29'],
  ancient: [p.date(), 'Type="Edm.Date"', '"-0043-03-15"', '-0043-03-15'],
  clock: [p.time().columnType('time(6)'), 'Type="Edm.TimeOfDay" Precision="6"', '"23:59:59.000001"', '23:59:59.000001'],
  instant: [
    p.datetime(),
    'Type="Edm.DateTimeOffset" Precision="6"',
    '"2024-03-10T02:30:00.123456Z"',
    '2024-03-09T23:00:00.123456-03:30',
  ],
  early: [p.datetime(3), 'Type="Edm.DateTimeOffset" Precision="3"', '"0001-01-01T00:00:00Z"', '0001-01-01T00:00Z'],
  zoneless: [
    p.datetime().columnType('timestamp'),
    'Type="Edm.DateTimeOffset" Precision="6"',
    '"2024-07-01T12:00:00.5Z"',
    '2024-07-01T14:00:00.5+02:00',
  ],
  span: [p.interval(), 'Type="Edm.Duration" Precision="6"', '"-P40DT1H0.000001S"', "duration'-PT961H0.000001S'"],
};

const Sample = defineEntity({
  name: 'Sample',
  properties: {
    id: p.integer().primary(),
    ...Object.fromEntries(Object.entries(COLUMNS).map(([name, [property]]) => [name, property.nullable()])),
  },
});
const Reading = defineEntity({
  name: 'Reading',
  properties: {
    day: p.date().primary(),
    at: p.datetime().primary(),
    on: p.boolean().primary(),
    code: p.character().length(4).primary(),
    amount: p.decimal().precision(6).scale(2).primary(),
    note: p.text().nullable(),
  },
});

const orm = await createOrm([Sample, Reading]);
const api = await serve({
  orm,
  entitySets: { Samples: entitySet(Sample, { write: true }), Readings: entitySet(Reading, { write: true }) },
});
const metadata = await api.read('$metadata');

describe.each(Object.entries(COLUMNS))('the column %s', (name, [, facets, json, literal]) => {
  test('is described with its facets', () => {
    expect(metadata).toContain(`<Property Name="${name}" ${facets}/>`);
  });

  test('keeps its value through create, update, filter and paging', async () => {
    const member = `"${name}":${json}`;
    const created = await api.post('Samples', `{${member}}`);
    const other = (await api.post('Samples', {})).json.id;
    expect(created.text).toContain(member);
    expect((await api.patch(`Samples(${other})`, `{${member}}`)).text).toContain(member);
    for (const test of [
      `${name} eq ${literal}`,
      `${name} in (${literal})`,
      `${name} ge ${literal} and ${name} le ${literal}`,
    ]) {
      const pages = await api.pages(`Samples?$filter=${encodeURIComponent(test)}&$orderby=${name} desc`, {
        prefer: 'maxpagesize=1',
      });
      expect(pages.flatMap(({ value }) => value.map(({ id }) => id))).toEqual([created.json.id, other]);
    }
  });
});

describe('scalars', () => {
  test('$metadata is valid', async (context) => expect(await csdlFaults(context, metadata)).toEqual([]));

  test.each([
    ['instant', '"2024-01-01T00:00:00.000001Z"', '"2024-01-01T00:00:00Z"'],
    ['bigAsNumber', '9007199254740993', '9007199254740992'],
    ['free', '0.1000000000000000000001', '0.1'],
  ])('a change of %s in its last digit is stored, in both directions', async (name, a, b) => {
    const { id } = (await api.post('Samples', `{"${name}":${a}}`)).json;
    for (const value of [b, a])
      expect((await api.patch(`Samples(${id})`, `{"${name}":${value}}`)).text).toContain(`"${name}":${value},`);
    expect((await api.patch(`Samples(${id})`, { small: 1 })).text).toContain(`"${name}":${a},`);
  });

  test('IEEE754Compatible quotes Int64 and Decimal, and numbers may be sent as strings', async () => {
    const { json, headers } = await api.post(
      'Samples?$select=whole,big,exact,double',
      { whole: '1', big: '2', exact: '3.50', double: '4e0' },
      { accept: 'application/json;IEEE754Compatible=true' },
    );
    expect(json).toMatchObject({ whole: 1, big: '2', exact: '3.5', double: 4 });
    expect(headers['content-type']).toContain('IEEE754Compatible=true');
  });

  test('NaN is stored, and equals nothing', async () => {
    const { id, double } = (await api.post('Samples', { double: 'NaN' })).json;
    expect(double).toBe('NaN');
    for (const test of ['double eq NaN', 'double gt 0', 'double eq double', 'not (double ne NaN)']) {
      expect(await api.column(`Samples?$filter=id eq ${id} and ${test}`)).toEqual([]);
    }
  });

  test('an infinite timestamp is served as the latest one', async () => {
    const [{ id }] = await orm.sql("insert into sample (instant, day) values ('infinity', '-infinity') returning id");
    expect(await api.read(`Samples(${id})`)).toMatchObject({
      instant: '9999-12-31T23:59:59.999999Z',
      day: '0001-01-01',
    });
  });

  test('a binary raw value is bytes', async () => {
    const { id } = (await api.post('Samples', { bytes: 'AP/+' })).json;
    expect([...(await api.get(`Samples(${id})/bytes/$value`)).bytes]).toEqual([0, 255, 254]);
  });

  test('a key of dates, Booleans, padded text and decimals can be followed', async () => {
    const { headers } = await api.post('Readings', {
      day: '2024-01-02',
      at: '2024-01-02T03:04:05.678+01:00',
      on: true,
      code: 'ab',
      amount: 1.5,
    });
    expect(headers.location).toBe(
      `${api.root}Readings(day=2024-01-02,at=2024-01-02T02%3A04%3A05.678Z,on=true,code='ab',amount=1.5)`,
    );
    expect((await api.patch(headers.location, { note: 'found' })).json.note).toBe('found');
    expect((await api.delete(headers.location)).status).toBe(204);
    expect(await api.read('Readings/$count')).toBe('0');
  });

  test.each([
    ['small', '32768'],
    ['whole', '1e10'],
    ['big', '9223372036854775808'],
    ['exact', '1e28'],
    ['exact', '"NaN"'],
    ['single', '1e39'],
    ['flag', '"true"'],
    ['short', '"abcd"'],
    ['guid', '"0123"'],
    ['bytes', '"a"'],
    ['day', '"2023-02-29"'],
    ['clock', '"24:00:00"'],
    ['instant', '"2024-01-01T00:00:00"'],
    ['early', '"2024-01-01T00:00:00.0001Z"'],
    ['span', '"P1Y"'],
  ])('%s refuses %s', async (name, value) => {
    expect(await api.post('Samples', `{"${name}":${value}}`)).toMatchObject({
      status: 400,
      error: { target: name, message: expect.stringContaining(value) },
    });
  });

  test.each([{ address: 'nowhere' }, { day: '-9999-01-01' }, { instant: '-9999-01-01T00:00:00Z' }])(
    'what only the database refuses is a 400: %j',
    async (body) => {
      expect(await api.post('Samples', body)).toMatchObject({ status: 400, error: { code: 'InvalidValue' } });
    },
  );
});
