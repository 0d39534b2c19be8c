import { Buffer } from 'node:buffer';
import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { fault, type ODataError, type ODataUrl, printUrl } from '@tradewind/core';
import type { Snapshot } from '../database/changes/snapshots.ts';

/** A place in the log: a transaction, and twice an entry's number, plus one for its second row. */
export type Place = readonly [transaction: bigint, row: bigint];

/** How far a client has read the changes. It holds all that is needed to go on, so any instance can serve it. */
export interface Position {
  /** The client has all that this saw. */
  readonly from: Snapshot;
  /** How far the log had been pruned. */
  readonly pruned: bigint;
  /** Within the pages of one delta: where they end, and where the next one starts. */
  readonly rest?: { readonly to: Snapshot; readonly start: Place };
}

export interface DeltaToken {
  readonly position: Position;
  /** Whether it was written under this secret. One that was not may be sound, but the log cannot serve it. */
  isSignedWith(secret: string): boolean;
}

/** The part of a URL that decides which changes it has. */
export function definingQuery({ path, options: { filter, search, select, compute, aliases } }: ODataUrl): string {
  const last = path.at(-1);
  const counts = last?.kind === 'count';
  const options = { filter, search, select, compute, aliases };
  return printUrl({ path: counts ? path.slice(0, -1) : path, options, custom: [] });
}

/** Catches a token that was changed, or moved to another query. */
const checksum = (text: string, query: string): string =>
  createHash('sha256').update(`${text} ${query}`).digest('hex').slice(0, 8);

/** Without it, a caller could ask for changes from before they had the right to the rows. */
const signature = (payload: string, query: string, secret: string): string =>
  createHmac('sha256', secret).update(`${payload} ${query}`).digest('hex').slice(0, 32);

const printNumbers = (numbers: readonly bigint[]): string => numbers.map((number) => number.toString(16)).join('-');
const printSnapshot = ({ next, running }: Snapshot): string => printNumbers([next, ...running.map((id) => next - id)]);

export function writeDeltaToken({ from, pruned, rest }: Position, query: string, secret: string): string {
  const more = rest ? [printSnapshot(rest.to), printNumbers(rest.start)] : [];
  const payload = [printNumbers([pruned]), printSnapshot(from), ...more].join('_');
  const signed = `${payload}.${signature(payload, query, secret)}`;
  return `${signed}.${checksum(signed, query)}`;
}

const TOKEN = /^(([\da-f]+(?:[_-][\da-f]+)+)\.([\da-f]{32}))\.([\da-f]{8})$/;

const invalidDeltaToken = (target: string): ODataError =>
  fault('InvalidDeltaToken', `The ${target} is not one that this query gave. Follow the delta link unchanged.`, {
    target,
  });

const snapshotOf = ([next = 0n, ...behind]: readonly bigint[] = []): Snapshot => ({
  next,
  running: behind.map((distance) => next - distance),
});

/** `target` is the option or the header that had the token. */
export function readDeltaToken(token: string, query: string, target: string): DeltaToken {
  const [, signed = '', payload = '', given = '', sum] = TOKEN.exec(token) ?? [];
  if (sum !== checksum(signed, query)) throw invalidDeltaToken(target);
  const [[pruned = 0n] = [], from, to, [transaction = 0n, row = 0n] = []] = payload
    .split('_')
    .map((part) => part.split('-').map((number) => BigInt(`0x${number}`)));
  return {
    position: { from: snapshotOf(from), pruned, rest: to && { to: snapshotOf(to), start: [transaction, row] } },
    isSignedWith: (secret) => timingSafeEqual(Buffer.from(given), Buffer.from(signature(payload, query, secret))),
  };
}
