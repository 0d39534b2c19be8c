import { EventEmitter } from 'node:events';
import type { EntityManager } from '@mikro-orm/postgresql';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Intake } from '../../database/intake.ts';
import { Exchange, type Origin, withFork } from '../exchange.ts';
import { handle } from '../handle.ts';
import type { Service } from '../service.ts';
import { type Job, wholeResponse } from './job.ts';
import { restoreHeaders, restoreRequest } from './saved-request.ts';
import type { Claim, WholeResponse } from './store.ts';

/** A request that kills each worker that takes it must not go round for ever. */
export const ATTEMPTS = 5;

interface Host {
  readonly server: FastifyInstance;
  readonly service: Service;
  /** Gives the EntityManager of a role that has signed in. */
  resume?(request: FastifyRequest, base: EntityManager, role: string, claims: string): Promise<EntityManager>;
}

/** Takes a stored request the way of any other: the tenant, the middleware, the policy and the stages. */
export async function runJob({ server, service, resume }: Host, claim: Claim, job: Job): Promise<WholeResponse> {
  const { id, request: saved, body, attempt } = claim;
  const { options, limits } = service;
  const request = restoreRequest(saved, id, server);
  const origin: Origin = {
    service,
    request,
    root: saved.roots[0] ?? '',
    roots: saved.roots,
    disconnection: job.disconnection,
    intake: new Intake(limits.responseBytes),
    job,
  };
  const envelope = { id, method: saved.method, url: saved.url, headers: restoreHeaders(saved), body };
  // `entityManager` learns from the reply's `close` that its database is no longer in use.
  const raw = new EventEmitter();
  const reply: FastifyReply = Object.assign(Object.create(null), { raw, request, server, log: request.log });
  try {
    if (attempt > ATTEMPTS) throw new Error(`The job was interrupted ${ATTEMPTS} times, and is given up.`);
    if (options.respondAsync?.loadUser) Reflect.set(request, 'user', await options.respondAsync.loadUser(saved.user));
    const chosen = options.entityManager ? await options.entityManager(request, reply) : options.orm.em;
    const base = resume ? await resume(request, chosen, saved.role ?? '', saved.claims ?? '') : chosen;
    const response = await withFork(service, base, (em) => handle(new Exchange(origin, envelope, em)));
    return await wholeResponse(response, limits);
  } catch (error) {
    const failure = await handle(new Exchange(origin, envelope, options.orm.em), () => {
      throw error;
    });
    return await wholeResponse(failure, limits);
  } finally {
    raw.emit('close');
  }
}
