import type { AsyncOptions } from '../options/async-requests.ts';
import { checkOptions, mistake } from './mistakes.ts';

const KINDS = {
  queue: ['string'],
  workers: ['number'],
  maxQueued: ['number'],
  keepSeconds: ['number'],
  schema: ['string'],
  connectionString: ['string'],
  headers: ['object'],
  queryOptions: ['object'],
  saveUser: ['function'],
  loadUser: ['function'],
  callerId: ['function'],
} as const;

export function checkAsyncOptions(options: AsyncOptions): void {
  const where = 'respondAsync';
  checkOptions(where, options, KINDS);
  const { queue, schema = 'odata_async', headers = [], queryOptions = [] } = options;
  if (!/^[\w.-]{1,100}$/.test(queue ?? ''))
    throw mistake(where, "name the service in 'queue', with letters, digits, '_', '-' and '.'.");
  if (!/^[a-z_][a-z\d_]{0,49}$/.test(schema)) throw mistake(where, "'schema' has small letters, digits and '_' only.");
  for (const [name, least] of [
    ['workers', 0],
    ['maxQueued', 1],
    ['keepSeconds', 1],
  ] as const) {
    const value = options[name] ?? least;
    if (!Number.isInteger(value) || value < least)
      throw mistake(where, `'${name}' must be a whole number from ${least}.`);
  }
  if (
    ![headers, queryOptions].every((names) => Array.isArray(names) && names.every((name) => typeof name === 'string'))
  )
    throw mistake(where, "'headers' and 'queryOptions' are arrays of names.");
  if (headers.some((name) => /^((proxy-)?authorization|cookie)$/i.test(name)))
    throw mistake(where, "'headers' are stored, and so cannot name a credential.");
}
