import type { EntityManager } from '@mikro-orm/postgresql';
import type { FastifyBaseLogger, FastifyRequest } from 'fastify';

/** `request.user`, as the application's authentication plugin declares it. */
type User = FastifyRequest extends { user: infer Declared } ? Declared : unknown;

/**
 * The application's own values for one request. Add members to give them types:
 *
 * ```ts
 * declare module 'tradewind-odata' {
 *   interface ODataState { shop?: Shop }
 * }
 * ```
 */
export interface ODataState {
  [name: string]: unknown;
}

/** Who is asking, and through what. Middleware, policies, hooks, operations and custom sources all receive this. */
export interface Caller {
  /** The HTTP request. For a part of a batch it is the outer one. */
  readonly request: FastifyRequest;
  /** `request.user`, where an authentication plugin has set it. */
  readonly user: User;
  /** The request's own EntityManager. During a write it holds the transaction. */
  readonly em: EntityManager;
  /** Fires when the client disconnects before the response is sent. */
  readonly signal: AbortSignal;
  /** For the application's own values, such as what a middleware looked up for a hook. */
  readonly state: ODataState;
  readonly log: FastifyBaseLogger;
}

export type OperationKind =
  'service' | 'metadata' | 'read' | 'create' | 'update' | 'delete' | 'action' | 'function' | 'batch';

/** One OData request: an HTTP request, or a part of a batch. */
export interface ODataContext extends Caller {
  /** Fastify's request id. A part of a batch adds its number: `req-7.2`. */
  readonly id: string;
  /** The method, after `X-HTTP-Method` and `MERGE` are resolved. */
  readonly method: string;
  /** The URL after the service root, still percent-encoded. */
  readonly url: string;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly isBatchPart: boolean;
  /** What the request does. Undefined where its URL names nothing. */
  readonly operation: OperationKind | undefined;
  /** The entity set that the URL leads to: `Orders` for `Customers('ALFKI')/Orders`. */
  readonly entitySet: string | undefined;
}

export interface ODataResponse {
  status: number;
  /** By lower-case name. */
  headers: Record<string, string>;
  body?: string | Uint8Array | AsyncIterable<string>;
}

/** Wraps a request. `next` runs the rest, and throws where that fails, after the transaction is rolled back. */
export type Middleware = (
  context: ODataContext,
  next: () => Promise<ODataResponse>,
) => ODataResponse | Promise<ODataResponse>;
