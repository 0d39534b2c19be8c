import type pg from 'pg';
import type { Database } from '../database.ts';
import type { Request } from '../request.ts';
import type { Modules, Server, ServerName } from '../servers/launch.ts';

/** A database, the servers that can stand before it, and the requests that they are compared on. */
export interface Application {
  readonly title: string;
  readonly servers: Modules;
  readonly workloadNames: readonly string[];
  readonly usualOrders: number;
  readonly fewestOrders: number;
  createDatabase(serverUrl: string, orders: number): Promise<Database>;
  defineWorkloads(client: pg.Client, servers: readonly Server[]): Promise<Readonly<Record<string, Workload>>>;
}

export interface Workload {
  /** The share of the floor's throughput that Tradewind is meant to reach. */
  readonly goal?: number;
  readonly beyondPeer?: true;
  /** The request of this number, with its own literals. */
  request(number: number): Variants;
  /** Requests for rows that the caller must not see, and a text that an answer with such a row would hold. */
  readonly hidden?: { readonly requests: readonly Variants[]; readonly telltale: string };
  readonly writes?: {
    /** The statements that restore the data, so that each server starts from the same state. */
    readonly undo: readonly string[];
    /** Clears away what a round and its undoing leave. */
    readonly vacuum: string;
    /** A query for what was written. */
    readonly effect: string;
    /** A query for the `count` of requests that were stored. A batch and GraphQL report a failure with 200. */
    readonly stored?: string;
  };
}

/** Tradewind's request, and how the other servers' differ. */
export interface Variants extends Request {
  /** The floor has other paths, since it parses nothing. */
  readonly floorPath: string;
  readonly peerPath?: string;
  readonly graphql?: { readonly query: string; readonly variables: object };
}

export const JSON_BODY = { 'content-type': 'application/json' };

export function requestFor(server: ServerName, variants: Variants): Request {
  const { floorPath, peerPath, graphql, ...request } = variants;
  switch (server) {
    case 'tradewind':
      return request;
    case 'floor':
      return { ...request, path: floorPath };
    case 'peer':
      return { ...request, path: peerPath ?? request.path };
    case 'postgraphile':
      return {
        method: 'POST',
        path: '/graphql',
        headers: { ...request.headers, ...JSON_BODY, accept: 'application/json' },
        body: JSON.stringify(graphql),
      };
  }
}
