import { RequestContext } from '@mikro-orm/postgresql';
import * as v from 'valibot';
import { beforeEach, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { ODataError, pascalCase } from '../src/index.ts';
import { changeSet, request, sendBatch } from './support/multipart.ts';
import { dump, headerLogin } from './support/service.ts';
import { Clerk, serveShop, shopOrm, Tag } from './support/shop.ts';

const orm = await shopOrm();
beforeEach(() => orm.reset());

function recorder(events, set) {
  const names = [
    'beforeCreate',
    'afterCreate',
    'beforeUpdate',
    'afterUpdate',
    'beforeDelete',
    'afterDelete',
    'afterCommit',
  ];
  return {
    hooks: Object.fromEntries(
      names.map((name) => [name, ({ entity }) => events.push(`${set} ${name} ${entity.id ?? entity.quantity}`)]),
    ),
  };
}

describe('hooks', () => {
  test('run for nested, cascaded and batched entities, and after-hooks see generated keys', async () => {
    const events = [];
    const api = await serveShop(orm, { sets: { Orders: recorder(events, 'order'), Lines: recorder(events, 'line') } });
    await api.post('Orders', { lines: [{ productId: 1, quantity: 7 }] });
    expect(events.splice(0)).toEqual([
      'order beforeCreate undefined',
      'line beforeCreate 7',
      'order afterCreate 6',
      'line afterCreate 7',
      'order afterCommit 6',
      'line afterCommit 7',
    ]);
    await sendBatch(api, [changeSet(request('PATCH', 'Orders(4)', {}), request('DELETE', 'Orders(6)'))]);
    expect(events).toEqual([
      'order beforeUpdate 4',
      'order afterUpdate 4',
      'order beforeDelete 6',
      'line beforeDelete 7',
      'order afterDelete 6',
      'line afterDelete 7',
      'order afterCommit 4',
      'order afterCommit 6',
      'line afterCommit 7',
    ]);
  });

  test('see the changes and the former values, and what a before-hook sets is saved', async () => {
    const seen = [];
    const hooks = {
      beforeUpdate: ({ entity, changes, previous, user }) => {
        seen.push({ changes: Object.keys(changes), freight: previous.freight, clerk: previous.clerk.id });
        entity.note = `by ${user}`;
      },
      afterUpdate: ({ changes, previous }) => seen.push([changes.note, previous.note]),
    };
    const api = await serveShop(orm, { sets: { Orders: { hooks } } }, headerLogin);
    const { json } = await api.patch(
      'Orders(1)',
      { freight: 9, clerkId: 1, customerCode: 'ANNA' },
      { 'x-user': '"ann"' },
    );
    expect(json).toMatchObject({ note: 'by ann', version: 2 });
    expect(seen).toEqual([{ changes: ['clerk', 'freight'], freight: '5.5000', clerk: 2 }, ['by ann', 'first']]);
  });

  test('a before-hook may supply a required value, and one that is still missing is named', async () => {
    const beforeCreate = ({ entity }) => {
      if (entity.salary) entity.name = 'Filled';
    };
    const api = await serveShop(orm, { sets: { Clerks: { hooks: { beforeCreate } } } });
    expect((await api.post('Clerks', { salary: 1 })).json.name).toBe('Filled');
    expect(await api.post('Clerks', {})).toMatchObject({
      status: 400,
      error: { code: 'MissingValue', target: 'name' },
    });
  });

  test("they are inside the transaction, which is also that of the ORM's RequestContext", async () => {
    const afterCreate = async ({ entity, em }) => {
      expect(RequestContext.getEntityManager()).toBe(em);
      orm.em.create(Tag, { label: `clerk ${entity.id}`, products: [] });
      if ((await orm.em.count(Clerk)) > 5) throw new ODataError({ status: 422, code: 'Full', message: 'No room.' });
    };
    const api = await serveShop(orm, { sets: { Clerks: { hooks: { afterCreate } } } });
    expect((await api.post('Clerks', { name: 'Fifth' })).status).toBe(201);
    expect(await api.post('Clerks', { name: 'Sixth' })).toMatchObject({ status: 422, error: { code: 'Full' } });
    expect(await api.column("Tags?$filter=startswith(label,'clerk')", 'label')).toEqual(['clerk 5']);
  });

  test('a hook that swallows a failed statement does not lead to a false success', async () => {
    const api = await serveShop(orm, {
      sets: { Orders: { hooks: { afterDelete: ({ em }) => em.execute('select nonsense').catch(() => undefined) } } },
    });
    expect([(await api.delete('Orders(4)')).status, (await api.get('Orders(4)')).status]).toEqual([500, 200]);
  });

  test('afterCommit sees the committed row, and its failure is only logged', async () => {
    const afterCommit = async ({ operation }) => {
      throw new Error(`${operation} ${(await orm.sql("select from tag where label = 'x'")).length}`);
    };
    const api = await serveShop(orm, { sets: { Tags: { hooks: { afterCommit } } } });
    expect((await api.post('Tags', { label: 'x' })).status).toBe(201);
    expect(api.logs.find(({ msg }) => msg === 'afterCommit failed').err.message).toBe('create 1');
  });

  test("the ORM's own subscribers run", async () => {
    const own = await shopOrm({
      subscribers: [{ beforeUpdate: ({ entity }) => Object.assign(entity, { region: 'Stamped' }) }],
    });
    expect((await (await serveShop(own)).patch("Customers('ZED')", { name: 'x' })).json.region).toBe('Stamped');
  });
});

describe('validation', () => {
  test.each([
    [
      'zod',
      z.object({ quantity: z.number().max(100, 'Too many') }),
      z.object({ note: z.string().min(3, 'Too short').nullable() }),
    ],
    [
      'valibot',
      v.object({ quantity: v.pipe(v.number(), v.maxValue(100, 'Too many')) }),
      v.objectAsync({ note: v.nullable(v.pipe(v.string(), v.minLength(3, 'Too short'))) }),
    ],
  ])("the findings of %s become details, under the properties' OData names", async (_, line, order) => {
    const api = await serveShop(orm, {
      naming: pascalCase,
      sets: { Lines: { schema: line }, Orders: { schema: order } },
    });
    const before = await dump(orm);
    expect(
      (
        await api.post('Orders', {
          Note: 'x',
          Lines: [
            { ProductId: 1, Quantity: 1 },
            { ProductId: 2, Quantity: 101 },
          ],
        })
      ).error,
    ).toMatchObject({
      code: 'ValidationFailed',
      details: [
        { target: 'Note', message: 'Note: Too short' },
        { target: 'Lines/1/Quantity', message: 'Lines/1/Quantity: Too many' },
      ],
    });
    expect(await dump(orm)).toEqual(before);
    expect((await api.patch('Orders(1)', { Freight: 1 })).status).toBe(200);
  });

  test('values for read-only and immutable properties are ignored', async () => {
    const api = await serveShop(orm, {
      sets: {
        Orders: {
          properties: { note: { readOnly: true }, freight: { immutable: true }, customer: { immutable: true } },
        },
      },
    });
    expect((await api.post('Orders', { note: 'x', freight: 1, customerCode: 'ZED' })).json).toMatchObject({
      note: null,
      freight: 1,
      customerCode: 'ZED',
    });
    expect((await api.put('Orders(1)', { freight: 2, customerCode: 'ZED' })).json).toMatchObject({
      note: 'first',
      freight: 5.5,
      customerCode: 'ANNA',
    });
    expect((await api.patch('Orders(1)', { 'customer@odata.bind': "Customers('ZED')" })).json.customerCode).toBe(
      'ANNA',
    );
    const refused = [
      await api.put('Orders(1)/freight', { value: 1 }),
      await api.delete('Orders(1)/customer/$ref'),
      await api.post("Customers('ZED')/orders/$ref", { '@id': 'Orders(1)' }),
    ];
    expect(refused.map(({ status }) => status)).toEqual([405, 405, 400]);
  });
});
