import { READS, WRITES } from './examples.ts';

const CHAINED = [
  ['POST', 'Orders', { paid: true }],
  ['POST', '$1/lines', { itemId: 1, quantity: 1 }],
  ['POST', "Buyers('c')/orders/$ref", { '@odata.id': '$1' }],
];

/** Writes that stand or fall together, and reads to follow them. */
export const batchContent = (draw) => ({
  writes: draw.chance(0.3) ? CHAINED : draw.list(1, 3, () => draw.pick(WRITES)),
  reads: draw.list(0, 2, () => draw.pick(READS).replaceAll(' ', '%20')),
});

export function jsonBatch({ writes, reads }) {
  const changes = writes.map(([method, url, body], index) => ({
    id: String(index + 1),
    atomicityGroup: 'g',
    ...(index > 0 && { dependsOn: ['1'] }),
    method,
    url,
    ...(body !== undefined && { headers: { 'content-type': 'application/json' }, body }),
  }));
  return { requests: [...changes, ...reads.map((url, index) => ({ id: `r${index}`, method: 'GET', url }))] };
}

/** The body of a multipart batch with the boundary `b`. */
export function multipartBatch({ writes, reads }) {
  const http = 'Content-Type: application/http';
  const changes = writes.flatMap(([method, url, body], index) => [
    ...['--c', http, `Content-ID: ${index + 1}`, ''],
    ...[`${method} ${url} HTTP/1.1`, 'Content-Type: application/json', '', JSON.stringify(body) ?? ''],
  ]);
  return [
    ...['--b', 'Content-Type: multipart/mixed; boundary=c', '', ...changes, '--c--'],
    ...reads.flatMap((url) => ['--b', http, '', `GET ${url} HTTP/1.1`, 'Accept: */*', '', '']),
    '--b--',
  ].join('\r\n');
}
