import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { text } from 'node:stream/consumers';

interface Sent {
  readonly method?: string;
  readonly headers?: Record<string, string>;
  /** An object is sent as JSON. */
  readonly body?: string | object;
}

/** Sends requests with a client's usual headers and no others, and with URLs as written, but for their spaces. */
export function imitate(root: string, usual: Record<string, string>) {
  const { hostname, port, origin, pathname } = new URL(root);
  return async (url: string, { method = 'GET', headers, body }: Sent = {}) => {
    const path = (url.startsWith(root) ? url.slice(origin.length) : pathname + url).replaceAll(' ', '%20');
    const request = httpRequest({ hostname, port, path, method, headers: { ...usual, ...headers } });
    const [response] = await once(request.end(typeof body === 'object' ? JSON.stringify(body) : body), 'response');
    const content = await text(response);
    const type = response.headers['content-type'] ?? '';
    const json = type.startsWith('application/json') ? JSON.parse(content) : undefined;
    return { status: response.statusCode, headers: response.headers, type, text: content, json };
  };
}

export const statusLines = (multipart: string) => multipart.match(/(?<=\r\n)HTTP\/1\.1 .*(?=\r\n)/g);
export const orderIds = (orders: { OrderID: number }[]) => orders.map((order) => order.OrderID);
