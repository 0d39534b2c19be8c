// An application on the whole of the server's interface. It is never edited to suit a later version.
import { defineEntity, type InferEntity, MikroORM, p } from '@mikro-orm/postgresql';
import Fastify, { type FastifyRequest } from 'fastify';
import plugin, {
  action,
  type Caller,
  corsOptions,
  currentContext,
  customSet,
  type EntitySetOptions,
  type ErrorDescription,
  type ErrorDetail,
  entitySet,
  func,
  type HookContext,
  type Hooks,
  type Limits,
  limitFailedLogins,
  type Middleware,
  mapError,
  type ODataContext,
  ODataError,
  type ODataOptions,
  type ODataResponse,
  odata,
  type PolicyContext,
  pascalCase,
  RepeatableRequest,
  rateLimit,
  type SourceExpression,
  type SourceQuery,
  singleton,
  tenantDatabases,
} from 'tradewind-odata';

declare module 'fastify' {
  interface FastifyRequest {
    user: { id: number; admin: boolean };
  }
}

const Author = defineEntity({
  name: 'Author',
  properties: {
    id: p.integer().primary(),
    name: p.string(),
    email: p.string().nullable(),
    mentor: () => p.manyToOne(Author).nullable(),
    books: () => p.oneToMany(Book).mappedBy('author').orphanRemoval(),
  },
});
const Book = defineEntity({
  name: 'Book',
  properties: {
    id: p.integer().primary(),
    title: p.string(),
    isbn: p.string().nullable(),
    price: p.decimal().precision(8).scale(2).nullable(),
    stock: p.integer().default(0),
    binding: p.integer().default(0),
    printed: p.datetime(6).nullable(),
    note: p.string().nullable(),
    cover: p.blob().nullable().lazy(),
    coverType: p.string().nullable().hidden(),
    version: p.integer().version().hidden(),
    author: () => p.manyToOne(Author),
    tags: () => p.manyToMany(Tag).inversedBy('books'),
  },
});
const Tag = defineEntity({
  name: 'Tag',
  properties: { name: p.string().primary(), books: () => p.manyToMany(Book).mappedBy('tags') },
});
type Book = InferEntity<typeof Book>;

const open = () =>
  MikroORM.init({ clientUrl: process.env.DATABASE_URL, entities: [Author, Book, Tag, RepeatableRequest] });
const orm = await open();
if ((await orm.em.execute("select from pg_tables where tablename = 'book'")).length === 0) {
  await orm.em.execute(await orm.schema.getCreateSchemaSQL({ wrap: false }));
}

/** What the hooks have seen since `Events()` was last called. */
const events: string[] = [];
const note =
  (name: string) =>
  ({ entity }: HookContext<Book>) =>
    events.push(`${name} ${entity.title}`);

class TooCheap extends Error {}
const hooks: Hooks<Book> = {
  beforeCreate: ({ entity, state }) => {
    entity.note = `${state.greeting} by ${currentContext()?.method}`;
  },
  beforeUpdate: ({ entity, changes, previous, user }) => {
    if (changes.price && Number(changes.price) < Number(previous.price) / 2) throw new TooCheap('Halved at most.');
    entity.note = `${user.id} changed ${Object.keys(changes)}`;
  },
  beforeDelete: note('deleting'),
  afterCreate: note('created'),
  afterUpdate: note('updated'),
  afterDelete: note('deleted'),
  afterCommit: ({ entity, operation }) => events.push(`committed ${operation} ${entity.title}`),
};

const isAdmin = ({ user }: Caller) => user.admin;
const books: EntitySetOptions<Book> = {
  write: { create: true, update: true, delete: true },
  concurrency: 'required',
  typeName: 'Volume',
  names: { isbn: 'ISBN' },
  foreignKeys: { author: 'WrittenBy' },
  allow: ({ user, operation }: PolicyContext) => operation !== 'delete' || user.admin,
  rows: async ({ user }) => (user.admin ? {} : { author: user.id }),
  hooks,
  schema: {
    '~standard': {
      version: 1,
      vendor: 'library',
      validate: (value) =>
        value instanceof Object && 'title' in value && value.title === ''
          ? { issues: [{ message: 'A title has letters.', path: ['title'] }] }
          : { value },
    },
  },
  search: { properties: ['title'], fullText: 'english' },
  properties: {
    note: { readOnly: true },
    isbn: { immutable: true },
    price: { writable: isAdmin, annotations: { 'Measures.ISOCurrency': 'EUR' } },
    binding: { enum: { name: 'Binding', members: { Paper: 0, Cloth: 1 }, flags: false } },
    cover: {
      stream: { contentTypeProperty: 'coverType', contentType: 'image/png', accept: ['image/*'], maxBytes: 99 },
    },
  },
  annotations: { 'Core.Description': 'What is for sale' },
  typeAnnotations: { 'UI.LineItem': [{ $Type: 'UI.DataField', Value: { $Path: 'Title' } }] },
};

const rates = new Map([['NOK', { currency: 'NOK', rate: '11.7' }]]);
const kindOf = (filter: SourceExpression | undefined) => filter?.kind;
const Rates = customSet({
  typeName: 'Rate',
  properties: { currency: 'Edm.String', rate: 'Edm.Decimal' },
  key: ['currency'],
  supports: ['filter', 'top', 'count'],
  allow: () => true,
  version: (row) => String(row.rate),
  list: ({ query }: { query: SourceQuery }) => {
    if (query.filter) events.push(`filter ${kindOf(query.filter)}`);
    return { rows: [...rates.values()].slice(0, query.top), count: rates.size };
  },
  get: ({ key }) => rates.get(key.currency),
  update: ({ key, changes }) => {
    const row = rates.get(key.currency);
    return row && Object.assign(row, changes);
  },
  delete: ({ key }) => rates.delete(key.currency),
});

const greet: Middleware = async (context: ODataContext, next): Promise<ODataResponse> => {
  context.state.greeting = `${context.operation} in ${context.entitySet}`;
  const response = await next();
  return { ...response, headers: { ...response.headers, 'x-exposed': corsOptions.exposedHeaders.join() } };
};

/** Answers as a limiter of @fastify/rate-limit does. The header `x-busy` puts a caller over the limit. */
const limiter = async ({ headers }: FastifyRequest) => ({
  isAllowed: false as const,
  key: 'all',
  max: 9,
  timeWindow: 1000,
  remaining: 9,
  ttl: 1000,
  ttlInSeconds: 1,
  isExceeded: 'x-busy' in headers,
  isBanned: false,
});

const limits: Limits = {
  pageSize: 2,
  maxPageSize: 50,
  responseRows: 1000,
  responseBytes: 1_000_000,
  urlLength: 2000,
  bodyBytes: 100_000,
  jsonDepth: 20,
  expressionDepth: 20,
  expressionSize: 200,
  inLength: 3,
  expandDepth: 4,
  levels: 4,
  joins: 20,
  batchParts: 20,
  statementMs: 30_000,
  connectionMs: 30_000,
};

const databases = tenantDatabases({ max: 2, tenant: () => 'library', open });
const options: ODataOptions = {
  orm,
  namespace: 'Library',
  naming: pascalCase,
  publicUrl: (request) => `http://${request.host}/odata/`,
  entityManager: databases.entityManager,
  entitySets: {
    Authors: entitySet(Author, {
      write: true,
      properties: { email: { readable: isAdmin } },
      hierarchies: { Mentors: 'mentor' },
    }),
    Books: entitySet(Book, books),
    Tags: entitySet(Tag, { write: true, search: false }),
    Labels: Tag,
    Me: singleton(Author, { rows: ({ user }) => ({ id: user.id }) }),
    Rates,
  },
  operations: {
    Restock: action({
      on: Book,
      parameters: { copies: 'Edm.Int32' },
      returns: Book,
      allow: isAdmin,
      run: ({ entity, parameters }) => {
        const details: ErrorDetail[] = [{ code: 'Negative', message: 'Below zero.', target: 'copies' }];
        if (parameters.copies < 0) throw new ODataError({ status: 409, code: 'NoReturns', message: 'No.', details });
        entity.stock += parameters.copies;
        return entity;
      },
    }),
    Titles: func({ on: Author, returns: 'Edm.Int32', run: ({ entity, em }) => em.count(Book, { author: entity }) }),
    Affordable: func({
      parameters: { budget: { type: 'Edm.Decimal', precision: 8, scale: 2 } },
      returns: [Book],
      query: ({ parameters }) => ({ price: { $lte: parameters.budget } }),
    }),
    Events: func({ returns: { type: 'Edm.String', collection: true }, run: () => events.splice(0) }),
  },
  middleware: [greet, rateLimit(limiter)],
  errors: [mapError(TooCheap, ({ message }): ErrorDescription => ({ status: 422, code: 'TooCheap', message }))],
  log: { body: { maxLength: 500, redact: ['Email'] } },
  limits,
  preparedStatements: false,
  explorer: { sql: true },
  // The stored responses must outlast every later version.
  repeatability: { hours: 24 * 365 * 100, callerId: ({ user }) => String(user.id) },
  annotations: { 'Core.Description': 'A library' },
  vocabularies: [{ uri: 'https://example.com/UI.xml', namespace: 'com.sap.vocabularies.UI.v1', alias: 'UI' }],
};

const app = Fastify();
app.addHook(
  'onRequest',
  limitFailedLogins(limiter, async (request) => {
    const guest = request.headers['x-guest'];
    request.user = { id: Number(guest ?? 1), admin: guest === undefined };
  }),
);
app.addHook('onClose', databases.close);
await app.register(odata, { prefix: '/odata', ...options });
// The default export, with the default way to tell callers apart.
await app.register(plugin, {
  prefix: '/odata/plain',
  orm,
  entitySets: { Tags: entitySet(Tag, { write: true }) },
  repeatability: { hours: 24 * 365 * 100 },
  publicUrl: 'https://example.com/odata/plain/',
  log: false,
});
await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT) });
