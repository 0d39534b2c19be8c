import { createNorthwind } from '../database.ts';
import { printTable, type Row, whole } from '../figures.ts';
import { launch, type Server } from '../servers/launch.ts';
import type { Settings } from '../settings.ts';
import { timeBatches } from './batch.ts';
import { followLinks, timeTriggers } from './deltas.ts';
import { exportOrders } from './export.ts';
import { importOrders } from './import.ts';
import { timeParsing } from './parse.ts';
import { sendShapes } from './shapes.ts';
import { timeStreams } from './streams.ts';
import { walkOrders } from './walk.ts';

export async function measureGrowth(serverUrl: string, settings: Settings): Promise<void> {
  const wanted = new Set(settings.checks);
  const sizes =
    wanted.has('walk') || wanted.has('export') || wanted.has('deltas') ? settings.orders : settings.orders.slice(0, 1);
  for (const [position, orders] of sizes.entries()) {
    await using database = await createNorthwind(serverUrl, orders);
    // A process of its own gives each check its own peak of memory.
    const measure = async (title: string, check: (server: Server) => Promise<Row[]>) => {
      await using server = await launch('tradewind', database.url);
      printTable(`${title}, at ${whole(orders)} orders`, await check(server));
    };

    if (wanted.has('walk')) await measure('Next-link walks', (server) => walkOrders(server, orders));
    if (wanted.has('export')) await measure('CSV export', (server) => exportOrders(server, orders));
    if (wanted.has('deltas'))
      await measure('Following a delta link', (server) => followLinks(server, database, orders));
    if (position > 0) continue;
    if (wanted.has('triggers')) printTable('Writes with and without tracking', await timeTriggers(database, orders));
    if (wanted.has('streams')) await measure('A thousand live queries', (server) => timeStreams(server, database));
    if (wanted.has('shapes')) await measure('Distinct query shapes', (server) => sendShapes(server, settings.shapes));
    if (wanted.has('batch')) await measure('Batches', timeBatches);
    // It adds orders, so it comes last of those that read them.
    if (wanted.has('import')) await measure('CSV import', (server) => importOrders(server, database.client));
    if (wanted.has('parse')) printTable('Parsing and binding', await timeParsing(database.url));
  }
}
