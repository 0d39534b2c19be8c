import type { ServerResponse } from 'node:http';
import { LONGEST_MS } from '../../database/session.ts';

/** Counts the responses that are under way. */
export class OpenResponses {
  #count = 0;
  readonly #waiting: (() => void)[] = [];

  add(response: ServerResponse): void {
    if (response.destroyed) return;
    this.#count++;
    response.once('close', this.#closed);
  }

  /** Resolves once there is none, or after `patienceMs`. */
  async ended(patienceMs: number): Promise<void> {
    if (this.#count === 0) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#waiting.push(resolve);
      timer = setTimeout(resolve, Math.min(patienceMs, LONGEST_MS));
    });
    clearTimeout(timer);
  }

  readonly #closed = (): void => {
    if (--this.#count === 0) for (const resolve of this.#waiting.splice(0)) resolve();
  };
}
