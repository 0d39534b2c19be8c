import { expect, test } from 'vitest';
import { createClient, etagOf, readModel } from '../src/index.ts';
import { stub } from './support/stub.ts';

const Id = { $Type: 'Edm.Int32' };
const navigation = (type, more) => ({ $Kind: 'NavigationProperty', $Type: `self.${type}`, ...more });

/** Containment, an open type, and links with neither partners nor foreign keys. */
const model = readModel({
  $Version: '4.0',
  $EntityContainer: 'Far.Away.Box',
  'Far.Away': {
    $Alias: 'self',
    Trip: {
      $Kind: 'EntityType',
      $OpenType: true,
      $Key: ['Id'],
      Id,
      Name: {},
      Cost: { $Type: 'Edm.Decimal' },
      Metres: { $Type: 'Edm.Int64' },
      ['__proto__']: {},
      constructor: {},
      Stops: navigation('Stop', { $Collection: true, $ContainsTarget: true }),
      Guide: navigation('Guide', { $Nullable: true }),
    },
    Stop: { $Kind: 'EntityType', $Key: ['Id'], Id, Place: {} },
    Guide: { $Kind: 'EntityType', $Key: ['Id'], Id },
    Box: {
      $Kind: 'EntityContainer',
      Trips: { $Collection: true, $Type: 'self.Trip', $NavigationPropertyBinding: { Guide: 'Staff' } },
      Guests: { $Collection: true, $Type: 'self.Guide' },
      Staff: { $Collection: true, $Type: 'self.Guide' },
    },
  },
});

async function connect(...answers) {
  const service = await stub(...answers);
  return { ...service, context: createClient({ url: service.url, model }).context() };
}

/** With bare line feeds, quoted boundaries and a preamble. */
function changeSet(...parts) {
  const inner = parts.map(
    ([id, head, body = '']) =>
      `--c+s\nContent-Type: application/http\nContent-ID:${id}\n\nHTTP/1.1 ${head}\n\n${body}\n`,
  );
  const body = `preamble\n--b\ncontent-type: multipart/mixed; boundary="c+s"\n\n${inner.join('')}--c+s--\n--b--\nepilogue`;
  return { status: 202, headers: { 'content-type': 'multipart/mixed; boundary="b"' }, body };
}

test('numbers that are not sent as strings keep their digits', async () => {
  const body =
    '{"Id":1,"Cost":0.12345678901234567890123,"Metres":9007199254740993,"Extra@odata.type":"#Int64","Extra":5}';
  const { context } = await connect({ body });
  expect(await context.from('Trips').get(1)).toEqual({
    Id: 1,
    Cost: '0.12345678901234567890123',
    Metres: 9007199254740993n,
    Extra: 5n,
  });
});

test('control information is read without its prefix, and links relative to the context', async () => {
  const { context, lines } = await connect(
    {
      body: {
        '@context': '/v2/$metadata#Trips',
        '@count': 2,
        '@nextLink': 'Trips?page=2',
        value: [{ '@etag': '"a"', '@editLink': 'Edit(1)', Id: 1 }],
      },
    },
    { body: { value: [] } },
    { body: { Id: 1, Name: 'x' }, headers: { etag: '"b"' } },
  );
  const [trip] = await context.from('Trips').option('my key', 'a&b=c').toArray();
  expect(etagOf(trip)).toBe('"a"');
  trip.Name = 'x';
  await context.saveChanges();
  expect([lines(), etagOf(trip)]).toEqual([
    ['GET /Trips?my key=a&b=c', 'GET /v2/Trips?page=2', 'PATCH /Edit(1)'],
    '"b"',
  ]);
});

test('names that objects inherit are plain properties, and an open type saves those it was sent', async () => {
  const { context, requests } = await connect({ body: '{"Id":1,"__proto__":"a","Mood":"ok"}' }, { body: { Id: 1 } });
  const trip = await context.from('Trips').get(1);
  expect([Object.keys(trip), context.changes()]).toEqual([['Id', '__proto__', 'Mood'], []]);
  Object.assign(trip, { ['__proto__']: 'b', Mood: 'good', selected: true });
  await context.saveChanges();
  expect(requests[1].body).toBe('{"__proto__":"b","Mood":"good"}');
});

test('an entity that a write does not return is read again', async () => {
  const { context, lines } = await connect(
    { status: 204, headers: { location: '/Trips(7)' } },
    { body: { '@odata.etag': '"a"', Id: 7, Name: 'X' } },
  );
  const trip = context.add('Trips', { Name: 'x' });
  await context.saveChanges();
  expect([lines(), trip, etagOf(trip)]).toEqual([['POST /Trips', 'GET /Trips(7)'], { Id: 7, Name: 'X' }, '"a"']);
});

test('a deep insert finds its rows although they are not returned, in another order, and respelled', async () => {
  const { context, lines } = await connect(
    { status: 201, body: { Id: 7 } },
    {
      body: {
        Id: 7,
        Stops: [
          { Id: 1, Place: 'ROME' },
          { Id: 2, Place: 'OSLO' },
        ],
      },
    },
  );
  const trip = context.add('Trips', { Stops: [{ Place: 'oslo' }, { Place: 'rome' }] });
  await context.saveChanges();
  expect(lines()).toEqual(['POST /Trips?$expand=Stops', 'GET /Trips(7)?$expand=Stops']);
  expect([trip.Stops.map(({ Id }) => Id), context.changes()]).toEqual([[2, 1], []]);
});

test('a created entity that cannot be identified is reported, and not created again', async () => {
  const { context } = await connect({ status: 204 });
  context.add('Trips', { Name: 'x' });
  await expect(context.saveChanges()).rejects.toThrow('It was saved');
  expect(context.changes()).toEqual([]);
});

test('contained entities and bare links are saved in a change set, which may be answered in any order', async () => {
  const { context, requests, url } = await connect(
    {
      body: {
        '@odata.etag': '"a"',
        Id: 1,
        Guide: { Id: 4 },
        Stops: [
          { Id: 1, Place: 'a' },
          { Id: 2, Place: 'b' },
        ],
      },
    },
    changeSet(
      [4, '204 No Content'],
      [3, '201 Created', '{"Id":3,"Place":"d"}'],
      [2, '200 OK\nETag: "s"', '{"Id":2,"Place":"c"}'],
      [1, '204 No Content'],
    ),
    { body: { '@odata.etag': '"b"', Id: 1 } },
    { body: { Id: 1 } },
  );
  const trip = await context.from('Trips').expand('Stops').expand('Guide').get(1);
  const guide = trip.Guide;
  trip.Stops.shift();
  trip.Stops[0].Place = 'c';
  trip.Stops.push({ Place: 'd' });
  trip.Guide = null;
  await context.saveChanges();
  expect(requests[1].body.match(/^.*(?= HTTP)/gm)).toEqual([
    'DELETE Trips(1)/Stops(1)',
    'PATCH Trips(1)/Stops(2)',
    'POST Trips(1)/Stops',
    'DELETE Trips(1)/Guide/$ref',
  ]);
  expect([trip.Stops.map(({ Id }) => Id), etagOf(trip.Stops[0]), etagOf(trip), context.changes()]).toEqual([
    [2, 3],
    '"s"',
    '"b"',
    [],
  ]);

  trip.Guide = guide;
  await context.saveChanges();
  expect(JSON.parse(requests[3].body)).toEqual({ 'Guide@odata.bind': `${url}Staff(4)` });
});

test.each([
  ['is cut short', { ...changeSet(), body: '--b\nContent-Type: application/http\n\nHTTP/1.1 204 No Content\n\n' }],
  ['lacks an answer', changeSet([1, '201 Created', '{"Id":1}'])],
  ['is not multipart', { body: {} }],
])('the changes stay pending if the batch response %s', async (_, answer) => {
  const { context } = await connect(answer);
  for (const Name of 'ab') context.add('Trips', { Name });
  await expect(context.saveChanges()).rejects.toMatchObject({ code: 'InvalidResponse' });
  expect(context.changes()).toHaveLength(2);
});

test.each([
  [
    'a default that another sent as a value',
    [{ Place: 'a' }, { Id: 1 }],
    [
      { Id: 1, Place: 'a' },
      { Id: 2, Place: 'a' },
    ],
    [2, 1],
  ],
  [
    'a value that the service replaced',
    [
      { Id: 2, Place: 'x' },
      { Id: 1, Place: 'y' },
    ],
    [
      { Id: 1, Place: 'b' },
      { Id: 2, Place: 'a' },
    ],
    [2, 1],
  ],
])('the rows of a deep insert are told apart despite %s', async (_, Stops, stored, expected) => {
  const { context } = await connect({ status: 201, body: { Id: 7, Stops: stored } });
  context.add('Trips', { Stops });
  await context.saveChanges();
  expect(Stops.map(({ Id }) => Id)).toEqual(expected);
});
