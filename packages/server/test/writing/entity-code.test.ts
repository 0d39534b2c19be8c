import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { accepted, everyWay, refused, writable } from './support.ts';

class Tenant {
  _email;
  get email() {
    return this._email;
  }
  set email(value) {
    this._email = value;
  }
}
class Lease {
  renewals = 0;
  signed = new Date('2030-01-01Z');
  constructor(holder) {
    this.holder = holder.trim();
  }
}
const id = () => p.integer().primary();
const Block = defineEntity({
  name: 'Block',
  properties: { code: p.text().primary(), flats: () => p.oneToMany(Flat).mappedBy('block') },
});
const Perk = defineEntity({ name: 'Perk', properties: { id: id() } });
const Flat = defineEntity({
  name: 'Flat',
  properties: {
    door: p.text().primary(),
    block_code: () => p.manyToOne(Block).mapToPk().fieldName('block_code'),
    block: () => p.manyToOne(Block).persist(false).fieldName('block_code'),
    perks: () => p.manyToMany(Perk),
  },
});
const Notice = defineEntity({
  name: 'Notice',
  properties: { id: id(), text: p.text(), heading: p.text().onCreate((notice) => notice.text.slice(0, 4)) },
});
const SETS = {
  Tenants: defineEntity({ class: Tenant, properties: { id: id(), email: p.text().accessor('_email').nullable() } }),
  Leases: defineEntity({
    class: Lease,
    properties: { id: id(), holder: p.text(), renewals: p.integer(), signed: p.datetime() },
  }),
  Blocks: Block,
  Flats: Flat,
  Perks: Perk,
  Notices: Notice,
};
const orm = await createOrm(Object.values(SETS));
const watched = await createOrm(Object.values(SETS), {
  clientUrl: orm.config.get('clientUrl'),
  createSchema: false,
  subscribers: [{ onFlush() {} }],
});
const ways = [
  ...(await everyWay(orm, SETS)),
  ['with a subscriber', await serve({ orm: watched, entitySets: writable(SETS) })],
];

beforeEach(() =>
  orm.sql(`truncate tenant, lease, block, perk, notice restart identity cascade;
    insert into tenant (email) values ('a@example.com'); insert into block values ('A'), ('B');
    insert into flat (door, block_code) values ('1', 'A'); insert into perk values (1), (2)`),
);
const column = async (sql) => (await orm.sql(sql)).map((row) => Object.values(row)[0]);

describe.each(ways)('%s', (_, api) => {
  test.each([
    ['POST', 'Tenants', ['a@example.com', 'b@example.com']],
    ['PATCH', 'Tenants(1)', ['b@example.com']],
    ['PUT', 'Tenants(1)', ['b@example.com']],
  ])('%s stores a property that has a backing field', async (method, url, emails) => {
    expect((await accepted(api.send(method, url, { email: 'b@example.com' }))).json.email).toBe('b@example.com');
    expect(await column('select email from tenant order by id')).toEqual(emails);
  });

  describe('a class whose constructor uses an argument', () => {
    test('gets it, and fills what a POST leaves out', async () => {
      const { json } = await accepted(api.post('Leases', { holder: ' Kim ' }));
      const em = orm.em.fork();
      const own = em.create(Lease, { holder: ' Kim ' });
      expect(json).toMatchObject({ holder: own.holder, renewals: 0, signed: '2030-01-01T00:00:00Z' });
    });

    test('gives way to what a POST sends', async () => {
      expect((await accepted(api.post('Leases', { holder: 'Kim', renewals: 2 }))).json.renewals).toBe(2);
    });

    test('is not run without it', async () => {
      const { status, text } = await refused(orm, () => api.post('Leases', {}));
      expect([status, text]).toEqual([400, expect.stringContaining('holder')]);
    });
  });

  test.each([{}, { text: null }])(
    'an onCreate does not run on %j, which lacks the value that it reads',
    async (body) => {
      const { status, text } = await refused(orm, () => api.post('Notices', body));
      expect([status, text]).toEqual([400, expect.stringContaining('text')]);
      expect((await accepted(api.post('Notices', { text: 'Lift out' }))).json.heading).toBe('Lift');
    },
  );

  test.each([
    ['POST', "Blocks('B')/flats", { door: '2' }, ['A', 'B']],
    ['POST', 'Blocks', { code: 'C', flats: [{ door: '2' }] }, ['A', 'C']],
    ['POST', 'Flats', { door: '2', 'block@odata.bind': "Blocks('B')" }, ['A', 'B']],
    ['PUT', "Flats('1')/block/$ref", { '@odata.id': "Blocks('B')" }, ['B']],
    ['POST', "Blocks('B')/flats/$ref", { '@odata.id': "Flats('1')" }, ['B']],
  ])('%s %s links, where a key and a relation share a column', async (method, url, body, blocks) => {
    await accepted(api.send(method, url, body));
    expect(await column('select block_code from flat order by door')).toEqual(blocks);
  });

  test('a many-to-many relation without an inverse side is written from its owner alone', async () => {
    const perks = () => column('select perk_id from flat_perks order by 1');
    await accepted(api.post("Flats('1')/perks/$ref", { '@odata.id': 'Perks(1)' }));
    await accepted(api.patch("Flats('1')", { 'perks@delta': [{ id: 2 }] }));
    expect(await perks()).toEqual([1, 2]);
    await accepted(api.delete('Perks(1)'));
    expect(await perks()).toEqual([2]);
    await accepted(api.patch("Flats('1')", { perks: [] }));
    expect(await perks()).toEqual([]);
    const { Perk } = (await api.read('$metadata?$format=json')).Default;
    expect(Object.values(Perk).filter((member) => member.$Kind === 'NavigationProperty')).toEqual([]);
  });
});

describe("an option of the ORM's is refused at the start by name, or leaves writes right", () => {
  test.each([
    ['disableIdentityMap', true],
    ['resultCache', { global: 60_000 }],
    ['forceUtcTimezone', false],
  ])('%s: %j', async (option, value) => {
    vi.stubEnv('TZ', 'Asia/Kathmandu');
    onTestFinished(() => vi.unstubAllEnvs());
    const Viewing = defineEntity({
      name: 'Viewing',
      properties: { id: id(), at: p.datetime().columnType('timestamp') },
    });
    const orm = await createOrm([Viewing], { [option]: value });
    await orm.sql("insert into viewing values (1, '2030-01-01')");
    const ways = await everyWay(orm, { Viewings: Viewing }).catch((error) => {
      expect(error.message).toContain(option);
      return [];
    });
    // The second value is the first again, which a cached row would take for no change.
    for (const [, api] of ways) {
      for (const at of ['2031-02-03T04:05:06Z', '2030-01-01T00:00:00Z', '2031-02-03T04:05:06Z']) {
        expect((await accepted(api.put('Viewings(1)', { at }))).json.at).toBe(at);
        expect((await api.read('Viewings(1)')).at).toBe(at);
      }
    }
  });
});
