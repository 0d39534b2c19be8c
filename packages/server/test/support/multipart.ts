/** Writes and reads multipart batches for tests, apart from the framework's own code for that. */

export const request = (method, url, body, { id, ...headers } = {}) =>
  [
    'Content-Type: application/http',
    ...(id ? [`Content-ID: ${id}`] : []),
    '',
    `${method} ${url} HTTP/1.1`,
    ...Object.entries({ 'Content-Type': 'application/json', ...headers }).map(([name, value]) => `${name}: ${value}`),
    '',
    body === undefined ? '' : JSON.stringify(body),
  ].join('\r\n');

const framed = (boundary, parts) => `${parts.map((part) => `--${boundary}\r\n${part}\r\n`).join('')}--${boundary}--`;

export const changeSet = (...parts) => `Content-Type: multipart/mixed; boundary=set\r\n\r\n${framed('set', parts)}`;

/** Sends a batch. `statuses` are those of its parts, in order. */
export async function sendBatch(api, parts, headers) {
  const response = await api.post('$batch', framed('batch', parts), {
    'content-type': 'multipart/mixed; boundary=batch',
    ...headers,
  });
  return { ...response, statuses: [...response.text.matchAll(/^HTTP\/1\.1 (\d+)/gm)].map((match) => Number(match[1])) };
}
