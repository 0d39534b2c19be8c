import { parseArgs } from 'node:util';
import type { SignInOptions } from '@tradewind/server';
import type { Blueprint } from '../blueprint/build.ts';
import { counted, readBlueprint, whatFlagsWouldAdd } from '../blueprint/read.ts';
import { DATABASE_FLAGS, DATABASE_HELP, databaseUrlFrom, LISTS_HELP, listFrom, wishesFrom } from '../database-flags.ts';
import { withEnvironment } from '../environment.ts';
import { Failure } from '../failure.ts';
import { SIGN_IN_FLAGS, SIGN_IN_HELP, signInFrom } from '../sign-in-flags.ts';
import { reasonOf, say, warn } from '../terminal.ts';
import { type App, type AppSettings, buildApp } from './app.ts';
import { originsFrom } from './browsers.ts';
import { countFrom, LIMIT_FLAGS, LIMIT_HELP, limitsFrom } from './limit-flags.ts';
import { isLoopback } from './loopback.ts';
import { listenForChanges } from './notifications.ts';
import { coalesced } from './reloading.ts';
import { TRACKING_NOTICE, trackChanges } from './tracking.ts';

export const SERVE_FLAGS = {
  port: { type: 'string', default: '3000' },
  host: { type: 'string', default: '127.0.0.1' },
  'public-url': { type: 'string' },
  'trust-proxy': { type: 'string', multiple: true },
  cors: { type: 'string', multiple: true },
  'pool-size': { type: 'string' },
  v2: { type: 'boolean', default: false },
  log: { type: 'boolean', default: false },
  'show-sql': { type: 'boolean', default: false },
  'show-errors': { type: 'boolean', default: false },
  'track-changes': { type: 'boolean', default: false },
  ...DATABASE_FLAGS,
  ...SIGN_IN_FLAGS,
  ...LIMIT_FLAGS,
} as const;

export const SERVE_HELP = `Usage: tradewind serve [postgres-url] [options]

Serves a database as OData at /odata/, with an explorer at / and a health check at /healthz.
Only --track-changes changes its schema. NOTIFY tradewind or SIGHUP reads it again.

Options:
  --port <number>       Default 3000. 0 takes any free port
  --host <address>      Default 127.0.0.1
  --public-url <url>    The service root as callers see it, as in https://example.com/odata/
  --trust-proxy <addresses>  Take the caller's address and protocol from these proxies
  --cors <origins>      The origins whose pages may call the service, or *
  --pool-size <n>       Database connections. Default 10
  --v2                  Serve OData 2 too, at /v2/
  --log                 Write a line of JSON for each request
  --show-sql            Let the explorer show the SQL behind each query
  --show-errors         Tell callers the messages that triggers and functions raise
  --track-changes       Give delta links and live queries. This adds triggers to the tables
${DATABASE_HELP}

${SIGN_IN_HELP}

Limits:
${LIMIT_HELP}

${LISTS_HELP}
Each flag can be a variable instead: TRADEWIND_PAGE_SIZE=500, TRADEWIND_VIEWS=true.`;

function publicUrlFrom(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  if (!/^https?:\/\/[^\s?#@]+$/.test(text) || !URL.canParse(text))
    throw new Failure('--public-url must be the address of the service root, as in https://example.com/odata/.');
  return new URL(text).href.replace(/\/?$/, '/');
}

function warnOfExposure({ host, plugin }: AppSettings, write: boolean, auth: SignInOptions | undefined): void {
  if (auth?.scheme === 'jwt' && auth.jwks !== undefined && !(auth.issuer && auth.audience))
    warn('Warning: without --issuer and --audience, a token that these keys signed for another service is accepted.');
  if (isLoopback(host)) return;
  if (write && !auth)
    warn(`Warning: anyone who can reach ${host} can change and delete this data. There is no authentication.`);
  if (auth?.scheme === 'basic' && !String(plugin?.publicUrl).startsWith('https:'))
    warn(`Warning: passwords reach ${host} without TLS. Put a proxy with TLS in front, and name it in --public-url.`);
}

function contents({ entities, operations }: Blueprint): string {
  const sets = counted(entities.filter(({ set }) => set).length, 'entity set');
  return operations.length > 0 ? `${sets} and ${counted(operations.length, 'operation')}` : sets;
}

export async function serveCommand(given: string[]): Promise<void> {
  const args = withEnvironment(given, SERVE_FLAGS);
  const { values, positionals } = parseArgs({ args, options: SERVE_FLAGS, allowPositionals: true });
  const { host, write } = values;
  const url = databaseUrlFrom(positionals);
  const port = Number(values.port);
  if (!/^\d+$/.test(values.port) || port > 65_535) throw new Failure('--port must be a number from 0 to 65535.');
  // Node takes an empty host for every address.
  if (host === '') throw new Failure('--host must be an address, such as 127.0.0.1 or 0.0.0.0.');
  const wishes = wishesFrom(values);
  const auth = signInFrom(values);
  const settings: AppSettings = {
    url,
    host,
    origins: originsFrom(listFrom(values.cors)),
    proxies: listFrom(values['trust-proxy']),
    v2: values.v2,
    poolSize: countFrom('pool-size', values['pool-size']),
    plugin: {
      auth,
      limits: limitsFrom(values),
      publicUrl: publicUrlFrom(values['public-url']),
      log: values.log && {},
      explorer: { sql: values['show-sql'] },
      triggerMessages: values['show-errors'],
    },
  };

  const read = async (): Promise<Blueprint> => {
    const blueprint = await readBlueprint(url, wishes, auth);
    if (values['track-changes']) await trackChanges(url, blueprint);
    return blueprint;
  };

  // Listening comes before the first reading, so that no change falls between the two.
  let markStarted = (_: App): void => undefined;
  const started = new Promise<App>((resolve) => {
    markStarted = resolve;
  });
  let stopping = false;
  const reload = coalesced(async () => {
    try {
      const { replace } = await started;
      const next = await read();
      if (stopping) return;
      await replace(next);
      say(`Reloaded the schema: ${contents(next)}.`);
    } catch (error) {
      warn(`The reload failed, and the old model stays: ${reasonOf(error)}`);
    }
  });
  let deafness: unknown;
  const listener = listenForChanges(url, reload, (error) => {
    deafness = error;
  });

  const start = async (): Promise<[App, Blueprint, string]> => {
    await listener.ready;
    const blueprint = await read();
    const built = await buildApp(blueprint, settings);
    warnOfExposure(settings, write, auth);
    const origin = await built.app.listen({ port, host }).catch(async (error: unknown) => {
      await built.app.close();
      const inUse = error instanceof Error && 'code' in error && error.code === 'EADDRINUSE';
      throw inUse ? new Failure(`Port ${port} is in use. Choose another with --port.`) : error;
    });
    return [built, blueprint, origin];
  };
  const [built, blueprint, origin] = await start().catch((error: unknown) => {
    listener.stop();
    throw error;
  });
  markStarted(built);
  if (deafness) warn(`Warning: NOTIFY does not reach the service, so reload it with SIGHUP: ${reasonOf(deafness)}`);
  process.on('SIGHUP', reload);
  const stop = (): void => {
    stopping = true;
    listener.stop();
    // A database that has fallen silent never confirms the end of its connections, which would keep the process alive.
    void built.app.close().then(() => setTimeout(() => process.exit(), 300).unref());
  };
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, stop);

  say(`Serving ${contents(blueprint)}, ${write ? 'with writes' : 'read-only'}${auth ? ', behind sign-in' : ''}.`);
  const more = whatFlagsWouldAdd(blueprint, wishes);
  if (more) say(more);
  if (blueprint.entities.some(({ set }) => set?.options.trackChanges)) say(TRACKING_NOTICE);
  say(`  Explorer  ${origin}/`);
  say(`  Service   ${origin}/odata/`);
  if (values.v2) say(`  OData 2   ${origin}/v2/`);
}
