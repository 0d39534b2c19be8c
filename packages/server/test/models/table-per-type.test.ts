import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { dump } from '../support/service.ts';
import { entity, serveModel, writable } from './support.ts';

const Garage = entity('Garage', {
  vehicles: () => p.oneToMany(Vehicle).mappedBy('garage'),
  trucks: () => p.oneToMany(Truck).mappedBy('depot'),
});
const Vehicle = entity(
  'Vehicle',
  { plate: p.string().unique(), garage: () => p.manyToOne(Garage).nullable(), permits: () => p.manyToMany(Garage) },
  { inheritance: 'tpt', abstract: true },
);
const derived = (name, base, properties) => defineEntity({ name, extends: base, properties });
const Car = derived('Car', Vehicle, { size: p.integer(), seats: p.integer() });
const Taxi = derived('Taxi', Car, { fare: p.decimal().precision(20).scale(2) });
const Truck = derived('Truck', Vehicle, {
  size: p.string(),
  seats: p.integer(),
  depot: () => p.manyToOne(Garage).nullable(),
});

const ROWS = `
  truncate vehicle, garage restart identity cascade;
  insert into garage default values;
  insert into vehicle (plate, garage_id) values ('A', 1), ('B', 1), ('C', null), ('D', 1);
  insert into car (id, size, seats) values (1, 4, 5), (2, 5, 7); insert into taxi (id, fare) values (2, 1.5);
  insert into truck (id, size, seats, depot_id) values (3, 'large', 2, 1), (4, 'small', 3, null)`;
const api = await serveModel([Garage, Vehicle, Car, Taxi, Truck], ROWS, {
  Garages: writable(Garage),
  Vehicles: writable(Vehicle),
  Cars: writable(Car),
  SmallTrucks: writable(Truck, { rows: () => ({ size: { $like: 's%' }, plate: { $ne: 'X' } }) }),
  BigTrucks: writable(Truck, { rows: () => ({ size: 'large', plate: 'C' }) }),
});

beforeEach(() => api.orm.sql(ROWS));

describe('reads', () => {
  test('give each row its type, and the properties of all its tables', async () => {
    expect((await api.read('Vehicles?$top=3')).value).toMatchObject([
      { '@odata.type': '#Default.Car', plate: 'A', size: 4, seats: 5 },
      { '@odata.type': '#Default.Taxi', plate: 'B', size: 5, seats: 7, fare: 1.5 },
      { '@odata.type': '#Default.Truck', plate: 'C', size: 'large', seats: 2, depotId: 1 },
    ]);
  });

  test.each([
    ['Cars', [1, 2]],
    ['SmallTrucks', [4]],
    ['BigTrucks', [3]],
    ['Vehicles/Default.Car?$filter=size gt 4', [2]],
    ["Vehicles?$filter=Default.Truck/size eq 'small' or Default.Car/seats eq 5", [1, 4]],
    ['Vehicles?$filter=Default.Car/seats eq 2', []],
    ['Vehicles?$orderby=Default.Truck/seats desc,plate desc&$count=true', [4, 3, 2, 1]],
    ['Garages(1)/vehicles?$filter=isof(Default.Car)', [1, 2]],
    ["Garages?$filter=vehicles/Default.Truck/any(t: t/size eq 'small')", [1]],
  ])('%s', async (url, ids) => {
    expect(await api.walk(url)).toEqual(ids);
  });

  test('give one ETag in every set, which a change to any of the tables ends', async () => {
    const before = await api.etag('Vehicles(2)');
    expect(await api.etag("Cars(plate='B')")).toBe(before);
    await api.orm.sql('update taxi set fare = 1.5');
    expect(await api.etag('Vehicles(2)')).not.toBe(before);
  });

  test('leave out a many-to-many for which the ORM makes a pivot table in each class', () => {
    expect(api.warnings()).toEqual([expect.stringMatching(/^Vehicle.permits is left out.*'pivotTable'/)]);
  });
});

describe('writes', () => {
  const taxi = { '@odata.type': '#Default.Taxi', plate: 'T', size: 1, seats: 4, fare: '123456789012345678.25' };

  test('create a row in each table, with exact values, and delete them all', async () => {
    const { status, headers, text } = await api.post('Garages(1)/vehicles', taxi);
    expect([status, headers.location], text).toEqual([201, `${api.root}Vehicles(5)`]);
    expect(text).toContain(`"fare":${taxi.fare}`);
    expect(await api.orm.em.fork().findOne(Vehicle, 5)).toMatchObject({
      plate: 'T',
      seats: 4,
      fare: taxi.fare,
      garage: { id: 1 },
    });
    expect((await api.delete('Cars(5)', { 'if-match': headers.etag })).status).toBe(204);
    expect(await api.orm.sql('select id from taxi')).toEqual([{ id: 2 }]);
  });

  test('create, change and link the entities of one body', async () => {
    const truck = { '@odata.type': '#Default.Truck', plate: 'N', size: 'huge', seats: 1 };
    const { json } = await api.post('Garages', { vehicles: [taxi, truck, { '@id': 'Vehicles(3)' }] });
    expect(json.vehicles.map(({ plate }) => plate).sort()).toEqual(['C', 'N', 'T']);
    const changed = await api.patch('Vehicles(3)/Default.Truck', { plate: 'Z', size: 'tiny', depotId: json.id });
    expect(changed.json).toMatchObject({ plate: 'Z', size: 'tiny', depotId: 2, garageId: 2 });
    expect((await api.patch('Cars/$each', { seats: 9 })).status).toBeLessThan(300);
    expect(await api.column('Cars', 'seats')).toEqual([9, 9, 9]);
  });

  test("let one of the writers who hold an ETag win, where they change a subclass's table alone", async () => {
    const headers = { 'if-match': await api.etag('Vehicles(2)') };
    const fares = [2, 3, 4, 5, 6, 7].map((fare) =>
      api.patch('Vehicles(2)', { '@odata.type': '#Default.Taxi', fare }, headers),
    );
    expect((await Promise.all(fares)).map(({ status }) => status).sort()).toEqual([200, 412, 412, 412, 412, 412]);
  });

  test.each([
    ['POST', 'Vehicles', { plate: 'Q' }, 400],
    ['POST', 'Cars', { size: 1, seats: 1 }, 400],
    ['POST', 'Cars', { plate: 'Q', size: 1 }, 400],
    ['POST', 'Cars', { plate: 'A', size: 1, seats: 1 }, 409],
    ['PATCH', 'Cars(3)', { seats: 1 }, 404],
    ['PATCH', 'SmallTrucks(3)', { seats: 1 }, 404],
    ['PATCH', 'SmallTrucks(4)', { size: 'large' }, 403],
    ['PATCH', 'SmallTrucks(4)', { plate: 'X' }, 403],
    ['PATCH', 'SmallTrucks(4)', { plate: 'E', depotId: 9 }, 400],
  ])('refuse %s %s %j', async (method, url, body, status) => {
    const before = await dump(api.orm);
    expect((await api.send(method, url, body)).status).toBe(status);
    expect(await dump(api.orm)).toEqual(before);
  });
});
