import { type ParseArgsOptionsConfig, parseArgs } from 'node:util';
import { Failure } from './failure.ts';

const SWITCH = new Map([
  ...['true', '1', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'off'].map((word) => [word, false] as const),
]);

/** `--page-size` is `TRADEWIND_PAGE_SIZE`. */
export const variableFor = (flag: string): string => `TRADEWIND_${flag.toUpperCase().replaceAll('-', '_')}`;

/** Adds to a command line each flag that it lacks and the environment has. */
export function withEnvironment(args: readonly string[], options: ParseArgsOptionsConfig, env = process.env): string[] {
  const { tokens } = parseArgs({ args: [...args], options, allowPositionals: true, tokens: true });
  const given = new Set(tokens.flatMap((token) => (token.kind === 'option' ? token.name : [])));
  const added = Object.entries(options).flatMap(([flag, { type, multiple }]) => {
    const value = env[variableFor(flag)];
    // Kubernetes describes a service that is named tradewind in TRADEWIND_PORT.
    if (!value || given.has(flag) || (flag === 'port' && value.startsWith('tcp://'))) return [];
    if (type === 'string') return (multiple ? value.split(';') : [value]).map((each) => `--${flag}=${each.trim()}`);
    const on = SWITCH.get(value.toLowerCase());
    if (on === undefined) throw new Failure(`${variableFor(flag)} must be true or false.`);
    return on ? [`--${flag}`] : [];
  });
  return [...added, ...args];
}
