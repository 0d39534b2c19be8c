import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { WORKLOAD_NAMES } from './compare/workloads.ts';
import { SERVER_NAMES } from './servers/launch.ts';

const CHECK_NAMES = ['walk', 'export', 'shapes', 'parse', 'batch'] as const;

export const HELP = `Measures Tradewind's Northwind service, on loopback, with a PostgreSQL of its own.

  npm run bench                                   every workload against the floor and the peer
  npm run bench -- --workloads key,page --servers tradewind,floor --rounds 3 --seconds 2
  npm run bench -- --workloads expand --profile   and a CPU profile of Tradewind
  npm run bench -- growth                         at 100,000 and at 1,000,000 orders
  npm run bench -- growth --orders 100000 --checks walk

The floor is Fastify and pg with hand-written SQL. The peer is odata-v4-server with odata-v4-pg, which the
first run installs into apps/bench/.peer. Tables go to standard output as Markdown, progress to standard error.

Comparison
  --workloads  ${WORKLOAD_NAMES.join(',')}
  --servers    ${SERVER_NAMES.join(',')}
  --rounds     timed rounds of each server, interleaved (5)
  --seconds    length of a round; the warm-up is three rounds long (3)
  --orders     generated orders (830)
  --profile    after the timed rounds, profile one more into apps/bench/profiles/<workload>.cpuprofile

Growth
  --checks     ${CHECK_NAMES.join(',')}
  --orders     sizes for walk and export; the other checks run at the first (100000,1000000)
  --shapes     distinct query shapes to send (100000)`;

export class UsageError extends Error {}

export type Settings = ReturnType<typeof readSettings>;

export function readSettings(args: string[]) {
  const { values, positionals } = parse(args);
  const growth = positionals.join(' ') === 'growth';
  if (positionals.length > 0 && !growth) throw new UsageError(`"${positionals.join(' ')}" is not a mode.`);
  const orders = (values.orders ?? (growth ? '100000,1000000' : '830')).split(',');
  return {
    help: values.help,
    growth,
    workloads: choices('workloads', values.workloads, WORKLOAD_NAMES),
    servers: choices('servers', values.servers, SERVER_NAMES),
    checks: choices('checks', values.checks, CHECK_NAMES),
    rounds: wholeNumber('rounds', values.rounds, 100),
    seconds: wholeNumber('seconds', values.seconds, 60),
    orders: orders.map((size) => wholeNumber('orders', size, 10_000_000)),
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

function wholeNumber(flag: string, text: string, most: number): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw new UsageError(`--${flag} is "${text}", but must be a whole number from 1 to ${most}.`);
}
