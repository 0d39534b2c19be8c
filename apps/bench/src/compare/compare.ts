import { join } from 'node:path';
import { megabytes, printTable, type Row, whole } from '../figures.ts';
import { CONNECTIONS } from '../load.ts';
import { launch, type Server } from '../servers/launch.ts';
import type { Settings } from '../settings.ts';
import { checkAgreement } from './agreement.ts';
import { Contestant } from './contestant.ts';
import { profile } from './profile.ts';
import { growthRows, speedRow } from './summary.ts';

/** Every size has its own database and servers, all up at once, so that sizes too can take turns within a round. */
export async function compare(serverUrl: string, settings: Settings): Promise<void> {
  const { application, generators, rounds, seconds } = settings;
  await using resources = new AsyncDisposableStack();
  const stages = [];
  for (const orders of settings.orders) {
    const { url, client } = resources.use(await application.createDatabase(serverUrl, orders));
    // Otherwise the new data would be written out during a measurement.
    await client.query('checkpoint');
    const servers: Server[] = [];
    for (const name of settings.servers) servers.push(resources.use(await launch(name, url, application.servers)));
    stages.push({ orders, client, servers, workloads: await application.defineWorkloads(client, servers) });
  }

  const results = new Map<string, Contestant[]>();
  try {
    for (const name of settings.workloads) {
      const contestants: Contestant[] = [];
      for (const { orders, client, servers, workloads } of stages) {
        const workload = workloads[name];
        if (!workload) throw new Error(`${name} is not defined.`);
        const able = servers.filter((server) => server.name !== 'peer' || !workload.beyondPeer);
        await checkAgreement(client, workload, able);
        contestants.push(...able.map((server) => new Contestant(server, orders, workload, client)));
      }
      await contest(name, contestants, settings);
      results.set(name, contestants);
    }
  } finally {
    // A failure does not cost the figures that came before it.
    for (const generator of generators) {
      const method = `${generator} with ${CONNECTIONS} connections, medians of ${rounds} rounds of ${seconds} s`;
      for (const orders of settings.orders) {
        const rows = [...results].map(([name, all]) =>
          speedRow(
            name,
            all.filter((each) => each.orders === orders),
            generator,
            settings.servers,
          ),
        );
        printTable(`${application.title}, ${whole(orders)} orders: ${method}`, rows);
      }
      if (stages.length > 1)
        printTable(
          `Cost of a request: ${method}`,
          [...results].flatMap(([name, all]) => growthRows(name, all, generator)),
        );
    }
  }

  const memory: Row[] = [];
  for (const { orders, servers } of stages) {
    const row: Record<string, string> = { orders: whole(orders) };
    for (const server of servers) row[server.name] = megabytes((await server.ask('usage')).peakResidentBytes);
    memory.push(row);
  }
  printTable("Peak resident MB, with Node's default flags", memory);
}

async function contest(name: string, contestants: Contestant[], settings: Settings): Promise<void> {
  const { rounds, seconds, generators, profileFolder } = settings;
  const [usual = 'node'] = generators;
  for (const contestant of contestants) await contestant.run(usual, settings.warmUpSeconds);
  const turns = generators.flatMap((generator) => contestants.map((contestant) => ({ generator, contestant })));
  for (let round = 1; round <= rounds; round++) {
    const rates: string[] = [];
    // The order alternates, so that a machine that is slowing down favours nobody.
    for (const { generator, contestant } of round % 2 ? turns : turns.toReversed()) {
      const result = await contestant.run(generator, seconds);
      contestant.rounds.push(result);
      rates.push(`${contestant.server.name} ${whole(result.perSecond)}/s`);
    }
    console.error(`${name}, round ${round}: ${(round % 2 ? rates : rates.toReversed()).join(', ')}`);
  }
  const tradewind = contestants.findLast(({ server }) => server.name === 'tradewind');
  if (profileFolder && tradewind)
    await profile(tradewind.server, join(profileFolder, `${name}.cpuprofile`), () => tradewind.run(usual, seconds));
}
