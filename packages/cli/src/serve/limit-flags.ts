import type { Limits } from '@tradewind/server';
import { Failure } from '../failure.ts';

/** Those that bear on what the command serves. */
const LIMITS: readonly (readonly [keyof Limits, string])[] = [
  ['pageSize', 'Rows in a page'],
  ['maxPageSize', 'Rows in a page at the most'],
  ['responseRows', 'Entities in a response'],
  ['responseBytes', 'Bytes in a response'],
  ['urlLength', 'Characters in a URL'],
  ['bodyBytes', 'Bytes in a request body'],
  ['jsonDepth', 'Nesting of a JSON body'],
  ['expressionDepth', 'Nesting of an expression'],
  ['expressionSize', "Size of a request's expressions"],
  ['inLength', "Values after 'in'"],
  ['expandDepth', 'Nesting of $expand'],
  ['levels', 'Depth of $levels'],
  ['joins', 'Tables in a statement'],
  ['batchParts', 'Requests in a batch'],
  ['statementMs', 'Time for a statement'],
  ['connectionMs', 'Time to wait for a connection'],
  ['idleMs', 'Time that a transaction may be idle'],
];

const flagOf = (limit: string): string => limit.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const LIMIT_FLAGS = Object.fromEntries(LIMITS.map(([limit]) => [flagOf(limit), { type: 'string' } as const]));

export const LIMIT_HELP = LIMITS.map(([limit, what]) => `  ${`--${flagOf(limit)} <n>`.padEnd(22)} ${what}`).join('\n');

export function countFrom(flag: string, text: unknown): number | undefined {
  if (text === undefined) return undefined;
  if (!/^[1-9]\d{0,14}$/.test(String(text))) throw new Failure(`--${flag} must be a whole number above zero.`);
  return Number(text);
}

export function limitsFrom(flags: Readonly<Record<string, unknown>>): Partial<Limits> {
  const given = LIMITS.map(([limit]) => [limit, countFrom(flagOf(limit), flags[flagOf(limit)])]);
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}
