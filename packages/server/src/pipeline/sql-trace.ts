import type { ODataResponse } from '../options/context.ts';
import type { ODataOptions } from '../options/service.ts';
import type { Exchange } from './exchange.ts';

export interface TracedStatement {
  readonly sql: string;
  readonly parameters: readonly unknown[];
}

const ASKED = /\binclude-annotations\s*=\s*"?Tradewind\.sql\b/;

export const showsSql = ({ explorer }: ODataOptions): boolean => typeof explorer === 'object' && explorer.sql === true;

/** Starts to collect a request's statements, if it asks for them and the developer allows it. */
export function traceStatements(exchange: Exchange): void {
  if (showsSql(exchange.service.options) && ASKED.test(exchange.headers.prefer ?? '')) exchange.traced = [];
}

/** Adds what was collected to a JSON response, as an annotation. A header would be too long for most proxies. */
export function withStatements({ traced }: Exchange, response: ODataResponse): ODataResponse {
  if (!traced) return response;
  const { body, headers } = response;
  const isObject = typeof body === 'string' && body.startsWith('{"') && body.endsWith('}');
  if (!isObject || !headers['content-type']?.startsWith('application/json')) return response;
  const statements = JSON.stringify(traced, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
  return {
    ...response,
    headers: { ...headers, 'cache-control': 'no-store' },
    body: `${body.slice(0, -1)},"@Tradewind.sql":${statements}}`,
  };
}
