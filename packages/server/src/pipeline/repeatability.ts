import { createHash } from 'node:crypto';
import type { EntityName } from '@mikro-orm/core';
import { type ErrorCode, fault, type ODataError } from '@tradewind/core';
import { callerOf } from '../bind/access.ts';
import type { Caller, ODataResponse } from '../options/context.ts';
import { RepeatableRequest } from '../options/repeatable-request.ts';
import type { Reader } from '../read/reader.ts';
import type { Exchange } from './exchange.ts';

/** OData Repeatable Requests: a request that is sent again is answered again, and not carried out again. */

export interface Repeatable {
  readonly id: string;
  readonly fingerprint: string;
  readonly expires: Date;
}

const HOUR = 3_600_000;
/** The claims that change when a token is renewed. */
const FLEETING = ['iat', 'exp', 'nbf', 'jti'];

export const rejected = (code: ErrorCode, message: string): ODataError =>
  fault(code, message, { headers: { 'repeatability-result': 'rejected' } });

const digest = (parts: readonly unknown[], body: Uint8Array | string = ''): string =>
  createHash('sha256').update(JSON.stringify(parts)).update(body).digest('base64url');

function defaultCallerId({ user }: Caller): string {
  const { sub, id } = Object(user);
  return String(
    sub ?? id ?? JSON.stringify(user ?? null, (name, value) => (FLEETING.includes(name) ? undefined : value)),
  );
}

/** Reads the headers of a request that may change something. */
export function readRepeatability(exchange: Exchange): Repeatable | undefined {
  const { headers, method, url, body, service } = exchange;
  const { 'repeatability-request-id': id, 'repeatability-first-sent': sent } = headers;
  if ((id === undefined && sent === undefined) || method === 'GET' || method === 'HEAD') return undefined;
  const settings = service.options.repeatability;
  if (!settings) throw rejected('NotImplemented', 'Repeatable requests are not turned on for this service.');
  const { hours = 24, callerId = defaultCallerId } = settings === true ? {} : settings;
  const firstSent = Date.parse(sent ?? '');
  if (!id || Number.isNaN(firstSent)) {
    throw rejected('InvalidHeader', 'Send Repeatability-Request-ID, and an HTTP date in Repeatability-First-Sent.');
  }
  const expires = firstSent + hours * HOUR;
  if (expires <= Date.now())
    throw rejected(
      'PreconditionFailed',
      `The request was first sent over ${hours} hours ago, so its outcome is no longer known.`,
    );
  if (firstSent > Date.now() + hours * HOUR)
    throw rejected('InvalidHeader', 'Repeatability-First-Sent lies in the future.');
  return {
    id: digest([callerId(callerOf(exchange)), headers['repeatability-client-id'], id.toLowerCase()]),
    fingerprint: digest([method, new URL(exchange.origin.root).pathname, url, firstSent], body),
    expires: new Date(expires),
  };
}

/**
 * Runs a write unless it has run before. Its response is stored in the same transaction, so both are kept or neither.
 * A second request that arrives meanwhile waits at the insert, and then finds the first one's response.
 */
export async function once(
  exchange: Exchange,
  reader: Reader,
  request: Repeatable,
  write: () => Promise<ODataResponse>,
): Promise<ODataResponse> {
  const entity: EntityName = RepeatableRequest;
  const table = reader.tables.name(exchange.em.getMetadata().get(entity));
  const run = (values: readonly string[], sql: (...marks: string[]) => string): ReturnType<Reader['run']> => {
    const statement = reader.statement();
    return reader.run(statement, sql(...values.map((value) => statement.parameter(value))));
  };
  const accepted = (response: ODataResponse): ODataResponse => ({
    ...response,
    headers: { ...response.headers, 'repeatability-result': 'accepted' },
  });

  // Each request clears away a few expired rows, so the table needs no job to keep it small.
  const expired = `select id from ${table} where expires < now() - interval '1 hour' limit 10 for update skip locked`;
  const inserted = await run(
    [request.id, request.fingerprint, request.expires.toISOString()],
    (...marks) =>
      `with cleared as (delete from ${table} where id in (${expired})) ` +
      `insert into ${table} (id, fingerprint, expires) values (${marks.join(', ')}) on conflict do nothing returning id`,
  );
  if (inserted.length > 0) {
    const response = await write();
    await run(
      [JSON.stringify(response), request.id],
      (text, id) => `update ${table} set response = ${text} where id = ${id}`,
    );
    return accepted(response);
  }
  const [[fingerprint, response] = []] = await run(
    [request.id],
    (id) => `select fingerprint, response from ${table} where id = ${id}`,
  );
  if (fingerprint !== request.fingerprint || !response) {
    throw rejected('InvalidHeader', 'This Repeatability-Request-ID was used for a different request.');
  }
  return accepted(JSON.parse(response));
}
