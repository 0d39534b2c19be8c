import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import getPort from 'get-port';

/** Debian puts it in a folder that only root has on its path. */
export const PGBOUNCER = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'pgbouncer'))
  .find((path) => existsSync(path));

export interface Pooler {
  /** The given database's URL, through the pooler. */
  readonly url: string;
  stop(): Promise<void>;
}

/** Starts PgBouncer in transaction mode, with so few server connections that its clients have to share them. */
export async function startPgBouncer(databaseUrl: string, serverConnections: number): Promise<Pooler> {
  if (!PGBOUNCER) throw new Error('pgbouncer is not installed.');
  const url = new URL(databaseUrl);
  const port = await getPort();
  const folder = mkdtempSync(join(tmpdir(), 'tradewind-pooler-'));
  chmodSync(folder, 0o755);
  const file = join(folder, 'pgbouncer.ini');
  const password = url.password && ` password=${url.password}`;
  const lines = [
    '[databases]',
    `* = host=${url.hostname} port=${url.port || 5432} user=${url.username}${password}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = any',
    'pool_mode = transaction',
    `default_pool_size = ${serverConnections}`,
    'server_round_robin = 1',
    'server_login_retry = 0.2',
  ];
  writeFileSync(file, lines.join('\n'), { mode: 0o644 });
  const child = spawn(PGBOUNCER, [...(process.getuid?.() === 0 ? ['-u', 'nobody'] : []), file], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const kill = (): void => void child.kill('SIGKILL');
  process.once('exit', kill);
  const ended = once(child, 'close').finally(() => {
    process.off('exit', kill);
    rmSync(folder, { recursive: true, force: true });
  });
  await new Promise<void>((resolve, reject) => {
    let output = '';
    child.stderr.on('data', (chunk) => {
      if (output.includes('process up')) return;
      output += chunk;
      if (output.includes('process up')) resolve();
    });
    ended.then(() => reject(new Error(`pgbouncer did not start:\n${output}`)), reject);
  });
  url.host = `127.0.0.1:${port}`;
  return {
    url: url.href,
    async stop() {
      kill();
      await ended;
    },
  };
}
