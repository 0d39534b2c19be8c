import { fault } from '@tradewind/core';
import { type Changes, trackedSetOf } from '../../bind/changes.ts';
import { withoutDeclaredOrder } from '../../bind/query/declared-order.ts';
import type { Entities, Query } from '../../bind/tree.ts';
import type { View } from '../../bind/view.ts';
import { isStale } from '../../database/error-codes.ts';
import { connectionFor } from '../../database/session.ts';
import { executeIn, inTransaction } from '../../database/transaction.ts';
import type { ODataResponse } from '../../options/context.ts';
import {
  type DeltaToken,
  definingQuery,
  type Position,
  readDeltaToken,
  writeDeltaToken,
} from '../../parse/delta-token.ts';
import { readRows } from '../../read/addressed-rows.ts';
import {
  canServe,
  countChanges,
  linkExpired,
  outlookOf,
  positionNow,
  readChanges,
  startTracking,
  type Tracking,
} from '../../read/changes.ts';
import { release } from '../../read/pages.ts';
import type { Reader } from '../../read/reader.ts';
import { definingUrl, respondWithChanges, respondWithTrackedPage } from '../../respond/deltas.ts';
import { plainText } from '../../respond/read-results.ts';
import { readerFor, type Task } from '../task.ts';

type Walk = View & { kind: 'collection'; entities: Entities };

/** Its statements run in the transaction of `onPrimary`. Policies load before that, and may need a connection too. */
export const changesReader = (task: Task): Reader =>
  readerFor(task, (statements, last) => executeIn(task.exchange)(statements, last));

/** A standby's snapshots do not list what is running, and it may lag behind a token, so changes are read here. */
export function onPrimary<T>({ exchange }: Task, read: () => Promise<T>): Promise<T> {
  if (exchange.em.isInTransaction()) return read();
  const attempt = (): Promise<T> => inTransaction(exchange, connectionFor(exchange, false), true, read);
  return attempt().catch((error: unknown) => (isStale(error) ? attempt() : Promise.reject(error)));
}

const queryOf = ({ request }: Task): string => definingQuery(request.url);

export const tokenIn = (task: Task, text = task.options.deltatoken ?? '', target = '$deltatoken'): DeltaToken =>
  readDeltaToken(text, queryOf(task), target);

function withApplied(response: ODataResponse, { preferences, style }: Task, tracks: boolean): ODataResponse {
  const { trackChanges, maxPageSize } = preferences;
  const applied = [
    tracks && trackChanges?.name,
    maxPageSize && `${maxPageSize.name}=${Math.min(maxPageSize.value, style.limits.maxPageSize)}`,
  ].filter(Boolean);
  if (applied.length > 0) response.headers['preference-applied'] = applied.join(', ');
  return response;
}

/** Without control information an answer has no place for a delta link, or for what is removed. */
const canCarryChanges = ({ style: { format } }: Task): boolean => format.kind === 'json' && format.metadata !== 'none';

/** Whether a read starts a tracked walk, or goes on with one. On a next link the preference counts for nothing. */
export function asksForTracking(task: Task, view: View): view is Walk {
  if (view.kind !== 'collection' || !view.entities || task.exchange.service.options.version === 2) return false;
  const { options, preferences } = task;
  if (options.skiptoken === undefined ? !preferences.trackChanges : view.cursor.tracked === undefined) return false;
  const { rows, selection } = view.query;
  const plain = !options.expand && !options.apply && selection.kind === 'selection' && !selection.reference;
  return plain && canCarryChanges(task) && trackedSetOf(rows) !== undefined;
}

/** Where the ORM's order would let a row slip between two pages, the key's is taken. Undefined for the client's own. */
function walkable({ options }: Task, query: Query, { ownOrder }: Tracking): Query | undefined {
  if (options.orderby) return ownOrder ? query : undefined;
  return ownOrder && !query.rows.order.some(({ declared }) => declared === 'hidden')
    ? query
    : withoutDeclaredOrder(query);
}

/** Answers a page of a tracked walk. Undefined where the preference is declined. */
export async function answerWalk(task: Task, view: Walk): Promise<ODataResponse | undefined> {
  const { exchange, style, options, preferences } = task;
  const { entities, cursor } = view;
  const defining = queryOf(task);
  const carried = cursor.tracked === undefined ? undefined : readDeltaToken(cursor.tracked, defining, '$skiptoken');
  const reader = changesReader(task);
  const outlook = await outlookOf(reader, entities, view.query);

  /** A walk that the log can no longer complete is served to its end, and its delta link answers 410. */
  const goOn = async (tracking: Tracking | string, token: DeltaToken): Promise<string> => {
    // A link that counts rows to skip passes over an unchanged one when an earlier one goes.
    const sound =
      typeof tracking !== 'string' &&
      canServe(tracking, token) &&
      (!cursor.skip || (await countChanges(reader, tracking, token.position)) === '0');
    return writeDeltaToken(token.position, defining, sound ? tracking.secret : '');
  };

  return onPrimary(task, async () => {
    const tracking = await startTracking(reader, outlook);
    let query: Query | undefined = view.query;
    let token = carried && (await goOn(tracking, carried));
    if (!carried && typeof tracking !== 'string') {
      query = walkable(task, query, tracking);
      token = writeDeltaToken(positionNow(tracking), defining, tracking.secret);
    }
    if (!query || token === undefined) {
      const reason = typeof tracking === 'string' ? tracking : 'its order depends on other rows, or on the time';
      exchange.log.info({ id: exchange.id, entitySet: entities.set.name, reason }, 'odata changes are not tracked');
      return undefined;
    }
    const result = await readRows(reader, { ...view, query }, { preferred: preferences.maxPageSize?.value });
    const response = respondWithTrackedPage(style, entities, query, result, options, token);
    release(result);
    return withApplied(response, task, !carried);
  });
}

/** Throws unless the log can serve a token. */
export function serving({ style }: Task, tracking: Tracking | string, token: DeltaToken): Tracking {
  if (typeof tracking === 'string' || !canServe(tracking, token)) throw linkExpired(definingUrl(style));
  return tracking;
}

export interface ChangesPage {
  readonly response: ODataResponse;
  readonly isEmpty: boolean;
  /** Of the link that the page ends with. */
  readonly token: string;
  readonly position: Position;
  readonly secret: string;
  /** The table's id in the log. */
  readonly table: string;
}

export const pageSizeOf = ({ preferences, style: { limits } }: Task): number =>
  Math.min(preferences.maxPageSize?.value ?? limits.pageSize, limits.maxPageSize);

export async function changesPage(
  task: Task,
  { entities, query }: Changes,
  reader: Reader,
  tracking: Tracking,
  from: Position,
): Promise<ChangesPage> {
  const delta = await readChanges(reader, tracking, from, pageSizeOf(task));
  const { position, removed, result } = delta;
  const { secret, table } = tracking;
  const token = writeDeltaToken(position, queryOf(task), secret);
  const response = withApplied(respondWithChanges(task.style, entities, query, delta, token), task, true);
  const isEmpty = removed.length + result.page.tuples.length === 0;
  release(result);
  return { response, isEmpty, token, position, secret, table: table.id };
}

async function following<T>(
  task: Task,
  { entities, query }: Changes,
  token: DeltaToken,
  read: (reader: Reader, tracking: Tracking) => Promise<T>,
): Promise<T> {
  const reader = changesReader(task);
  const outlook = await outlookOf(reader, entities, query);
  return onPrimary(task, async () => read(reader, serving(task, await startTracking(reader, outlook), token)));
}

export function firstPage(task: Task, changes: Changes, token: DeltaToken): Promise<ChangesPage> {
  if (!canCarryChanges(task)) throw fault('NotAcceptable', 'Changes cannot be served with metadata=none.');
  return following(task, changes, token, (reader, tracking) =>
    changesPage(task, changes, reader, tracking, token.position),
  );
}

export async function followLink(task: Task, changes: Changes): Promise<ODataResponse> {
  const token = tokenIn(task);
  const response = changes.counts
    ? plainText(await following(task, changes, token, (reader, each) => countChanges(reader, each, token.position)))
    : (await firstPage(task, changes, token)).response;
  // The same link has more to tell later.
  return { ...response, headers: { ...response.headers, 'cache-control': 'no-store' } };
}
