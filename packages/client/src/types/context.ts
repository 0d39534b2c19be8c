import type { SaveOptions } from '../tracking/save.ts';
import type { MergeOption, Queries } from './queries.ts';
import type { Draft, DynamicService, NavigationName, Related, ServiceTypes } from './service.ts';

/** What the next save does to an entity. A link counts as a change of the entity that holds it. */
export type EntityState = 'added' | 'modified' | 'deleted' | 'unchanged' | 'detached';

/** An entity with something to save. */
export interface PendingChange {
  readonly entity: Record<string, unknown>;
  /** The qualified name of its type. */
  readonly type: string;
  readonly state: 'added' | 'modified' | 'deleted';
  /** The properties to be sent, navigation properties included. */
  readonly properties: readonly string[];
}

/** The options of `client.context()`. */
export interface ContextOptions {
  /** What a query does to entities that are tracked already. Default `preserveChanges`. */
  readonly merge?: MergeOption;
  /** Runs in each save, for each added or modified entity, before it is serialized. What it changes is sent too. */
  beforeSerialize?(change: PendingChange): void | Promise<void>;
}

/** A unit of work. Its queries give one object for each entity, and what is done to those objects can be saved. */
export interface Context<Service extends ServiceTypes = DynamicService> extends Queries<Service, true> {
  /** Tracks `values` as a new entity, with the new entities nested in it. What it lacks is filled in by the save. */
  add<N extends keyof Service['sets'] & string>(set: N, values: Draft<Service['sets'][N]>): Service['sets'][N];
  /** Puts `values` in a navigation property of a tracked entity, as a new entity. */
  addTo<T extends object, N extends NavigationName<T> | ExpandedName<T>>(
    owner: T,
    name: N,
    values: Draft<Related<T[N]>>,
  ): Related<T[N]>;
  /** Marks an entity for deletion. A new one is just forgotten. */
  remove(entity: object): void;
  /** Stops tracking an entity, and takes it out of the loaded navigation properties. Nothing is sent for that. */
  detach(entity: object): void;
  /** Restores an entity's loaded values and links, and undoes its removal. A new one is forgotten. */
  revert(entity: object): void;
  /** Reverts every entity. */
  revertAll(): void;
  stateOf(entity: object): EntityState;
  /** What `saveChanges` would save. */
  changes(): PendingChange[];
  /**
   * Sends the changes, and writes keys, ETags and computed values back. After a failure they are still pending.
   * @throws ConflictError if someone else has changed one of the entities
   */
  saveChanges(options?: SaveOptions): Promise<void>;
}

type ExpandedName<T> = {
  [K in keyof T & string]: Related<T[K]> extends string | number | bigint | boolean ? never : K;
}[keyof T & string];
