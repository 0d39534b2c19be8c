import type { EntityManager } from '@mikro-orm/postgresql';
import type { FastifyRequest } from 'fastify';

/** Who a caller has proved to be. */
export interface Identity {
  readonly role: string;
  /** The JSON text for `request.jwt.claims`. */
  readonly claims: string;
  /** For `request.user`. */
  readonly user: object | undefined;
}

/** One scheme of the `Authorization` header. */
export interface Scheme {
  readonly name: 'Bearer' | 'Basic';
  /** The value of `WWW-Authenticate`. */
  readonly challenge: string;
  /** Throws unless the credentials hold. */
  identify(credentials: string, request: FastifyRequest, em: EntityManager): Promise<Identity>;
}
