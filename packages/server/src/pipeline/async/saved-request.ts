import { createHash } from 'node:crypto';
import querystring from 'node:querystring';
import type { EntityManager } from '@mikro-orm/postgresql';
import { systemOptionName } from '@tradewind/core';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { callerOf } from '../../bind/access.ts';
import type { AsyncOptions } from '../../options/async-requests.ts';
import type { Headers } from '../../parse/headers.ts';
import type { Exchange } from '../exchange.ts';

/**
 * What is stored of a request, and the request that a job is given in its place. Any header or member may be a
 * credential, so only known ones are stored. Code that reads another fails: as `undefined`, it could widen a policy.
 */

export interface SavedRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: Headers;
  readonly roots: readonly string[];
  readonly user: unknown;
  /** The plain members of Fastify's request. */
  readonly members: Readonly<Record<string, unknown>>;
  /** The names of what was there and is not stored. */
  readonly withheld: { readonly headers: readonly string[]; readonly query: readonly string[] };
  readonly tenant: string;
  /** Who has signed in with `auth`. */
  readonly role?: string;
  readonly claims?: string;
}

const HARMLESS =
  /^(accept(-\w+)?|content-(type|language|length)|if-(none-)?match|(if-)?range|odata-(max)?version|(max|min)?dataserviceversion|prefer|repeatability-[\w-]+|slug|host|origin|user-agent|trace(parent|state)|x-request-id|x-forwarded-(for|host|proto))$/;
/** These have had their effect. */
const SPENT = /^(x-http-method(-override)?|content-encoding)$/;
export const IDENTITY = ['authorization', 'cookie'];
const SECRET = /passw|pwd|passphrase|secret|token|api[-_]?key|credential|authorization|cookie|^jwt$|^hash$/i;
const WITHHELD = '\0withheld';
/** The claims that change when a token is renewed. */
const FLEETING = ['iat', 'exp', 'nbf', 'jti', 'auth_time', 'nonce', 'at_hash', 'uti', 'aio', 'rh'];

const CLAIMS = 'request.jwt.claims';

const digest = (text: string): string => createHash('sha256').update(text).digest('base64url');

/** Stands for the database, the schema, the role and the filters' values that an EntityManager works with. */
export function tenantOf(em: EntityManager): string {
  const entities = [...em.getMetadata().getAll().values()];
  const filters = [em.config.get('filters'), ...entities.map((meta) => meta.filters)].flatMap((all) =>
    Object.keys(all),
  );
  const values = [...new Set(filters)].sort().map((name) => [name, em.getFilterParams(name)]);
  const facts = [em.config.get('dbName'), em.schema ?? em.config.get('schema'), em.getSessionContext(), values];
  // A filter's date is most likely the present, and the claims count as the user.
  return digest(
    JSON.stringify(facts, function (this: Record<string, unknown>, name, value: unknown) {
      return this[name] instanceof Date || name === CLAIMS ? null : typeof value === 'bigint' ? String(value) : value;
    }),
  );
}

/** Undefined where JSON cannot stand for the user, as for an entity. */
function savedUser(exchange: Exchange, options: AsyncOptions): { readonly json: unknown } | undefined {
  if (options.saveUser) return { json: options.saveUser(callerOf(exchange)) ?? null };
  const token = exchange.headers.authorization?.split(' ').at(-1);
  let isPlain = true;
  const copy = (value: unknown, depth: number): unknown => {
    if (token && token.length >= 16 && value === token) return WITHHELD;
    if (value === undefined || value === null || ['string', 'boolean'].includes(typeof value)) return value;
    if (Number.isFinite(value)) return value;
    isPlain &&= depth < 20 && typeof value === 'object';
    if (!isPlain) return null;
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
    isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value));
    const members = Object.entries(value).map(([name, item]) => [
      name,
      SECRET.test(name) ? WITHHELD : copy(item, depth + 1),
    ]);
    return Object.fromEntries(members);
  };
  const json = copy(exchange.user ?? null, 0);
  return isPlain ? { json } : undefined;
}

/** The same user under another tenant, root or route is another caller. Undefined where the user cannot be stored. */
export function ownerOf(exchange: Exchange, options: AsyncOptions): string | undefined {
  const user = savedUser(exchange, options);
  if (!user) return undefined;
  const caller = options.callerId?.(callerOf(exchange)) ?? user.json;
  const headers = options.headers?.map((name) => exchange.headers[name.toLowerCase()]);
  const facts = [caller, new URL(exchange.origin.root).pathname, headers, tenantOf(exchange.em)];
  return digest(JSON.stringify(facts, (name, value: unknown) => (FLEETING.includes(name) ? undefined : value)));
}

export function saveRequest(exchange: Exchange, options: AsyncOptions): SavedRequest {
  const { request, method, origin } = exchange;
  const own = options.headers?.map((name) => name.toLowerCase()) ?? [];
  const isKept = (name: string): boolean => HARMLESS.test(name) || own.includes(name);
  const headers = Object.entries(exchange.headers).filter(([name]) => !SPENT.test(name));

  const [path = '', query = ''] = exchange.url.split(/\?(.*)/s);
  const nameOf = (pair: string): string => querystring.unescape(pair.replace(/=.*/s, ''));
  const isOption = (name: string): boolean =>
    /^[$@]/.test(name) || systemOptionName(name) !== undefined || Boolean(options.queryOptions?.includes(name));
  const pairs = query.split('&').filter(Boolean);
  // OData 2 takes a function's parameters as custom options.
  const parameters =
    exchange.resource && 'call' in exchange.resource ? exchange.resource.call.operation.parameters : undefined;
  const kept = pairs.filter((pair) => isOption(nameOf(pair)) || parameters?.members.has(nameOf(pair)));
  const url = kept.length > 0 ? `${path}?${kept.join('&')}` : path;

  const session = exchange.service.options.auth && exchange.em.getSessionContext();
  const { ip, host, hostname, port, protocol, params } = request;
  return {
    method,
    url,
    headers: Object.fromEntries(headers.filter(([name]) => isKept(name))),
    roots: origin.roots,
    user: savedUser(exchange, options)?.json,
    members: {
      ip,
      host,
      hostname,
      port,
      protocol,
      params,
      method,
      url: new URL(origin.roots.at(-1) ?? origin.root).pathname + url,
    },
    withheld: {
      headers: headers.map(([name]) => name).filter((name) => !isKept(name)),
      query: pairs.filter((pair) => !kept.includes(pair)).map(nameOf),
    },
    tenant: tenantOf(exchange.em),
    ...(session && { role: session.role, claims: String(session.variables?.[CLAIMS]) }),
  };
}

function notStored(what: string, mend: string): never {
  throw new TypeError(`Tradewind: ${what} is not stored with an asynchronous request. ${mend}`);
}

function withholding<Values extends object>(
  values: Values,
  names: readonly string[],
  what: string,
  option: string,
): Values {
  for (const name of names) {
    const get = (): never => notStored(`${what} '${name}'`, `If it is no credential, see 'respondAsync.${option}'.`);
    Object.defineProperty(values, name, { get, enumerable: false, configurable: true });
  }
  return values;
}

function restoredUser(json: unknown): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return json.map(restoredUser);
  const members = Object.entries(json);
  const secrets = members.filter(([, value]) => value === WITHHELD).map(([name]) => name);
  const user = Object.fromEntries(members.map(([name, value]) => [name, restoredUser(value)]));
  return withholding(user, secrets, "the user's member", 'saveUser');
}

/** The headers of a job's context. It has no credentials, as a request without any has none. */
export function restoreHeaders({ headers, withheld }: SavedRequest): Headers {
  const names = withheld.headers.filter((name) => !IDENTITY.includes(name));
  return withholding({ ...headers }, names, 'the header', 'headers');
}

export function restoreRequest(saved: SavedRequest, id: string, server: FastifyInstance): FastifyRequest {
  const query = querystring.parse(saved.url.split(/\?(.*)/s)[1] ?? '');
  const members: FastifyRequest = Object.assign(Object.create(null), saved.members, {
    id,
    server,
    routeOptions: { config: {} },
    log: server.log.child({ reqId: id }),
    user: restoredUser(saved.user),
    headers: restoreHeaders(saved),
    query: withholding(query, saved.withheld.query, 'the query option', 'queryOptions'),
  });
  return new Proxy(members, {
    get(target, name): unknown {
      if (name in target || typeof name === 'symbol' || name === 'then' || name === 'toJSON')
        return Reflect.get(target, name);
      return notStored(`request.${name}`, 'Keep what a policy needs on the user, or look it up in middleware.');
    },
  });
}
