import { type Change, isOfMany } from '../bind/body/change.ts';
import type { Command } from '../bind/command.ts';
import type { RowView } from '../bind/view.ts';
import type { ODataResponse } from '../options/context.ts';
import { toEtag } from '../parse/etags.ts';
import type { ViewOf } from '../plans/write-answers.ts';
import { resultViews } from '../plans/write-answers.ts';
import { readRows } from '../read/addressed-rows.ts';
import { PageReader, type Result } from '../read/pages.ts';
import type { Reader } from '../read/reader.ts';
import { respondWithApplied } from '../respond/deltas.ts';
import { noContent, versionOf } from '../respond/read-results.ts';
import { type Answering, applyChange } from '../write/apply-change.ts';
import { invoke } from '../write/operations.ts';
import type { Wanted } from '../write/returned-row.ts';
import type { Workspace } from '../write/workspace.ts';
import { serve } from './reads.ts';
import { type Task, withReadOnlyWorkspace, writing } from './task.ts';
import { withUpload } from './uploads.ts';

/** `viewOf` serves the changed entities, or only their ETags, once their keys are known. */
interface ChangeCommand {
  readonly change: Change;
  readonly viewOf: ViewOf;
}

/** Whether a response that repeats the request's body, with what the service adds to it, is far within the limit. */
const hasRoomForEcho = ({ exchange: { body, limits } }: Task): boolean =>
  ((body?.length ?? 0) + 1024) * 100 < limits.responseBytes;

/** The response is read inside the transaction, so it shows this request's result and nobody's later change. */
export function answerChange(task: Task, change: Change): Promise<ODataResponse> {
  const { options } = task;
  const command = { change, viewOf: resultViews(task.binder, change, options) };
  // Faulty options are refused before anything is changed.
  if (options.select || options.expand || options.compute) command.viewOf([], true);
  // A repeatable request and a job store the response before the commit.
  const stores = task.repeatable || task.exchange.origin.job;
  const mayBeLarge = change.kind === 'create' ? !hasRoomForEcho(task) : isOfMany(change) && wantsBody(task, change);
  const mayFail = options.expand || options.compute || mayBeLarge;
  const ends = !task.exchange.part?.group && !stores && !mayFail;
  const write = (whole: Change): Promise<ODataResponse> =>
    writing(
      task,
      (workspace) => applyChange(workspace, whole, task.conditions, answering(task, workspace.reader, command), ends),
      ends,
    );
  return change.upload ? withUpload(task.exchange, change, change.upload, write) : write(change);
}

/** Adds what the response to any write has. `created` is the path of a new entity. */
export function completed(
  { style, preferences, exchange }: Task,
  response: ODataResponse,
  created: string | undefined,
): ODataResponse {
  const headers = { ...response.headers };
  const honoured = preferences.return === (response.body === undefined ? 'minimal' : 'representation');
  if (honoured && exchange.method !== 'DELETE') headers['preference-applied'] = `return=${preferences.return}`;
  if (created === undefined) return { ...response, headers };
  const location = style.root + created;
  return {
    ...response,
    status: response.body === undefined ? 204 : 201,
    headers: { ...headers, location, 'odata-entityid': location },
  };
}

/** An entity is returned unless that is declined. A property or many entities are returned only on request. */
function wantsBody({ preferences, options, exchange }: Task, change: Change): boolean {
  if (exchange.method === 'DELETE' || change.kind === 'link' || (change.kind === 'property' && change.raw))
    return false;
  if (preferences.return) return preferences.return === 'representation';
  return change.kind === 'create' || change.kind === 'update' || Boolean(options.select || options.expand);
}

function answering(task: Task, reader: Reader, { change, viewOf }: ChangeCommand): Answering<ODataResponse> {
  const { kind, target } = change;
  const { options, style, writers, preferences } = task;
  const withBody = wantsBody(task, change);
  const many = isOfMany(change);
  const preferred = preferences.maxPageSize?.value ?? reader.limits.maxPageSize;
  let wanted: Wanted | undefined;
  let accompanied: Result | undefined;
  return {
    want(set) {
      if ((kind !== 'create' && kind !== 'update') || set !== target.set || options.expand || options.compute) return;
      const { view, binder } = viewOf(undefined, withBody);
      wanted = { view, reader: reader.for(binder) };
      return wanted;
    },
    async accompany(entity) {
      accompanied = wanted && (await new PageReader(wanted.reader, { preferred }).accompany(entity));
    },
    answer(outcome, returned) {
      const key = outcome.created ? outcome.keys[0] : undefined;
      const created = key && writers.entityPath(target.set, key);
      if (kind === 'delete' || outcome.unreadable || (many && !withBody)) return completed(task, noContent(), created);
      const respond = (view: RowView, result: Result, carriesRoot = false): ODataResponse => {
        const version = many ? undefined : versionOf(result);
        let response: ODataResponse;
        if (kind === 'delta') response = respondWithApplied(style, target.set, result, outcome.applied);
        // Without a version the entity has left the ORM's filters, as it does when a PATCH soft-deletes it.
        else if (withBody && (many || version !== undefined))
          response = writers.view(style, view, result, options, carriesRoot);
        else response = noContent(version === undefined ? {} : { etag: toEtag(version) });
        return completed(task, response, created);
      };
      if (returned && wanted) {
        const { view } = wanted;
        const result = accompanied ?? new PageReader(wanted.reader, { preferred }).complete(returned);
        return result instanceof Promise ? result.then((whole) => respond(view, whole)) : respond(view, result);
      }
      const { view, binder } = viewOf(outcome.keys, withBody);
      const { carriesRoot } = binder;
      const reading = readRows(reader.for(binder), view, { preferred, carriesRoot, extent: 'all', created: key });
      return reading.then((result) => respond(view, result, carriesRoot));
    },
  };
}

export function answerCall(task: Task, { call, parameters, view }: Command & { kind: 'call' }): Promise<ODataResponse> {
  const { style, preferences, binder, conditions, writers } = task;
  const { kind, returns } = call.operation;
  const run = async (workspace: Workspace): Promise<ODataResponse> => {
    for (const inner of binder.calls) await invoke(workspace, inner, inner.parameters);
    const result = await invoke(workspace, call, parameters, kind === 'action' ? conditions : undefined);
    const minimal = kind === 'action' && preferences.return === 'minimal';
    // The result of an action cannot be asked for again, so it is not paged.
    const response = view && (await serve(task, workspace.reader, view, 'all'));
    if (response) {
      const outcome = workspace.reader.tables.results.get(call);
      const [key] =
        view.kind === 'entity' && response.status === 200 && outcome && 'keys' in outcome ? outcome.keys : [];
      // A later request of a batch refers to the entity by this.
      if (key && returns?.kind === 'entities')
        response.headers['content-location'] = style.root + writers.entityPath(returns.set, key);
      const { 'content-type': _, ...headers } = response.headers;
      return minimal ? noContent(headers) : response;
    }
    return minimal || returns?.kind !== 'property'
      ? noContent()
      : writers.result(style, call.operation, returns, result);
  };
  return kind === 'action'
    ? writing(task, async (workspace) => completed(task, await run(workspace), undefined))
    : withReadOnlyWorkspace(task, run);
}
