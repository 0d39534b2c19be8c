import { ERROR_STATUS, fault, ODataError } from '@tradewind/core';
import { bodyTooLarge } from '../parse/body.ts';
import { describeDatabaseError } from './database-faults.ts';
import type { Service } from './service.ts';

const CODES = new Map<number, string>();
for (const [code, status] of Object.entries(ERROR_STATUS)) if (!CODES.has(status)) CODES.set(status, code);
CODES.set(ERROR_STATUS.Conflict, 'Conflict');

/** Fastify and its plugins mark an error that is meant for the client with `statusCode`. */
function describeHttpError(error: unknown, { limits }: Service): ODataError | undefined {
  if (!(error instanceof Error) || !('statusCode' in error)) return undefined;
  const status = Number(error.statusCode);
  if ('code' in error && error.code === 'FST_ERR_CTP_BODY_TOO_LARGE') return bodyTooLarge(limits);
  if (status === 503)
    return fault('ServiceUnavailable', 'The service cannot answer now. Try again shortly.', {
      headers: { 'retry-after': '1' },
    });
  if (!Number.isInteger(status) || status < 400 || status > 499) return undefined;
  return new ODataError({ status, code: CODES.get(status) ?? 'BadRequest', message: error.message });
}

/** Says what the client is told of a failure. What nobody has described is a 500 that tells nothing but the request's id. */
export function describeFailure(service: Service, error: unknown, requestId: string): ODataError {
  if (error instanceof ODataError) return error;
  let cause = error;
  try {
    for (const mapper of service.options.errors ?? []) {
      const description = mapper(error);
      if (description) return new ODataError(description, { cause });
    }
    const known = describeDatabaseError(error, service) ?? describeHttpError(error, service);
    if (known) return Object.assign(known, { cause });
  } catch (mapping) {
    cause = new AggregateError([error, mapping], 'An error mapper failed.');
  }
  return Object.assign(
    fault('InternalError', `The service failed. Quote the request id ${requestId} when you report it.`),
    { cause },
  );
}
