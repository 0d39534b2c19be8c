let pending: Promise<void> | undefined;

/**
 * Resolves once the event loop has handled all input that is ready. Writing to a socket is costly where it has to wake
 * the other end, and writes that follow each other mostly find it awake.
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
