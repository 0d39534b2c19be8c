import { fault, type ODataError } from '@tradewind/core';

/** The bounds on what one request may ask. Past one, the request is refused with a message that names it. */
export interface Limits {
  /** Rows in a page, where the request has neither `$top` nor `Prefer: maxpagesize`. */
  readonly pageSize: number;
  /** Rows in a page at the most. */
  readonly maxPageSize: number;
  /** Entities in one response, expanded ones included, and entities changed by one request. */
  readonly responseRows: number;
  /** The size of one response, for Atom roughly. Past it in a batch, the further requests are refused. */
  readonly responseBytes: number;
  /** Characters in a URL after the service root, or in the body of a `/$query` request. */
  readonly urlLength: number;
  /** Bytes in a request body. */
  readonly bodyBytes: number;
  /** Bytes in the upload of one stream. Default: `bodyBytes`. */
  readonly uploadBytes: number;
  /** Nesting of a JSON body. */
  readonly jsonDepth: number;
  /** Nesting of an expression or of query options. */
  readonly expressionDepth: number;
  /** Operators, operands and path steps in all of a request's expressions, with aliases written out. */
  readonly expressionSize: number;
  /** Values after one `in`. */
  readonly inLength: number;
  /** Nesting of `$expand`. */
  readonly expandDepth: number;
  /** The depth that `$levels` may ask for, and that `$levels=max` reaches. */
  readonly levels: number;
  /** Tables and subqueries in one SQL statement. */
  readonly joins: number;
  /** Requests in one batch. */
  readonly batchParts: number;
  /** Milliseconds that one SQL statement may run. */
  readonly statementMs: number;
  /** Milliseconds that a request waits for a database connection, before it gets 503. */
  readonly connectionMs: number;
  /** Milliseconds that the application's code may keep a transaction open without a statement. Default: `statementMs`. */
  readonly idleMs: number;
  /** Live queries that one instance keeps open. */
  readonly streams: number;
  /** Milliseconds after which a live query ends, so that its client has to sign in again. */
  readonly streamMs: number;
}

export const DEFAULT_LIMITS: Limits = {
  pageSize: 1000,
  maxPageSize: 10_000,
  responseRows: 100_000,
  responseBytes: 50 * 1024 * 1024,
  urlLength: 65_536,
  bodyBytes: 10 * 1024 * 1024,
  uploadBytes: 10 * 1024 * 1024,
  jsonDepth: 100,
  expressionDepth: 100,
  expressionSize: 10_000,
  inLength: 5000,
  expandDepth: 10,
  levels: 32,
  joins: 200,
  batchParts: 1000,
  statementMs: 30_000,
  connectionMs: 10_000,
  idleMs: 30_000,
  streams: 1000,
  streamMs: 300_000,
};

export function overLimit(what: string, limit: keyof Limits, limits: Limits): ODataError {
  return fault('LimitExceeded', `${what}: the limit '${limit}' is ${limits[limit]}.`, { target: limit });
}

/** The limits as programs know them. Those that came after the first release are optional, so that its programs compile. */
export type DeclaredLimits = Partial<Limits> &
  Pick<
    Limits,
    | 'pageSize'
    | 'maxPageSize'
    | 'responseRows'
    | 'responseBytes'
    | 'urlLength'
    | 'bodyBytes'
    | 'jsonDepth'
    | 'expressionDepth'
    | 'expressionSize'
    | 'inLength'
    | 'expandDepth'
    | 'levels'
    | 'joins'
    | 'batchParts'
    | 'statementMs'
    | 'connectionMs'
  >;
