import { deepStrictEqual } from 'node:assert';
import type pg from 'pg';
import { send } from '../request.ts';
import type { Server } from '../servers/launch.ts';
import { requestFor, type Workload } from './workloads.ts';

/** The requests numbered below this are compared, and the load goes on from it. */
export const COMPARED_REQUESTS = 12;

type Answer = Awaited<ReturnType<typeof answerOf>>;

/**
 * Throws unless the servers do the same work. The floor must match Tradewind in status, ETag and every member of the
 * JSON. The peer, which has no ETags and returns less from a write, must match in the data that is read or stored.
 */
export async function checkAgreement(client: pg.Client, workload: Workload, servers: readonly Server[]): Promise<void> {
  const [first, ...others] = servers;
  if (!first) return;
  for (let number = 0; number < COMPARED_REQUESTS; number++) {
    const expected = await answerOf(client, workload, first, number);
    for (const other of others) {
      const actual = await answerOf(client, workload, other, number);
      const view = other.name === 'peer' ? dataOf : (answer: Answer) => ({ ...answer, body: JSON.parse(answer.body) });
      try {
        deepStrictEqual(view(actual), view(expected));
      } catch (cause) {
        throw new Error(`${other.name} and ${first.name} disagree on ${workload.request(number).path}`, { cause });
      }
    }
  }
}

export async function undoWrites(client: pg.Client, { writes }: Workload): Promise<void> {
  for (const statement of writes?.undo ?? []) await client.query(statement);
}

async function answerOf(client: pg.Client, workload: Workload, server: Server, number: number) {
  await undoWrites(client, workload);
  const response = await send(server.origin, requestFor(server.name, workload, number));
  const body = (await response.text()).replaceAll(server.origin.origin, '');
  const { writes } = workload;
  return {
    status: response.status,
    etag: response.headers.get('etag'),
    // The ETag of a new order line is the number of its transaction.
    body: writes ? body.replace(/(?<="Order_Details":.*)W\/\\"\d+\\"/g, 'an ETag') : body,
    stored: writes && (await client.query(writes.effect)).rows,
  };
}

function dataOf({ body, stored }: Answer): unknown {
  const withoutAnnotations = (name: string, value: unknown) => {
    if (name.includes('@') && name !== '@odata.count') return undefined;
    return name.endsWith('Date') && typeof value === 'string' ? Date.parse(value) : value;
  };
  return stored ?? JSON.parse(body, withoutAnnotations);
}
