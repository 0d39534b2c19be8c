import { median, megabytes, millisecondsOf, type Row, whole } from '../figures.ts';
import { send } from '../request.ts';
import type { Server } from '../servers/launch.ts';

const ORDERINGS = { default: '', ascending: '?$orderby=ShippedDate', descending: '?$orderby=ShippedDate desc' };
const REPEATS = 15;

interface Page {
  readonly value: readonly { readonly OrderID: number }[];
  readonly '@odata.nextLink'?: string;
}

/** Follows next links through all orders, and then times the first, middle and last full page against each other. */
export async function walkOrders(server: Server, orders: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [ordering, query] of Object.entries(ORDERINGS)) {
    console.error(`Walking in ${ordering} order`);
    const started = performance.now();
    const pages = await walk(server, `/odata/Orders${query}`, orders);
    const seconds = (performance.now() - started) / 1000;

    const probes = [0, pages.length >> 1, pages.length - 1].map((at) => ({
      path: pages[at] ?? '',
      times: Array.of<number>(),
    }));
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      for (const { path, times } of probes)
        times.push(await millisecondsOf(async () => (await send(server.origin, { path })).arrayBuffer()));
    }
    const [first = 0, middle = 0, last = 0] = probes.map(({ times }) => median(times));
    rows.push({
      order: ordering === 'default' ? ordering : `ShippedDate ${ordering}`,
      'full pages': whole(pages.length),
      'walk s': seconds.toFixed(1),
      'first ms': first.toFixed(1),
      'middle ms': middle.toFixed(1),
      'last ms': last.toFixed(1),
      'last / first': (last / first).toFixed(2),
      'peak resident MB': megabytes((await server.ask('usage')).peakResidentBytes),
    });
  }
  return rows;
}

/** Gives the links of the full pages. A short last page would look cheap only for being short. */
async function walk(server: Server, start: string, orders: number): Promise<string[]> {
  const fullPages: string[] = [];
  const seen = new Set<number>();
  let pageSize: number | undefined;
  for (let path: string | undefined = start; path !== undefined; ) {
    const page: Page = JSON.parse(await (await send(server.origin, { path })).text());
    const expected = seen.size + page.value.length;
    for (const { OrderID } of page.value) seen.add(OrderID);
    if (seen.size !== expected || page.value.length === 0) throw new Error(`${path} is empty or repeats an order.`);
    pageSize ??= page.value.length;
    if (page.value.length === pageSize) fullPages.push(path);
    path = page['@odata.nextLink'];
  }
  if (seen.size !== orders) throw new Error(`The walk from ${start} met ${seen.size} of ${orders} orders.`);
  return fullPages;
}
