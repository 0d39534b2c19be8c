import { invalidResponse, jsonOf } from './http/reply.ts';
import { type CallOptions, type ConnectionOptions, Transport } from './http/transport.ts';
import { readModel } from './model/csdl.ts';
import type { Model } from './model/model.ts';
import { Schema } from './model/schema.ts';
import type { Service } from './query/reader.ts';
import { QueryRoot } from './query/root.ts';
import { TrackingContext } from './tracking/context.ts';
import type { Context, ContextOptions } from './types/context.ts';
import type { Queries, WriteOptions } from './types/queries.ts';
import type { DynamicService, ServiceTypes } from './types/service.ts';
import { typed } from './types/typed.ts';
import { plainJson } from './values/decode.ts';

/** The options of `createClient`. */
export interface ClientOptions<Types extends ServiceTypes = DynamicService> extends ConnectionOptions {
  /** From `tradewind generate` or `loadModel`. Without one, only `request` and `fromUrl` can be used. */
  readonly model?: Model<Types>;
}

/** The options of `client.request`. */
export interface RequestOptions extends WriteOptions {
  /** Default `GET`. */
  readonly method?: string;
  /** A string or a `Blob` is sent as it is, and anything else as JSON. */
  readonly body?: unknown;
}

/** The successful answer to `client.request`. */
export interface RawResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
  /** The body with its annotations, if it is JSON. A number that `number` cannot hold exactly is given as a string. */
  readonly json: unknown;
}

/** A connection to one service. It keeps no entities, so an application needs only one. */
export interface Client<Types extends ServiceTypes = DynamicService> extends Queries<Types, false> {
  /** Starts a unit of work that tracks changes. */
  context(options?: ContextOptions): Context<Types>;
  /** Sends any request, with the client's headers, interceptors, retries and errors. `url` is relative to the root. */
  request(url: string, options?: RequestOptions): Promise<RawResponse>;
  /** Sends a GET in the same way, and leaves its body to be read: a stream's content, or a CSV export. */
  download(url: string, options?: CallOptions): Promise<Response>;
}

class ServiceClient extends QueryRoot {
  readonly #service: Service;

  constructor(service: Service) {
    super(service);
    this.#service = service;
  }

  context(options: ContextOptions = {}): TrackingContext {
    if (this.#service.schema.sources.size === 0)
      throw new TypeError('A context needs a model. Give one to createClient().');
    return new TrackingContext(this.#service, options);
  }

  download(url: string, options?: CallOptions): Promise<Response> {
    const call = { method: 'GET', url: url.replaceAll('#', '%23'), headers: { accept: '*/*' } };
    return this.#service.transport.open(call, options);
  }

  async request(url: string, options: RequestOptions = {}): Promise<RawResponse> {
    const { method = 'GET', body, etag } = options;
    const content = typeof Blob === 'function' && body instanceof Blob ? { file: body } : { body };
    // Plain text and XML are acceptable too, for `$count`, `$value` and `$metadata`.
    const headers = { accept: 'application/json;IEEE754Compatible=true, */*;q=0.5' };
    const call = { method: method.toUpperCase(), url: url.replaceAll('#', '%23'), ...content, etag, headers };
    const reply = await this.#service.transport.send(call, options);
    const isJson = /^application\/json\b/i.test(reply.headers.get('content-type') ?? '');
    return {
      status: reply.status,
      headers: reply.headers,
      text: reply.text,
      json: isJson ? plainJson(jsonOf(reply)) : undefined,
    };
  }
}

/** Creates a client. Its types come from the model. */
export function createClient<Types extends ServiceTypes = DynamicService>(
  options: ClientOptions<Types>,
): Client<Types> {
  return typed(new ServiceClient({ schema: new Schema(options.model), transport: new Transport(options) }));
}

/** Fetches the model of a service that offers its `$metadata` as CSDL JSON. */
export async function loadModel(connection: ConnectionOptions, options?: CallOptions): Promise<Model> {
  const headers = { accept: 'application/json', 'odata-maxversion': '4.01' };
  const reply = await new Transport(connection).send({ method: 'GET', url: '$metadata', headers }, options);
  if (reply.text.trimStart().startsWith('<'))
    throw invalidResponse(reply, 'is XML, not CSDL JSON. Run `tradewind generate` for its model');
  return readModel(plainJson(jsonOf(reply)));
}
