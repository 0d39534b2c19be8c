/**
 * A request runs more code than the processor's caches hold, so most of its time goes into fetching that code. Requests
 * that are at the same stage therefore go on together, from one `await` to the next, and the first fetches it for all.
 * Their writes to sockets follow each other too, and mostly find the other end awake, which is far cheaper.
 */

interface Cohort {
  readonly stage: string;
  readonly members: (() => void)[];
  /** The turn in which its first member came. */
  readonly since: number;
}

/** How many turns a cohort lets larger ones go first. */
const PATIENCE = 8;

/** In the order of their coming. They are few, and the tables that a `Map` discards would keep ended requests alive. */
const cohorts: Cohort[] = [];
let turn = 0;

const larger = (one: Cohort, other: Cohort): Cohort => (other.members.length > one.members.length ? other : one);

/** One cohort goes in each turn of the event loop. The others grow meanwhile, and the process is never idle while any waits. */
function release(): void {
  const [oldest] = cohorts;
  if (!oldest) return;
  const cohort = turn++ - oldest.since >= PATIENCE ? oldest : cohorts.reduce(larger);
  cohorts.splice(cohorts.indexOf(cohort), 1);
  if (cohorts.length > 0) setImmediate(release);
  for (const resolve of cohort.members.splice(0)) resolve();
}

/** Calls back along with the others at a stage, once the event loop has handled all input that is ready. */
export function withCohort(stage: string, resolve: () => void): void {
  const cohort = cohorts.find((each) => each.stage === stage);
  if (cohort) cohort.members.push(resolve);
  else if (cohorts.push({ stage, members: [resolve], since: turn }) === 1) setImmediate(release);
}

export const joinArrivals = (): Promise<void> => new Promise((resolve) => withCohort('', resolve));

/** To await this between two steps lets the rest of the cohort take the first one. */
export const inStep: Promise<void> = Promise.resolve();
