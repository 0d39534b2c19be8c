import { closeSync, openSync } from 'node:fs';
import { tryLock } from 'fs-native-extensions';

/**
 * Takes the kernel's exclusive lock on a file and returns its descriptor, or `undefined` if it is held.
 * The lock lasts until every process with that descriptor has closed it or died, so unlike a pid file it is never stale.
 */
export function tryLockFile(path: string): number | undefined {
  const descriptor = openSync(path, 'a', 0o600);
  if (tryLock(descriptor)) return descriptor;
  closeSync(descriptor);
  return undefined;
}
