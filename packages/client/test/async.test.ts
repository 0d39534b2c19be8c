import { once } from 'node:events';
import { expect, test } from 'vitest';
import { Entry, ledger } from '../../server/test/support/ledger.ts';
import { createOrm, serve } from '../../server/test/support/service.ts';
import { createClient, loadModel } from '../src/index.ts';

const orm = await createOrm([Entry]);
const pauses = {};
const { root } = await serve(ledger(orm, { queue: 'client' }, (place, caller) => pauses[place]?.(caller)));
const client = createClient({ url: root, model: await loadModel({ url: root }) });
const book = (text, options) => client.request('Book', { method: 'POST', body: { text }, ...options });
const stored = async (text) => (await orm.sql('select 1 from entry where text = ?', [text])).length;

test('a call with onProgress hears of the progress, and gives the result', async () => {
  const heard = Promise.withResolvers();
  pauses.slow = () => heard.promise;
  const { status, json } = await book('slow', {
    onProgress: (progress) => progress.message && heard.resolve(progress),
  });
  expect([status, json.value]).toEqual([200, 'slow']);
  expect(await heard.promise).toEqual({ status: 'running', done: 1, total: 2, message: 'Booking' });
});

test('a file, a save and a query are awaited, and a refusal is thrown as itself', async () => {
  const seen = [];
  const onProgress = ({ status }) => seen.push(status);
  const upload = (text) =>
    client.request('Entries', { method: 'POST', body: new Blob([text], { type: 'text/csv' }), onProgress });
  const context = client.context();
  const entry = context.add('Entries', { text: 'saved' });
  await Promise.all([
    expect(upload('text\nfiled\n')).resolves.toMatchObject({ json: { created: 1 } }),
    expect(upload('nothing\n1\n')).rejects.toMatchObject({ status: 400, code: 'InvalidBody' }),
    context.saveChanges({ onProgress }),
  ]);
  const rows = await client.fromUrl("Entries?$filter=text eq 'saved'").toArray({ onProgress });
  expect(rows.map(({ id }) => id)).toEqual([entry.id]);
  expect(seen.filter((status) => status === 'queued').length).toBeGreaterThanOrEqual(4);
});

test('a result that comes as an HTTP message is read too', async () => {
  const asMessage = (request, next) => {
    if (request.url.includes('$async')) request.headers.set('accept', 'application/http');
    return next(request);
  };
  const { status, headers, json } = await createClient({ url: root, interceptors: [asMessage] }).request('Entries', {
    method: 'POST',
    body: { text: 'a\r\n\r\nb' },
    headers: { prefer: 'respond-async' },
  });
  expect([status, headers.get('location'), json.text]).toEqual([201, `${root}Entries(${json.id})`, 'a\r\n\r\nb']);
});

test('an abort cancels the work', async () => {
  const [controller, stopped] = [new AbortController(), Promise.withResolvers()];
  pauses.doomed = ({ signal }) => once(signal, 'abort').then(stopped.resolve);
  const onProgress = ({ message }) => message && controller.abort(new Error('Enough.'));
  await expect(book('doomed', { signal: controller.signal, onProgress })).rejects.toThrow('Enough.');
  await stopped.promise;
  expect(await stored('doomed')).toBe(0);
});
