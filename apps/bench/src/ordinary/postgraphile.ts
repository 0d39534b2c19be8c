import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import pg from 'pg';
import { announce, databaseUrl, LOOPBACK, originOf, POOL_SIZE, roleOf } from '../servers/host.ts';
import { requireOf } from '../servers/install.ts';

// The part of PostGraphile's interface that is used. Its own declarations are not there when the workspace is checked.
interface Build {
  readonly sql: ((texts: TemplateStringsArray, ...parts: unknown[]) => unknown) & { value(value: unknown): unknown };
  readonly graphql: { readonly GraphQLInt: unknown };
}
interface Condition {
  readonly alias: unknown;
  where(sql: unknown): void;
}
interface Instance {
  createServ(adaptor: unknown): { addTo(server: Server): Promise<void> };
  getSchema(): Promise<unknown>;
}

const require = requireOf('postgraphile');
const { postgraphile }: { postgraphile(preset: object): Instance } = require('postgraphile');
const { PostGraphileAmberPreset }: Record<string, unknown> = require('postgraphile/presets/amber');
const { grafserv }: Record<string, unknown> = require('postgraphile/grafserv/node');
const { makePgService }: { makePgService(options: object): unknown } = require('postgraphile/adaptors/pg');
const utils: {
  addPgTableCondition(table: object, name: string, field: (build: Build) => object): unknown;
} = require('postgraphile/utils');

/** The conditions that PostGraphile generates test only for equality. */
const totalAbove = utils.addPgTableCondition(
  { schemaName: 'public', tableName: 'orders' },
  'totalAbove',
  ({ sql, graphql }) => ({
    type: graphql.GraphQLInt,
    apply: (condition: Condition, total: number) =>
      condition.where(sql`${condition.alias}.total > ${sql.value(total)}`),
  }),
);

const role = roleOf(databaseUrl());
const pool = new pg.Pool({ connectionString: databaseUrl(), max: POOL_SIZE, idleTimeoutMillis: 0 });
const instance = postgraphile({
  extends: [PostGraphileAmberPreset],
  plugins: [totalAbove],
  pgServices: [makePgService({ pool, schemas: ['public'], pubsub: false })],
  // Plain lists are cheaper than connections.
  schema: { defaultBehavior: '+list' },
  grafast: {
    context: ({ node }: { node: { req: IncomingMessage } }) => ({
      pgSettings: { role, 'app.caller': node.req.headers['x-caller'] },
    }),
  },
  grafserv: {
    graphiql: false,
    // An error would be answered with 200, and counted as throughput.
    maskError(error: Error): never {
      console.error(error);
      process.exit(1);
    },
  },
});

const server = createServer();
await instance.createServ(grafserv).addTo(server);
await instance.getSchema();
await once(server.listen(0, LOOPBACK), 'listening');
announce(originOf(server));
