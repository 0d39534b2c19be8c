import { fault, ODataError } from '@tradewind/core';
import { lackedUser } from '../bind/rule-failures.ts';
import { bodyTooLarge } from '../parse/body.ts';
import { refusalOf } from '../write/code/refusals.ts';
import { describeDatabaseError } from './database-faults.ts';
import type { Service } from './service.ts';
import { codeOfStatus } from './status-codes.ts';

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
  return new ODataError({ status, code: codeOfStatus(status), message: error.message });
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
    const known = describeDatabaseError(error, service) ?? describeHttpError(error, service) ?? refusalOf(error);
    if (known) return Object.assign(known, { cause });
    if (lackedUser(error)) return Object.assign(fault('Unauthorized', 'Sign in to do this.'), { cause });
  } catch (mapping) {
    cause = new AggregateError([error, mapping], 'An error mapper failed.');
  }
  return Object.assign(
    fault('InternalError', `The service failed. Quote the request id ${requestId} when you report it.`),
    { cause },
  );
}
