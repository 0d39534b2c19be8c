// Times `tradewind serve` on 300 tables, from starting the process to its first rows. Build the package first.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { MikroORM } from '@mikro-orm/postgresql';
import getPort from 'get-port';
import manifest from '../package.json' with { type: 'json' };
import { REPOSITORY, scratchDatabase, scratchFolder } from './workbench.ts';

const TABLES = 300;
const RUNS = 7;

const table = (n: number): string => `
  create table table_${n} (
    id serial primary key, code varchar(20) not null unique, name text, amount numeric(12, 2), made timestamptz,
    active boolean default true, state state, tags text[], details jsonb, day date,
    parent_id int references table_${Math.floor(n / 2)}, previous_id int references table_${Math.max(0, n - 1)});`;

using scratch = scratchFolder();
await using database = await scratchDatabase(scratch.path);
const orm = new MikroORM({ clientUrl: database.url, discovery: { warnWhenNoEntities: false } });
await orm.em.execute(
  `create type state as enum ('new', 'done'); ${Array.from({ length: TABLES }, (_, n) => table(n)).join('')}`,
);
await orm.close();

const times: number[] = [];
for (let run = 0; run < RUNS; run++) {
  const port = await getPort();
  const started = performance.now();
  const command = [join(REPOSITORY, manifest.bin.tradewind), 'serve', database.url, '--port', String(port)];
  const child = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(child, 'exit');
  await Promise.race([once(child.stdout, 'data'), ended]);
  const response = await fetch(`http://127.0.0.1:${port}/odata/table_${TABLES - 1}?$expand=parent`);
  times.push(Math.round(performance.now() - started));
  child.kill();
  await ended;
  if (!response.ok) throw new Error(`The service answered ${response.status}.`);
}
times.sort((a, b) => a - b);
console.log(`${TABLES} tables: median ${times[RUNS >> 1]} ms of ${times.join(', ')}`);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0]?.toFixed(1)}`);
