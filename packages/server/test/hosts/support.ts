import { once } from 'node:events';
import { createServer } from 'node:http';
import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { changeTrackingSql } from '../../src/index.ts';
import { onEnd } from '../support/service.ts';

export const Account = defineEntity({
  name: 'Account',
  properties: {
    id: p.integer().primary(),
    owner: p.string().nullable(),
    balance: p.decimal().precision(40).scale(22).nullable(),
    serial: p.bigint().nullable(),
    scan: p.blob().nullable().lazy(),
  },
});

export async function listen(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onEnd(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Opens a live query of `Accounts`. `ended` resolves when the service ends it, and rejects if it is cut off. */
export async function openLiveQuery(client, orm) {
  await orm.sql(changeTrackingSql(['account']));
  const { json } = await client.get('Accounts?$top=0', { prefer: 'odata.track-changes' });
  const response = await fetch(json['@odata.deltaLink'], { headers: { accept: 'text/event-stream' } });
  expect(response.headers.get('content-type')).toBe('text/event-stream');
  return { ended: response.text() };
}

/** What holds on every host, for a client whose `Accounts` are writable and have the stream `scan`. */
export function behavesAsThePlugin(client, orm) {
  test('links are built on the path that the service is mounted on', async () => {
    const created = await client.post('Accounts', {});
    expect(created.headers.location).toBe(`${client.root}Accounts(${created.json.id})`);
    await client.post('Accounts', {});
    const pages = await client.pages('Accounts', { prefer: 'odata.maxpagesize=1' });
    expect(pages.length).toBeGreaterThan(1);
    expect((await client.read(client.root.slice(0, -1)))['@odata.context']).toBe(`${client.root}$metadata`);
    expect((await client.read('?$format=json')).value[0].name).toBe('Accounts');
  });

  test('numbers keep every digit', async () => {
    const { json } = await client.post(
      'Accounts',
      '{ "balance": 0.1000000000000000000001, "serial": 9007199254740993 }',
    );
    expect(await orm.sql('select balance::text, serial::text from account where id = ?', [json.id])).toEqual([
      { balance: '0.1000000000000000000001', serial: '9007199254740993' },
    ]);
  });

  test('batches, bytes and requests without a body arrive', async () => {
    const { id } = (await client.post('Accounts', {})).json;
    const part = `--b\r\nContent-Type: application/http\r\n\r\nGET Accounts(${id})/id/$value HTTP/1.1\r\n\r\n\r\n--b--`;
    const multipart = await client.post('$batch', part, { 'content-type': 'multipart/mixed; boundary=b' });
    expect(multipart.text).toContain(`\r\n\r\n${id}\r\n`);
    const requests = [{ id: '1', method: 'patch', url: `Accounts(${id})`, body: { serial: 5 } }];
    expect((await client.post('$batch', { requests })).json.responses[0].body.serial).toBe(5);
    for (const [type, bytes] of [
      ['image/png', Buffer.from([0, 255, 128])],
      ['application/json', Buffer.from('{ "a": 1.50 }')],
    ]) {
      expect((await client.put(`Accounts(${id})/scan`, bytes, { 'content-type': type })).status).toBe(204);
      expect((await client.get(`Accounts(${id})/scan`)).bytes).toEqual(bytes);
    }
    expect((await client.delete(`Accounts(${id})`, { 'content-type': 'application/json' })).status).toBe(204);
  });

  test('failures are OData errors', async () => {
    expect((await client.get('Nope')).error.code).toBe('NotFound');
    expect((await client.post('Accounts', 'a', { 'content-type': 'text/plain' })).status).toBe(415);
    expect((await client.post('Accounts', '')).error.code).toBe('InvalidBody');
  });

  test('the explorer is served', async () => {
    expect((await client.get('$explorer')).headers['content-type']).toContain('text/html');
  });
}
