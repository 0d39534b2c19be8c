import { megabytes, type Row, whole } from '../figures.ts';
import { applyLoad } from '../load.ts';
import type { Request } from '../request.ts';
import type { Server } from '../servers/launch.ts';
import { shapePath } from '../shapes.ts';

const SAMPLES = 10;

/**
 * A shape that comes only once is never prepared, and so would prove nothing about PostgreSQL's memory. Every tenth comes
 * often enough to displace a plan in the service.
 */
function* requests(from: number, to: number): Generator<Request, undefined> {
  for (let shape = from; shape < to; shape++) {
    for (let left = shape % 10 === 0 ? 10 : 2; left > 0; left--) yield { path: shapePath(shape) };
  }
}

/** Sends ever new query shapes, and samples the memory of the service and of its database sessions on the way. */
export async function sendShapes(server: Server, shapes: number): Promise<Row[]> {
  const rows: Row[] = [];
  let sent = 0;
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const target = Math.ceil((shapes * sample) / SAMPLES);
    const pending = requests(sent, target);
    const { perSecond } = await applyLoad(server.origin, () => pending.next().value);
    sent = target;
    const { residentBytes } = await server.ask('usage');
    const { statements, bytes } = await server.ask('backends');
    console.error(`${target} shapes sent`);
    rows.push({
      shapes: whole(target),
      'req/s': whole(perSecond),
      'resident MB': megabytes(residentBytes),
      'live heap MB': ((await server.ask('liveHeap')) / 1e6).toFixed(1),
      'prepared statements': whole(statements),
      'PostgreSQL sessions MB': megabytes(bytes),
    });
  }
  return rows;
}
