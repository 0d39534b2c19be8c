import { beforeEach, describe, expect, test } from 'vitest';
import { dump, plain } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';

const orm = await shopOrm();
const api = await serveShop(orm, { sets: { Tags: { write: false }, Profiles: { write: { update: true } } } });
beforeEach(() => orm.reset());

describe('POST', () => {
  test('creates an entity, and answers with it, its address and its ETag', async () => {
    const { status, headers, json } = await api.post('Orders', {
      customerCode: 'ZED',
      freight: '7.25',
      id: 0,
      version: 9,
    });
    expect([status, headers.location, headers.etag]).toEqual([201, `${api.root}Orders(6)`, json['@odata.etag']]);
    expect(json).toEqual(await api.read(headers.location));
    expect(json).toMatchObject({ id: 6, customerCode: 'ZED', freight: 7.25, note: null, version: 1 });
  });

  test('return=minimal gives 204 with the entity id', async () => {
    const { status, headers } = await api.post('Customers', { code: 'ü/?#', name: 'N' }, { prefer: 'return=minimal' });
    const id = `${api.root}Customers('%C3%BC%2F%3F%23')`;
    expect([status, headers.location, headers['odata-entityid'], headers['preference-applied']]).toEqual([
      204,
      id,
      id,
      'return=minimal',
    ]);
    expect(await api.read(id)).toMatchObject({ tier: 1, '@odata.etag': headers.etag });
  });

  test('takes a key that is made of relations', async () => {
    expect((await api.post('Lines', { orderId: 4, productId: 3, quantity: 1 })).headers.location).toBe(
      `${api.root}Lines(orderId=4,productId=3)`,
    );
  });

  test('$select and $expand shape the response', async () => {
    expect(
      plain((await api.post('Orders?$select=id&$expand=customer($select=name)', { customerCode: 'ZED' })).json),
    ).toEqual({ id: 6, customer: { name: 'Zed' } });
  });
});

describe('PATCH, PUT and DELETE', () => {
  test('PATCH changes only what is sent, and ignores keys and computed values', async () => {
    const before = plain(await api.read('Orders(2)'));
    const { status, json } = await api.patch('Orders(2)', {
      note: 'changed',
      clerkId: null,
      id: 77,
      version: 50,
      '@my.note': 1,
      'note@odata.type': '#String',
    });
    expect([status, plain(json)]).toEqual([200, { ...before, note: 'changed', clerkId: null, version: 2 }]);
    const update = orm.statements.findLast((sql) => sql.startsWith('update "order"'));
    expect(update.split(' returning ')[0]).not.toMatch(/freight|placed/);
  });

  test('PUT resets what is left out to its default, and keeps links and hidden values', async () => {
    await api.patch("Customers('ANNA')", { tier: 5 });
    expect(plain((await api.put("Customers('ANNA')", { name: 'New' })).json)).toEqual({
      code: 'ANNA',
      name: 'New',
      region: null,
      email: null,
      tier: 1,
      orderCount: 2,
    });
    expect(await orm.sql("select password from customer where code = 'ANNA'")).toEqual([{ password: 'hunter2' }]);
    expect((await api.put('Orders(1)', {})).json).toMatchObject({ customerCode: 'ANNA', note: null });
  });

  test('an entity is changed and deleted through a navigation path', async () => {
    expect((await api.patch('Orders(1)/customer', { region: 'West' })).json.code).toBe('ANNA');
    expect((await api.delete("Customers('BO')/orders(1)")).status).toBe(404);
    expect((await api.delete("Customers('ANNA')/orders(1)")).status).toBe(204);
    expect([(await api.get('Orders(1)')).status, await api.column('Lines', 'orderId')]).toEqual([404, [2, 3]]);
  });

  test('one property is set, set from raw text, and cleared', async () => {
    expect((await api.put('Orders(1)/note', { value: 'a' })).status).toBe(204);
    expect((await api.put('Orders(1)/clerkId', { value: 4 }, { prefer: 'return=representation' })).json.value).toBe(4);
    await api.put('Orders(1)/freight/$value', '9.75', { 'content-type': 'text/plain' });
    const cleared = await api.delete('Orders(1)/placed');
    expect(await api.read('Orders(1)')).toMatchObject({
      note: 'a',
      clerkId: 4,
      freight: 9.75,
      placed: null,
      '@odata.etag': cleared.headers.etag,
    });
  });

  test.each([
    ['POST', { 'x-http-method': 'PATCH' }],
    ['POST', { 'x-http-method-override': 'merge' }],
    ['MERGE', {}],
  ])('%s with %o is a PATCH', async (method, headers) => {
    expect((await api.send(method, 'Orders(1)', { note: 'tunnelled' }, headers)).json).toMatchObject({
      note: 'tunnelled',
      freight: 5.5,
    });
  });

  test('a body is read by its byte-order mark or its charset', async () => {
    const text = '{"note":"Grüße"}';
    for (const [bytes, type] of [
      [Buffer.from(`\ufeff${text}`), ''],
      [Buffer.from(`\ufeff${text}`, 'utf16le'), ''],
      [Buffer.from(text, 'latin1'), ';charset=iso-8859-1'],
    ]) {
      expect((await api.patch('Orders(1)', bytes, { 'content-type': `application/json${type}` })).json.note).toBe(
        'Grüße',
      );
    }
    expect((await api.patch('Orders(1)', Buffer.from(text, 'latin1'))).error.message).toContain('not valid utf-8');
  });
});

describe('upsert', () => {
  test('PATCH and PUT create an entity whose key the client gives', async () => {
    expect(await api.patch("Customers('NEW')", { name: 'N', code: 'OTHER' })).toMatchObject({
      status: 201,
      json: { code: 'NEW' },
      headers: { location: `${api.root}Customers('NEW')` },
    });
    expect((await api.put('Lines(orderId=4,productId=1)', { quantity: 3 })).status).toBe(201);
    expect((await api.patch('Orders(99)', {})).status).toBe(404);
  });

  test('If-Match rules out creating, and If-None-Match updating', async () => {
    expect((await api.patch("Customers('NEW')", { name: 'N' }, { 'if-match': '*' })).status).toBe(412);
    expect((await api.patch("Customers('ZED')", { name: 'N' }, { 'if-none-match': '*' })).status).toBe(412);
  });

  test.each([
    [{}, 200],
    [{ 'if-none-match': '*' }, 412],
  ])('of racing upserts with %o one creates, and the others get %i', async (headers, others) => {
    const replies = await Promise.all(
      Array.from({ length: 12 }, (_, i) => api.put("Customers('RACE')", { name: `n${i}` }, headers)),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([201, ...Array(11).fill(others)].sort());
  });
});

describe('bad requests', () => {
  test('every fault of a body is listed with its target and its value', async () => {
    const { status, error } = await api.post('Customers', {
      code: 'much too long a code',
      tier: 1.5,
      region: 7,
      password: 'x',
      orders: [{ freight: 0.00001 }],
    });
    expect(status).toBe(400);
    expect(error.details).toEqual([
      { code: 'InvalidValue', target: 'code', message: 'code: "much too long a code" is longer than 12 characters.' },
      { code: 'InvalidValue', target: 'tier', message: expect.stringContaining('1.5 is not a whole number') },
      { code: 'InvalidValue', target: 'region', message: expect.stringContaining('7 is not a string') },
      { code: 'UnknownProperty', target: 'password', message: expect.stringContaining('"x"') },
      {
        code: 'InvalidValue',
        target: 'orders/0/freight',
        message: expect.stringContaining('more than 4 digits after the point'),
      },
      { code: 'MissingValue', target: 'name', message: 'name is required.' },
    ]);
  });

  test.each([
    ['POST', 'Customers', { code: 'X' }, 400, 'MissingValue', 'name'],
    ['POST', 'Lines', { quantity: 1, orderId: 1 }, 400, 'MissingValue', 'productId'],
    ['PUT', "Customers('ZED')", {}, 400, 'MissingValue', 'name'],
    ['PATCH', "Customers('ZED')", { region: 'ok', name: null }, 400, 'InvalidValue', 'name'],
    ['PATCH', "Customers('ZED')", { name: 'a\0b' }, 400, 'InvalidValue', 'name'],
    ['PATCH', "Customers('ZED')", '{"name":"\\ud800"}', 400, 'InvalidValue', 'name'],
    ['PATCH', "Customers('ZED')", '{"__proto__":{"admin":true}}', 400, 'UnknownProperty', '__proto__'],
    ['PATCH', "Customers('ZED')", { '@odata.type': '#Shop.Order' }, 400, 'InvalidValue', '@odata.type'],
    ['PATCH', 'Orders(1)', { note: 'ok', customerCode: 'NOONE' }, 400, 'InvalidReference', 'customerCode'],
    ['PATCH', 'Orders(1)', { placed: '2024-01-01' }, 400, 'InvalidValue', 'placed'],
    ['PATCH', 'Orders(1)?$select=nope', { note: 'ok' }, 400, 'UnknownProperty', 'nope'],
    ['PATCH', 'Orders(1)?$filter=true', { note: 'ok' }, 400, 'InvalidOption', '$filter'],
    ['PATCH', 'Lines(orderId=1,productId=1)', { quantity: 0 }, 400, 'ConstraintViolated', undefined],
    ['PATCH', 'Orders(1)', '{"note":', 400, 'InvalidBody', undefined],
    ['PATCH', 'Orders(1)', '{"note":"a","note":"b"}', 400, 'InvalidBody', undefined],
    ['PATCH', 'Orders(1)', '[]', 400, 'InvalidBody', undefined],
    ['PATCH', 'Orders(1)', undefined, 400, 'InvalidBody', undefined],
    ['DELETE', "Customers('ZED')/name", undefined, 400, 'InvalidValue', 'name'],
    ['POST', 'Customers', { code: 'ZED', name: 'Twin' }, 409, 'DuplicateValue', 'code'],
    ['PATCH', "Customers('ZED')", { email: 'anna@example.org' }, 409, 'DuplicateValue', 'email'],
    ['DELETE', "Customers('BO')", undefined, 409, 'StillReferenced', undefined],
    ['DELETE', 'Orders(99)', undefined, 404, 'NotFound', undefined],
    ['POST', 'Tags', { label: 'x' }, 405, 'MethodNotAllowed', undefined],
    ['DELETE', 'Profiles(1)', undefined, 405, 'MethodNotAllowed', undefined],
    ['DELETE', 'Orders', undefined, 405, 'MethodNotAllowed', undefined],
    ['POST', 'Orders(1)', {}, 405, 'MethodNotAllowed', undefined],
    ['PUT', 'Orders(1)/id', { value: 9 }, 405, 'MethodNotAllowed', undefined],
    ['POST', '$metadata', {}, 405, 'MethodNotAllowed', undefined],
  ])('%s %s %j gets %i %s, and changes nothing', async (method, url, body, status, code, target) => {
    const before = await dump(orm);
    const response = await api.send(method, url, body);
    expect([response.status, response.error.code, response.error.target]).toEqual([status, code, target]);
    expect(response.text).not.toMatch(/insert into|update "|delete from|violates|_pkey|_foreign/);
    expect(await dump(orm)).toEqual(before);
  });

  test('405 says what is allowed, and another media type gets 415', async () => {
    expect((await api.delete('Profiles(1)')).headers.allow).toBe('GET, HEAD, PATCH, PUT');
    expect((await api.post('Orders', '{}', { 'content-type': 'text/plain' })).status).toBe(415);
  });
});
