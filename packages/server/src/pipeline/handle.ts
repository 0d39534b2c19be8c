import { fault, type ODataError } from '@tradewind/core';
import { allowedMethods } from '../bind/body/change.ts';
import { REQUEST_GRANTS } from '../database/role-grants.ts';
import type { Middleware, ODataResponse } from '../options/context.ts';
import { readPreferences } from '../parse/headers.ts';
import { unwrapRequest } from '../parse/method.ts';
import { isExcluded } from '../respond/annotations.ts';
import { CONTENT_ID } from '../respond/error.ts';
import { withCharset } from '../respond/negotiated.ts';
import { answer } from './answer.ts';
import { describeFailure } from './errors.ts';
import type { Exchange } from './exchange.ts';
import { logExchange } from './log.ts';
import { traceStatements, withStatements } from './sql-trace.ts';
import { observe } from './telemetry/observation.ts';
import { unreadBytes, withTextOnDemand } from './text-bodies.ts';

/**
 * Takes a request, or a part of a batch, through the middleware: the log, the errors, the application's own, and
 * innermost the answer with its unit of work. It never throws. `prepare` is for what can fail before all that.
 */
export function handle(exchange: Exchange, prepare?: () => void): Promise<ODataResponse> {
  const observation = observe(exchange);
  const work = async (): Promise<ODataResponse> => {
    const started = performance.now();
    let response: ODataResponse;
    let failure: ODataError | undefined;
    try {
      prepare?.();
      Object.assign(exchange, unwrapRequest(exchange));
      traceStatements(exchange);
      response = withStatements(exchange, await throughMiddleware(exchange, 0));
    } catch (error) {
      failure = forCaller(exchange, describeFailure(exchange.service, error, exchange.id));
      response = failureResponse(exchange, failure);
    }
    letGo(exchange, response);
    logExchange(exchange, response.status, performance.now() - started, failure);
    observation?.end(response.status, failure);
    return { ...response, headers: exchange.service.protocol.responseHeaders(response.headers, exchange.headers) };
  };
  return exchange.run(observation ? () => observation.run(work) : work);
}

/** What the anonymous role may not do, another may, so its caller is asked to sign in. */
function forCaller({ request, user }: Exchange, failure: ODataError): ODataError {
  if (failure.status !== 403 || user || !REQUEST_GRANTS.has(request)) return failure;
  return Object.assign(fault('Unauthorized', `${failure.message} Sign in first.`, { target: failure.target }), {
    cause: failure.cause,
  });
}

/** Sockets and timers that began during a request keep its context alive, and would keep its entities with it. */
function letGo({ intake, em, part }: Exchange, { body }: ODataResponse): void {
  if (intake.wasLarge) {
    if (part?.group) intake.atEnd.push(() => em.clear());
    else em.clear();
  }
  if (!part) intake.end();
  // The entities of a change set last until its commit.
  else if (!part.group) intake.dropRows(typeof body === 'string' ? body.length : 0);
}

function failureResponse(exchange: Exchange, failure: ODataError): ODataResponse {
  const { service, part, headers, resource } = exchange;
  const patterns = readPreferences(headers.prefer).includeAnnotations?.value;
  const tagged = part?.group && !(patterns && isExcluded(patterns, CONTENT_ID));
  const response = service.protocol.error(failure, exchange, tagged ? part.contentId : undefined);
  // A 405 lists the resource's methods even where it is about an entity within the body (Protocol, section 9.2.2).
  if (response.status === 405 && resource && ('rows' in resource || 'of' in resource || resource.kind === 'property'))
    response.headers.allow ??= allowedMethods(resource).join(', ');
  return withCharset(response, headers.accept);
}

function throughMiddleware(exchange: Exchange, index: number): Promise<ODataResponse> {
  const middleware = exchange.service.options.middleware?.[index];
  return middleware ? through(middleware, exchange, index) : answer(exchange, handle);
}

async function through(middleware: Middleware, exchange: Exchange, index: number): Promise<ODataResponse> {
  const response: Partial<ODataResponse> | undefined = await middleware(exchange, () =>
    throughMiddleware(exchange, index + 1),
  );
  if (typeof response?.status !== 'number')
    throw new TypeError(`Middleware ${index} gave no response. Return what next() gives.`);
  const headers: ODataResponse['headers'] = {};
  const given = response.headers ?? {};
  for (const name of Object.keys(given)) if (given[name] !== undefined) headers[name.toLowerCase()] = given[name];
  const bytes = unreadBytes(response);
  const plain = { status: response.status, headers, body: bytes ?? response.body };
  return bytes && index > 0 ? withTextOnDemand(plain, bytes) : plain;
}
