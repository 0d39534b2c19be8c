import { Follower } from '../changes/follower.ts';
import { ServiceError } from '../http/errors.ts';
import { invalidResponse, type Reply } from '../http/reply.ts';
import type { Call, CallOptions } from '../http/transport.ts';
import { propertyOf } from '../model/schema.ts';
import type { Changes, ChangesOptions } from '../types/changes.ts';
import type { MergeOption, Page, WriteOptions } from '../types/queries.ts';
import { countIn } from '../values/decode.ts';
import { encodeObject } from '../values/encode.ts';
import { isRecord, type Members } from '../values/members.ts';
import { Expression, fieldsOf, join } from './expression.ts';
import { functionTarget, invoke } from './operations.ts';
import { encodeValue, type Options, printOptions, searchTerms, summarize } from './options.ts';
import {
  completeJson,
  decodeRow,
  entityIn,
  follow,
  itemsOf,
  locationOf,
  nextLinkIn,
  readEntity,
  type Service,
} from './reader.ts';
import { cast, keyed, navigated, pathOf, type Target } from './target.ts';

interface State {
  readonly target: Target;
  readonly options: Options;
  readonly merge?: MergeOption | undefined;
  readonly pageSize?: number | undefined;
}

type Callback<Result = unknown> = (row: unknown) => Result;

export const RETURN_ENTITY = { prefer: 'return=representation' };

function rowCount(count: number | undefined): number | undefined {
  if (count === undefined || (Number.isSafeInteger(count) && count >= 0)) return count;
  throw new RangeError(`${count} is not a number of rows.`);
}

/** Stands behind both `Query` and `EntityQuery`, whose comments say what each method does. */
export class QueryBuilder {
  readonly #service: Service;
  readonly #state: State;

  constructor(service: Service, state: State) {
    this.#service = service;
    this.#state = state;
  }

  filter(condition: Callback): QueryBuilder {
    return this.#withOptions({ filter: join('and', [this.#state.options.filter, condition(this.#fields())]) });
  }

  orderBy(key: string | Callback, direction = 'asc'): QueryBuilder {
    const { target, options } = this.#state;
    if (direction !== 'asc' && direction !== 'desc') throw new TypeError(`'${direction}' is neither 'asc' nor 'desc'.`);
    let text: string;
    if (typeof key === 'string') {
      this.#service.schema.propertyAt(target.shape, key);
      text = key;
    } else {
      const expression = key(this.#fields());
      if (!(expression instanceof Expression)) throw new TypeError('A sort key must be a primitive field.');
      text = expression.text;
    }
    return this.#withOptions({ orderBy: [...(options.orderBy ?? []), direction === 'asc' ? text : `${text} desc`] });
  }

  search(text: string | undefined): QueryBuilder {
    return this.#withOptions({ search: [...(this.#state.options.search ?? []), ...searchTerms(text ?? '')] });
  }

  top(count: number | undefined): QueryBuilder {
    return this.#withOptions({ top: rowCount(count) });
  }

  skip(count: number | undefined): QueryBuilder {
    return this.#withOptions({ skip: rowCount(count) });
  }

  withCount(): QueryBuilder {
    return this.#withOptions({ count: true });
  }

  pageSize(rows: number): QueryBuilder {
    return this.#with({ pageSize: rowCount(rows) });
  }

  option(name: string, value: string | undefined): QueryBuilder {
    return value === undefined
      ? this
      : this.#withOptions({ given: new Map(this.#state.options.given).set(name, value) });
  }

  merge(merge: MergeOption): QueryBuilder {
    return this.#with({ merge });
  }

  select(...names: string[]): QueryBuilder {
    return this.#withOptions({ select: names.map((name) => propertyOf(this.#state.target.shape, name).name) });
  }

  expand(name: string, refine = (related: QueryBuilder) => related): QueryBuilder {
    const { target, options } = this.#state;
    const related = { ...navigated(this.#service.schema, target, name), path: undefined };
    const refined = refine(new QueryBuilder(this.#service, { target: related, options: {} })).#state;
    const { shape } = refined.target;
    const path = shape?.entity && shape !== related.shape ? `${name}/${shape.name}` : name;
    return this.#withOptions({ expand: new Map(options.expand).set(name, { path, shape, options: refined.options }) });
  }

  ofType(type: string): QueryBuilder {
    return this.#with({ target: cast(this.#service.schema, this.#state.target, type) });
  }

  aggregate(aggregates: Callback<object>): QueryBuilder {
    return this.groupBy([], aggregates);
  }

  groupBy(paths: readonly string[], aggregates: Callback<object> = () => ({})): QueryBuilder {
    const { target, options } = this.#state;
    const summary = summarize(
      this.#service.schema,
      { options, shape: target.shape },
      paths,
      aggregates(this.#fields()),
    );
    return this.#with({ options: summary.options, target: { ...target, shape: summary.shape } });
  }

  byKey(key: unknown): QueryBuilder {
    return this.#with({ target: keyed(this.#service.schema, this.#whole('A key'), key) });
  }

  to(name: string): QueryBuilder {
    return this.#with({ target: navigated(this.#service.schema, this.#state.target, name), options: this.#custom() });
  }

  fromFunction(name: string, values: Members = {}): QueryBuilder {
    return this.#with({
      target: functionTarget(this.#service.schema, this.#whole(name), name, values),
      options: this.#custom(),
    });
  }

  async call(name: string, values: Members = {}, options: WriteOptions = {}): Promise<unknown> {
    const bound = { ...this.#whole(name), query: this.#with({ options: this.#custom() }).#query() };
    return invoke(this.#service, { bound, name, values, merge: this.#state.merge }, options);
  }

  toUrl(): string {
    return this.#url(pathOf(this.#state.target));
  }

  async get(...args: unknown[]): Promise<Members> {
    const [query, options] = this.#single(args);
    return query.#entity(await query.#send(options), options);
  }

  async find(...args: unknown[]): Promise<Members | undefined> {
    const [query, options] = this.#single(args);
    const reply = await query.#send(options).catch((error: unknown) => {
      if (!(error instanceof ServiceError && error.status === 404)) throw error;
    });
    return reply && reply.status !== 204 ? query.#entity(reply, options) : undefined;
  }

  async page(options: CallOptions = {}): Promise<Page<unknown>> {
    return this.#page(await this.#send(options), new Set(), options);
  }

  async *iterate(options: CallOptions = {}): AsyncGenerator<unknown> {
    for (let page: Page<unknown> | undefined = await this.page(options); page; page = await page.next(options)) {
      for (const item of page.items) {
        options.signal?.throwIfAborted();
        yield item;
      }
    }
  }

  [Symbol.asyncIterator](): AsyncGenerator<unknown> {
    return this.iterate();
  }

  async toArray(options?: CallOptions): Promise<unknown[]> {
    const rows = [];
    for await (const row of this.iterate(options)) rows.push(row);
    return rows;
  }

  async first(options?: CallOptions): Promise<unknown> {
    for await (const row of this.top(Math.min(this.#state.options.top ?? 1, 1)).iterate(options)) return row;
    return undefined;
  }

  async count(options: CallOptions = {}): Promise<number> {
    const { apply, filter, search, given } = this.#state.options;
    const counting = this.#with({ options: { apply, filter, search, given, top: 0, count: true } });
    const reply = await counting.#send(options);
    const json = await completeJson(this.#service.transport, reply, options);
    const count = json && countIn(json);
    if (count === undefined) throw invalidResponse(reply, 'has no count');
    return count;
  }

  async changes(options: ChangesOptions = {}): Promise<Changes<Members, Members>> {
    return this.#follower(options).next(options);
  }

  async *watch(options: ChangesOptions = {}): AsyncGenerator<Changes<Members, Members>> {
    yield* this.#follower(options).watch(options);
  }

  async create(values: Members, options: CallOptions = {}): Promise<Members> {
    return this.#write({ method: 'POST', url: this.#url(pathOf(this.#whole('create()'))) }, values, options);
  }

  async update(changes: Members, options: WriteOptions = {}): Promise<Members> {
    return this.#write({ method: 'PATCH', url: this.toUrl(), etag: options.etag }, changes, options);
  }

  createMedia(file: Blob, options: CallOptions = {}): Promise<Members> {
    const url = this.#url(pathOf(this.#whole('createMedia()')));
    return this.#write({ method: 'POST', url, file }, undefined, options);
  }

  async download(name: string, options: CallOptions = {}): Promise<Response | undefined> {
    const call = { method: 'GET', url: this.#streamUrl(name), headers: { accept: '*/*' } };
    const response = await this.#service.transport.open(call, options);
    return response.status === 204 ? undefined : response;
  }

  async upload(name: string, file: Blob | null, options: WriteOptions = {}): Promise<string | undefined> {
    if (file === null && name === '$value') throw new TypeError('A media entity goes with its content. Use delete().');
    const call = { method: file === null ? 'DELETE' : 'PUT', url: this.#streamUrl(name), etag: options.etag };
    if (file !== null && !(file instanceof Blob)) throw new TypeError('upload() takes a Blob or a File.');
    const { headers } = await this.#service.transport.send({ ...call, file: file ?? undefined }, options);
    return headers.get('etag') ?? undefined;
  }

  #streamUrl(name: string): string {
    const { target } = this.#state;
    if (target.collection) throw new TypeError('A stream belongs to one entity. Address it with byKey().');
    const segment = name === '$value' ? name : encodeURIComponent(propertyOf(target.shape, name).name);
    return this.#with({ options: this.#custom() }).#url(`${pathOf(target)}/${segment}`);
  }

  async delete(options: WriteOptions = {}): Promise<void> {
    const { target } = this.#state;
    if (target.collection) throw new TypeError('delete() is for one entity. Address it with byKey().');
    const url = this.#with({ options: this.#custom() }).toUrl();
    await this.#service.transport.send({ method: 'DELETE', url, etag: options.etag }, options);
    this.#service.tracking?.forget(target.url ?? pathOf(target));
  }

  #with(change: Partial<State>): QueryBuilder {
    return new QueryBuilder(this.#service, { ...this.#state, ...change });
  }

  #withOptions(change: Options): QueryBuilder {
    return this.#with({ options: { ...this.#state.options, ...change } });
  }

  #fields(): unknown {
    return fieldsOf(this.#service.schema, this.#state.target.shape);
  }

  /** The target of something that takes the collection as a whole, and would silently ignore a filter. */
  #whole(what: string): Target {
    const { target, options } = this.#state;
    const names = printOptions(options, undefined, false).map(([name]) => name);
    if (!names.some((name) => /^\$(?:apply|filter|search|top|skip)$/.test(name))) return target;
    throw new TypeError(`${what} cannot follow filter(), search(), top(), skip() or an aggregation.`);
  }

  /** `get` and `find` take a key first on a collection. */
  #single([first, second]: unknown[]): [QueryBuilder, CallOptions] {
    const { collection } = this.#state.target;
    const options = collection ? second : first;
    const query = collection ? this.byKey(first) : this;
    return [query.#withOptions({ orderBy: undefined, count: false }), isRecord(options) ? options : {}];
  }

  /** The options that are the service's own, and so stay when the path goes on. */
  #custom(): Options {
    return { given: new Map([...(this.#state.options.given ?? [])].filter(([name]) => !name.startsWith('$'))) };
  }

  #query(withKeys = false): string[] {
    const { target, options } = this.#state;
    const pairs = printOptions(options, target.shape, withKeys || this.#isTracked());
    const built = pairs.map(([name, value]) => `${encodeValue(name).replaceAll('=', '%3D')}=${encodeValue(value)}`);
    return [...target.query, ...built];
  }

  #isTracked(): boolean {
    return this.#service.tracking !== undefined && this.#state.merge !== 'noTracking';
  }

  #follower({ since }: ChangesOptions): Follower {
    const { target, options } = this.#state;
    const { shape, home, collection } = target;
    if (!collection || !shape?.key.length) throw new TypeError('Changes are those of entities that the model knows.');
    // A delta link tells of all rows that match, so the result would not stay what was asked for.
    if (options.top || options.skip || options.expand)
      throw new TypeError('Changes cannot follow top(), skip() or expand().');
    const subject = {
      url: this.#url(pathOf(target), true),
      shape,
      home: this.#isTracked() ? home?.path : undefined,
      track: (rows: Members[]) => this.#track(rows),
      preferring: (given: CallOptions) => this.#preferring(given),
    };
    return new Follower(this.#service, subject, since);
  }

  #url(path: string, withKeys = false): string {
    const query = this.#query(withKeys);
    return query.length > 0 ? `${path}?${query.join('&')}` : path;
  }

  #preferring(options: CallOptions): CallOptions {
    const { pageSize } = this.#state;
    if (pageSize === undefined) return options;
    const headers = new Headers(options.headers);
    headers.append('prefer', `odata.maxpagesize=${pageSize}`);
    return { ...options, headers: Object.fromEntries(headers) };
  }

  #send(options: CallOptions): Promise<Reply> {
    return this.#service.transport.send({ method: 'GET', url: this.toUrl() }, this.#preferring(options));
  }

  #track(rows: Members[]): Members[] {
    const { target, options, merge } = this.#state;
    // Aggregated rows look like entities, but are none.
    const aggregated = options.given?.has('$apply') || target.query.some((pair) => /^(?:\$|%24)?apply=/i.test(pair));
    return (target.shape?.entity && !aggregated && this.#service.tracking?.absorb(rows, target, merge)) || rows;
  }

  async #entity(reply: Reply, options: CallOptions): Promise<Members> {
    const row = await readEntity(this.#service, this.#state.target.shape, reply, this.#preferring(options));
    const [entity] = row ? this.#track([row]) : [];
    if (entity) return entity;
    const message = `There is no entity at ${this.#state.target.path}.`;
    throw new ServiceError({ status: 404, code: 'NotFound', message, headers: reply.headers });
  }

  async #page(reply: Reply, seen: ReadonlySet<string>, options: CallOptions): Promise<Page<unknown>> {
    const { schema, transport } = this.#service;
    const { shape, collection } = this.#state.target;
    const json = await completeJson(transport, reply, this.#preferring(options));
    let rows: Members[];
    // A URL given as text may address one entity, which is then a page of one.
    if (collection && (json || reply.status !== 204)) {
      rows = itemsOf(reply, json).map((item) => {
        if (!isRecord(item)) throw invalidResponse(reply, 'is not a collection of entities or complex values');
        return decodeRow(schema, shape, item);
      });
    } else rows = json ? [entityIn(schema, shape, reply, json)] : [];
    const nextLink = json && nextLinkIn(reply, json);
    const next = async (more: CallOptions = {}): Promise<Page<unknown> | undefined> => {
      if (nextLink === undefined) return undefined;
      const following = await follow(transport, reply, nextLink, seen, this.#preferring(more));
      return this.#page(following, new Set(seen).add(nextLink), more);
    };
    return { items: this.#track(rows), count: json && countIn(json), nextLink, next };
  }

  /** A service that does not return the entity is asked for it. */
  async #write(call: Call, values: Members | undefined, options: CallOptions): Promise<Members> {
    const { schema, transport } = this.#service;
    const { target } = this.#state;
    const body = values && encodeObject(schema, target.shape?.name ?? '', values);
    const reply = await transport.send({ ...call, body, headers: RETURN_ENTITY }, options);
    if (reply.text.trim() !== '') return this.#entity(reply, options);
    const path = call.method === 'POST' ? locationOf(reply) : target.path;
    if (path === undefined) throw invalidResponse(reply, 'has neither the created entity nor its location');
    return this.#entity(await transport.send({ method: 'GET', url: this.#url(path) }, options), options);
  }
}
