import { join } from 'node:path';
import type pg from 'pg';
import { createNorthwind } from '../database.ts';
import { median, megabytes, printTable, type Row, whole } from '../figures.ts';
import { applyLoad, CONNECTIONS, type Load } from '../load.ts';
import { launch, type Server } from '../servers/launch.ts';
import type { Settings } from '../settings.ts';
import { COMPARED_REQUESTS, checkAgreement, undoWrites } from './agreement.ts';
import { profile } from './profile.ts';
import { defineWorkloads, requestFor, type Workload } from './workloads.ts';

/** V8 compiles on the same cores, and takes some ten thousand requests to finish. */
const WARM_UP_ROUNDS = 3;

interface Round extends Load {
  readonly cpuMicrosecondsEach: number;
  readonly residentBytes: number;
}

/** One server under one workload. Request numbers never repeat, so neither does a query shape. */
class Contestant {
  readonly server: Server;
  readonly rounds: Round[] = [];
  readonly #workload: Workload;
  #number = COMPARED_REQUESTS;

  constructor(server: Server, workload: Workload) {
    this.server = server;
    this.#workload = workload;
  }

  async run(client: pg.Client, seconds: number): Promise<Round> {
    const { server } = this;
    const before = await server.ask('usage');
    const end = performance.now() + seconds * 1000;
    const load = await applyLoad(server.origin, () =>
      performance.now() < end ? requestFor(server.name, this.#workload, this.#number++) : undefined,
    );
    const { cpuMicroseconds, residentBytes } = await server.ask('usage');
    await undoWrites(client, this.#workload);
    return { ...load, residentBytes, cpuMicrosecondsEach: (cpuMicroseconds - before.cpuMicroseconds) / load.requests };
  }
}

export async function compare(serverUrl: string, settings: Settings): Promise<void> {
  for (const orders of settings.orders) {
    await using database = await createNorthwind(serverUrl, orders);
    await using processes = new AsyncDisposableStack();
    const servers: Server[] = [];
    for (const name of settings.servers) servers.push(processes.use(await launch(name, database.url)));
    const workloads = await defineWorkloads(database.client);

    const rows: Row[] = [];
    for (const name of settings.workloads) {
      const workload = workloads[name];
      const able = servers.filter((server) => server.name !== 'peer' || !workload.beyondPeer);
      await checkAgreement(database.client, workload, able);
      await undoWrites(database.client, workload);
      const contestants = able.map((server) => new Contestant(server, workload));
      await contest(name, contestants, database.client, settings);
      rows.push(...summarize(name, workload, contestants));
    }
    const { rounds, seconds } = settings;
    printTable(
      `${whole(orders)} orders, ${CONNECTIONS} connections, medians of ${rounds} rounds of ${seconds} s`,
      rows,
    );
  }
}

async function contest(name: string, contestants: Contestant[], client: pg.Client, settings: Settings): Promise<void> {
  const { rounds, seconds, profileFolder } = settings;
  for (const contestant of contestants) await contestant.run(client, WARM_UP_ROUNDS * seconds);
  for (let round = 1; round <= rounds; round++) {
    // The order alternates, so that a machine that is slowing down favours nobody.
    for (const contestant of round % 2 ? contestants : contestants.toReversed())
      contestant.rounds.push(await contestant.run(client, seconds));
    const rates = contestants.map((each) => `${each.server.name} ${whole(each.rounds.at(-1)?.perSecond ?? 0)}/s`);
    console.error(`${name}, round ${round}: ${rates.join(', ')}`);
  }
  const tradewind = contestants.find(({ server }) => server.name === 'tradewind');
  if (profileFolder && tradewind)
    await profile(tradewind.server, join(profileFolder, `${name}.cpuprofile`), () => tradewind.run(client, seconds));
}

/** A ratio is taken within each round, where both servers met the same noise. */
function summarize(name: string, { goal }: Workload, contestants: readonly Contestant[]): Row[] {
  const floor = contestants.find(({ server }) => server.name === 'floor')?.rounds;
  return contestants.map(({ server, rounds }) => {
    const typical = (figure: keyof Round) => median(rounds.map((round) => round[figure]));
    const rates = rounds.map(({ perSecond }) => perSecond);
    const ratios = floor && floor !== rounds && rates.map((rate, i) => rate / (floor[i]?.perSecond ?? Number.NaN));
    return {
      workload: name,
      server: server.name,
      'req/s': whole(median(rates)),
      spread: `${whole((100 * (Math.max(...rates) - Math.min(...rates))) / median(rates))}%`,
      'of floor': ratios ? median(ratios).toFixed(2) : '',
      range: ratios ? `${Math.min(...ratios).toFixed(2)}-${Math.max(...ratios).toFixed(2)}` : '',
      goal: server.name === 'tradewind' ? String(goal ?? '') : '',
      'p99 ms': typical('p99Ms').toFixed(1),
      'CPU µs/req': whole(typical('cpuMicrosecondsEach')),
      'resident MB': megabytes(Math.max(...rounds.map(({ residentBytes }) => residentBytes))),
      'generator CPU': `${whole(100 * typical('ownCpu'))}%`,
    };
  });
}
