let pending: Promise<void> | undefined;

/**
 * Resolves once the event loop has handled all input that is ready. Requests that wait for it go on in step, from one
 * `await` to the next, and so find the processor's caches filled by each other. Their writes to sockets follow each other
 * too, and mostly find the other end awake, which is far cheaper.
 */
export function endOfTurn(): Promise<void> {
  pending ??= new Promise((resolve) => {
    setImmediate(() => {
      pending = undefined;
      resolve();
    });
  });
  return pending;
}
