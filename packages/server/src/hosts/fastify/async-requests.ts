import type { FastifyInstance } from 'fastify';
import { JobQueue } from '../../pipeline/async/queue.ts';
import { ATTEMPTS, runJob } from '../../pipeline/async/worker.ts';
import type { Generations } from '../reloading.ts';
import type { SignIn } from '../sign-in/sign-in.ts';
import { onWindDown } from './winding-down.ts';

/**
 * Has the queue and its workers live as long as the app, and gives the way to it. A worker that runs apart is an app
 * that is ready and never listens.
 */
export function serveAsyncRequests(
  app: FastifyInstance,
  generations: Generations,
  signIn: SignIn | undefined,
): () => JobQueue | undefined {
  const { respondAsync } = generations.service.options;
  let queue: JobQueue | undefined;
  if (!respondAsync) return () => undefined;
  app.addHook('onReady', async () => {
    queue = await JobQueue.open(generations.service, respondAsync, app.log, async (claim, job) => {
      const host = { server: app, service: generations.service, resume: signIn?.resume };
      const response = await runJob(host, claim, job).finally(generations.use());
      // A connection that is lost at the commit leaves the outcome to the next attempt to find out.
      const doubtful = response.status === 503 && job.noted && claim.attempt < ATTEMPTS;
      return job.disconnection.happened || doubtful ? undefined : response;
    });
  });
  // Jobs end before `onClose`, in which applications close their ORM.
  onWindDown(app, async () => queue?.stopWork());
  app.addHook('onClose', async () => queue?.close());
  return () => queue;
}
