/** Which transactions had ended at some moment: all below `next`, except those that were `running`. */
export interface Snapshot {
  /** Ascending. */
  readonly running: readonly bigint[];
  readonly next: bigint;
}

/** Transactions from `low` up to, and without, `high`. */
export type Range = readonly [low: bigint, high: bigint];

const ascending = (a: bigint, b: bigint): number => Number(a - b);

/** Reads the text of a `pg_snapshot`. It does not list the reader's `own` transaction, which has not ended either. */
export function readSnapshot(text: string, own?: string | null): Snapshot {
  const [, end = '0', listed = ''] = text.split(':');
  const next = BigInt(end);
  const running = [...listed.split(','), own ?? ''].filter(Boolean).map(BigInt);
  return { running: running.filter((id) => id < next).sort(ascending), next };
}

/** The oldest transaction that a snapshot may not have seen. */
export const oldestUnseen = ({ running, next }: Snapshot): bigint => running[0] ?? next;

/** Whether a snapshot sees all that another does. */
export const covers = (later: Snapshot, earlier: Snapshot): boolean =>
  later.next >= earlier.next && later.running.every((id) => id >= earlier.next || earlier.running.includes(id));

/** The transactions that ended between two snapshots, in order. One that runs for long widens none of the ranges. */
export function endedBetween(from: Snapshot, to: Snapshot): Range[] {
  const stillRunning = new Set(to.running);
  const ranges = from.running.filter((id) => !stillRunning.has(id)).map((id): Range => [id, id + 1n]);
  let low = from.next;
  for (const high of [...to.running.filter((id) => id >= from.next), to.next]) {
    if (low < high) ranges.push([low, high]);
    low = high + 1n;
  }
  return ranges;
}
