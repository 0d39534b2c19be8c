import { EntitySchema } from '@mikro-orm/core';
import type { Caller } from './context.ts';

export interface RepeatabilityOptions {
  /** How long a response is kept for a repeated request. Default 24. */
  readonly hours?: number;
  /** Tells callers apart, so that none gets another's response. Default: the user's `sub` or `id`, else all of it. */
  callerId?(caller: Caller): string;
}

/** A row of `RepeatableRequest`. */
export interface StoredResponse {
  id: string;
  fingerprint: string;
  expires: Date;
  response: string | null;
}

/** The table for the `repeatability` option. Add it to the ORM's `entities`, and to no entity set. */
export const RepeatableRequest: EntitySchema<StoredResponse> = new EntitySchema<StoredResponse>({
  name: 'RepeatableRequest',
  tableName: 'odata_repeatable_request',
  properties: {
    id: { type: 'text', fieldName: 'id', primary: true },
    fingerprint: { type: 'text', fieldName: 'fingerprint' },
    expires: { type: 'datetime', fieldName: 'expires', index: true },
    response: { type: 'text', fieldName: 'response', nullable: true },
  },
});
