import { defineEntity, p } from '@mikro-orm/postgresql';
import Fastify from 'fastify';
import { expect, test } from 'vitest';
import { action, customSet, entitySet, func, odata } from '../src/index.ts';
import { Customer, Order, Product, shopOrm } from './support/shop.ts';

const orm = await shopOrm();
const Stranger = defineEntity({ name: 'Stranger', properties: { id: p.integer().primary() } });
const orders = (options) => ({ entitySets: { Orders: entitySet(Order, options), Customers: Customer } });
const run = () => 1;

test.each([
  [{ orm: undefined }, 'pass the MikroORM instance'],
  [{ entitySets: {} }, 'name at least one set'],
  [{ entitysets: {} }, "'entitysets' is not an option"],
  [{ entitySets: { Strangers: Stranger } }, "Add it to the ORM's 'entities'"],
  [{ entitySets: { Orders: { entity: Order } } }, 'give options through entitySet()'],
  [{ entitySets: { 'My Orders': Order } }, 'is not an OData name'],
  [{ namespace: 'Edm' }, 'reserved or malformed'],
  [{ publicUrl: '/odata' }, 'absolute URL'],
  [{ limits: { pagesize: 1 } }, "'pagesize' is not a limit"],
  [{ limits: { pageSize: 0 } }, 'above zero'],
  [{ middleware: run }, "'middleware' must be of type object"],
  [{ repeatability: true }, 'add RepeatableRequest'],
  [{ annotations: { 'UI.Hidden': true } }, "Add it to 'vocabularies'"],
  [orders({ row: run }), "'row' is not an option"],
  [orders({ rows: { id: 1 } }), "'rows' must be of type function"],
  [orders({ concurrency: 'always' }), 'Use one of: required, optional'],
  [orders({ hooks: { beforeSave: run } }), "'beforeSave' is not an option"],
  [orders({ names: { nope: 'X' } }), "'nope' is not a property of Order"],
  [orders({ names: { note: 'freight' } }), "the name 'freight' is taken"],
  [orders({ typeName: 'Customer' }), "the type name 'Customer' is taken"],
  [orders({ foreignKeys: { customer: ['a', 'b'] } }), 'needs 1 name(s)'],
  [orders({ properties: { id: { readable: false } } }), 'a key is part of every link'],
  [orders({ properties: { note: { stream: true } } }), 'needs a bytea column'],
  [orders({ search: { properties: ['freight'] } }), 'cannot be searched'],
  [orders({ hierarchies: { Tree: 'customer' } }), 'one parent of the same type'],
  [orders({ schema: {} }), 'Standard Schema'],
  [{ entitySets: { A: Order, B: entitySet(Order, { names: { note: 'x' } }) } }, 'shares its type with A'],
  [
    { entitySets: { A: customSet({ typeName: 'T', properties: { id: 'Int32' }, key: ['id'], list: run, get: run }) } },
    "'Int32' is not a type",
  ],
  [{ operations: { Go: { run } } }, 'declare it with action() or func()'],
  [{ operations: { Go: action({ on: Product, run }) } }, 'no set serves'],
  [{ operations: { Go: func({ run }) } }, "needs 'returns'"],
  [{ operations: { Orders: action({ run }) } }, 'an entity set has this name'],
])('a mistake in the options stops the start, and says how to mend it (%#)', async (options, message) => {
  await expect(
    Fastify()
      .register(odata, { orm, ...orders({}), ...options })
      .ready(),
  ).rejects.toThrow(message);
});
