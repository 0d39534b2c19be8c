import type { Configuration } from '@mikro-orm/core';

const QUICK = new WeakSet<object>();

/**
 * Each fork of an EntityManager sets `allowGlobalContext` twice, and each `set` writes the option `colors` to the
 * process's environment. Nothing is derived from `allowGlobalContext`, so this only stores it.
 */
export function useQuickForks(config: Pick<Configuration, 'getAll' | 'set'>): void {
  if (QUICK.has(config)) return;
  QUICK.add(config);
  const set = config.set.bind(config);
  const quickly: typeof set = (key, value) => {
    if (key === 'allowGlobalContext' && typeof value === 'boolean') config.getAll().allowGlobalContext = value;
    else set(key, value);
  };
  config.set = quickly;
}
