import { Entity, Filter, Formula, ManyToOne, OneToMany, PrimaryKey, Property } from '@mikro-orm/decorators/legacy';
import { BigIntType, Collection, EntityCaseNamingStrategy, EntitySchema, Type } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { entitySet, pascalCase } from '../src/index.ts';
import { createOrm, plain, serve } from './support/service.ts';
import { csdlFaults } from './support/shared.ts';

/** Decorators, UUID and bigint keys, other schemas, another naming strategy, soft delete and custom types. */

class Cents extends Type {
  convertToDatabaseValue = (value) => (value === null || value === undefined ? value : Math.round(value * 100));
  convertToJSValue = (value) => (value === null || value === undefined ? value : value / 100);
  getColumnType = () => 'int';
}

class Reversed extends Type {
  convertToDatabaseValue = (value) => value && [...value].reverse().join('');
  convertToJSValue = (value) => value && [...value].reverse().join('');
  getColumnType = () => 'text';
}

class Hexed extends Type {
  convertToDatabaseValueSQL = (key) => `decode(${key}, 'hex')`;
  convertToJSValueSQL = (key) => `encode(${key}, 'hex')`;
  getColumnType = () => 'bytea';
}

@Entity({ schema: 'harbour' })
@Filter({ name: 'live', cond: { deletedAt: null }, default: true })
class Vessel {
  @PrimaryKey({ type: 'uuid', defaultRaw: 'gen_random_uuid()' }) id;
  @Property({ type: 'string' }) name;
  @Property({ type: 'string' }) flag = 'NO';
  @Property({ type: Cents, nullable: true }) fee;
  @Property({ type: Reversed, nullable: true }) callSign;
  @Property({ type: Hexed, nullable: true }) digest;
  @Property({ type: 'datetime', nullable: true }) deletedAt;
  @Property({ type: 'datetime', onUpdate: () => new Date('2030-01-01T00:00:00Z') }) updatedAt = new Date();
  @Property({ type: Date, version: true }) stamp;
  @Formula((columns) => `${quoted(columns.fee)} / 200.0`, { type: 'number' }) halfFee;
  @OneToMany(() => Voyage, 'vessel') voyages = new Collection(this);

  constructor(name) {
    this.name = name;
  }
}

const quoted = (column) => column.replace(/\.(.*)/, '."$1"');

@Entity({ schema: 'log book', tableName: 'select' })
class Voyage {
  @PrimaryKey({ type: new BigIntType('string') }) id;
  @ManyToOne(() => Vessel, { ref: true }) vessel;
  @ManyToOne(() => Vessel, { nullable: true, mapToPk: true }) escort;
  @ManyToOne(() => Berth, { nullable: true }) berth;
  @ManyToOne(() => Insurer, { nullable: true }) insurer;
  @Property({ type: 'int', generated: '(1 + 1) stored', nullable: true }) two;
}

class Berth {}
const BerthSchema = new EntitySchema({
  class: Berth,
  properties: { port: { type: 'string', primary: true }, number: { type: 'int', primary: true } },
});
class Insurer {}
const InsurerSchema = new EntitySchema({ class: Insurer, properties: { id: { type: 'int', primary: true } } });

const orm = await createOrm([Vessel, Voyage, BerthSchema, InsurerSchema], { namingStrategy: EntityCaseNamingStrategy });
const api = await serve({
  orm,
  namespace: 'Sea.Traffic',
  naming: pascalCase,
  entitySets: {
    Vessels: entitySet(Vessel, { write: true }),
    Voyages: entitySet(Voyage, { write: true }),
    Berths: Berth,
  },
});
const [A, B, GONE] = ['a', 'b', 'c'].map((digit) => `${digit.repeat(8)}-0000-4000-8000-000000000000`);
const BIG = '9007199254740993';

beforeEach(() =>
  orm.sql(`
    truncate harbour."Vessel", "Berth" cascade;
    insert into harbour."Vessel" (id, name, flag, fee, "callSign", "updatedAt", "deletedAt") values
      ('${A}', 'Aurora', 'SE', 1050, 'CBA', now(), null), ('${B}', 'Boreas', 'NO', 999, null, now(), null), ('${GONE}', 'Gone', 'NO', 1, null, now(), now());
    insert into "Berth" values ('Oslo', 1), ('Oslo', 2);
    insert into "log book"."select" (id, vessel, escort) values (${BIG}, '${A}', '${GONE}'), (-2, '${GONE}', null), (-3, '${A}', '${B}');
  `),
);

describe('a model unlike Northwind', () => {
  test('$metadata is valid, and shows no entity that is not served', async (context) => {
    const metadata = await api.read('$metadata');
    expect(metadata).toContain('<Property Name="Id" Type="Edm.Guid" Nullable="false">');
    expect(metadata).toContain('<ReferentialConstraint Property="BerthNumber" ReferencedProperty="Number"/>');
    expect(metadata).not.toMatch(/Name="Insurer"|Traffic\.Insurer/);
    expect(await csdlFaults(context, metadata)).toEqual([]);
  });

  test('bigint and UUID keys keep every digit', async () => {
    expect((await api.get(`Vessels(${A})/Voyages(${BIG})?$expand=Vessel`)).text).toContain(
      `"Id":${BIG},"VesselId":"${A}"`,
    );
    expect(
      (await api.patch(`Voyages(${BIG})`, { VesselId: B, EscortId: A, BerthPort: 'Oslo', BerthNumber: 2 })).json,
    ).toMatchObject({ VesselId: B, EscortId: A, BerthNumber: 2, Two: 2 });
    expect((await api.patch(`Voyages(${BIG})?$expand=Berth`, { BerthNumber: 1 })).json.Berth).toMatchObject({
      Port: 'Oslo',
      Number: 1,
    });
    expect((await api.patch('Voyages(-3)', { BerthNumber: 1 })).status).toBe(400);
  });

  test('a soft-deleted row is missing wherever it would be reached', async () => {
    expect(await api.column('Vessels', 'Name')).toEqual(['Aurora', 'Boreas']);
    expect(await api.read(`Voyages(${BIG})?$expand=Escort`)).toMatchObject({ Escort: null });
    expect(await api.read("Voyages/$count?$filter=Escort/Name eq 'Gone'")).toBe('0');
    expect(await api.read('Voyages/$count')).toBe(String(await orm.em.fork().count(Voyage)));
    for (const method of ['GET', 'DELETE']) expect((await api.send(method, `Vessels(${GONE})`)).status).toBe(404);
    expect((await api.patch(`Vessels(${GONE})`, { DeletedAt: null })).status).toBe(404);
    for (const body of [{ VesselId: GONE }, { 'Vessel@odata.bind': `Vessels(${GONE})` }]) {
      expect((await api.post('Voyages', body)).error.code).toBe('InvalidReference');
    }
  });

  test('a PATCH may soft-delete', async () => {
    expect((await api.patch(`Vessels(${B})`, { DeletedAt: '2024-01-01T00:00:00Z' })).status).toBe(204);
    expect((await api.get(`Vessels(${B})`)).status).toBe(404);
  });

  test("custom types convert what is read and written, as the ORM's own queries do", async () => {
    const { json } = await api.post('Vessels', {
      Name: 'Cirrus',
      Fee: 12.34,
      CallSign: 'XYZ',
      Digest: 'beef',
      Voyages: [{}],
    });
    expect(json).toMatchObject({
      Fee: 12.34,
      HalfFee: 6.17,
      CallSign: 'XYZ',
      Digest: 'beef',
      Flag: 'NO',
      Voyages: [{ VesselId: json.Id }],
    });
    expect(await orm.sql(`select fee, "callSign", length(digest) from harbour."Vessel" where name = 'Cirrus'`)).toEqual(
      [{ fee: 1234, callSign: 'ZYX', length: 2 }],
    );
    expect(await api.column("Vessels?$filter=startswith(Digest,'be')", 'Name')).toEqual(['Cirrus']);
    expect((await api.post('Vessels', { Name: 'x', Fee: 0.001 })).error.target).toBe('Fee');
  });

  test.each([
    ['$filter=Fee eq 10.5', ['Aurora']],
    ['$filter=Fee gt 10.499', ['Aurora']],
    ['$filter=10.501 gt Fee', ['Aurora', 'Boreas']],
    ['$filter=Fee eq 10.501', []],
    ['$filter=Fee in (9.99)', ['Boreas']],
    ["$filter=CallSign eq 'ABC'", ['Aurora']],
    ['$orderby=Fee', ['Boreas', 'Aurora']],
  ])('a query compares with converted values: %s', async (query, names) => {
    expect(await api.column(`Vessels?${query}`, 'Name')).toEqual(names);
  });

  test.each([
    "$filter=startswith(CallSign,'A')",
    '$orderby=CallSign',
    '$filter=Fee add 1 gt 0',
    '$apply=aggregate(Fee with sum as S)',
  ])('what would be answered from the stored form is refused: %s', async (query) =>
    expect((await api.get(`Vessels?${query}`)).error.message).toContain('custom type'),
  );

  test('onUpdate runs, a timestamp is the version, and PUT falls back on initializers', async () => {
    const etag = await api.etag(`Vessels(${A})`);
    const { json, headers } = await api.put(`Vessels(${A})`, { Name: 'New' }, { 'if-match': etag });
    expect(plain(json)).toMatchObject({ Name: 'New', Flag: 'NO', Fee: null, UpdatedAt: '2030-01-01T00:00:00Z' });
    expect((await api.patch(`Vessels(${A})`, {}, { 'if-match': etag })).status).toBe(412);
    expect((await api.patch(`Vessels(${A})`, {}, { 'if-match': headers.etag })).headers.etag).not.toBe(headers.etag);
  });
});
