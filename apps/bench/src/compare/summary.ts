import { median, megabytes, type Row, whole } from '../figures.ts';
import type { ServerName } from '../servers/launch.ts';
import type { Contestant, GeneratorName, Round } from './contestant.ts';

type Result = Pick<Contestant, 'server' | 'orders' | 'workload' | 'rounds'>;

const roundsOf = (result: Result | undefined, generator: GeneratorName): Round[] =>
  result?.rounds.filter((round) => round.generator === generator) ?? [];

const typical = (rounds: readonly Round[], figure: Exclude<keyof Round, 'generator'>): number =>
  median(rounds.map((round) => round[figure]));

/** A ratio is taken within each round, where both met the same noise. */
function ratio(rounds: readonly Round[], base: readonly Round[]): { median: string; range: string } {
  const ratios = rounds.map(({ perSecond }, i) => perSecond / (base[i]?.perSecond ?? Number.NaN));
  return {
    median: median(ratios).toFixed(2),
    range: `${Math.min(...ratios).toFixed(2)}-${Math.max(...ratios).toFixed(2)}`,
  };
}

/** One workload at one size. Columns without a server's name are Tradewind's. */
export function speedRow(
  name: string,
  results: readonly Result[],
  generator: GeneratorName,
  servers: readonly ServerName[],
): Row {
  const of = (server: ServerName) =>
    roundsOf(
      results.find((each) => each.server.name === server),
      generator,
    );
  const [own, floor] = [of('tradewind'), of('floor')];
  const row: Record<string, string> = { workload: name };
  if (own.length > 0) {
    row['req/s'] = whole(typical(own, 'perSecond'));
    if (floor.length > 0) {
      const { median, range } = ratio(own, floor);
      Object.assign(row, { 'of floor': median, range, goal: String(results[0]?.workload.goal ?? '') });
    }
    row['p99 ms'] = typical(own, 'p99Ms').toFixed(1);
    row['CPU µs'] = whole(typical(own, 'cpuMicrosecondsEach'));
    row.MB = megabytes(Math.max(...own.map(({ residentBytes }) => residentBytes)));
  }
  if (floor.length > 0) {
    row['floor: req/s'] = whole(typical(floor, 'perSecond'));
    row['floor: p99 ms'] = typical(floor, 'p99Ms').toFixed(1);
    row['floor: generator CPU'] = `${whole(100 * typical(floor, 'ownCpu'))}%`;
  }
  for (const peer of servers.filter((server) => server !== 'tradewind' && server !== 'floor')) {
    const rounds = of(peer);
    const figure = floor.length > 0 ? ratio(rounds, floor).median : whole(typical(rounds, 'perSecond'));
    row[`${peer}: ${floor.length > 0 ? 'of floor' : 'req/s'}`] = rounds.length > 0 ? figure : 'cannot';
  }
  return row;
}

/** One workload at every size. The cost is the machine's time for a request, so PostgreSQL's share is in it. */
export function growthRows(name: string, results: readonly Result[], generator: GeneratorName): Row[] {
  return [...new Set(results.map(({ server }) => server.name))].map((server) => {
    const sizes = results.filter((each) => each.server.name === server);
    const row: Record<string, string> = { workload: name, server };
    for (const size of sizes)
      row[`µs at ${whole(size.orders)}`] = whole(1e6 / typical(roundsOf(size, generator), 'perSecond'));
    const { median, range } = ratio(roundsOf(sizes[0], generator), roundsOf(sizes.at(-1), generator));
    return { ...row, 'last / first': median, range };
  });
}
