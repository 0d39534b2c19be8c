import { createHash, randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { createClient, loadModel } from '../../client/src/index.ts';
import { entitySet, folderStore, ODataError } from '../src/index.ts';
import { createOrm, headerLogin, onEnd, serve } from './support/service.ts';

const Album = defineEntity({
  name: 'Album',
  properties: { id: p.integer().primary(), photos: () => p.oneToMany(Photo).mappedBy('album').orphanRemoval() },
});
const Photo = defineEntity({
  name: 'Photo',
  properties: {
    id: p.integer().primary(),
    title: p.string().nullable(),
    type: p.string().hidden().nullable(),
    bytes: p.blob().nullable().lazy(),
    file: p.string().nullable(),
    album: () => p.manyToOne(Album).nullable(),
  },
});
const orm = await createOrm([Album, Photo]);
const folder = mkdtempSync(join(tmpdir(), 'tradewind-files-'));
onEnd(() => rmSync(folder, { recursive: true }));
const files = () => readdirSync(folder).sort();
const store = folderStore(folder);

const MB = 1024 * 1024;
const [SMALL, LARGE] = [randomBytes(100), randomBytes(2 * MB + 7)];
const PNG = { 'content-type': 'image/png' };
const digest = (bytes) => createHash('md5').update(bytes).digest('hex');

function serving(more = {}, limits = {}) {
  const stream = { contentTypeProperty: 'type', accept: ['image/*'] };
  const properties = { bytes: { stream }, file: { stream: { ...stream, store } } };
  const rows = ({ user }) => (user ? { id: 0 } : {});
  const Photos = entitySet(Photo, { write: true, properties, rows, ...more });
  const entitySets = { Photos, Albums: entitySet(Album, { write: true }) };
  return serve({ orm, entitySets, limits: { bodyBytes: MB, uploadBytes: 3 * MB, ...limits } }, headerLogin);
}
const client = await serving();
const refuse = ({ request }) => {
  if (request.headers.refuse) throw new ODataError({ status: 422, code: 'Refused', message: 'Refused.' });
};
const hooked = await serving({ hooks: { afterUpdate: refuse, afterDelete: refuse } });
const newPhoto = async () => `Photos(${(await client.post('Photos', {})).json.id})`;

describe.each([
  ['a column', 'bytes', client],
  ['a column, with hooks', 'bytes', hooked],
  ['a store', 'file', client],
  ['a store, with hooks', 'file', hooked],
])('a stream in %s', (_, name, client) => {
  test.each([
    ['empty', Buffer.alloc(0)],
    ['small', SMALL],
    ['large', LARGE],
  ])('comes back as it was sent: %s', async (_, bytes) => {
    const url = `${await newPhoto()}/${name}`;
    expect((await client.get(url)).status).toBe(204);
    const { etag } = (await client.put(url, bytes, PNG)).headers;
    // The third time, the request has a plan.
    for (const method of ['GET', 'GET', 'GET', 'HEAD']) {
      const { headers, bytes: served } = await client.send(method, url);
      expect(headers).toMatchObject({ ...PNG, etag, 'content-length': String(bytes.length) });
      expect(digest(served)).toBe(digest(method === 'GET' ? bytes : ''));
    }
    expect((await client.get(url, { 'if-none-match': etag })).status).toBe(304);
    expect((await client.get(url, { 'x-user': '{}' })).status).toBe(404);
    expect(await orm.sql('select oid from pg_largeobject_metadata')).toEqual([]);
  });

  test('is served in ranges', async () => {
    for (const bytes of [SMALL, LARGE]) {
      const url = `${await newPhoto()}/${name}`;
      const { etag } = (await client.put(url, bytes, PNG)).headers;
      const size = bytes.length;
      for (const [range, start, end] of [
        ['0-0', 0, 0],
        ['5-', 5, size - 1],
        ['-3', size - 3, size - 1],
        ['9-99999999', 9, size - 1],
      ]) {
        const { status, headers, bytes: part } = await client.get(url, { range: `bytes=${range}`, 'if-range': etag });
        expect([status, headers['content-range']]).toEqual([206, `bytes ${start}-${end}/${size}`]);
        expect(digest(part)).toBe(digest(bytes.subarray(start, end + 1)));
      }
      const outside = await client.get(url, { range: `bytes=${size}-` });
      expect([outside.status, outside.headers['content-range']]).toEqual([416, `bytes */${size}`]);
      for (const ignored of [
        { range: 'bytes=0-1,4-5' },
        { range: 'bytes=5-1' },
        { range: 'bytes=0-1', 'if-range': 'W/"0"' },
      ])
        expect((await client.get(url, ignored)).bytes.length).toBe(size);
    }
  });
});

/** Sends chunks without a length. With `abort`, the connection breaks after them. */
const sendChunks = (url, chunks, abort) =>
  new Promise((resolve) => {
    const outgoing = request(client.root + url, { method: 'PUT', headers: PNG }, (response) =>
      resolve(response.resume().statusCode),
    );
    outgoing.on('error', () => resolve('broken'));
    for (const chunk of chunks) outgoing.write(chunk);
    if (abort) outgoing.write('.', () => outgoing.destroy());
    else outgoing.end();
  });

test.each(['bytes', 'file'])('an upload to %s that is refused or breaks off changes nothing', async (name) => {
  const url = `${await newPhoto()}/${name}`;
  expect(await sendChunks(url, [SMALL, SMALL])).toBe(204);
  const before = files();
  expect((await client.put(url, Buffer.alloc(3 * MB + 1), PNG)).error.target).toBe('uploadBytes');
  expect(await sendChunks(url, [LARGE, LARGE])).toBe(413);
  expect((await client.put(url, LARGE, { 'content-type': 'text/html' })).status).toBe(415);
  expect((await client.put(url, LARGE, { ...PNG, 'if-match': 'W/"0"' })).status).toBe(412);
  expect((await client.put(url, LARGE, { ...PNG, 'x-user': '{}' })).status).toBe(404);
  expect((await hooked.put(url, LARGE, { ...PNG, refuse: '1' })).status).toBe(422);
  client.logs.length = 0;
  expect(await sendChunks(url, [LARGE], true)).toBe('broken');
  await expect.poll(() => client.logs.find(({ status }) => status)?.status).toBe(499);
  expect([(await client.get(url)).bytes, files()]).toEqual([Buffer.concat([SMALL, SMALL]), before]);
});

test("a stream's limit is not that of JSON", async () => {
  expect((await client.post('Photos', { title: 'a'.repeat(2 * MB) })).error.target).toBe('bodyBytes');
});

test('a hook sees the bytes of a column as long as they would fit a body', async () => {
  const seen = [];
  const hooks = { beforeUpdate: ({ entity }) => seen.push([entity.type, entity.bytes.length]) };
  const url = `${await newPhoto()}/bytes`;
  for (const bodyBytes of [3 * MB, MB]) await (await serving({ hooks }, { bodyBytes })).put(url, LARGE, PNG);
  expect([seen, digest((await client.get(url)).bytes)]).toEqual([
    [
      ['image/png', LARGE.length],
      ['image/png', 0],
    ],
    digest(LARGE),
  ]);
});

describe.each([
  ['without code', client],
  ['with hooks', hooked],
])('a store, %s,', (_, client) => {
  test('loses a file that is replaced or emptied, or whose entity goes', async () => {
    const before = files();
    const { json } = await client.post('Albums', { photos: [{}, {}, {}] });
    const urls = json.photos.map(({ id }) => `Photos(${id})`);
    for (const url of [...urls, ...urls]) await client.put(`${url}/file`, SMALL, PNG);
    await client.put(urls[0], { title: 'keeps its file' });
    expect((await hooked.delete(urls[1], { refuse: '1' })).status).toBe(422);
    expect(files()).toHaveLength(before.length + 3);
    for (const url of [`${urls[0]}/file`, urls[1], `Albums(${json.id})`])
      expect((await client.delete(url)).status).toBe(204);
    expect(files()).toEqual(before);
  });

  test('follows the outcome of a change set', async () => {
    const photo = await newPhoto();
    const put = (id, body) => ({ id, atomicityGroup: 'g', method: 'put', url: `${photo}/file`, headers: PNG, body });
    const get = { id: 'get', method: 'get', url: `${photo}/file` };
    const run = async (...requests) => (await client.post('$batch', { requests })).json.responses;
    const count = files().length;
    expect((await run(put('1', 'AAAA'), put('2', '__8'), get))[2].body).toBe('__8');
    await run(put('1', 'AAAA'), { id: '2', atomicityGroup: 'g', method: 'delete', url: 'Photos(0)' });
    expect([files().length, (await client.get(get.url)).bytes]).toEqual([count + 1, Buffer.from([255, 255])]);
  });
});

test("a file's id is neither shown nor taken", async () => {
  const photo = await newPhoto();
  await client.put(`${photo}/file`, SMALL, PNG);
  const [{ file }] = await orm.sql('select file from photo order by id desc limit 1');
  for (const url of [photo, 'Photos?$format=csv', 'Photos?$format=atom'])
    expect((await client.get(url)).text).not.toContain(file);
  expect(await client.rows(`Photos?$search="${file}"`)).toEqual([]);
  expect((await client.get('Photos?$apply=groupby((file))')).status).toBe(400);
  expect((await client.get(`${photo}?$expand=file`)).status).toBe(501);
  expect((await client.post('Photos', { file })).status).toBe(400);
  expect(() => store.read('../other', {})).toThrow('plain file name');
});

describe.each(['bytes', 'file'])('a media entity with its content in %s', async (media) => {
  const beforeCreate = ({ entity, request }) => Object.assign(entity, { title: request.headers.slug });
  const client = await serving({ media, hooks: { beforeCreate } });

  test('is created from its content, which is at $value and goes with it', async () => {
    const { status, json, headers } = await client.post('Photos', LARGE, {
      ...PNG,
      slug: 'Sunset',
      'odata-maxversion': '4.0',
    });
    expect([status, json.title, json['@odata.mediaContentType']]).toEqual([201, 'Sunset', 'image/png']);
    const url = `${headers.location}/$value`;
    expect(digest((await client.get(url)).bytes)).toBe(digest(LARGE));
    await client.put(url, SMALL, { 'content-type': 'image/gif' });
    await client.put(headers.location, { title: 'Dusk' });
    expect(await client.get(url)).toMatchObject({ bytes: SMALL, headers: { 'content-type': 'image/gif' } });
    expect(await client.read(`${headers.location}?$format=application/json;metadata=full`)).toSatisfy((full) =>
      Object.entries(full).some(([name, link]) => /^@(odata\.)?mediaReadLink$/.test(name) && link === url),
    );
    expect(await client.read(`${headers.location}?$format=atom`)).toContain(`<content src="${url}"/><m:properties>`);
    await client.delete(url);
    expect((await client.get(headers.location)).status).toBe(404);
  });

  test('says so in the metadata', async () => {
    const metadata = await client.read('$metadata');
    expect(metadata).toContain('Name="Photo" HasStream="true"');
    expect(metadata).not.toMatch(new RegExp(`\\$value|"${media}"`));
  });

  test('is uploaded and downloaded by the client', async () => {
    const connection = { url: client.root };
    const photos = createClient({ ...connection, model: await loadModel(connection) }).from('Photos');
    const png = (bytes) => new Blob([bytes], { type: 'image/png' });
    const one = photos.byKey((await photos.createMedia(png(LARGE))).id);
    expect(digest(await (await one.download('$value')).bytes())).toBe(digest(LARGE));
    const other = media === 'file' ? 'bytes' : 'file';
    const etag = await one.upload(other, png(SMALL));
    expect((await (await one.download(other, { headers: { range: 'bytes=-10' } })).blob()).size).toBe(10);
    await one.upload(other, null, { etag });
    expect(await one.download(other)).toBeUndefined();
    await expect(one.upload(other, png(SMALL), { etag })).rejects.toMatchObject({ status: 412 });
    await expect(photos.byKey(0).download('$value')).rejects.toMatchObject({ code: 'NotFound' });
  });
});
