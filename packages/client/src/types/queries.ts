import type { CallOptions } from '../http/transport.ts';
import type { Changes, ChangesOptions } from './changes.ts';
import type { Aggregate, Aggregated, Fields, Grouped, OptionalCondition, ScalarPath, Value } from './fields.ts';
import type {
  CollectionOperationsOf,
  DerivedOf,
  Draft,
  DynamicEntity,
  IsDynamic,
  KeyOf,
  NavigationName,
  OperationsOf,
  PropertyName,
  Related,
  Signature,
  Simplify,
  StreamsOf,
} from './service.ts';

declare const rowType: unique symbol;

/**
 * What a query does to entities that its context tracks already.
 * - `preserveChanges` refreshes the properties that have no local edit.
 * - `overwriteChanges` also drops the local edits of the properties that it reads.
 * - `appendOnly` leaves the values that are loaded as they are.
 * - `noTracking` gives copies that the context does not know.
 */
export type MergeOption = 'preserveChanges' | 'overwriteChanges' | 'appendOnly' | 'noTracking';

/** The options of a call that changes one entity. */
export interface WriteOptions extends CallOptions {
  /** Sent as `If-Match`. See `etagOf`. */
  readonly etag?: string | undefined;
}

/** One response to a query. */
export interface Page<Row> {
  readonly items: Row[];
  /** The number of rows in all pages, after `withCount()`. */
  readonly count: number | undefined;
  /** The absolute URL of the next page, for `fromUrl`. */
  readonly nextLink: string | undefined;
  /** Reads the next page. Undefined after the last. */
  next(options?: CallOptions): Promise<Page<Row> | undefined>;
}

/** A tracked row also has its unexpanded navigation properties, so that links can be set. */
type Row<T, Own, More, Tracked> =
  IsDynamic<T> extends true
    ? T
    : Simplify<
        Pick<
          T,
          (Own | '@odata.type' | (Tracked extends true ? Exclude<NavigationName<T>, keyof More> : never)) & keyof T
        > &
          More
      >;

type KeyMembers<T> = IsDynamic<T> extends true ? DynamicEntity : Extract<KeyOf<T>, Record<string, unknown>>;

interface Rows<R> {
  readonly [rowType]: R;
}

type Across<Value, Tracked> = unknown extends Value
  ? Query<DynamicEntity, Tracked>
  : NonNullable<Value> extends readonly (infer Item)[]
    ? Query<Item, Tracked>
    : EntityQuery<NonNullable<Value>, Tracked>;

type Whole<Value, Tracked> = Row<Related<Value>, PropertyName<Related<Value>>, unknown, Tracked>;

type Expanded<T, More, N extends keyof T, R> = Omit<More, N> & {
  [K in N]-?: NonNullable<T[K]> extends readonly unknown[] ? R[] : R | Extract<T[K], null>;
};

type Arguments<Op> = Op extends Signature
  ? Record<never, never> extends Op['parameters']
    ? [parameters?: Op['parameters'], options?: WriteOptions]
    : [parameters: Op['parameters'], options?: WriteOptions]
  : never;

type Listing<Op> = Op extends { kind: 'function'; result: infer Result }
  ? unknown extends Result
    ? DynamicEntity
    : Result extends readonly (infer Item extends object)[]
      ? Item
      : never
  : never;

type ListingName<Ops> = { [N in keyof Ops & string]: [Listing<Ops[N]>] extends [never] ? never : N }[keyof Ops &
  string];

/** The actions and functions of a service, an entity or a collection. */
export interface Callable<Ops, Tracked> {
  /** Invokes an action or a function. Overloads are told apart by the names of the parameters. */
  call<N extends keyof Ops & string>(
    name: N,
    ...rest: Arguments<Ops[N]>
  ): Promise<Ops[N] extends { result: infer R } ? R : never>;
  /** Starts a query on the result of a function that returns a collection of entities or complex values. */
  fromFunction<N extends ListingName<Ops>>(
    name: N,
    ...parameters: Arguments<Ops[N]> extends [infer Given, unknown?] ? [Given] : [Arguments<Ops[N]>[0]?]
  ): Query<Listing<Ops[N]>, Tracked>;
}

type Aggregates = Record<string, Aggregate<unknown>>;
type Summary<T, Result> = Query<IsDynamic<T> extends true ? T : Simplify<Result>>;

/**
 * A query for a collection. Each method gives a new query, and nothing is sent until one reads. As in OData, filters
 * apply before the order and the order before `skip` and `top`, in whichever order they were called.
 */
export interface Query<T, Tracked = false, Own = PropertyName<T>, More = unknown>
  extends Rows<Row<T, Own, More, Tracked>>,
    Callable<CollectionOperationsOf<T>, Tracked>,
    AsyncIterable<Row<T, Own, More, Tracked>> {
  /** Adds a condition to those that the query has. */
  filter(condition: (row: Fields<T>) => OptionalCondition): this;
  /** Adds a sort key after those that the query has. */
  orderBy(key: ScalarPath<T> | ((row: Fields<T>) => Value<unknown>), direction?: 'asc' | 'desc'): this;
  /** Finds rows with all the words and "quoted phrases". The text has no operators. A blank one is left out. */
  search(text: string | undefined): this;
  top(count: number | undefined): this;
  skip(count: number | undefined): this;
  /** Asks for the total too: `page().count`, or `countOf` for an expanded collection. */
  withCount(): this;
  /** Asks the service for pages of at most this many rows. */
  pageSize(rows: number): this;
  /** Sets a query option to a text, in place of what the query would send. The text is URL-encoded, but not quoted. */
  option(name: string, value: string | undefined): this;
  /** Overrides the context's merge option. */
  merge(option: MergeOption): this;
  /** Reads only these properties. A context reads the key too. */
  select<N extends PropertyName<T>>(...names: [N, ...N[]]): Query<T, Tracked, N, More>;
  /** Reads related entities too. `refine` filters, sorts, selects or expands them. */
  expand<N extends NavigationName<T>, R = Whole<T[N], Tracked>>(
    name: N,
    refine?: (related: Across<T[N], Tracked>) => Rows<R>,
  ): Query<T, Tracked, Own, Expanded<T, More, N, R>>;
  /** Keeps the entities of a derived type. */
  ofType<N extends keyof DerivedOf<T> & string>(
    type: N,
  ): Query<
    DerivedOf<T>[N],
    Tracked,
    PropertyName<DerivedOf<T>[N]> extends infer All ? (PropertyName<T> extends Own ? All : Own) : never,
    More
  >;
  /** Aggregates the rows selected so far into one, with `$apply`. */
  aggregate<A extends Aggregates>(aggregates: (row: Fields<T>) => A): Summary<T, Aggregated<A>>;
  /** Groups the rows selected so far, with `$apply`. Later methods work on the groups. */
  groupBy<const Path extends ScalarPath<T>, A extends Aggregates = Record<never, never>>(
    paths: readonly [Path, ...Path[]],
    aggregates?: (row: Fields<T>) => A,
  ): Summary<T, Grouped<T, Path> & Aggregated<A>>;

  /** Addresses one entity, keeping `select` and `expand`. */
  byKey(key: KeyOf<T>): EntityQuery<T, Tracked, Own, More>;
  /** Reads one entity. Throws a `ServiceError` with status 404 if there is none. */
  get(key: KeyOf<T>, options?: CallOptions): Promise<Row<T, Own, More, Tracked>>;
  /** Reads one entity, if there is one. */
  find(key: KeyOf<T>, options?: CallOptions): Promise<Row<T, Own, More, Tracked> | undefined>;
  first(options?: CallOptions): Promise<Row<T, Own, More, Tracked> | undefined>;
  /** Reads every page. */
  toArray(options?: CallOptions): Promise<Row<T, Own, More, Tracked>[]>;
  /** Reads page after page as the loop needs them. `for await` on the query itself does the same without options. */
  iterate(options?: CallOptions): AsyncIterable<Row<T, Own, More, Tracked>>;
  /** Reads the first page. */
  page(options?: CallOptions): Promise<Page<Row<T, Own, More, Tracked>>>;
  /** The number of matching rows, whatever `top` and `skip` say. */
  count(options?: CallOptions): Promise<number>;
  /** Reads every page, with the way to read later only what has changed. The service must track the query's changes. */
  changes(options?: ChangesOptions): Promise<Changes<Row<T, Own, More, Tracked>, KeyMembers<T>>>;
  /** Gives what `changes` does, and then the result after each change, for as long as the loop goes on. */
  watch(options?: ChangesOptions): AsyncIterable<Changes<Row<T, Own, More, Tracked>, KeyMembers<T>>>;
  /** Creates an entity at once, with those nested in it, and gives it as the service stored it. */
  create(values: Draft<T>, options?: CallOptions): Promise<Row<T, Own, More, Tracked>>;
  /** Creates a media entity from its content, and gives it as the service stored it. */
  createMedia(
    file: '$value' extends StreamsOf<T> ? Blob : never,
    options?: CallOptions,
  ): Promise<Row<T, Own, More, Tracked>>;
  /** The URL that the query reads, relative to the service root. */
  toUrl(): string;
}

/** A query for one entity. */
export interface EntityQuery<T, Tracked = false, Own = PropertyName<T>, More = unknown>
  extends Rows<Row<T, Own, More, Tracked>>,
    Callable<OperationsOf<T>, Tracked> {
  /** Reads only these properties. A context reads the key too. */
  select<N extends PropertyName<T>>(...names: [N, ...N[]]): EntityQuery<T, Tracked, N, More>;
  /** Reads related entities too. `refine` filters, sorts, selects or expands them. */
  expand<N extends NavigationName<T>, R = Whole<T[N], Tracked>>(
    name: N,
    refine?: (related: Across<T[N], Tracked>) => Rows<R>,
  ): EntityQuery<T, Tracked, Own, Expanded<T, More, N, R>>;
  /** Sets a query option to a text, in place of what the query would send. The text is URL-encoded, but not quoted. */
  option(name: string, value: string | undefined): this;
  /** Overrides the context's merge option. */
  merge(option: MergeOption): this;
  /** Starts a query on what a navigation property leads to. */
  to<N extends NavigationName<T>>(name: N): Across<T[N], Tracked>;
  /** Throws a `ServiceError` with status 404 if there is no such entity. */
  get(options?: CallOptions): Promise<Row<T, Own, More, Tracked>>;
  find(options?: CallOptions): Promise<Row<T, Own, More, Tracked> | undefined>;
  /** Changes these properties at once, and gives the entity as the service stored it. */
  update(changes: Draft<T>, options?: WriteOptions): Promise<Row<T, Own, More, Tracked>>;
  /** Opens a stream property, or with `$value` a media entity's content. Undefined where it is empty. */
  download(name: StreamsOf<T>, options?: CallOptions): Promise<Response | undefined>;
  /** Replaces a stream with the file, under the file's `type`, or empties it. Gives the new ETag. */
  upload(name: StreamsOf<T>, file: Blob | null, options?: WriteOptions): Promise<string | undefined>;
  /** Deletes the entity at once. */
  delete(options?: WriteOptions): Promise<void>;
  /** The URL that the query reads, relative to the service root. */
  toUrl(): string;
}

/** What a client and a context both offer. */
export interface Queries<Service extends { sets: object; singletons: object; operations: object }, Tracked>
  extends Callable<Service['operations'], Tracked> {
  /** Starts a query on an entity set. */
  from<N extends keyof Service['sets'] & string>(set: N): Query<Service['sets'][N], Tracked>;
  /** Starts a query on a singleton. */
  singleton<N extends keyof Service['singletons'] & string>(name: N): EntityQuery<Service['singletons'][N], Tracked>;
  /** Starts a query from a URL, such as `Orders?$top=5` or a next link. The model, if it knows the path, types the values. */
  fromUrl(url: string): Query<DynamicEntity, Tracked>;
}
