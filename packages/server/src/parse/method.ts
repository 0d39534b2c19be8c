import { excerpt, fault } from '@tradewind/core';
import { checkContentEncoding, contentTypeOf, type Message, readText } from './body.ts';

const TUNNELLED = ['PATCH', 'PUT', 'DELETE', 'MERGE'];
const QUERY_SEGMENT = /\/(?:\$|%24)query\/?(?:\?(.*))?$/s;

/** What a request means, where it came as a POST that stands for another method, as `MERGE`, or to `/$query`. */
export function unwrapRequest(message: Message & { method: string; url: string }): { method: string; url: string } {
  const { headers, url } = message;
  checkContentEncoding(message);
  const tunnelled = (headers['x-http-method'] ?? headers['x-http-method-override'])?.trim().toUpperCase();
  if (
    tunnelled !== undefined &&
    tunnelled !== message.method &&
    (message.method !== 'POST' || !TUNNELLED.includes(tunnelled))
  ) {
    throw fault(
      'InvalidHeader',
      `A ${message.method} cannot stand for '${excerpt(tunnelled)}'. Send a POST for one of ${TUNNELLED.join(', ')}.`,
      { target: 'X-HTTP-Method' },
    );
  }
  const method = tunnelled ?? message.method;
  const query = QUERY_SEGMENT.exec(url);
  if (!query || url.slice(0, query.index).includes('?')) return { method: method === 'MERGE' ? 'PATCH' : method, url };

  // URL Conventions, section 4.17.
  if (method !== 'POST')
    throw fault('MethodNotAllowed', '/$query takes POST, with the query options as its body.', {
      headers: { allow: 'POST' },
    });
  const type = contentTypeOf(message)?.name;
  if (message.body?.length && type !== 'text/plain' && type !== 'application/x-www-form-urlencoded') {
    throw fault('UnsupportedMediaType', 'The body of /$query is text/plain.', { target: 'Content-Type' });
  }
  const options = [query[1], readText(message).trim()].filter(Boolean).join('&');
  return { method: 'GET', url: url.slice(0, query.index) + (options && `?${options}`) };
}
