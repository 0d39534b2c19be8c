import { setImmediate } from 'node:timers/promises';

/** The flushes and nested transactions that code has begun, and may not have waited for. */
export class UnfinishedWork {
  #count = 0;
  #waiting: (() => void) | undefined;

  get exists(): boolean {
    return this.#count > 0;
  }

  begin(): void {
    this.#count++;
  }

  end(): void {
    if (this.#count > 0 && --this.#count === 0) this.#waiting?.();
  }

  /** For work that `exists`. The ORM goes on for some steps after the last event of a transaction. */
  async over(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.#waiting = resolve;
    });
    await setImmediate();
  }
}
