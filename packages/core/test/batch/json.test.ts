import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readJsonBatch, writeJsonBatch } from '../../src/batch/index.ts';
import { parseJson } from '../../src/json/index.ts';
import { bytes, refusal, text } from './batches.ts';

const read = (document) => readJsonBatch(parseJson(JSON.stringify(document)));
/** Completes each request, numbering them from 1. */
const readRequests = (...requests) =>
  read({ requests: requests.map((fields, index) => ({ id: `${index + 1}`, method: 'get', url: 'A', ...fields })) });
const typed = (type, body) => ({ headers: { 'Content-Type': type }, body });

describe('reading', () => {
  test('gathers neighbours into groups', () => {
    const request = (id, fields) => ({ id, method: 'GET', url: 'A', headers: {}, dependsOn: [], ...fields });
    expect(
      readRequests(
        { atomicityGroup: 'g', method: 'Delete' },
        { atomicityGroup: 'g', dependsOn: ['1'] },
        { atomicityGroup: 'h', dependsOn: ['g'] },
        { atomicityGroup: null, body: null, headers: null, dependsOn: null, if: null, '@N.Note': 1 },
      ),
    ).toEqual([
      { kind: 'group', id: 'g', requests: [request('1', { method: 'DELETE' }), request('2', { dependsOn: ['1'] })] },
      { kind: 'group', id: 'h', requests: [request('3', { dependsOn: ['g'] })] },
      { kind: 'request', request: request('4') },
    ]);
  });

  test('keeps every digit of a body, which is JSON unless it says otherwise', () => {
    const body = '{"n":12345678901234567890.10}';
    const [{ request }] = readJsonBatch(
      parseJson(`{"requests":[{"id":"1","method":"post","url":"A","body":${body}}]}`),
    );
    expect(text(request.body)).toBe(body);
    expect(request.headers).toEqual({ 'content-type': 'application/json' });
  });

  test.each([
    ['Application/JSON;odata.metadata=full', 'é', bytes('"é"')],
    ['application/merge-patch+json', false, bytes('false')],
    ['text/plain', 'é\n', bytes('é\n')],
    ['image/png', '-_8', Uint8Array.of(251, 255)],
    ['image/png', '+/8=', Uint8Array.of(251, 255)],
  ])('a body of type %s sent as %j has its bytes', (type, body, expected) => {
    expect(readRequests(typed(type, body))[0].request.body).toEqual(expected);
  });

  test('takes __proto__ as only the name of a header', () => {
    const request = new Map(
      Object.entries({ id: '1', method: 'get', url: 'A', headers: new Map([['__proto__', 'x']]) }),
    );
    const [item] = readJsonBatch(new Map([['requests', [request]]]));
    expect(Object.entries(item.request.headers)).toEqual([['__proto__', 'x']]);
  });

  test.each([
    [[{}, { id: '1' }], '"1" is already that of a request'],
    [[{}, { atomicityGroup: '1' }], '"1" is already that of a request'],
    [[{ atomicityGroup: '2' }, {}], '"2" is already that of a group'],
    [[{ atomicityGroup: '1' }], '"1" is already that of a group'],
    [[{ atomicityGroup: 'g' }, {}, { atomicityGroup: 'g' }], 'next to each other'],
    [[{ dependsOn: ['x'] }], 'not an earlier request'],
    [[{ dependsOn: ['1'] }], 'not an earlier request'],
    [[{ atomicityGroup: 'g' }, { atomicityGroup: 'g', dependsOn: ['g'] }], 'not an earlier request'],
    [[{ dependsOn: '1' }], '"dependsOn" must be an array'],
    [[{ if: true }], '"if" must be a string'],
    [[{ atomicitygroup: 'g' }], '"atomicitygroup" is not supported'],
    [[{ method: 'connect' }], 'the method "connect"'],
    [[{ id: undefined }], '"id" must be a string'],
    [[{ id: '1\n' }], 'cannot be the id'],
    [[{ url: 1 }], '"url" must be a string'],
    [[{ headers: [] }], '"headers" must be an object'],
    [[{ headers: { a: 1 } }], 'the header "a" must be a string'],
    [[{ headers: { a: 'b\r\nc: d' } }], 'not one line'],
    [[typed('text/plain', {})], 'must be a string'],
    [[typed('text/plain', '\uD800')], 'well-formed Unicode'],
    [[typed('application/xml', '<a/>')], 'base64url'],
    [[typed('image/png', 'some text')], 'base64url'],
  ])('refuses the last of %j', (requests, message) => {
    const expected = { part: `request ${requests.length}`, message: expect.stringContaining(message) };
    expect(refusal(() => readRequests(...requests))).toMatchObject(expected);
  });

  test('refuses a dependency on a later request', () => {
    expect(refusal(() => readRequests({ dependsOn: ['2'] }, {}))?.part).toBe('request 1');
  });

  test.each([[[]], [null], [{}], [{ requests: {} }]])('refuses the document %j', (document) => {
    expect(refusal(() => read(document))?.part).toBe('the body');
  });

  test('answers any members with all the requests in order, or an error that names one', async () => {
    const name = fc.constantFrom('1', '2', 'g', 'h');
    const value = fc.oneof(name, fc.array(name, { maxLength: 2 }), fc.jsonValue({ maxDepth: 1 }));
    const member = fc.constantFrom('id', 'method', 'url', 'atomicityGroup', 'dependsOn', 'headers', 'body');
    const property = fc.property(
      fc.array(fc.dictionary(member, value, { maxKeys: 2 }), { maxLength: 4 }),
      (requests) => {
        const error = refusal(() => {
          const ids = readRequests(...requests).flatMap((item) =>
            (item.requests ?? [item.request]).map(({ id }) => id),
          );
          expect(ids).toEqual(requests.map(({ id }, index) => id ?? `${index + 1}`));
          expect(new Set(ids).size).toBe(ids.length);
        });
        if (error) expect(error.message).toMatch(/^Invalid batch, in request \d: /);
      },
    );
    await fc.assert(property, { seed: 19, numRuns: 3000 });
  });
});

describe('writing', () => {
  const written = (response) => JSON.parse(writeJsonBatch([{ kind: 'response', response }])).responses[0];

  test('embeds JSON as it is, and names the group of each response', () => {
    const headers = { 'Content-Type': 'application/json' };
    const results = [
      { kind: 'response', response: { id: '1', status: 200, headers, body: '{"n":1.10}' } },
      { kind: 'group', id: 'g', responses: [{ id: '2', status: 204, headers: {}, body: '' }] },
    ];
    expect(writeJsonBatch(results)).toBe(
      '{"responses":[{"id":"1","status":200,"headers":{"content-type":"application/json"},"body":{"n":1.10}},' +
        '{"id":"2","atomicityGroup":"g","status":204,"headers":{}}]}',
    );
  });

  test('gives each unnamed group a name of its own', () => {
    const response = { status: 204, headers: {} };
    const group = { kind: 'group', responses: [response, response] };
    const names = JSON.parse(writeJsonBatch([group, group])).responses.map(({ atomicityGroup }) => atomicityGroup);
    expect(names.map((name) => names.indexOf(name))).toEqual([0, 0, 2, 2]);
  });

  test.each([
    ['text/plain', '77', 'text/plain', '77'],
    ['text/csv', bytes('é\n'), 'text/csv', 'é\n'],
    ['application/xml', '<a/>', 'application/xml', 'PGEvPg'],
    ['application/json', bytes('[1]'), 'application/json', [1]],
    ['application/json', bytes('1},{'), 'application/octet-stream', 'MX0sew'],
    ['text/plain', Uint8Array.of(251, 255), 'application/octet-stream', '-_8'],
  ])('a body of type %s (%#) takes its form', (type, body, typeWritten, bodyWritten) => {
    expect(written({ status: 200, headers: { 'content-type': type }, body })).toEqual({
      status: 200,
      headers: { 'content-type': typeWritten },
      body: bodyWritten,
    });
  });

  test('a large binary body reads back as it was', () => {
    const body = new Uint8Array(50_000).map((_, index) => index * 7);
    const response = written({ status: 200, headers: { 'content-type': 'image/png' }, body });
    expect(readRequests(typed('image/png', response.body))[0].request.body).toEqual(body);
  });
});
