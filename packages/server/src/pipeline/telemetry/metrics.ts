import type { EntityManager } from '@mikro-orm/postgresql';
import type { Attributes, Histogram, MeterProvider } from '@opentelemetry/api';
import { type PoolUse, poolUse } from '../../database/pool-use.ts';
import { type Api, SCOPE } from './api.ts';

/** In seconds. Most requests take a few milliseconds. */
const BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];

export class Metrics {
  readonly #duration: Histogram;
  readonly #pools = new Set<() => PoolUse | undefined>();

  constructor(provider: MeterProvider) {
    const meter = provider.getMeter(SCOPE);
    this.#duration = meter.createHistogram('odata.request.duration', {
      description: 'The time that a request, or a part of a batch, takes to answer',
      unit: 's',
      advice: { explicitBucketBoundaries: BUCKETS },
    });
    const counter = (name: string, unit: string) =>
      meter.createObservableUpDownCounter(`db.client.connection.${name}`, { unit });
    const count = counter('count', '{connection}');
    const max = counter('max', '{connection}');
    const pending = counter('pending_requests', '{request}');
    meter.addBatchObservableCallback(
      (result) => {
        for (const use of this.#uses()) {
          const pool = { 'db.client.connection.pool.name': use.name };
          for (const state of ['used', 'idle'] as const)
            result.observe(count, use[state], { ...pool, 'db.client.connection.state': state });
          result.observe(max, use.max, pool);
          result.observe(pending, use.waiting, pool);
        }
      },
      [count, max, pending],
    );
  }

  /** Pools are learned from requests, since a tenant's may open at any time. */
  record(seconds: number, attributes: Attributes, em: EntityManager): void {
    this.#duration.record(seconds, attributes);
    for (const purpose of ['write', 'read'] as const)
      void poolUse(em.getConnection(purpose)).then((read) => read && this.#pools.add(read));
  }

  #uses(): PoolUse[] {
    return [...this.#pools].flatMap((read) => {
      const use = read();
      if (!use) this.#pools.delete(read);
      return use ?? [];
    });
  }
}

let current: { readonly provider: MeterProvider; readonly metrics: Metrics | undefined } | undefined;

/** Undefined until an SDK is registered, which may be after the service has started. */
export function activeMetrics({ metrics, createNoopMeter }: Api): Metrics | undefined {
  const provider = metrics.getMeterProvider();
  if (current?.provider !== provider)
    current = { provider, metrics: provider.getMeter(SCOPE) === createNoopMeter() ? undefined : new Metrics(provider) };
  return current.metrics;
}
