import { randomUUID } from 'node:crypto';
import { beforeEach, expect, test } from 'vitest';
import { RepeatableRequest } from '../src/index.ts';
import { changeSet, request, sendBatch } from './support/multipart.ts';
import { createOrm, headerLogin } from './support/service.ts';
import { SHOP, serveShop } from './support/shop.ts';

const orm = await createOrm([...Object.values(SHOP), RepeatableRequest]);
const api = await serveShop(orm, { repeatability: true }, headerLogin);
const repeatable = (firstSent = new Date()) => ({
  'repeatability-request-id': randomUUID(),
  'repeatability-first-sent': firstSent.toUTCString(),
});
const count = async () => Number(await api.read('Orders/$count'));
beforeEach(() => orm.sql('truncate "order", odata_repeatable_request cascade'));

test('a POST that is repeated, even at the same time or elsewhere, happens once and gets the same answer', async () => {
  const other = await serveShop(orm, { repeatability: true });
  const headers = repeatable();
  const replies = await Promise.all(
    [api, other, api, other, api].map((service) => service.post('Orders', { note: 'once' }, headers)),
  );
  for (const { status, text, headers } of replies)
    expect([status, text, headers.location, headers['repeatability-result']]).toEqual([
      201,
      replies[0].text,
      replies[0].headers.location,
      'accepted',
    ]);
  expect(await count()).toBe(1);
});

test('a request that was rolled back is carried out when it is repeated', async () => {
  const part = request('POST', 'Orders', {}, repeatable());
  expect((await sendBatch(api, [changeSet(part, request('POST', 'Tags', {}))])).statuses).toEqual([400]);
  for (const _ of [1, 2]) expect((await sendBatch(api, [changeSet(part)])).statuses).toEqual([201]);
  expect(await count()).toBe(1);
});

test("one caller's id is not another's", async () => {
  const headers = repeatable();
  for (const sub of ['ann', 'bob', 'ann'])
    await api.post('Orders', {}, { ...headers, 'x-user': JSON.stringify({ sub, iat: Math.random() }) });
  expect(await count()).toBe(2);
});

test('what cannot be guaranteed is rejected', async () => {
  const used = repeatable();
  await api.post('Orders', { note: 'a' }, used);
  const replies = [
    await api.post('Orders', { note: 'b' }, used),
    await api.post('Orders', {}, { 'repeatability-request-id': randomUUID() }),
    await api.post('Orders', {}, repeatable(new Date(Date.now() - 25 * 3_600_000))),
    await api.post('$batch', { requests: [] }, repeatable()),
    await (await serveShop(orm)).post('Orders', {}, repeatable()),
  ];
  expect(replies.map(({ status, headers }) => [status, headers['repeatability-result']])).toEqual(
    [400, 400, 412, 400, 501].map((status) => [status, 'rejected']),
  );
  expect(await count()).toBe(1);
});

test('expired responses are cleared away', async () => {
  await orm.sql("insert into odata_repeatable_request values ('old', '', now() - interval '2 hours', '')");
  await api.post('Orders', {}, repeatable());
  expect(await orm.sql('select from odata_repeatable_request')).toHaveLength(1);
});
