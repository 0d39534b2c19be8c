import { parseArgs } from 'node:util';
import { buildBlueprint } from '../blueprint/build.ts';
import { DATABASE_FLAGS, DATABASE_HELP, databaseUrlFrom, selectionFrom } from '../database-flags.ts';
import { Failure } from '../failure.ts';
import { inspectDatabase } from '../inspect/connection.ts';
import { selectTables } from '../inspect/selection.ts';
import { say, warn } from '../terminal.ts';
import { buildApp } from './app.ts';
import { isLoopback } from './loopback.ts';

export const SERVE_FLAGS = {
  port: { type: 'string', default: '3000' },
  host: { type: 'string', default: '127.0.0.1' },
  'show-sql': { type: 'boolean', default: false },
  ...DATABASE_FLAGS,
} as const;

export const SERVE_HELP = `Usage: tradewind serve [postgres-url] [options]

Serves a database's tables as OData at /odata/, with an explorer at /.
Its schema is not changed.

Options:
  --port <number>       Default 3000. 0 takes any free port
  --host <address>      Default 127.0.0.1. There is no authentication
  --show-sql            Let the explorer show the SQL behind each query
${DATABASE_HELP}`;

export async function serveCommand(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: SERVE_FLAGS, allowPositionals: true });
  const { host, write } = values;
  const url = databaseUrlFrom(positionals);
  const port = Number(values.port);
  if (!/^\d+$/.test(values.port) || port > 65_535) throw new Failure('--port must be a number from 0 to 65535.');
  // Node takes an empty host for every address.
  if (host === '') throw new Failure('--host must be an address, such as 127.0.0.1 or 0.0.0.0.');

  const blueprint = buildBlueprint(selectTables(await inspectDatabase(url), selectionFrom(values)), write, warn);
  const app = await buildApp(blueprint, { url, host, showSql: values['show-sql'] });
  if (write && !isLoopback(host)) {
    warn(`Warning: anyone who can reach ${host} can change and delete this data. There is no authentication.`);
  }
  const origin = await app.listen({ port, host }).catch(async (error: unknown) => {
    await app.close();
    const inUse = error instanceof Error && 'code' in error && error.code === 'EADDRINUSE';
    throw inUse ? new Failure(`Port ${port} is in use. Choose another with --port.`) : error;
  });
  // A database that has fallen silent never confirms the end of its connections, which would keep the process alive.
  const stop = (): void => void app.close().then(() => setTimeout(() => process.exit(), 300).unref());
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, stop);

  const count = blueprint.filter(({ set }) => set).length;
  say(`Serving ${count} entity ${count === 1 ? 'set' : 'sets'}, ${write ? 'with writes' : 'read-only'}.`);
  say(`  Explorer  ${origin}/`);
  say(`  Service   ${origin}/odata/`);
}
