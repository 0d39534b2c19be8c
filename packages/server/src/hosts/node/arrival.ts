import type { IncomingMessage } from 'node:http';
import type { Place } from '../fastify/mount.ts';

/** What the application's own framework has found out about a request. What is undefined is left to Fastify. */
export interface Seen {
  readonly user: unknown;
  readonly protocol: unknown;
  readonly host: unknown;
  readonly ip: unknown;
}

export interface Arrival extends Seen {
  readonly place: Place;
  readonly params: object;
  /** Why the request is refused before it reaches the service. */
  readonly failure?: { readonly error: unknown };
}

/** Express's getters follow its `trust proxy` setting. Plain Node has none of them. */
export function expressArrival(request: IncomingMessage): Seen {
  const [user, protocol, ip, hostname]: unknown[] = ['user', 'protocol', 'ip', 'hostname'].map((name) =>
    Reflect.get(request, name),
  );
  // Express 4 has no getter with the port, so the header that `hostname` came from is looked for.
  const forwarded = String(request.headers['x-forwarded-host']).split(',')[0]?.trim();
  const from = (header: string | undefined): boolean => header?.replace(/:\d+$/, '') === hostname;
  return { user, protocol, ip, host: from(forwarded) && !from(request.headers.host) ? forwarded : undefined };
}
