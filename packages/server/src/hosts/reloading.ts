import type { ServiceModel } from '../options/service.ts';
import { endLiveQueries } from '../pipeline/changes/live-queries.ts';
import { createService, type Service } from '../pipeline/service.ts';

interface Generation {
  readonly service: Service;
  users: number;
  drained?: () => void;
}

/** The service that new requests get. One that has begun keeps its own, whatever replaces that. */
export class Generations {
  #current: Generation;

  constructor(service: Service) {
    this.#current = { service, users: 0 };
  }

  get service(): Service {
    return this.#current.service;
  }

  /** Counts a request as using the current service. Returns the function that ends that. */
  use(): () => void {
    const generation = this.#current;
    generation.users++;
    return () => {
      if (--generation.users === 0) generation.drained?.();
    };
  }

  /** Throws, and changes nothing, where the model has a mistake. Settles once the old service has no request left. */
  replace({ orm, entitySets, operations }: ServiceModel): Promise<void> {
    const old = this.#current;
    this.#current = { service: createService({ ...old.service.options, orm, entitySets, operations }), users: 0 };
    endLiveQueries(old.service);
    return new Promise((resolve) => {
      old.drained = resolve;
      if (old.users === 0) resolve();
    });
  }
}
