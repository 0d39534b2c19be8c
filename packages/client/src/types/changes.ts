import type { CallOptions } from '../http/transport.ts';

/** The options of `changes` and `watch`. */
export interface ChangesOptions extends CallOptions {
  /** A `deltaLink` of the same query. Only what has changed since is read, and `rows` holds only that. */
  readonly since?: string | undefined;
}

/** An entity that has left a result. */
export interface Removed<Key> {
  readonly key: Key;
  /** `changed` where it may still exist, outside the filter or the caller's view. */
  readonly reason: 'deleted' | 'changed';
}

/** A result, and how it differs from the one before. */
export interface Changes<Row, Key> {
  /** The whole result. A changed row keeps its place, and an added one comes last. */
  readonly rows: Row[];
  /** The rows that were added or changed. */
  readonly changed: Row[];
  readonly removed: Removed<Key>[];
  /** Whether all was read, as at the start or after a link has expired. A copy of your own must then be replaced. */
  readonly reset: boolean;
  /** For `since`, to go on later or in another process. */
  readonly deltaLink: string;
  /** Reads what has changed since the last read. */
  next(options?: CallOptions): Promise<Changes<Row, Key>>;
}
