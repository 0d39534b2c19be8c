import { deepStrictEqual } from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import type pg from 'pg';
import { send } from '../request.ts';
import type { Server } from '../servers/launch.ts';
import { requestFor, type Variants, type Workload } from './application.ts';

/** The requests numbered below this are compared, and the load goes on from it. */
export const COMPARED_REQUESTS = 12;

const INSTANT = /^\d{4}-\d\d-\d\dT/;
const DECIMAL = /^\d+\.\d+$/;
const RECENT_MS = 600_000;

type Answer = Awaited<ReturnType<typeof answerOf>>;

/**
 * Throws unless the servers do the same work. All must store the same, and hide the same rows. The floor must match
 * Tradewind in status and in every member of the JSON but ETags and next links, and the peers in the data that they return.
 */
export async function checkAgreement(client: pg.Client, workload: Workload, servers: readonly Server[]): Promise<void> {
  for (const server of servers) await checkHidden(client, workload, server);
  const [first, ...others] = servers;
  if (!first) return;
  for (let number = 0; number < COMPARED_REQUESTS; number++) {
    const request = workload.request(number);
    const expected = await answerOf(client, workload, first, request);
    for (const other of others) {
      const actual = await answerOf(client, workload, other, request);
      const view: (answer: Answer) => unknown = viewOf(first.name === 'peer' ? first : other, actual);
      try {
        deepStrictEqual(view(actual), view(expected));
      } catch (cause) {
        throw new Error(`${other.name} and ${first.name} disagree on ${request.path}`, { cause });
      }
    }
  }
}

export async function undoWrites(client: pg.Client, { writes }: Workload): Promise<void> {
  for (const statement of writes?.undo ?? []) await client.query(statement);
}

async function checkHidden(client: pg.Client, workload: Workload, server: Server): Promise<void> {
  if (!workload.hidden) return;
  for (const variants of workload.hidden.requests) {
    const before = await effectOf(client, workload);
    const { path, ...init } = requestFor(server.name, variants);
    const body = await (await fetch(new URL(path, server.origin), init)).text();
    if (body.includes(workload.hidden.telltale) || !isDeepStrictEqual(await effectOf(client, workload), before))
      throw new Error(`${server.name} reaches a hidden row at ${variants.path}`);
  }
}

async function effectOf(client: pg.Client, { writes }: Workload): Promise<unknown> {
  return writes && JSON.parse(JSON.stringify((await client.query(writes.effect)).rows), withInstants);
}

async function answerOf(client: pg.Client, workload: Workload, server: Server, request: Variants) {
  const response = await send(server.origin, requestFor(server.name, request));
  const body = (await response.text()).replaceAll(server.origin.origin, '');
  const stored = await effectOf(client, workload);
  await undoWrites(client, workload);
  return { status: response.status, body, stored };
}

/** Servers spell an instant in their own ways, and each stamps a write with its own moment. */
function withInstants(_name: string, value: unknown): unknown {
  if (typeof value !== 'string' || !INSTANT.test(value)) return value;
  return Math.abs(Date.now() - Date.parse(value)) < RECENT_MS ? 'now' : Date.parse(value);
}

/** What a server's answer is held to. */
function viewOf({ name }: Server, { body, stored }: Answer): (answer: Answer) => unknown {
  if (name === 'floor') return (answer) => wholeOf(answer, body.includes('@odata.context'));
  // The OData peer answers a write with less than was stored.
  return name === 'peer' && stored ? (answer) => answer.stored : dataOf;
}

function wholeOf({ status, body, stored }: Answer, withContext: boolean): unknown {
  const revive = (name: string, value: unknown) =>
    /@odata\.(etag|nextLink)$|^headers$/.test(name) || (name === '@odata.context' && !withContext)
      ? undefined
      : withInstants(name, value);
  return { status, body: JSON.parse(body, revive), stored };
}

/** The entities alone, out of the envelopes of OData, its batches and GraphQL. */
function dataOf({ body, stored }: Answer): unknown {
  const revive = (name: string, value: unknown): unknown => {
    if ((name.includes('@') && name !== '@odata.count') || name === 'pageInfo') return undefined;
    // GraphQL has no decimal number.
    if (typeof value === 'string') return DECIMAL.test(value) ? Number(value) : withInstants(name, value);
    if (typeof value !== 'object' || value === null || '@odata.count' in value) return value;
    if ('part0' in value) return Object.values(value);
    const content = Object.entries(value).find(([key]) => ['data', 'value', 'responses', 'body'].includes(key));
    return content ? content[1] : value;
  };
  return { data: JSON.parse(body, revive), stored };
}
