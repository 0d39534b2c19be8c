import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet } from '../../src/index.ts';
import { entity, serveModel } from './support.ts';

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
  Garages: Garage,
  Vehicles: entitySet(Vehicle),
  Cars: entitySet(Car),
  SmallTrucks: entitySet(Truck, { rows: () => ({ size: { $like: 's%' }, plate: { $ne: 'X' } }) }),
  BigTrucks: entitySet(Truck, { rows: () => ({ size: 'large', plate: 'C' }) }),
});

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
