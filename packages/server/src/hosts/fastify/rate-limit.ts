import { fault } from '@tradewind/core';
import type { FastifyRequest } from 'fastify';
import type { Middleware } from '../../options/context.ts';
import { Exchange } from '../../pipeline/exchange.ts';

/** What `app.createRateLimit()` of `@fastify/rate-limit` returns. */
export type Limiter = (
  request: FastifyRequest,
  options?: { refund?: boolean },
) => Promise<{ isAllowed: true } | { isAllowed: false; isExceeded: boolean; max: number; ttlInSeconds: number }>;

async function count(limiter: Limiter, request: FastifyRequest, what: string): Promise<void> {
  const verdict = await limiter(request);
  if (verdict.isAllowed || !verdict.isExceeded) return;
  const seconds = Math.max(verdict.ttlInSeconds, 1);
  throw fault('TooManyRequests', `More than ${verdict.max} ${what}. Try again in ${seconds} s.`, {
    headers: { 'retry-after': String(seconds) },
  });
}

/** Middleware that counts every request, and of a batch every part, and answers 429 past the limit. */
export function rateLimit(limiter: Limiter): Middleware {
  return async (context, next) => {
    // A job was counted when it was accepted.
    const counted = context.operation === 'batch' || (context instanceof Exchange && context.origin.job);
    if (!counted || context.isBatchPart) await count(limiter, context.request, 'requests');
    return next();
  };
}

/**
 * Makes an `onRequest` hook of a function that signs a request in, or throws. Past the limit of failures the answer is
 * 429, even for the right credentials, so that guessing learns nothing.
 */
export function limitFailedLogins(
  limiter: Limiter,
  signIn: (request: FastifyRequest) => Promise<unknown>,
): (request: FastifyRequest) => Promise<void> {
  return async (request) => {
    // An attempt counts until it has succeeded, or a burst of guesses would all pass before the first had failed.
    await count(limiter, request, 'failed logins').catch(async (error) => {
      await limiter(request, { refund: true });
      throw error;
    });
    await signIn(request);
    await limiter(request, { refund: true });
  };
}
