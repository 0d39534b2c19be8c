import { defineEntity, p } from '@mikro-orm/postgresql';
import { context, metrics, propagation, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { InMemorySpanExporter, SimpleSpanProcessor, TracerProvider } from '@opentelemetry/sdk-trace';
import { describe, expect, test } from 'vitest';
import { action, entitySet } from '../src/index.ts';
import { withoutLiterals } from '../src/pipeline/telemetry/without-values.ts';
import { createOrm, serve } from './support/service.ts';

const Card = defineEntity({
  name: 'Card',
  properties: { id: p.integer().primary(), holder: p.string().unique(), pin: p.integer().nullable() },
});
const orm = await createOrm([Card]);
const options = {
  orm,
  entitySets: {
    Cards: entitySet(Card, {
      write: true,
      rows: () => ({ holder: { $ne: 'SECRET policy' } }),
      hooks: {
        afterCreate: ({ em, entity }) =>
          trace.getTracer('app').startActiveSpan('audit', async (span) => {
            await em.execute(`select '${entity.holder}', 987654 -- SECRET`);
            span.end();
          }),
      },
    }),
  },
  operations: {
    Fail: action({
      run: () => {
        throw new RangeError('SECRET\n    at SECRET (file.js:1:1)');
      },
    }),
  },
};
const client = await serve(options);

const exporter = new InMemorySpanExporter();
const reader = new (class extends MetricReader {
  onShutdown = async () => undefined;
  onForceFlush = async () => undefined;
})();
const spansOf = async (request) => {
  exporter.reset();
  await request();
  return exporter.getFinishedSpans();
};
const below = (spans, parent) => spans.filter((each) => each.parentSpanContext?.spanId === parent.spanContext().spanId);
const names = (spans) => spans.map(({ name }) => name);

test("without an SDK the ORM's logger is left alone", async () => {
  await client.read('Cards');
  expect(Object.hasOwn(orm.config.getLogger(), 'logQuery')).toBe(false);
});

describe('with an SDK that is registered after the start', () => {
  test('a read has a span, with its statement below it', async () => {
    trace.setGlobalTracerProvider(new TracerProvider({ spanProcessors: [new SimpleSpanProcessor({ exporter })] }));
    metrics.setGlobalMeterProvider(new MeterProvider({ readers: [reader] }));
    const spans = await spansOf(() => client.read('Cards?$filter=pin eq 987654'));
    const [statement, request] = spans;
    expect(names(spans)).toEqual(['SELECT', 'read Cards']);
    expect(below(spans, request)).toEqual([statement]);
    expect(request.kind).toBe(SpanKind.SERVER);
    expect(request.attributes).toMatchObject({ 'odata.entity_set': 'Cards', 'http.response.status_code': 200 });
    expect(statement.attributes['db.query.text']).toMatch(/from "card".*\$1/);
    expect(Math.abs(statement.startTime[0] - request.startTime[0])).toBeLessThan(30);
  });

  test("the parts of a batch lie below it, and a hook's spans and statements below their part", async () => {
    context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
    const requests = [
      { id: '1', atomicityGroup: 'g', method: 'post', url: 'Cards', body: { holder: 'SECRET one' } },
      { id: '2', atomicityGroup: 'g', method: 'patch', url: '$1', body: { pin: 987654 } },
      { id: '3', method: 'get', url: 'Cards' },
    ];
    const spans = await spansOf(() => client.post('$batch', { requests }));
    const parts = below(spans, spans.at(-1)).filter(({ kind }) => kind === SpanKind.INTERNAL);
    expect(names([spans.at(-1), ...parts])).toEqual(['batch', 'create Cards', 'update Cards', 'read Cards']);
    expect(names(below(spans, parts[0]))).toEqual(expect.arrayContaining(['INSERT', 'audit']));
    expect(names(below(spans, parts[1]))).toContain('UPDATE');
    const [audited] = below(spans, spans[names(spans).indexOf('audit')]);
    expect(audited.attributes['db.query.text']).toBe('select ?, ? ?');
  });

  test('there is a span for each statement that the log counts', async () => {
    const spans = await spansOf(() => client.post('Cards', { holder: 'counted' }));
    expect(spans.filter(({ kind }) => kind === SpanKind.CLIENT)).toHaveLength(client.logs.at(-1).statements);
  });

  test('a failure is recorded with its class and its frames', async () => {
    const span = (await spansOf(() => client.post('Fail'))).at(-1);
    expect([span.name, span.status.code]).toEqual(['action Fail', SpanStatusCode.ERROR]);
    expect(span.events[0].attributes).toMatchObject({
      'exception.type': 'RangeError',
      'exception.stacktrace': expect.stringContaining('telemetry.test.ts'),
    });
    const refused = (await spansOf(() => client.get('Cards(9)'))).at(-1);
    expect([refused.attributes['error.type'], refused.status.code]).toEqual(['NotFound', SpanStatusCode.UNSET]);
  });

  test("the caller's trace is continued, unless it is not sampled", async () => {
    const traceId = '0af7651916cd43dd8448eb211c80319c';
    const remote = (flags) => ({ traceId, spanId: 'b7ad6b7169203331', traceFlags: Number(flags), isRemote: true });
    propagation.setGlobalPropagator({
      extract: (active, { sampled }) => (sampled ? trace.setSpanContext(active, remote(sampled)) : active),
    });
    const spans = await spansOf(() => client.read('Cards', { sampled: '1' }));
    expect(spans.map((span) => span.spanContext().traceId)).toEqual([traceId, traceId]);
    expect(await spansOf(() => client.read('Cards', { sampled: '0' }))).toEqual([]);
  });

  test('durations and the pool are measured, and nothing holds a value', async () => {
    const spans = await spansOf(async () => {
      for (const _ of [1, 2]) await client.post('Cards', { holder: 'SECRET two', pin: 987654 });
      for (const url of ["Cards(holder='SECRET two')", 'SECRET', 'Cards?$filter=SECRET']) await client.get(url);
      await client.post('Fail');
    });
    const all = (await reader.collect()).resourceMetrics.scopeMetrics[0].metrics;
    const points = (name) => all.find(({ descriptor }) => descriptor.name === name).dataPoints;
    const conflicts = points('odata.request.duration').find(
      ({ attributes }) => attributes['error.type'] === 'DuplicateValue',
    );
    expect(conflicts).toMatchObject({ attributes: { 'odata.operation': 'create' }, value: { count: 1 } });
    expect(points('db.client.connection.max')[0].value).toBe(10);
    expect(points('db.client.connection.count').map(({ value }) => value > 0)).toEqual([false, true]);
    const told = spans.map(({ name, attributes, events, status }) => [name, attributes, status, events[0]?.attributes]);
    const labels = all.flatMap(({ dataPoints }) => dataPoints.map(({ attributes }) => attributes));
    expect(JSON.stringify([told, labels])).not.toMatch(/SECRET|987654/);
  });

  test('a request to a status monitor is named for that, whatever its outcome', async () => {
    const patient = await serve({ ...options, respondAsync: { queue: 'cards' } });
    const { location } = (await patient.get('Cards', { prefer: 'respond-async' })).headers;
    await expect.poll(async () => (await patient.get(location)).status, { timeout: 20_000 }).toBe(200);
    const spans = await spansOf(async () => {
      for (const method of ['GET', 'DELETE', 'GET']) await patient.send(method, location);
    });
    expect(names(spans.filter(({ kind }) => kind === SpanKind.SERVER))).toEqual(['monitor', 'monitor', 'monitor']);
    await patient.app.close();
  });

  test('`telemetry: false` reports nothing', async () => {
    const quiet = await serve({ ...options, telemetry: false });
    expect(await spansOf(() => quiet.read('Cards'))).toEqual([]);
  });
});

test.each([
  [`select "a'1", t0.c1 from t where x = 'it''s' and y = $12`, `select "a'1", t0.c1 from t where x = ? and y = $12`],
  [String.raw`values (E'a\'b', 'c\', -1.5e-3, .5, 0x1F, true, null)`, 'values (?, ?, -?, ?, ?, ?, null)'],
  ["select $$a'b$$, $é$c$$d$é$ /* a /* b */ c */, 1", 'select ?, ? ?, ?'],
  [`select '${'a'.repeat(5000)}'`, 'select ?'],
])('literals are taken out of statement %#', (sql, expected) => expect(withoutLiterals(sql)).toBe(expected));
