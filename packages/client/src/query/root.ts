import type { WriteOptions } from '../types/queries.ts';
import type { Members } from '../values/members.ts';
import { QueryBuilder } from './builder.ts';
import { functionTarget, invoke } from './operations.ts';
import type { Service } from './reader.ts';
import { sourceTarget, type Target, urlTarget } from './target.ts';

/** Stands behind `Queries`, whose comments say what each method does. */
export class QueryRoot {
  readonly #service: Service;

  constructor(service: Service) {
    this.#service = service;
  }

  from(set: string): QueryBuilder {
    return this.#source(set, false);
  }

  singleton(name: string): QueryBuilder {
    return this.#source(name, true);
  }

  fromUrl(url: string): QueryBuilder {
    const { schema, transport } = this.#service;
    return this.#query(urlTarget(schema, transport.relative(url)));
  }

  fromFunction(name: string, values: Members = {}): QueryBuilder {
    return this.#query(functionTarget(this.#service.schema, undefined, name, values));
  }

  call(name: string, values: Members = {}, options: WriteOptions = {}): Promise<unknown> {
    return invoke(this.#service, { name, values }, options);
  }

  #source(name: string, singleton: boolean): QueryBuilder {
    const { schema } = this.#service;
    const source = schema.source(name);
    if (Boolean(source.singleton) !== singleton)
      throw new TypeError(`Read ${name} with ${singleton ? 'from' : 'singleton'}().`);
    return this.#query(sourceTarget(schema, source));
  }

  #query(target: Target): QueryBuilder {
    return new QueryBuilder(this.#service, { target, options: {} });
  }
}
