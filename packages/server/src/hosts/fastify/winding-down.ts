import type { Server } from 'node:http';
import type { FastifyInstance } from 'fastify';

type Step = () => Promise<void>;

const STEPS = new WeakMap<Server, readonly Step[]>();

/** For work that would hold up a shutdown, or outlast the ORM. The step may run twice. */
export function onWindDown(app: FastifyInstance, step: Step): void {
  STEPS.set(app.server, [...(STEPS.get(app.server) ?? []), step]);
  app.addHook('preClose', step);
}

/** Ends live queries and jobs ahead of `app.close()`, for a host that first waits for its own server. Requests are still answered. */
export async function windDown(app: FastifyInstance): Promise<void> {
  await Promise.all((STEPS.get(app.server) ?? []).map((step) => step()));
}
