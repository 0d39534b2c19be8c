import type { EntityManager } from '@mikro-orm/postgresql';
import { excerpt, fault } from '@tradewind/core';
import type { FastifyRequest } from 'fastify';
import { grantsOfRole, REQUEST_GRANTS } from '../../database/role-grants.ts';
import { checkNames, checkOptions, mistake } from '../../model/mistakes.ts';
import type { ODataResponse } from '../../options/context.ts';
import type { Limits } from '../../options/limits.ts';
import type { SignInOptions } from '../../options/sign-in.ts';
import { basicScheme } from './basic.ts';
import { bearerScheme } from './bearer.ts';
import type { Identity, Scheme } from './scheme.ts';

export interface SignIn {
  /** Signs a request in, and gives the EntityManager whose statements run as its role. */
  enter(request: FastifyRequest, base: EntityManager): Promise<EntityManager>;
  /** The same for a job, whose request has signed in before. */
  resume(request: FastifyRequest, base: EntityManager, role: string, claims: string): Promise<EntityManager>;
  /** Adds the challenge to a 401. */
  challenged(response: ODataResponse): ODataResponse;
}

/** Roots that are registered with the same options count failed logins together. */
const BASIC = new WeakMap<SignInOptions, Scheme>();

const string = ['string'] as const;
const COMMON = { scheme: string, roles: ['object'], anonymous: string } as const;
const JWT = { ...COMMON, secret: string, jwks: string, issuer: string, audience: string, authorizationUri: string };

function checkSignInOptions(options: SignInOptions): void {
  checkNames('auth', 'a scheme', [options.scheme], ['jwt', 'basic']);
  checkOptions('auth', options, options.scheme === 'jwt' ? JWT : COMMON);
  if (options.roles !== undefined && !Array.isArray(options.roles)) throw mistake('auth', "'roles' must be an array.");
  if (options.scheme === 'basic') return;
  const { secret, jwks, roles, issuer, audience } = options;
  if (!roles?.length) throw mistake('auth', "list the roles that a token may name in 'roles'.");
  if (secret === undefined && jwks === undefined) throw mistake('auth', "give 'secret' or 'jwks'.");
  if (secret !== undefined && secret.length < 32) throw mistake('auth', 'the secret needs 32 characters or more.');
  if (jwks !== undefined && !(/^https?:/.test(jwks) && URL.canParse(jwks))) throw mistake('auth', "'jwks' is no URL.");
  if (issuer === '' || audience === '') throw mistake('auth', "'issuer' and 'audience' cannot be empty.");
}

export async function prepareSignIn(options: SignInOptions, em: EntityManager, limits: Limits): Promise<SignIn> {
  checkSignInOptions(options);
  const { roles, anonymous } = options;
  for (const role of [roles ?? [], anonymous ?? []].flat()) {
    const { obstacle } = await grantsOfRole(em, role);
    if (obstacle) throw mistake('auth', `no request can run as '${role}': ${obstacle}.`);
  }
  const scheme = options.scheme === 'jwt' ? await bearerScheme(options) : (BASIC.get(options) ?? basicScheme(limits));
  if (options.scheme === 'basic') BASIC.set(options, scheme);
  const header = new RegExp(`^${scheme.name} +(\\S+)$`, 'i');

  const identify = async (request: FastifyRequest, base: EntityManager): Promise<Identity> => {
    const { authorization } = request.headers;
    if (authorization === undefined && anonymous !== undefined)
      return { role: anonymous, claims: JSON.stringify({ role: anonymous }), user: undefined };
    // Power Query asks for the challenge with a `Bearer` that has no token.
    const credentials = header.exec(authorization ?? '')?.[1];
    if (credentials === undefined) throw fault('Unauthorized', `Sign in, with 'Authorization: ${scheme.name} …'.`);
    return scheme.identify(credentials, request, base);
  };

  const resume: SignIn['resume'] = async (request, base, role, claims) => {
    if (roles && !roles.includes(role) && role !== anonymous)
      throw fault('Forbidden', `The role '${excerpt(role)}' may not use this service.`);
    const grants = await grantsOfRole(base, role);
    if (grants.obstacle) throw fault('Forbidden', `No request can run as '${excerpt(role)}': ${grants.obstacle}.`);
    REQUEST_GRANTS.set(request, grants);
    const variables = { ...base.getSessionContext()?.variables, 'request.jwt.claims': claims };
    return base.fork({ session: { role, variables } });
  };

  return {
    resume,
    async enter(request, base) {
      const { role, claims, user } = await identify(request, base);
      const em = await resume(request, base, role, claims);
      Reflect.set(request, 'user', user);
      return em;
    },
    challenged: (response) =>
      response.status === 401
        ? { ...response, headers: { 'www-authenticate': scheme.challenge, ...response.headers } }
        : response,
  };
}
