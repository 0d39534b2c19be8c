let waiting: (() => void)[] = [];

function release(): void {
  const due = waiting;
  waiting = [];
  for (const resolve of due) resolve();
}

/**
 * Resolves a promise once the event loop has handled all input that is ready. Requests that wait for that go on in step,
 * from one `await` to the next, and so find the processor's caches filled by each other. Their writes to sockets follow
 * each other too, and mostly find the other end awake, which is far cheaper.
 */
export function atEndOfTurn(resolve: () => void): void {
  if (waiting.push(resolve) === 1) setImmediate(release);
}

export const endOfTurn = (): Promise<void> => new Promise(atEndOfTurn);
