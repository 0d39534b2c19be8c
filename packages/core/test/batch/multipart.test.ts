import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readMultipartBatch, writeMultipartBatch } from '../../src/batch/index.ts';
import { bytes, refusal, text } from './batches.ts';

const TYPE = 'multipart/mixed; boundary=b';
const BATCH = `--b
Content-Type: application/http

GET Products?$top=1 HTTP/1.1
Accept: application/json


--b
Content-Type: multipart/mixed; boundary=b_cs

--b_cs
Content-Type: application/http
Content-Transfer-Encoding: binary
Content-ID: 0.0

POST Orders HTTP/1.1
Content-Type: application/json

{"City":"Århus"}
--b_cs
Content-Type: application/http
Content-ID: 1.0

DELETE $0.0/Lines(1) HTTP/1.1

--b_cs--
--b--
`;
const crlf = (lines) => lines.replaceAll('\n', '\r\n');
const read = (lines, type = TYPE) => readMultipartBatch(bytes(lines), type);
const single = (message) => read(crlf(`--b\nContent-Type: application/http\n\n${message}\n--b--`))[0].request;

describe('reading', () => {
  test.each([
    ['the standard framing', crlf(BATCH)],
    ['bare line feeds', BATCH],
    ['trailing spaces', BATCH.replaceAll('\n', ' \n')],
    ['no space after colons', crlf(BATCH.replaceAll(': ', ':'))],
    ['a preamble and an epilogue', crlf(`Hello\n${BATCH.replace('--b_cs--', '$&\nGroup ID: 1')}--b\nBye`)],
    ['Content-Id among the inner headers', BATCH.replace(/Content-ID(.*)\n\n(.*)/g, '\n$2\nContent-Id$1')],
    ['extra blank lines', crlf(BATCH.replaceAll('\n\n', '\n\n\n').replace('"}', '"}\n'))],
    ['quoted boundaries', crlf(BATCH.replace('=b_cs', '="b_cs"')), 'Multipart/Mixed;x="; boundary=no";Boundary="b"'],
    ['a folded header', crlf(BATCH.replace('; boundary', ';\n\tboundary'))],
    ['lower-case methods and names', crlf(BATCH.replace(/GET|POST|DELETE|Content-\w+/g, (word) => word.toLowerCase()))],
    ['no HTTP version', crlf(BATCH.replaceAll(' HTTP/1.1', ''))],
    ['a byte order mark', `\uFEFF${crlf(BATCH)}`],
    ['no last line break', crlf(BATCH).trimEnd()],
  ])('takes %s', (_, lines, type = TYPE) => {
    const request = (fields) => ({ headers: expect.anything(), dependsOn: [], ...fields });
    expect(read(lines, type)).toEqual([
      {
        kind: 'request',
        request: request({ method: 'GET', url: 'Products?$top=1', headers: { accept: 'application/json' } }),
      },
      {
        kind: 'group',
        requests: [
          request({ id: '0.0', method: 'POST', url: 'Orders', body: bytes('{"City":"Århus"}') }),
          request({ id: '1.0', method: 'DELETE', url: '$0.0/Lines(1)' }),
        ],
      },
    ]);
  });

  test.each(["A?$filter=B eq 'é HTTP/1.1 x'", 'http://host/odata/A(1)', '/odata/A', ''])('keeps the URL %j', (url) => {
    expect(single(`GET ${url} HTTP/1.1`).url).toBe(url);
  });

  test.each([
    ['text/plain', '\n a \n', '\n a \n'],
    ['text/plain', 'a\n--bb\n --b\n--b--x', 'a\n--bb\n --b\n--b--x'],
    ['text/plain\nContent-Length: 2', 'a \n\n', 'a '],
    ['text/plain\nContent-Length: 1', '\na\n', 'a'],
    ['text/plain\nContent-Length: 2', 'ééé', 'ééé'],
    ['application/json', '\n \n', undefined],
  ])('a body of type %j sent as %j is %j', (type, sent, body) => {
    expect(single(`PUT A HTTP/1.1\nContent-Type: ${type}\n\n${sent}`).body).toEqual(body && bytes(crlf(body)));
  });

  test('joins repeated headers, and takes any name as only a name', () => {
    const { headers } = single('GET A HTTP/1.1\nPrefer: a\nPREFER: b\n If-Match: *\n__proto__: x\nconstructor: y');
    expect(Object.entries(headers)).toEqual([
      ['prefer', 'a, b'],
      ['if-match', '*'],
      ['__proto__', 'x'],
      ['constructor', 'y'],
    ]);
  });

  test('takes an empty batch', () => {
    expect(read('--b--')).toEqual([]);
  });

  test.each([
    ['--b--\n', '', 'the body', 'closing line "--b--" is missing'],
    ['--b_cs--\n', '', 'part 2', 'closing line "--b_cs--" is missing'],
    [/^--b$/gm, ' --b', 'the body', 'opening line "--b" is missing'],
    ['; boundary=b_cs', '', 'part 2', 'no boundary'],
    ['ID: 1.0', 'ID: 0.0', 'part 2.2', '"0.0" is already that of a request'],
    ['ID: 1.0', 'ID:', 'part 2.2', 'cannot be the id'],
    ['application/http\nContent-ID', 'multipart/mixed; boundary=c\nContent-ID', 'part 2.2', 'another change set'],
    ['application/http', 'text/plain', 'part 1', 'must be application/http'],
    ['GET', 'TRACE', 'part 1', 'the method "TRACE"'],
    ['DELETE $0.0/Lines(1) HTTP/1.1', '', 'part 2.2', 'expected a line such as'],
    ['binary', 'base64', 'part 2.1', '"base64" is not supported'],
    ['Accept: application/json', 'Transfer-Encoding: chunked', 'part 1', 'Transfer-Encoding'],
    ['Accept:', 'Accept', 'part 1', 'expected a header'],
    ['Accept: ', 'Accept: a\rb', 'part 1', 'not one line'],
    ['\n\n{', '\n{', 'part 2.1', 'not a header name'],
  ])('refuses %j changed to %j', (from, to, part, message) => {
    const error = refusal(() => read(BATCH.replace(from, to)));
    expect(error).toMatchObject({ part, message: expect.stringContaining(message) });
  });

  test.each(['application/json; boundary=b', 'multipart/mixed; boundary=""'])('refuses the type %s', (type) => {
    expect(refusal(() => read(BATCH, type))?.message).toContain('Content-Type');
  });

  test.each(['\r\n', '\n'])('keeps every byte of a binary body, with %j between lines', async (eol) => {
    const head = ['--b', 'Content-Type: application/http', '', 'PUT A HTTP/1.1', 'Content-Type: image/png', '', ''];
    const content = fc.array(fc.constantFrom(0, 10, 13, 32, 45, 255), { minLength: 1 });
    const property = fc.property(content, (body) => {
      const batch = Uint8Array.from([...bytes(head.join(eol)), ...body, ...bytes(`${eol}--b--`)]);
      expect([...readMultipartBatch(batch, TYPE)[0].request.body]).toEqual(body);
    });
    await fc.assert(property, { seed: 117, numRuns: 500 });
  });

  test('answers any damaged batch with requests or an error that names the part', async () => {
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(20),
      fc.array(fc.constantFrom(...bytes('\r\n -:;b"'), 0, 255), { maxLength: 4 }),
    );
    const property = fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
      const batch = [...bytes(crlf(BATCH))];
      for (const [at, cut, insert] of edits) batch.splice(at % batch.length, cut, ...insert);
      const error = refusal(() => {
        const requests = readMultipartBatch(Uint8Array.from(batch), TYPE).flatMap(
          (item) => item.requests ?? item.request,
        );
        for (const { method } of requests) expect(['GET', 'POST', 'DELETE']).toContain(method);
      });
      if (error) expect(error.message).toMatch(/^Invalid batch, in (the body|part [\d.]+): /);
    });
    await fc.assert(property, { seed: 117, numRuns: 3000 });
  });
});

describe('writing', () => {
  const written = (results) => {
    const { contentType, body } = writeMultipartBatch(results);
    return `${contentType}\r\n${text(body)}`.replace(/_[\da-f]{8}-[\da-f-]{27}/g, '_ID');
  };

  test('has one shape', () => {
    const headers = { 'content-type': 'application/json', etag: 'W/"1"', 'odata-version': '4.0' };
    const results = [
      { kind: 'response', response: { status: 200, headers, body: '{\n"a":"é\\n"\n}' } },
      { kind: 'group', responses: [{ id: '0.0', status: 204, headers: {} }] },
    ];
    expect(written(results)).toBe(
      crlf(`multipart/mixed; boundary=batchresponse_ID
--batchresponse_ID
Content-Type: application/http
Content-Transfer-Encoding: binary

HTTP/1.1 200 OK
Content-Type: application/json
ETag: W/"1"
OData-Version: 4.0

{"a":"é\\n"}
--batchresponse_ID
Content-Type: multipart/mixed; boundary=changesetresponse_ID

--changesetresponse_ID
Content-Type: application/http
Content-Transfer-Encoding: binary
Content-ID: 0.0

HTTP/1.1 204 No Content


--changesetresponse_ID--
--batchresponse_ID--
`),
    );
  });

  test('keeps bytes as they are, and gives their true length', () => {
    const response = { status: 200, headers: { 'Content-Length': '9' }, body: Uint8Array.of(255, 10, 0) };
    const { body } = writeMultipartBatch([{ kind: 'response', response }]);
    expect(String.fromCharCode(...body)).toContain('Content-Length: 3\r\n\r\n\xff\n\0\r\n--');
  });

  test('lets no id, value or name add a line', () => {
    const write = (headers) => written([{ kind: 'response', response: { id: '1\nX: y', status: 200, headers } }]);
    expect(write({ location: 'a\r\nX: y' })).toContain(crlf('ID: 1 X: y\n\nHTTP/1.1 200 OK\nLocation: a  X: y\n'));
    expect(() => write({ 'a\r\nX': 'y' })).toThrow('is not a header name');
  });
});
