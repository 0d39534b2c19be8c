import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/**
 * A service that gives prepared answers in turn, for habits that Tradewind's own does not have.
 * An answer is `{ status, headers, body }`, or a function that is given the request and the raw response.
 */
export async function stub(...answers) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const { method, url, headers } = incoming;
    const request = { method, url, headers, body: await text(incoming), line: `${method} ${decodeURIComponent(url)}` };
    requests.push(request);
    const next = answers.shift() ?? { status: 500, body: 'No answer is left.' };
    const answer = typeof next === 'function' ? await next(request, response) : next;
    if (!answer) return;
    const { status = 200, body = '' } = answer;
    response.writeHead(status, { 'content-type': 'application/json', ...answer.headers });
    response.end(typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { url: `http://127.0.0.1:${server.address().port}/`, requests, lines: () => requests.map(({ line }) => line) };
}
