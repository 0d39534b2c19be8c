import { defineEntity, p } from '@mikro-orm/core';
import { action, changeTrackingSql, entitySet, func, pascalCase, singleton } from '../../../server/src/index.ts';
import { createOrm, serve } from '../../../server/test/support/service.ts';
import { createClient, loadModel } from '../../src/index.ts';

const Address = defineEntity({
  name: 'Address',
  embeddable: true,
  properties: { city: p.string(), street: p.string().nullable() },
});

const Customer = defineEntity({
  name: 'Customer',
  properties: {
    id: p.string().primary(),
    name: p.string(),
    phone: p.string().nullable(),
    address: () => p.embedded(Address).nullable(),
    nicknames: p.array().nullable(),
    referrer: () => p.manyToOne(Customer).nullable(),
    orders: () => p.oneToMany(Order).mappedBy('customer'),
  },
});

const Order = defineEntity({
  name: 'Order',
  properties: {
    id: p.integer().primary().autoincrement(),
    customer: () => p.manyToOne(Customer).nullable().deleteRule('no action'),
    status: p.enum(['open', 'shipped']).nativeEnumName('status').default('open'),
    placedAt: p.datetime(6).nullable(),
    freight: p.decimal().precision(30).scale(10).nullable(),
    note: p.string().length(20).nullable(),
    lines: () => p.oneToMany(Line).mappedBy('order'),
  },
});

const Line = defineEntity({
  name: 'Line',
  properties: {
    order: () => p.manyToOne(Order).primary().deleteRule('no action'),
    product: () => p.manyToOne(Product).primary(),
    quantity: p.integer(),
  },
});

const Product = defineEntity({
  name: 'Product',
  discriminatorColumn: 'kind',
  discriminatorValue: 'plain',
  properties: {
    id: p.integer().primary().autoincrement(),
    name: p.string(),
    price: p.decimal().precision(10).scale(2),
    barcode: p.bigint().nullable(),
    weight: p.double().nullable(),
    active: p.boolean().default(true),
    released: p.date().nullable(),
    token: p.uuid().nullable(),
    tags: () => p.manyToMany(Tag).inversedBy('products'),
  },
});

const Book = defineEntity({
  name: 'Book',
  extends: Product,
  discriminatorValue: 'book',
  properties: { pages: p.integer().nullable() },
});

const Tag = defineEntity({
  name: 'Tag',
  properties: {
    id: p.integer().primary().autoincrement(),
    label: p.string(),
    products: () => p.manyToMany(Product).mappedBy('tags'),
  },
});

const DATA = `
  truncate customer, "order", line, product, tag restart identity cascade;
  insert into customer (id, name, phone, address_city, address_street, nicknames) values
    ('ADA', 'Ada', '111', 'Oslo', 'Main', '{ace}'), ('BEN', 'Ben', null, 'Rome', null, null), ('O''N/é #?&%+', 'O''Neil & Co', null, null, null, null);
  insert into "order" (customer_id, status, placed_at, freight) values
    ('ADA', 'shipped', '2024-01-02T03:04:05.123456Z', 12345678901234567890.0123456789), ('ADA', 'open', '2025-06-01T00:00:00Z', 2.5),
    ('ADA', 'open', null, null), ('BEN', 'open', '2025-07-01T00:00:00Z', 4);
  insert into product (kind, name, price, barcode, weight, active, released, token, pages) values
    ('plain', 'Green tea', 4.5, 9007199254740993, 0.25, true, '2020-02-29', '01234567-89ab-cdef-0123-456789abcdef', null),
    ('plain', 'Coffee', 10, null, 'Infinity', false, null, null, null), ('book', 'Tea atlas', 30, 2, null, true, '2023-01-01', null, 200);
  insert into line (order_id, product_id, quantity) values (1, 1, 2), (1, 2, 1), (1, 3, 7), (2, 1, 10);
  insert into tag (label) values ('hot'), ('new');
  insert into product_tags (product_id, tag_id) values (1, 1);
`;

const operations = {
  Ship: action({
    on: Order,
    parameters: { note: { type: 'Edm.String', nullable: true } },
    returns: Order,
    run: ({ entity, parameters }) => Object.assign(entity, { status: 'shipped', note: parameters.note }),
  }),
  Total: func({
    parameters: { amounts: { type: 'Edm.Int64', collection: true } },
    returns: 'Edm.Int64',
    run: ({ parameters }) => parameters.amounts.reduce((sum, each) => sum + each, 0n),
  }),
  Echo: func({ parameters: { text: 'Edm.String' }, returns: 'Edm.String', run: ({ parameters }) => parameters.text }),
  CheaperThan: func({
    parameters: { price: { type: 'Edm.Decimal', scale: 2 } },
    returns: [Product],
    query: ({ parameters }) => ({ price: { $lt: parameters.price } }),
  }),
  Size: func({ on: [Order], returns: 'Edm.Int32', run: ({ entities }) => entities.length }),
};

/** A small shop, in which every change needs an ETag. `sent` lists the requests of `client`. */
export async function serveStore() {
  const orm = await createOrm([Address, Customer, Order, Line, Product, Book, Tag]);
  await orm.sql(changeTrackingSql(['customer', 'order', 'line', 'product']));
  const open = { write: true, concurrency: 'required', trackChanges: true };
  const entitySets = {
    Customers: entitySet(Customer, open),
    Orders: entitySet(Order, open),
    Lines: entitySet(Line, open),
    Products: entitySet(Product, open),
    Tags: entitySet(Tag, open),
    Best: singleton(Customer, { write: true, rows: () => ({ id: 'ADA' }) }),
  };
  const { root: url } = await serve({ orm, namespace: 'Shop', naming: pascalCase, entitySets, operations });
  const model = await loadModel({ url });
  const sent = [];
  const record = (request, next) => {
    sent.push({ ...request, line: `${request.method} ${decodeURIComponent(request.url.replace(url, ''))}` });
    return next(request);
  };
  const reset = async () => {
    sent.length = 0;
    await orm.sql(DATA);
  };
  await reset();
  return { url, model, sent, reset, sql: orm.sql, client: createClient({ url, model, interceptors: [record] }) };
}

/** The request lines inside a batch. */
export const partsOf = ({ body }) =>
  Array.from(body.matchAll(/^(.*) HTTP\/1\.1\r$/gm), ([, line]) => decodeURIComponent(line));
