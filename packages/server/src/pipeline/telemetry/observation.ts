import type { Attributes, Context, Span } from '@opentelemetry/api';
import type { ODataError } from '@tradewind/core';
import { type EndedStatement, watchStatements } from '../../database/statement-watch.ts';
import { monitoredBy } from '../async/monitor.ts';
import { currentContext, type Exchange, type Origin } from '../exchange.ts';
import { type Api, openTelemetry, SCOPE } from './api.ts';
import { activeMetrics, type Metrics } from './metrics.ts';
import { framesOf, withoutLiterals } from './without-values.ts';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

/** By exchange, and by origin for the HTTP request's own. An SDK need not have a context manager. */
const OBSERVATIONS = new WeakMap<object | Origin, Observation>();

/** Starts to trace and to measure a request. Undefined where no SDK is registered. */
export function observe(exchange: Exchange): Observation | undefined {
  const api = exchange.service.options.telemetry === false ? undefined : openTelemetry();
  if (!api) return undefined;
  const metrics = activeMetrics(api);
  const provider = api.trace.getTracerProvider();
  const traces = !(provider instanceof api.ProxyTracerProvider) || provider.getDelegateTracer(SCOPE) !== undefined;
  return traces || metrics ? new Observation(api, exchange, metrics) : undefined;
}

export class Observation {
  readonly #api: Api;
  readonly #exchange: Exchange;
  readonly #metrics: Metrics | undefined;
  readonly #started = performance.now();
  readonly #span: Span;
  readonly #context: Context;

  constructor(api: Api, exchange: Exchange, metrics: Metrics | undefined) {
    this.#api = api;
    this.#exchange = exchange;
    this.#metrics = metrics;
    const { trace, context, propagation, SpanKind } = api;
    const outer = OBSERVATIONS.get(exchange.origin);
    const active = outer ? outer.#current() : context.active();
    // Without an instrumented HTTP server, this is where the caller's trace comes in.
    const first = trace.getSpan(active) === undefined;
    const parent = first ? propagation.extract(active, exchange.headers) : active;
    this.#span = trace
      .getTracer(SCOPE)
      .startSpan('OData', { kind: first ? SpanKind.SERVER : SpanKind.INTERNAL }, parent);
    this.#context = trace.setSpan(parent, this.#span);
    OBSERVATIONS.set(exchange, this);
    if (!outer) OBSERVATIONS.set(exchange.origin, this);
    if (this.#span.isRecording()) watchStatements(exchange.em.config.getLogger(), Observation.#noteStatement);
  }

  /** Spans that the application's code starts meanwhile lie below the request's. */
  run<T>(work: () => T): T {
    return this.#api.context.with(this.#context, work);
  }

  end(status: number, failure: ODataError | undefined): void {
    const { operation, entitySet, method, isBatchPart, resource, id, em, origin, url } = this.#exchange;
    const called = resource?.kind === 'call' ? resource.call.operation.name : undefined;
    const attributes: Attributes = {
      'http.request.method': METHODS.includes(method) ? method : '_OTHER',
      'http.response.status_code': status,
      'odata.batch_part': isBatchPart,
      ...(operation && { 'odata.operation': operation }),
      ...(entitySet && { 'odata.entity_set': entitySet }),
      ...(called && { 'odata.call': called }),
      ...(failure && { 'error.type': failure.code }),
    };
    const span = this.#span;
    const kind = operation ?? (origin.jobs && monitoredBy(url) ? 'monitor' : 'OData');
    span.updateName([kind, called ?? entitySet].join(' ').trim());
    span.setAttributes({ ...attributes, 'odata.request_id': id });
    if (failure && span.isRecording()) {
      const cause = failure.cause instanceof Error ? failure.cause : failure;
      span.recordException({ name: cause.constructor.name, message: failure.code, stack: framesOf(cause) });
    }
    if (status >= 500) span.setStatus({ code: this.#api.SpanStatusCode.ERROR });
    span.end();
    this.#metrics?.record((performance.now() - this.#started) / 1000, attributes, em);
  }

  #current(): Context {
    const active = this.#api.context.active();
    return this.#api.trace.getSpan(active) ? active : this.#context;
  }

  static #noteStatement(statement: EndedStatement): void {
    const exchange = currentContext();
    const observation = exchange && OBSERVATIONS.get(exchange);
    if (observation) observation.#addStatement(statement);
  }

  #addStatement({ sql, milliseconds, failed }: EndedStatement): void {
    const { trace, SpanKind, SpanStatusCode } = this.#api;
    // The request's span may have ended, as an export's has, so this asks whether it was sampled.
    if (!(this.#span.spanContext().traceFlags & this.#api.TraceFlags.SAMPLED)) return;
    const text = withoutLiterals(sql);
    const name = /^[a-z]+/i.exec(text.trimStart())?.[0].toUpperCase() ?? 'postgresql';
    const now = performance.now();
    const startTime = Math.max(now - milliseconds, this.#started);
    const attributes = { 'db.system.name': 'postgresql', 'db.operation.name': name, 'db.query.text': text };
    const span = trace
      .getTracer(SCOPE)
      .startSpan(name, { kind: SpanKind.CLIENT, startTime, attributes }, this.#current());
    if (failed) span.setStatus({ code: SpanStatusCode.ERROR });
    span.end(now);
  }
}
