import type { EntityManager } from '@mikro-orm/postgresql';

const OWN = new WeakSet<object>();

/** Notes a subscriber as the service's. It hears of savepoints, and need not hear of a whole transaction. */
export function ownSubscriber<Subscriber extends object>(subscriber: Subscriber): Subscriber {
  OWN.add(subscriber);
  return subscriber;
}

/** Whether the application has any. Its code may add one at any time. */
export function hasSubscribers(em: EntityManager): boolean {
  for (const subscriber of em.getEventManager().getSubscribers()) if (!OWN.has(subscriber)) return true;
  return false;
}
