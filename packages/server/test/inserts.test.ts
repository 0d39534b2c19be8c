import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { createOrm, dump, plain, serve } from './support/service.ts';
import { SHOP, serveShop, shopOrm } from './support/shop.ts';

/** A POST that no code has to see makes no entities. It must be indistinguishable from one that does. */

const orm = await shopOrm();
const direct = await serveShop(orm);
const hooks = { afterCommit: () => undefined };
const throughOrm = await serveShop(orm, {
  sets: Object.fromEntries(Object.keys(SHOP).map((set) => [set, { hooks }])),
});

const rowsOf = async (own) => Object.values(await dump(own)).flatMap((table) => table.map(({ t }) => t));

async function outcome(api, url, body, headers) {
  await orm.reset();
  const response = await api.post(url, body, headers);
  const { status, json, error } = response;
  const location = response.headers.location?.replace(api.root, '');
  const answer = error ? [error.code, error.message, error.target] : plain(json);
  return { status, location, answer, rows: await rowsOf(orm) };
}

const line = (productId, quantity = 1) => ({ productId, quantity });

describe('an insert', () => {
  test.each([
    ['Orders', {}],
    ['Orders', { id: 0, note: 'it\'s $1 ? \\ "x"', freight: '123456789012345.6789', customerCode: "A/B ü'" }],
    ['Orders', { placed: '0001-02-03T04:05:06.123456+02:00', clerkId: null, lines: [] }],
    ['Orders', { clerkId: 2, lines: [line(3), line(1, 7)] }],
    ['Orders?$select=note&$expand=lines($expand=product),clerk', { clerkId: 2, lines: [line(2)] }],
    ['Orders', { lines: [line(2)] }, { prefer: 'return=minimal' }],
    ['Customers', { code: 'NEW', name: 'New' }],
    [
      'Customers',
      { code: 'N/ü', name: 'New', tier: 3, profile: { bio: 'a' }, orders: [{ note: 'a' }, { freight: 2 }] },
    ],
    ['Clerks', { name: 'Max', bossId: 1, staff: [{ name: 'Ned' }, { name: 'Ola', salary: 1 }] }],
    ['Lines', { orderId: 4, ...line(1) }],
    ['Tags', { label: '' }],
  ])('into %s of %j is the same with entities and without', async (url, body, headers = undefined) => {
    const [fast, slow] = [await outcome(direct, url, body, headers), await outcome(throughOrm, url, body, headers)];
    expect(fast.status).toBe(headers ? 204 : 201);
    expect(fast).toEqual(slow);
  });

  test.each([
    ['Customers', { code: 'BO', name: 'Again' }, 409],
    ['Customers', { code: 'NEW' }, 400],
    ['Orders', { customerCode: 'NONE' }, 400],
    ['Orders', { lines: [line(1), line(9)] }, 400],
    ['Orders', { lines: [line(1), line(2, 0)] }, 400],
    ['Orders', { lines: [line(1), line(1)] }, 409],
    ['Orders', { lines: [{ productId: 1, quantity: 1 }, { quantity: 1 }] }, 400],
    ['Customers', { code: 'NEW', name: 'New', orders: [{ customerCode: 'BO' }] }, 400],
    ['Customers', { code: 'NEW', name: 'New', orders: [{ id: 4 }] }, 201],
    ['Customers', { code: 'NEW', name: 'New', orders: [{ lines: [line(1)] }] }, 201],
    ['Products', { name: 'Net', tags: [{ label: 'new' }] }, 201],
  ])('into %s of %j has the same outcome, %i, either way', async (url, body, status) => {
    const [fast, slow] = [await outcome(direct, url, body), await outcome(throughOrm, url, body)];
    expect(fast.status).toBe(status);
    expect(fast).toEqual(slow);
  });

  test.each([
    ['its response is too large', { limits: { responseBytes: 200 } }, 400],
    ['its dependents may not be created', { sets: { Lines: { write: false } } }, 405],
    ['it refers to a hidden row', { sets: { Products: { rows: () => ({ id: 2 }) } } }, 400],
    ['a dependent is outside its policy', { sets: { Lines: { rows: () => ({ quantity: 2 }) } } }, 403],
  ])('changes nothing where %s', async (_, options, status) => {
    await orm.reset();
    const before = await dump(orm);
    const api = await serveShop(orm, options);
    expect((await api.post('Orders', { note: 'x'.repeat(300), lines: [line(1)] })).status).toBe(status);
    expect(await dump(orm)).toEqual(before);
  });

  test('shows what triggers have made of its rows, and reports a constraint that fails at the commit', async () => {
    const own = await shopOrm();
    await own.sql(`
      create function total() returns trigger language plpgsql as $$
        begin update "order" set freight = coalesce(freight, 0) + new.quantity where id = new.order_id; return new; end $$;
      create trigger total before insert on line for each row execute function total();
      alter table "order" add unique (note) deferrable initially deferred`);
    const api = await serveShop(own);
    expect((await api.post('Orders', { lines: [line(1, 2), line(2, 3)] })).json.freight).toBe(5);
    expect(await api.post('Orders', { note: 'rush' })).toMatchObject({ status: 409, error: { target: 'note' } });
  });
});

describe("the entity's own code and defaults still apply:", () => {
  const properties = { id: p.integer().primary(), name: p.string(), seen: p.string().nullable() };
  const mark = ({ entity }) => {
    entity.seen = 'yes';
  };

  class Initialized {
    seen = 'yes';
  }
  class Constructed {
    constructor() {
      this.seen = 'yes';
    }
  }

  test.each([
    ['a lifecycle hook', { hooks: { beforeCreate: [mark] } }, {}],
    ['a subscriber', {}, { subscribers: [{ beforeCreate: mark }] }],
    ['onCreate', { properties: { ...properties, seen: properties.seen.onCreate(() => 'yes') } }, {}],
    ['a default that the table lacks', { properties: { ...properties, seen: properties.seen.default('yes') } }, {}],
    ['an initializer', { class: Initialized }, {}],
    ['a constructor', { class: Constructed }, {}],
  ])('%s', async (_, definition, options) => {
    const Item = defineEntity({ name: 'Item', tableName: 'item', properties, ...definition });
    const own = await createOrm([Item], options);
    await own.sql('alter table item alter seen drop default');
    const api = await serve({ orm: own, entitySets: { Items: entitySet(Item, { write: true }) } });
    expect((await api.post('Items', { name: 'new' })).json).toMatchObject({ name: 'new', seen: 'yes' });
  });
});
