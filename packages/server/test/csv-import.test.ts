import { defineEntity, p } from '@mikro-orm/postgresql';
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { beforeEach, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { entitySet, ODataError } from '../src/index.ts';
import { createOrm, dump, headerLogin, serve } from './support/service.ts';

const Place = defineEntity({
  name: 'Place',
  embeddable: true,
  properties: { city: p.string(), zip: p.string().nullable() },
});
const Maker = defineEntity({
  name: 'Maker',
  properties: {
    code: p.string().primary(),
    owner: p.string().nullable(),
    place: p.embedded(Place).nullable(),
    parent: () => p.manyToOne(Maker).nullable(),
    parts: () => p.oneToMany(Part).mappedBy('maker'),
  },
});
const Part = defineEntity({
  name: 'Part',
  properties: {
    id: p.integer().primary().autoincrement(false),
    name: p.text(),
    serial: p.string().nullable().unique(),
    unitPrice: p.decimal().precision(30).scale(4).nullable().check('unit_price >= -5'),
    weight: p.double().nullable(),
    made: p.date().nullable(),
    seen: p.datetime().nullable(),
    sold: p.boolean().default(false),
    extra: p.json().nullable(),
    maker: () => p.manyToOne(Maker).nullable(),
  },
});

const Step = defineEntity({
  name: 'Step',
  properties: { id: p.integer().primary(), name: p.text(), before: () => p.manyToOne(Step).nullable() },
});

const orm = await createOrm([Place, Maker, Part, Step]);
const open = await serve({
  orm,
  entitySets: {
    Parts: entitySet(Part, { write: true }),
    Steps: entitySet(Step, { write: true }),
    Makers: entitySet(Maker, { write: true, foreignKeys: { parent: 'parentCode' } }),
  },
});
const managed = [];
const guarded = await serve(
  {
    orm,
    limits: { responseRows: 3000 },
    middleware: [
      async ({ em, state }, next) => {
        state.tally = await em.findOne(Maker, 'tally');
        return next();
      },
    ],
    entitySets: {
      Makers: entitySet(Maker, { write: true, concurrency: 'required', rows: ({ user }) => ({ owner: user.name }) }),
      Parts: entitySet(Part, {
        write: true,
        allow: ({ user, operation }) => operation === 'read' || user.name !== 'guest',
        properties: { serial: { writable: false } },
        schema: z.object({ name: z.string().max(9) }),
        hooks: {
          beforeCreate({ entity, em, state }) {
            if (entity.name === 'bad')
              throw new ODataError({ status: 422, code: 'Bad', message: 'No.', target: 'name' });
            entity.name = entity.name.toUpperCase();
            if (state.tally) state.tally.owner = String(entity.id);
            if (entity.id % 500 === 0) managed.push([...em.getUnitOfWork().getIdentityMap()].length);
          },
        },
      }),
    },
  },
  headerLogin,
);
const as = (name) => guarded.with({ 'x-user': JSON.stringify({ name }) });

const csv = (parameters = '') => ({ 'content-type': `text/csv${parameters}` });
const many = (count, row) => Array.from({ length: count }, (_, i) => `${row(i + 1)}\n`).join('');
beforeEach(() => orm.sql('delete from part; delete from maker'));

async function refused(send, status, message) {
  const before = await dump(orm);
  const response = await send();
  expect([response.status, response.error?.message]).toEqual([status, expect.stringContaining(message)]);
  expect(await dump(orm)).toEqual(before);
  return response.error;
}

describe('a file as a spreadsheet saves it gives the same rows', () => {
  const plain = 'id,name,unitPrice,made,sold\n1,Chèvre d’Or €,1234.5,2024-12-31,true\n2,Brie,,2024-02-01,false\n';
  const semicolons = plain.replaceAll(',', ';');
  const dated = (last, first) => plain.replace('2024-12-31', last).replace('2024-02-01', first);
  test.each([
    ['plain', plain],
    ['a byte-order mark and CRLF', `\ufeff${plain.replaceAll('\n', '\r\n')}`],
    ['CR, and no last line end', plain.trim().replaceAll('\n', '\r')],
    ['UTF-16 with tabs', iconv.encode(plain.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
    ['UTF-16 without a mark', iconv.encode(plain, 'utf-16be')],
    ['Windows-1252', iconv.encode(plain, 'windows-1252')],
    ['a declared charset', iconv.encode(plain, 'windows-1258'), ';charset=windows-1258'],
    ['decimal commas', semicolons.replace('1234.5', '1234,5')],
    ['thousands separators', semicolons.replace('1234.5', '1.234,50')],
    ['a stated decimal mark', semicolons.replace('1234.5', '1 234,500'), ';decimal=comma'],
    ['a sep= line', `sep=|\n${plain.replaceAll(',', '|')}`],
    ['titles and blank rows', `Price list, 12" wheels,,,,\nname,,,,\n\n${plain.replaceAll('\n', '\n,,,,\n')}`],
    ['a header in words', plain.replace('id,name,unitPrice', ' ID ,NAME,Unit price')],
    ['an empty last column', plain.replaceAll('\n', ',\n')],
    ['every cell quoted', plain.replace(/^.+$/gm, (line) => `"${line.replaceAll(',', '","')}"`)],
    ['the day first', dated('31.12.2024', '01.02.2024')],
    ['the month first', dated('12/31/2024 12:00:00 AM', '2/1/2024')],
    ['a stated order', dated('2024/12/31', '1/2/2024'), ';dates=dmy'],
    ['other spellings', plain.replace('1234.5', '1.2345E+03').replace('true', 'YES').replace('false', '')],
  ])('%s', async (_, file, parameters) => {
    expect((await open.post('Parts', file, csv(parameters))).json).toMatchObject({ created: 2, updated: 0 });
    expect(await open.rows('Parts?$select=id,name,unitPrice,made,sold')).toEqual([
      { id: 1, name: 'Chèvre d’Or €', unitPrice: 1234.5, made: '2024-12-31', sold: true },
      { id: 2, name: 'Brie', unitPrice: null, made: '2024-02-01', sold: false },
    ]);
  });
});

describe('a fault is named with its line and column, and changes nothing', () => {
  test.each([
    ['', 400, 'Line 1: the file is empty'],
    ['PK\x03\x04\x14\0', 400, 'Line 1: this is a workbook'],
    ['1,Brie\n', 400, "Line 1: the file needs a header of Part's properties"],
    ['id,nmae\n1,name\n', 400, 'Line 1, column 2: Part has no property "nmae"'],
    ['id,name,NAME\n', 400, 'Line 1, column 3: the header has name twice'],
    ['id,name\n1,a,b\n', 400, 'Line 2: there are 3 cells, but the header has 2'],
    ['id,name\n1,"a\n', 400, 'Line 2, column 2: a quote is never closed'],
    ['id,name\n1,"a\r\nb"\nx,c\n', 400, 'Line 4, column 1: id: "x" is not a number'],
    ['id,name\n1,\n', 400, 'Line 2, column 2: name is required'],
    ['id,name\n1,#N/A\n', 400, 'Line 2, column 2: name: "#N/A" is a spreadsheet\'s error value'],
    ['id,name\n1,a\n01,b\n', 409, 'Line 3, column 1: id: the key 1 is already on line 2'],
    ['id;name;unitPrice\n1;a;1.234\n', 400, 'Line 2, column 3: unitPrice: "1.234" is ambiguous'],
    ['id;name;unitPrice\n1;a;1.234\n2;b;0,5\n', 400, 'has "." where this file\'s decimal mark is ","'],
    ['id,name,unitPrice\n1,a,"1,234"\n', 400, 'has "," where this file\'s decimal mark is "."'],
    ['id,name\n1.000,a\n', 400, 'Line 2, column 1: id: "1.000" is ambiguous'],
    ['id,name\nTotal\n', 400, 'Line 2: there is one cell, but the header has 2'],
    ['id,name,unitPrice\n1,a,1.23457E+15\n', 400, 'has lost digits'],
    ['id,name,unitPrice\n1,a,0.00001\n', 400, 'Line 2, column 3: unitPrice'],
    ['id,name,made\n1,a,01/02/2024\n', 400, 'Line 2, column 3: made: "01/02/2024" is ambiguous, as the day or'],
    ['id,name,made\n1,a,31/12/24\n', 400, 'its year has two digits'],
    ['id,name,made\n1,a,31/12/2024\n2,b,12/31/2024\n', 400, 'Line 3, column 3: made: "12/31/2024" has the month first'],
    ['id,name,made\n1,a,2023-02-29\n', 400, 'is no day and time of the calendar'],
    ['id,name,made\n1,a,2024-02-01 09:30\n', 400, 'has a time'],
    [iconv.encode('id,name\n1,Москва\n', 'windows-1251'), 400, 'Line 2: the text is neither UTF-8 nor'],
    [iconv.encode('id,name\n1,Wrocław\n', 'windows-1250'), 400, 'Line 2: the text is neither UTF-8 nor'],
    [
      Buffer.concat([Buffer.from('id,name\n1,é\n'), Buffer.from('2,é', 'latin1')]),
      400,
      'Line 3: this line is not UTF-8',
    ],
    ['id,name,serial\n1,a,x\n2,b,y\n3,c,x\n', 409, 'Line 4, column 3: Another entity has the same serial'],
    ['id,name,makerCode\n1,a,\n2,b,none\n', 400, 'Line 3, column 3: makerCode refers to an entity that does not'],
    ['id,name,unitPrice\n1,a,3\n2,b,-7\n3,c,4\n', 400, 'Line 3: The values break the rule'],
  ])('%#: $2', (file, status, message) => refused(() => open.post('Parts', file, csv()), status, message));

  test('all the faults of a file come at once', async () => {
    const file = `id,name,sold\n${many(1500, (i) => `${i},a,${i % 700 ? 'no' : 'maybe'}`)}`;
    const { details } = await refused(() => open.post('Parts', file, csv()), 400, 'The file has 2 faults');
    expect(details.map(({ target }) => target)).toEqual(['line 701/sold', 'line 1401/sold']);
  });

  test('a taken key in a late slice undoes the earlier ones', async () => {
    await open.post('Parts', { id: 2100, name: 'old' });
    const file = `id,name\n${many(2500, (i) => `${i},a`)}`;
    await refused(() => open.post('Parts', file, csv()), 409, 'Line 2101, column 1: Another entity has the same id');
  });

  test('a parameter or a charset that is unknown', async () => {
    await refused(() => open.post('Parts', 'id,name\n', csv(';dates=ymd')), 400, 'Send dmy or mdy');
    await refused(() => open.post('Parts', 'id,name\n', csv(';charset=klingon')), 415, "'klingon' is unknown");
  });
});

test('PATCH updates the columns that the file has, and creates the rows that are missing', async () => {
  await open.post('Parts', { id: 1, name: 'old', serial: 's', weight: 2 });
  const response = await open.patch('Parts', 'id,name,weight\n1,new,\n2,other,3\n', csv());
  expect(response.json).toEqual({ created: 1, updated: 1, encoding: 'utf-8' });
  expect(await open.rows('Parts?$select=name,serial,weight')).toMatchObject([
    { name: 'new', serial: 's', weight: null },
    { name: 'other', serial: null, weight: 3 },
  ]);
  await refused(() => open.patch('Parts', 'name\nx\n', csv()), 400, 'the header lacks id');
  await refused(() => open.patch('Parts', 'id,name\n1,\n', csv()), 400, 'Line 2, column 2: name is required');
});

test('PATCH takes no If-None-Match for a promise only to create', () =>
  refused(() => open.patch('Parts', 'id,name\n1,a\n', { ...csv(), 'if-none-match': '*' }), 412, 'POST only creates'));

test.each([
  ['id,name,unitPrice\n"1,200",a,0.5\n', 1200, 0.5],
  ['id;name;unitPrice\n2.000;a;0,5\n', 2000, 0.5],
  ['id,name,unitPrice,weight\n1,a,"25,000","1,234.5"\n', 1, 25_000],
])('thousands are read where the file leaves no doubt: %j', async (file, id, unitPrice) => {
  await open.post('Parts', file, csv());
  expect(await open.rows('Parts?$select=id,unitPrice')).toEqual([{ id, unitPrice }]);
});

test('where keys are computed, no row is linked or updated by a key that it does not keep', async () => {
  const { id } = (await open.post('Steps', { name: 'old' })).json;
  await refused(
    () => open.post('Steps', `id,name,beforeId\n${id},new,\n,next,${id}\n`, csv()),
    400,
    `Line 3, column 3: beforeId: ${id} is the id of line 2, which gets a new one.`,
  );
  await refused(() => open.patch('Steps', 'id,name\n999,new\n', csv()), 400, 'leave it empty for a new row');
  await open.post('Steps', `id,name,beforeId\n999,second,${id}\n`, csv());
  await open.patch('Steps', `id,name,beforeId\n,third,${id}\n`, csv());
  expect(await open.column(`Steps?$filter=before/name eq 'old'`, 'name')).toEqual(['second', 'third']);
});

test('rows posted to a navigation property belong to its entity', async () => {
  await open.post('Makers', { code: 'm' });
  const file = `id,name\n${many(1100, (i) => `${i},a`)}`;
  const headers = { ...csv(), prefer: 'return=minimal', 'if-match': await open.etag("Makers('m')") };
  expect((await open.post("Makers('m')/parts", file, headers)).status).toBe(204);
  expect(await open.read("Makers('m')/parts/$count")).toBe('1100');
  await refused(() => open.post("Makers('m')/parts", 'id,name\n1,b\n', csv()), 409, 'Line 2');
  await refused(() => open.post("Makers('none')/parts", 'id,name\n', csv()), 404, 'no such entity');
});

describe("the service's own export", () => {
  const roundTrip = async (set, table) => {
    const [before, { bytes }] = [await open.rows(`${set}?$top=5000`), await open.get(`${set}?$format=text/csv`)];
    expect((await open.patch(set, bytes, csv())).json).toMatchObject({ created: 0, updated: before.length });
    expect(await open.rows(`${set}?$top=5000`)).toEqual(before);
    await orm.sql(`delete from ${table}`);
    expect((await open.post(set, bytes, csv())).json).toMatchObject({ created: before.length });
    expect((await open.get(`${set}?$format=text/csv`)).text).toBe(bytes.toString());
    expect(await open.rows(`${set}?$top=5000`)).toEqual(before);
  };

  test('reads back whatever its values', async () => {
    const unit = fc.constantFrom(...`'"=+-@,; \t\r\né€\ufffd`, 'e\u0301', '#N/A', '1');
    const row = fc.record({
      name: fc.string({ unit, maxLength: 4 }),
      unitPrice: fc.option(fc.constantFrom('1.234', '-0.0001', '12345678901234567890123456.789')),
      weight: fc.option(fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constantFrom('-INF', 'NaN'))),
      seen: fc.option(fc.constantFrom('2024-02-01T09:30:00.000001Z', '0001-01-01T00:00:00Z')),
      extra: fc.constantFrom(null, -1, '=x', { a: ['"', null] }),
    });
    const value = (await fc.sample(row, { seed: 16, numRuns: 300 })).map((each, id) => ({ ...each, id }));
    expect((await open.patch('Parts', { value })).status).toBe(204);
    await roundTrip('Parts', 'part');
  });

  test('reads back complex values, and rows that refer to later ones or in a circle', async () => {
    await orm.sql(`insert into maker (code, parent_code, place_city)
      select lpad(i::text, 4, '0'), lpad((case when i < 1200 then i + 1 when i = 1201 then 1202 when i = 1202 then 1201 end)::text, 4, '0'),
        case when i % 2 = 0 then 'Oslo' end from generate_series(1, 1202) i`);
    await roundTrip('Makers', 'maker');
  });
});

describe('the write stage', () => {
  test('hooks see each row, entities are let go, and those of middleware stay managed', async () => {
    await open.post('Makers', { code: 'tally' });
    expect((await as('ann').post('Parts', `id,name\n${many(2500, (i) => `${i},a`)}`, csv())).status).toBe(200);
    expect(await orm.sql('select name, count(*)::int from part group by 1')).toEqual([{ name: 'A', count: 2500 }]);
    expect(await orm.sql('select owner from maker')).toEqual([{ owner: '2500' }]);
    expect(Math.max(...managed)).toBeLessThan(1100);
  });

  test('hooks, schemas, rules and limits refuse', async () => {
    const post =
      (file, name = 'ann') =>
      () =>
        as(name).post('Parts', file, csv());
    await refused(post('id,name\n1,a\n2,bad\n'), 422, 'Line 3, column 2: No.');
    await refused(post('id,name\n1,a\n2,much too long\n'), 400, 'Line 3, column 2: name: ');
    await refused(post('id,name\n1,a\n', 'guest'), 403, 'You may not create Parts');
    await refused(post('id,name,serial\n1,a,s\n'), 403, 'Line 1, column 3: You may not set serial');
    await refused(post(`id,name\n${many(3001, (i) => `${i},a`)}`), 400, "'responseRows' is 3000");
  });

  test("a row policy holds, and a set's need for an ETag", async () => {
    await open.post('Makers', 'code,owner\nb,bob\na,ann\n', csv());
    const any = { ...csv(), 'if-match': '*' };
    await refused(() => as('ann').post('Makers', 'code,owner\nx,ann\ny,bob\n', csv()), 403, 'outside of those');
    await refused(() => as('ann').patch('Makers', 'code,owner\nb,ann\n', any), 409, 'Line 2');
    await refused(() => as('ann').post('Parts', 'id,name,makerCode\n1,a,a\n2,b,b\n', csv()), 400, 'Line 3');
    await refused(() => as('ann').patch('Makers', 'code,place/city\na,Oslo\n', csv()), 428, 'If-Match: *');
    expect((await as('ann').patch('Makers', 'code,place/city\na,Oslo\n', any)).json).toMatchObject({ updated: 1 });
  });

  test('an import is undone with its change set', async () => {
    const requests = [
      { id: '1', atomicityGroup: 'g', method: 'POST', url: 'Parts', headers: csv(), body: 'id,name\n1,a\n' },
      { id: '2', atomicityGroup: 'g', method: 'POST', url: 'Parts', headers: csv(), body: 'id,name\n1,b\n' },
    ];
    const { json } = await open.post('$batch', { requests });
    expect(json.responses.map(({ status }) => status)).toEqual([424, 409]);
    expect(await open.rows('Parts')).toEqual([]);
  });
});
