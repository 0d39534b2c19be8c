import { once } from 'node:events';
import { EmbeddedPostgresError } from '@tradewind/embedded-db';
import { serve } from './serve.ts';
import { readSettings } from './settings.ts';
import { StartupError } from './startup-error.ts';

const SHUTDOWN_PATIENCE_MS = 20_000;

const stop = new AbortController();
// A repeated signal does not hurry the exit: one Ctrl-C arrives twice, from the terminal and from npm.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop.abort());
void once(stop.signal, 'abort').then(() => setTimeout(giveUp, SHUTDOWN_PATIENCE_MS).unref());

function giveUp(): never {
  console.error(`Work was still running ${SHUTDOWN_PATIENCE_MS / 1000} s after the signal to stop, and is abandoned.`);
  process.exit(1);
}

try {
  await serve(readSettings(process.env), stop.signal);
} catch (error) {
  if (error !== stop.signal.reason) {
    const expected = error instanceof StartupError || error instanceof EmbeddedPostgresError;
    console.error(expected ? error.message : error);
    process.exitCode = 1;
  }
}
// A database that has fallen silent never confirms the end of its connections, which would keep the process alive.
setTimeout(() => process.exit(), 300).unref();
