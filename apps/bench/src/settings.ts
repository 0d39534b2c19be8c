import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { APPLICATIONS } from './compare/applications.ts';
import { GENERATOR_NAMES } from './compare/contestant.ts';
import { hasWrk } from './compare/wrk.ts';
import { SERVER_NAMES } from './servers/launch.ts';

const CHECK_NAMES = ['walk', 'export', 'deltas', 'triggers', 'streams', 'shapes', 'batch', 'import', 'parse'] as const;

export const HELP = `Measures Tradewind on loopback, with a PostgreSQL of its own.

  npm run bench                                   an ordinary application against the floor and both peers
  npm run bench -- northwind --generators wrk,node
  npm run bench -- --workloads key,patch --servers tradewind,floor --rounds 3 --seconds 1
  npm run bench -- --workloads expand --profile   and a CPU profile of Tradewind
  npm run bench -- --orders 100000,1000000 --servers tradewind    how the cost of a request grows
  npm run bench -- growth                         Northwind's checks, at 100,000 and at 1,000,000 orders
  npm run bench -- growth --orders 100000 --checks walk

The floor is Fastify and pg with hand-written SQL. The peer is odata-v4-server with odata-v4-pg. It and PostGraphile
are installed into apps/bench/.peer on first use. Tables go to standard output as Markdown, progress to standard error.

Comparison
  --workloads  ${APPLICATIONS.ordinary.workloadNames.join(',')}
               for northwind: ${APPLICATIONS.northwind.workloadNames.join(',')}
  --servers    ${SERVER_NAMES.join(',')}; PostGraphile does not serve northwind
  --generators ${GENERATOR_NAMES.join(',')}; several take turns (wrk where it is installed, else node)
  --rounds     timed rounds of each server, interleaved (5)
  --seconds    length of a round (3)
  --warmup     seconds of load before a server's first round of each workload (three rounds)
  --orders     generated orders; several sizes take turns (100000, and 830 for northwind)
  --profile    after the timed rounds, profile one more into apps/bench/profiles/<workload>.cpuprofile

Growth
  --checks     ${CHECK_NAMES.join(',')}
  --orders     sizes for walk, export and deltas; the other checks run at the first (100000,1000000)
  --shapes     distinct query shapes to send (100000)`;

export class UsageError extends Error {}

/** V8 compiles on the same cores, and takes some ten thousand requests to finish. */
const WARM_UP_ROUNDS = 3;

export type Settings = ReturnType<typeof readSettings>;

export function readSettings(args: string[]) {
  const { values, positionals } = parse(args);
  const mode = positionals.join(' ') || 'ordinary';
  if (mode !== 'ordinary' && mode !== 'northwind' && mode !== 'growth')
    throw new UsageError(`"${mode}" is not a mode. The modes are ordinary, northwind and growth.`);
  const growth = mode === 'growth';
  const application = APPLICATIONS[growth ? 'northwind' : mode];
  const orders = (values.orders ?? (growth ? '100000,1000000' : String(application.usualOrders))).split(',');
  const seconds = wholeNumber('seconds', values.seconds, 60);
  const wrk = hasWrk();
  const generators = choices('generators', values.generators ?? (wrk ? 'wrk' : 'node'), GENERATOR_NAMES);
  if (generators.includes('wrk') && !wrk) throw new UsageError('wrk is not installed. Use --generators node.');
  return {
    help: values.help,
    growth,
    application,
    generators,
    workloads: choices('workloads', values.workloads, application.workloadNames),
    servers: choices(
      'servers',
      values.servers,
      SERVER_NAMES.filter((name) => application.servers[name]),
    ),
    checks: choices('checks', values.checks, CHECK_NAMES),
    rounds: wholeNumber('rounds', values.rounds, 100),
    seconds,
    warmUpSeconds: wholeNumber('warmup', values.warmup ?? String(WARM_UP_ROUNDS * seconds), 180),
    orders: orders.map((size) => wholeNumber('orders', size, 10_000_000, application.fewestOrders)),
    shapes: wholeNumber('shapes', values.shapes, 1_000_000),
    profileFolder: values.profile ? resolve(import.meta.dirname, '../profiles') : undefined,
  };
}

function parse(args: string[]) {
  try {
    return parseArgs({
      args,
      allowPositionals: true,
      options: {
        help: { type: 'boolean', short: 'h', default: false },
        workloads: { type: 'string' },
        servers: { type: 'string' },
        generators: { type: 'string' },
        warmup: { type: 'string' },
        checks: { type: 'string' },
        rounds: { type: 'string', default: '5' },
        seconds: { type: 'string', default: '3' },
        orders: { type: 'string' },
        shapes: { type: 'string', default: '100000' },
        profile: { type: 'boolean', default: false },
      },
    });
  } catch (cause) {
    throw new UsageError(cause instanceof Error ? cause.message : String(cause), { cause });
  }
}

function choices<Name extends string>(flag: string, text: string | undefined, names: readonly Name[]): Name[] {
  const chosen = text?.split(',') ?? names;
  const stranger = chosen.find((each) => !names.some((name) => name === each));
  if (stranger !== undefined) throw new UsageError(`--${flag} has "${stranger}", but takes ${names.join(', ')}.`);
  return names.filter((name) => chosen.includes(name));
}

function wholeNumber(flag: string, text: string, most: number, least = 1): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`--${flag} is "${text}", but must be a whole number from ${least} to ${most}.`);
}
