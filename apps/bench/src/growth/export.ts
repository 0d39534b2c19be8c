import { megabytes, type Row, whole } from '../figures.ts';
import { send } from '../request.ts';
import type { Server } from '../servers/launch.ts';

const LINE_FEED = 10;

export async function exportOrders(server: Server, orders: number): Promise<Row[]> {
  const before = await server.ask('usage');
  const started = performance.now();
  const response = await send(server.origin, { path: '/odata/Orders?$format=csv' });
  let bytes = 0;
  let lines = 0;
  for await (const chunk of response.body ?? []) {
    bytes += chunk.length;
    for (let at = chunk.indexOf(LINE_FEED); at >= 0; at = chunk.indexOf(LINE_FEED, at + 1)) lines++;
  }
  const seconds = (performance.now() - started) / 1000;
  // No generated value holds a line break, so each line after the header is an order.
  if (lines - 1 !== orders) throw new Error(`The export has ${lines - 1} of ${orders} orders.`);
  return [
    {
      'body MB': megabytes(bytes),
      seconds: seconds.toFixed(1),
      'rows/s': whole(orders / seconds),
      'resident MB before': megabytes(before.residentBytes),
      'peak resident MB': megabytes((await server.ask('usage')).peakResidentBytes),
    },
  ];
}
