import { type JsonValue, type ODataError, parseJson, stringifyJson, systemOptionName } from '@tradewind/core';
import { lackedUser } from '../bind/rule-failures.ts';
import type { LogOptions } from '../options/service.ts';
import { refusalOf } from '../write/code/refusals.ts';
import type { Exchange } from './exchange.ts';

const SECRET = /passw|pwd|passphrase|secret|token|api[-_]?key|credential|authorization|cookie/i;
const MASK = '[redacted]';
/** A larger body is not parsed just to be logged. */
const MAX_PARSED = 1_000_000;

/** Writes a request's one line. Messages are left out, since they quote the caller's values. */
export function logExchange(
  exchange: Exchange,
  status: number,
  durationMs: number,
  failure: ODataError | undefined,
): void {
  const { log: options = {} } = exchange.service.options;
  if (options === false && status !== 500) return;
  const level = status >= 500 && status !== 501 ? 'error' : status >= 400 ? 'warn' : 'info';
  if (exchange.log.level === undefined || exchange.log.level === 'silent') return;
  const line = {
    id: exchange.id,
    method: exchange.method,
    url: maskedUrl(exchange.url),
    operation: exchange.operation,
    entitySet: exchange.entitySet,
    status,
    durationMs: Math.round(durationMs * 100) / 100,
    statements: exchange.statements,
    code: failure?.code,
    target: failure?.target,
    err: level === 'error' || lackedUser(failure?.cause) || refusalOf(failure?.cause) ? failure?.cause : undefined,
    body: status >= 400 && options && options.body ? maskedBody(exchange, options.body) : undefined,
  };
  const write = (rolledBack: boolean): void =>
    exchange.log[level](rolledBack ? { ...line, rolledBack } : line, 'odata request');
  // Whether a request in a change set has succeeded is known only at the commit.
  if (exchange.part?.group) exchange.part.group.lines.push(write);
  else write(false);
}

/** Clients keep API keys in custom query options. */
function maskedUrl(url: string): string {
  const isOwn = (name: string): boolean =>
    /^(@|%40)/.test(name) || systemOptionName(name.replace('%24', '$')) !== undefined;
  return url
    .slice(0, 2048)
    .replace(/([?&])([^?=&]*)=[^&]*/g, (option, mark: string, name: string) =>
      isOwn(name) ? option : `${mark}${name}=${MASK}`,
    );
}

function maskedBody({ body, url, service }: Exchange, settings: NonNullable<LogOptions['body']>): string | undefined {
  if (!body?.length) return undefined;
  const { maxLength = 2048, redact = [] } = typeof settings === 'object' ? settings : {};
  const writeOnly = [...service.model.types.values()].flatMap((type) =>
    type.kind === 'entity' ? type.properties.filter(({ options }) => options.writeOnly) : [],
  );
  const names = [...redact, ...writeOnly.map(({ name }) => name)].map((name) => name.toLowerCase());
  const isSecret = (name: string): boolean => SECRET.test(name) || names.includes(name.toLowerCase());
  const mentionsSecret = (text: string): boolean =>
    SECRET.test(text) || names.some((name) => text.toLowerCase().includes(name));
  // The body of a PUT to one property does not have the property's name in it.
  const addressesSecret = (path: JsonValue | undefined): boolean =>
    typeof path === 'string' && (path.split('?')[0] ?? '').split('/').slice(1).some(isSecret);
  const mask = (value: JsonValue): JsonValue => {
    if (Array.isArray(value)) return value.map(mask);
    if (!(value instanceof Map)) return value;
    const hidden = (name: string): boolean => isSecret(name) || (name === 'body' && addressesSecret(value.get('url')));
    return new Map([...value].map(([name, item]) => [name, hidden(name) ? MASK : mask(item)]));
  };

  if (addressesSecret(url)) return MASK;
  const text = new TextDecoder().decode(body.subarray(0, MAX_PARSED));
  let safe: string;
  try {
    safe = stringifyJson(mask(parseJson(text)));
  } catch {
    // Where the structure is unknown, a secret cannot be cut out of it.
    safe = mentionsSecret(text) || /[\0\ufffd]|\\u/.test(text) ? `${MASK} (${body.length} bytes)` : text;
  }
  return safe.length > maxLength ? `${safe.slice(0, maxLength)}…` : safe;
}
