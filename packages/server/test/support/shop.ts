import { Cascade, defineEntity, p } from '@mikro-orm/postgresql';
import { entitySet } from '../../src/index.ts';
import { createOrm, serve } from './service.ts';

/** A small shop with every kind of relation, a key made of relations, a self-reference and a formula. */

export const Customer = defineEntity({
  name: 'Customer',
  properties: {
    code: p.string().length(12).primary(),
    name: p.string().length(30),
    region: p.string().nullable(),
    email: p.string().nullable().unique(),
    tier: p.integer().default(1),
    password: p.string().nullable().hidden(),
    orders: () => p.oneToMany(Order).mappedBy('customer'),
    profile: () => p.oneToOne(Profile).mappedBy('customer'),
    orderCount: p
      .integer()
      .formula((columns) => `(select count(*) from "order" o where o.customer_code = ${columns.code})`),
  },
});

export const Profile = defineEntity({
  name: 'Profile',
  properties: {
    id: p.integer().primary(),
    customer: () => p.oneToOne(Customer).owner().inversedBy('profile').nullable(),
    bio: p.text().nullable(),
  },
});

export const Order = defineEntity({
  name: 'Order',
  properties: {
    id: p.integer().primary(),
    customer: () => p.manyToOne(Customer).nullable().deleteRule('no action'),
    clerk: () => p.manyToOne(Clerk).nullable().deleteRule('no action'),
    placed: p.datetime(6).nullable(),
    freight: p.decimal().precision(19).scale(4).nullable(),
    note: p.text().nullable(),
    version: p.integer().version(),
    lines: () => p.oneToMany(Line).mappedBy('order').cascade(Cascade.ALL),
  },
});

export const Line = defineEntity({
  name: 'Line',
  checks: [{ name: 'quantity_above_zero', expression: 'quantity > 0' }],
  properties: {
    order: () => p.manyToOne(Order).primary(),
    product: () => p.manyToOne(Product).primary().deleteRule('no action'),
    quantity: p.smallint(),
  },
});

export const Product = defineEntity({
  name: 'Product',
  properties: {
    id: p.integer().primary(),
    name: p.string(),
    price: p.decimal().precision(8).scale(2).nullable(),
    lines: () => p.oneToMany(Line).mappedBy('product'),
    tags: () => p.manyToMany(Tag).inversedBy('products'),
  },
});

export const Tag = defineEntity({
  name: 'Tag',
  properties: {
    label: p.string().primary(),
    products: () => p.manyToMany(Product).mappedBy('tags'),
  },
});

export const Clerk = defineEntity({
  name: 'Clerk',
  properties: {
    id: p.integer().primary(),
    name: p.string(),
    salary: p.integer().nullable(),
    boss: () => p.manyToOne(Clerk).nullable(),
    staff: () => p.oneToMany(Clerk).mappedBy('boss'),
    orders: () => p.oneToMany(Order).mappedBy('clerk'),
  },
});

export const SHOP = {
  Customers: Customer,
  Profiles: Profile,
  Orders: Order,
  Lines: Line,
  Products: Product,
  Tags: Tag,
  Clerks: Clerk,
};

const DATA = `
  truncate customer, profile, "order", line, product, tag, product_tags, clerk restart identity cascade;
  insert into customer (code, name, region, email, password) values
    ('ANNA', 'Anna Berg', 'North', 'anna@example.org', 'hunter2'), ('BO', 'Bo''s 100% Café', null, null, null),
    ('A/B ü''', 'Odd_Key', 'South', null, null), ('ZED', 'Zed', 'North', null, null);
  insert into profile (customer_code, bio) values ('ANNA', 'Sails'), (null, 'Unclaimed');
  insert into clerk (name, salary, boss_id) values ('Ida', 900, null), ('Jon', 500, 1), ('Kim', 400, 1), ('Lea', 300, 2);
  insert into product (name, price) values ('Rope', 10), ('Sail', 250.5), ('Oar', null);
  insert into tag values ('deck'), ('new'), ('unused');
  insert into product_tags values (1, 'deck'), (1, 'new'), (2, 'new');
  insert into "order" (customer_code, clerk_id, placed, freight, note) values
    ('ANNA', 2, '2024-01-01 00:30Z', 5.5, 'first'), ('ANNA', 3, '2024-02-29 23:59:59.123456Z', 20, null),
    ('BO', 2, null, null, 'rush'), (null, null, '2023-12-31 12:00Z', 1, null), ('A/B ü''', 4, '2024-03-01Z', 20, null);
  insert into line values (1, 1, 2), (1, 2, 1), (2, 1, 30000), (3, 3, 4);
`;

export async function shopOrm(options) {
  const orm = await createOrm(Object.values(SHOP), options);
  const reset = () => orm.sql(DATA);
  await reset();
  return Object.assign(orm, { reset });
}

/** Serves the shop with every set writable. `sets` holds more options by set. */
export function serveShop(orm, { sets = {}, entitySets, ...options } = {}, ...rest) {
  const own = Object.entries(SHOP).map(([name, entity]) => [name, entitySet(entity, { write: true, ...sets[name] })]);
  return serve(
    { orm, namespace: 'Shop', entitySets: { ...Object.fromEntries(own), ...entitySets }, ...options },
    ...rest,
  );
}
