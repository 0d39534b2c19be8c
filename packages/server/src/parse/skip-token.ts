import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { fault, type ODataError, printQuery, type QueryOptions } from '@tradewind/core';

/** Where a page starts. It holds all that is needed to go on, so any instance can serve it. */
export interface Cursor {
  /** The sort values of the last row served, as PostgreSQL prints them. */
  readonly after?: readonly (string | null)[];
  /** Rows to pass over after that. It stands in where sort values are too long for a URL. */
  readonly skip?: number;
  /** For the rest of an expanded collection that uses `$it`: the URL of that entity. For `$all`: the set. */
  readonly it?: string;
  /** Set where the rows were sorted as the ORM declares. A link without it goes on in the order that it began in. */
  readonly declared?: boolean;
  /** In a walk that tracks changes: the delta token of its first page. */
  readonly tracked?: string;
}

/** Catches a token that was changed, or moved to a query with another order. It is no secret, and guards none. */
function checksum(payload: string, { orderby, apply }: QueryOptions): string {
  return createHash('sha256')
    .update(`${payload} ${printQuery({ orderby, apply })}`)
    .digest('base64url')
    .slice(0, 11);
}

export function writeSkipToken({ after, skip, it, declared, tracked }: Cursor, options: QueryOptions): string {
  const fields = [
    after ?? null,
    skip ?? 0,
    it ?? null,
    ...(tracked ? [Number(declared), tracked] : declared ? [1] : []),
  ];
  const payload = Buffer.from(JSON.stringify(fields)).toString('base64url');
  return `${payload}.${checksum(payload, options)}`;
}

export const invalidSkipToken = (): ODataError =>
  fault('InvalidSkipToken', 'The $skiptoken is not one that this query gave. Follow the next link unchanged.', {
    target: '$skiptoken',
  });

const isSortValue = (value: unknown): value is string | null => value === null || typeof value === 'string';

export function readSkipToken(options: QueryOptions): Cursor {
  if (options.skiptoken === undefined) return {};
  const [payload = '', sum, more] = options.skiptoken.split('.');
  if (more !== undefined || sum !== checksum(payload, options)) throw invalidSkipToken();
  let fields: unknown;
  try {
    fields = JSON.parse(Buffer.from(payload, 'base64url').toString());
  } catch {
    throw invalidSkipToken();
  }
  const [after, skip, it, declared, tracked]: unknown[] = Array.isArray(fields) ? fields : [];
  const values: unknown[] | undefined = Array.isArray(after) ? after : undefined;
  if (typeof skip !== 'number' || !Number.isSafeInteger(skip) || skip < 0 || !isSortValue(it)) throw invalidSkipToken();
  if (values && !values.every(isSortValue)) throw invalidSkipToken();
  return {
    after: values,
    skip,
    it: it ?? undefined,
    declared: declared === 1,
    tracked: typeof tracked === 'string' ? tracked : undefined,
  };
}
