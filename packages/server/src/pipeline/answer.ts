import { Access } from '../bind/access.ts';
import type { Command } from '../bind/command.ts';
import { Binder } from '../bind/scope.ts';
import { inStep } from '../database/event-loop.ts';
import type { ODataResponse } from '../options/context.ts';
import { readVersions } from '../parse/etags.ts';
import { PLAIN_JSON } from '../parse/format.ts';
import { readPreferences, responseVersion } from '../parse/headers.ts';
import { bindRequest } from '../plans/requests.ts';
import { marksPermissions } from '../respond/annotations.ts';
import { withCharset, withPreferences } from '../respond/negotiated.ts';
import { answerAll } from './all.ts';
import { acceptAsync, answerMonitor, monitoredBy } from './async/monitor.ts';
import type { HandlePart } from './batch/batch.ts';
import { answerBatch } from './batch/batch.ts';
import { answerChanges } from './changes/answer-changes.ts';
import { keepLogShort } from './changes/pruning.ts';
import { answerImport } from './csv/import.ts';
import { answerCustom } from './custom-sets.ts';
import type { Exchange } from './exchange.ts';
import { answerRead, conditionally } from './reads.ts';
import { readRepeatability } from './repeatability.ts';
import { knowsTableKinds, learnTableKinds } from './table-kinds.ts';
import type { Task } from './task.ts';
import { withTextOnDemand } from './text-bodies.ts';
import { loadTextIndexes } from './text-indexes.ts';
import { answerCall, answerChange } from './writes.ts';

/** The whole way of a request: parse, bind, read or write, respond. */
export async function answer(exchange: Exchange, handlePart: HandlePart): Promise<ODataResponse> {
  const { service, limits } = exchange;
  const { protocol } = service;
  exchange.wantsXml = /^application\/(atom\+)?xml[^,]*(,(?!.*(json|\*))|$)/.test(exchange.headers.accept ?? '');
  protocol.checkHeaders(exchange.headers);
  const { jobs, job } = exchange.origin;
  const monitored = jobs && monitoredBy(exchange.url);
  if (monitored) return answerMonitor(jobs, exchange, monitored);
  job?.checkTenant(exchange);
  await inStep;
  const request = exchange.parse();
  const { headers } = request;
  const { options } = request.url;
  if (options.format !== undefined) exchange.wantsXml = /^(atom|xml|application\/(atom\+)?xml)/i.test(options.format);

  await inStep;
  const binder = new Binder(service.model, new Access(exchange), limits);
  const command = bindRequest(binder, request, exchange.em.schema, (resource) => {
    exchange.resource = resource;
  });

  await inStep;
  const chosen = protocol.negotiate(command, exchange, options.format);
  const format = chosen ?? PLAIN_JSON;
  const preferences = readPreferences(headers.prefer);
  // The answer to a write must show what it changed, so only reads omit values (Protocol, section 8.2.8.6).
  const omits = chosen?.kind === 'json' && (command.kind === 'read' || command.kind === 'all');
  const repeatable = readRepeatability(exchange);
  const accepted = jobs && headers.prefer && (await acceptAsync(jobs, exchange, command));
  if (accepted) return accepted;
  const asText = Boolean(exchange.part || exchange.traced || repeatable);
  const task: Task = {
    exchange,
    binder,
    request,
    writers: protocol.writers,
    options,
    preferences,
    repeatable,
    conditions: { ifMatch: readVersions(headers['if-match']), ifNoneMatch: readVersions(headers['if-none-match']) },
    style: {
      format,
      version: responseVersion(headers),
      root: exchange.origin.root,
      url: exchange.url,
      limits,
      asText,
      omit: omits ? preferences.omitValues?.value : undefined,
      permissions: marksPermissions(preferences),
      annotations: chosen && command.kind !== 'openapi' ? preferences.includeAnnotations?.value : undefined,
    },
  };
  if (['read', 'changes', 'all', 'change', 'import', 'call'].includes(command.kind)) {
    if (!knowsTableKinds(exchange)) await learnTableKinds(exchange);
    await loadTextIndexes(exchange, binder.access);
    keepLogShort(exchange);
  }
  const response = withPreferences(await perform(task, command, handlePart), task.style, preferences);
  // A stream is served with the type that it was stored with.
  if (command.kind === 'read' && command.view.kind === 'stream') return response;
  const whole = withCharset(response, options.format?.includes(';') ? options.format : headers.accept);
  const seen = chosen !== undefined && service.options.middleware?.length;
  return seen && whole.body instanceof Uint8Array ? withTextOnDemand(whole, whole.body) : whole;
}

function perform(task: Task, command: Command, handlePart: HandlePart): ODataResponse | Promise<ODataResponse> {
  switch (command.kind) {
    case 'service':
    case 'metadata':
    case 'openapi':
      return conditionally(task, task.writers.document(command.kind, task.exchange.service, task.style));
    case 'read':
      return answerRead(task, command.view);
    case 'changes':
      return answerChanges(task, command);
    case 'all':
      return answerAll(task, command);
    case 'change':
      return answerChange(task, command.change);
    case 'import':
      return answerImport(task, command);
    case 'call':
      return answerCall(task, command);
    case 'custom':
      return answerCustom(task, command);
    case 'batch':
      return answerBatch(task, handlePart);
  }
}
