import { setImmediate } from 'node:timers/promises';
import type { Watcher } from '../../database/nested-transactions.ts';

/** The flushes and nested transactions that code has begun, and may not have waited for. */
export class UnfinishedWork implements Watcher {
  #count = 0;
  #waiting: (() => void) | undefined;

  get exists(): boolean {
    return this.#count > 0;
  }

  begin(): void {
    this.#count++;
  }

  end(): void {
    if (--this.#count === 0) this.#waiting?.();
  }

  /** For work that `exists`. After a transaction, the ORM takes some steps to merge its entities. */
  async over(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.#waiting = resolve;
    });
    await setImmediate();
  }
}
