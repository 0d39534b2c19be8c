/** Tells that the client of an HTTP request has gone. An `AbortSignal` is costly, so one is made only on demand. */
export class Disconnection {
  happened = false;
  #listeners: Set<() => void> | undefined;
  #controller: AbortController | undefined;

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.happened) this.#controller.abort();
    return this.#controller.signal;
  }

  listen(listener: () => void): () => void {
    this.#listeners ??= new Set();
    this.#listeners.add(listener);
    return () => this.#listeners?.delete(listener);
  }

  fire(): void {
    this.happened = true;
    this.#controller?.abort();
    for (const listener of this.#listeners ?? []) listener();
  }
}
