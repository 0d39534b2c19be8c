import { defineEntity, p } from '@mikro-orm/core';
import { action, entitySet, func, singleton } from '../../../src/index.ts';
import { createOrm, serve } from '../../support/service.ts';

const Place = defineEntity({
  name: 'Place',
  embeddable: true,
  properties: { city: p.string().length(20).nullable(), floor: p.smallint().nullable() },
});

const Buyer = defineEntity({
  name: 'Buyer',
  properties: {
    code: p.string().length(8).primary(),
    name: p.string().length(20).unique(),
    home: () => p.embedded(Place).nullable(),
    office: () => p.embedded(Place).object().nullable(),
    stops: () => p.embedded(Place).array().nullable(),
    labels: p.array().nullable(),
    tier: p.enum(['basic', 'gold']).default('basic'),
    rights: p.integer().default(0),
    extra: p.json().nullable(),
    token: p.uuid().nullable(),
    photo: p.blob().nullable(),
    sponsor: () => p.manyToOne(Buyer).nullable(),
    sponsored: () => p.oneToMany(Buyer).mappedBy('sponsor'),
    orders: () => p.oneToMany(Order).mappedBy('buyer'),
    wishes: () => p.manyToMany(Item).pivotTable('wish'),
  },
});

const Item = defineEntity({
  name: 'Item',
  discriminatorColumn: 'kind',
  discriminatorValue: 'item',
  properties: {
    id: p.integer().primary().autoincrement(),
    kind: p.string(),
    name: p.text(),
    price: p.decimal().precision(8).scale(2).nullable(),
    weight: p.double().nullable(),
    ratio: p.float().nullable(),
    mark: p.blob().nullable(),
  },
});

const Book = defineEntity({
  name: 'Book',
  extends: Item,
  discriminatorValue: 'book',
  properties: { pages: p.smallint().nullable(), printed: p.date().nullable() },
});

const Order = defineEntity({
  name: 'Order',
  tableName: 'orders',
  properties: {
    id: p.bigint().primary().autoincrement(),
    version: p.integer().version(),
    placed: p.datetime(6).nullable(),
    slot: p.time().nullable(),
    wait: p.interval().nullable(),
    paid: p.boolean().default(false),
    buyer: () => p.manyToOne(Buyer).nullable(),
    lines: () => p.oneToMany(Line).mappedBy('order').orphanRemoval(),
  },
});

const Line = defineEntity({
  name: 'Line',
  checks: [{ expression: 'quantity > 0' }],
  properties: {
    order: () => p.manyToOne(Order).primary().deleteRule('cascade'),
    item: () => p.manyToOne(Item).primary().deleteRule('no action'),
    quantity: p.smallint(),
  },
});

const Shop = defineEntity({ name: 'Shop', properties: { id: p.integer().primary(), name: p.string() } });

const RESET = `
  delete from wish; delete from line; delete from orders; delete from buyer; delete from item; delete from shop;
  insert into shop values (1, 'Corner');
  insert into buyer (code, name, home_city, home_floor, office, stops, labels, tier, rights, extra, photo, sponsor_code)
  values ('a', 'Ann', 'Oslo', 2, '{"city":"Rome","floor":1}', '[{"city":"Bern"}]', '{x,y}', 'gold', 3, '{"n":[1]}', 'png', 'b'),
         ('b', 'Bob', null, null, null, null, null, 'basic', 0, '"text"', null, 'a'),
         ('c', 'Cy', null, 0, '{}', '[]', '{}', 'basic', 1, null, null, null);
  insert into item (id, kind, name, price, weight, ratio, mark, pages, printed)
  values (1, 'item', 'Pen', 1.5, 1e308, 3e38, 'ab', null, null),
         (2, 'book', 'Atlas', 999999.99, 0, 0, null, 32767, '9999-12-31'),
         (3, 'book', '', null, 'NaN', '-Infinity', null, -32768, '0001-01-01');
  insert into orders (id, placed, slot, wait, buyer_code)
  values (1, '2020-01-01T00:00Z', '12:00', '1 day', 'a'), (2, null, null, null, 'a'), (3, now(), null, '-1 hour', null);
  insert into line (order_id, item_id, quantity) values (1, 1, 1), (1, 2, 5), (2, 1, 32767);
  insert into wish (buyer_code, item_id) values ('a', 1), ('a', 2), ('b', 2);
  select setval('item_id_seq', 10), setval('orders_id_seq', 10)`;

const rights = { enum: { name: 'Rights', members: { view: 1, buy: 2 }, flags: true } };

/** A writable service with every kind of type, and extreme values in its rows. `reset` puts those rows back. */
export async function serveShop(options) {
  const orm = await createOrm([Place, Buyer, Item, Book, Order, Line, Shop]);
  const reset = () => orm.sql(RESET);
  await reset();
  const service = await serve({
    ...options,
    orm,
    namespace: 'S',
    entitySets: {
      Buyers: entitySet(Buyer, {
        write: true,
        hierarchies: { Chain: 'sponsor' },
        properties: { rights, photo: { stream: true } },
      }),
      Items: entitySet(Item, { write: true }),
      Orders: entitySet(Order, { write: true }),
      Lines: entitySet(Line, { write: true }),
      Shop: singleton(Shop, { write: { update: true } }),
    },
    operations: {
      pay: action({
        on: Order,
        parameters: { paid: 'Edm.Boolean' },
        run: ({ entity, parameters }) => Object.assign(entity, parameters),
      }),
      named: func({
        parameters: { name: 'Edm.String' },
        returns: [Item],
        query: ({ parameters: { name } }) => ({ name }),
      }),
    },
  });
  return { ...service, orm, reset };
}
