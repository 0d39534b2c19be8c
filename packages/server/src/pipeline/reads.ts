import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { checkOptions, NARROWING, SHAPING } from '../bind/query/query.ts';
import type { RowView, View } from '../bind/view.ts';
import { asDownload } from '../database/downloads.ts';
import { isStale } from '../database/error-codes.ts';
import type { ODataResponse } from '../options/context.ts';
import { matches, readVersions, rowVersion } from '../parse/etags.ts';
import { checkOwner, readCount, readView } from '../read/addressed-rows.ts';
import { streamRows } from '../read/cursor-rows.ts';
import { type Paging, release } from '../read/pages.ts';
import type { Reader } from '../read/reader.ts';
import { checkFlat, csvHeader, csvRows } from '../respond/csv/rows.ts';
import { noContent } from '../respond/read-results.ts';
import { invoke } from '../write/operations.ts';
import { checkVersion } from '../write/preconditions.ts';
import { answerWalk, asksForTracking } from './changes/delta-links.ts';
import { answerStream } from './downloads.ts';
import { reading, type Task, withReadOnlyWorkspace } from './task.ts';

export async function answerRead(task: Task, view: View): Promise<ODataResponse> {
  if (view.kind === 'collection' && task.style.format.kind === 'csv') return exportCsv(task, view);
  if (view.kind === 'stream')
    return answerStream(
      task,
      view,
      (read) => withCalls(task, read),
      (response) => conditionally(task, response),
    );
  const tracked = asksForTracking(task, view) ? await answerWalk(task, view) : undefined;
  const response = tracked ?? (await withCalls(task, (reader) => serve(task, reader, view)));
  // An entity's ETag says nothing about what is expanded or computed beside it.
  return conditionally(task, response, !task.options.expand && !task.options.compute);
}

/** Runs the functions of the path first, where it has any. */
export function withCalls<T>(task: Task, read: (reader: Reader) => Promise<T>): Promise<T> {
  const { calls } = task.binder;
  if (calls.length === 0) {
    return reading(task, read).catch((error: unknown) => {
      if (!isStale(error) || task.exchange.em.isInTransaction()) throw error;
      return reading(task, read);
    });
  }
  return withReadOnlyWorkspace(task, async (workspace) => {
    for (const call of calls) await invoke(workspace, call, call.parameters);
    return read(workspace.reader);
  });
}

export async function serve(
  { style, options, preferences, binder, writers }: Task,
  reader: Reader,
  view: View,
  extent: Paging['extent'] = 'page',
): Promise<ODataResponse> {
  if (view.kind === 'count') return writers.count(await readCount(reader, view), options);
  const { maxPageSize } = preferences;
  const { carriesRoot } = binder;
  const result = await readView(reader, view, { preferred: maxPageSize?.value, carriesRoot, extent });
  if (!result) return noContent();
  const response = writers.view(style, view, result, options, carriesRoot);
  release(result);
  if (maxPageSize && (view.kind === 'collection' || options.expand)) {
    response.headers['preference-applied'] =
      `${maxPageSize.name}=${Math.min(maxPageSize.value, style.limits.maxPageSize)}`;
  }
  return response;
}

/** Applies `If-Match` and `If-None-Match` to the response of a GET. */
export function conditionally({ conditions }: Task, response: ODataResponse, covered = true): ODataResponse {
  const { etag } = response.headers;
  if (conditions.ifMatch === undefined && conditions.ifNoneMatch === undefined) return response;
  const version = readVersions(etag)?.[0];
  if (conditions.ifMatch !== '*') checkVersion(conditions.ifMatch, version && rowVersion(version));
  const unchanged =
    etag !== undefined && covered && conditions.ifNoneMatch !== undefined && matches(conditions.ifNoneMatch, version);
  return unchanged ? { status: 304, headers: { etag } } : response;
}

/**
 * Answers once the first rows are read, so that a fault in the query is still an OData error. A later failure breaks
 * the connection, and a client that stops reading loses it after `statementMs`.
 */
function exportCsv(task: Task, view: RowView): Promise<ODataResponse> {
  const { exchange, options } = task;
  const { query, entities } = view;
  checkOptions(
    { ...options, count: options.count || undefined },
    [...NARROWING, ...SHAPING, 'apply', 'orderby', 'skip', 'top', 'format', 'schemaversion'],
    'CSV',
  );
  if (query.selection.kind === 'selection') checkFlat(query.selection);
  const body = new PassThrough({ encoding: 'utf8' });
  const headers = { 'content-type': 'text/csv;charset=utf-8;header=present', 'x-content-type-options': 'nosniff' };
  return new Promise((resolve, reject) => {
    let started = false;
    const download = (): Promise<void> =>
      withCalls(task, (reader) =>
        streamRows(reader, query, async (layout, tuples) => {
          if (!started && tuples.length === 0) await checkOwner(reader, entities?.via?.parent);
          const flowing = body.write((started ? '' : csvHeader(layout)) + csvRows(layout, tuples));
          started = true;
          exchange.intake.dropRows();
          resolve({ status: 200, headers, body: exchange.method === 'HEAD' ? undefined : body });
          if (exchange.method === 'HEAD') return false;
          if (!flowing)
            await once(body, 'drain', {
              signal: AbortSignal.any([exchange.signal, AbortSignal.timeout(exchange.limits.statementMs)]),
            });
          return true;
        }),
      );
    body.on('error', (error) => exchange.log.warn({ err: error, id: exchange.id }, 'odata export broke off'));
    asDownload(exchange, download)
      .finally(() => exchange.intake.end())
      .then(
        () => body.end(),
        (error) => (started ? body.destroy(error) : reject(error)),
      );
  });
}
