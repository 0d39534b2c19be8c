// A program on the whole of the client's interface, for server.ts. It is never edited to suit a later version.
import assert from 'node:assert/strict';
import {
  and,
  type CallOptions,
  type Client,
  type ClientOptions,
  type ClientRequest,
  type Condition,
  type Conflict,
  ConflictError,
  type ConnectionOptions,
  type Context,
  type ContextOptions,
  countOf,
  createClient,
  type Draft,
  type DynamicEntity,
  type Edm,
  type EntityQuery,
  type EntityState,
  type ErrorDetail,
  etagOf,
  type Fields,
  type Interceptor,
  loadModel,
  type MergeOption,
  type Model,
  NetworkError,
  not,
  type OptionalCondition,
  or,
  type Page,
  type PendingChange,
  type Query,
  type RawResponse,
  type RequestOptions,
  type Resolution,
  type RetryOptions,
  readModel,
  type SaveOptions,
  ServiceError,
  type Structure,
  type WriteOptions,
} from 'tradewind-odata/client';
import { type Author, model, type Service, type Volume } from './generated.ts';

export type { Edm, Structure };

const methods = new Set<string>();
const watch: Interceptor = (request: ClientRequest, next) => {
  methods.add(request.method);
  return next(request);
};
const retry: RetryOptions = { retries: 1, delayMs: 1, maxDelayMs: 10 };
const connection: ConnectionOptions = {
  url: process.argv[2],
  headers: { 'x-program': 'client' },
  interceptors: [watch],
  retry,
  credentials: 'omit',
  trustedOrigins: [],
  fetch,
};
const options: ClientOptions<Service> = { ...connection, model };
const client: Client<Service> = createClient(options);
const call: CallOptions = { signal: AbortSignal.timeout(60_000), headers: {} };

const draft: Draft<Author> = {
  Name: 'Ida',
  Books: [
    { Title: 'Ash', Price: '4.5' },
    { Title: 'Birch', Price: '8' },
    { Title: 'Cedar', Price: '20', Binding: 'Cloth' },
  ],
};
const ida = await client.from('Authors').create(draft, call);
const dear = (book: Fields<Volume>): Condition => book.Price.ge('10');
const cheap = (book: Fields<Volume>) => or(book.Price.lt('5'), not(dear(book)));
const hers = (book: Fields<Volume>): OptionalCondition => and(book.Author.Name.eq('Ida'), undefined);
const books: Query<Volume> = client.from('Books').filter(hers).orderBy('Title');
const titles = (rows: { Title: string }[]) => rows.map((row) => row.Title);

assert.deepEqual(titles(await books.toArray()), ['Ash', 'Birch', 'Cedar']);
assert.deepEqual(titles(await books.filter(cheap).select('Title').skip(1).top(5).toArray()), ['Birch']);
assert.equal(await books.search('cedar').count(), 1);
const page: Page<{ Title: string }> = await books.withCount().pageSize(1).page();
assert.deepEqual([page.count, titles((await page.next())?.items ?? [])], [3, ['Birch']]);
assert.equal(Number((await books.aggregate((book) => ({ Sum: book.Price.sum() })).first())?.Sum), 32.5);
assert.equal((await books.groupBy(['Binding'], (book) => ({ N: book.$count() })).toArray()).length, 2);
const expanded = await client
  .from('Authors')
  .expand('Books', (related) => related.withCount())
  .get(ida.Id);
assert.equal(countOf(expanded.Books), 3);
assert.equal(await client.from('Authors').find(999), undefined);
assert.equal((await client.singleton('Me').get()).Id, 1);
assert.equal(await client.from('Authors').byKey(ida.Id).call('Titles'), 3);
assert.equal(await client.fromFunction('Affordable', { budget: '5' }).filter(hers).count(), 1);

const [ash] = await books.toArray();
const one: EntityQuery<Volume> = client.from('Books').byKey(ash.Id);
const held: WriteOptions = { etag: etagOf(ash) };
assert.equal((await one.to('Author').get()).Name, 'Ida');
const updated = await one.update({ Stock: 2 }, held);
await assert.rejects(one.delete(held), (error) => error instanceof ServiceError && error.status === 412);
assert.equal((await one.call('Restock', { copies: 3 }, { etag: etagOf(updated) }))?.Stock, 5);
await assert.rejects(one.call('Restock', { copies: -1 }, { etag: '*' }), (error) => {
  const details: readonly ErrorDetail[] = error instanceof ServiceError ? error.details : [];
  return details[0]?.target === 'copies';
});

const saved: PendingChange[] = [];
const merge: MergeOption = 'preserveChanges';
const contextOptions: ContextOptions = { merge, beforeSerialize: (change) => void saved.push(change) };
const context: Context<Service> = client.context(contextOptions);
const tracked = await context.from('Books').expand('Tags').get(ash.Id);
const author = await context.from('Authors').get(ida.Id);
tracked.Stock = 6;
tracked.Tags = [context.add('Tags', { Name: 'trees' })];
const elm = context.addTo(author, 'Books', { Title: 'Elm' });
const state: EntityState = context.stateOf(elm);
assert.equal(state, 'added');
const inBatch: SaveOptions = { strategy: 'batch' };
await context.saveChanges(inBatch);
assert.deepEqual([elm.WrittenBy, context.changes(), saved.length > 0], [ida.Id, [], true]);
assert.equal(await one.to('Tags').count(), 1);

await one.update({ Stock: 7 }, { etag: '*' });
tracked.Title = 'Aspen';
await assert.rejects(context.saveChanges(), (error) => {
  const conflicts: readonly Conflict[] = error instanceof ConflictError ? error.conflicts : [];
  const resolution: Resolution = 'merge';
  for (const conflict of conflicts) conflict.resolve(resolution);
  return conflicts.length === 1;
});
context.remove(elm);
await context.saveChanges();
assert.deepEqual([tracked.Stock, titles(await books.toArray())], [7, ['Aspen', 'Birch', 'Cedar']]);
author.Name = 'Other';
context.revert(author);
context.revertAll();
context.detach(author);
assert.deepEqual([author.Name, context.stateOf(author)], ['Ida', 'detached']);

const get: RequestOptions = { method: 'GET' };
const raw: RawResponse = await client.request('$metadata?$format=json', get);
const models: Model[] = [readModel(raw.json), await loadModel(connection)];
for (const loaded of models) {
  const row: DynamicEntity | undefined = await createClient({ ...connection, model: loaded })
    .fromUrl("Authors?$filter=Name eq 'Ida'")
    .first();
  assert.equal(row?.Id, ida.Id);
}
const offline = createClient({ ...connection, retry: false, fetch: () => Promise.reject(new TypeError('offline')) });
await assert.rejects(offline.request('Books'), NetworkError);
assert.deepEqual([...methods].sort(), ['DELETE', 'GET', 'PATCH', 'POST']);
