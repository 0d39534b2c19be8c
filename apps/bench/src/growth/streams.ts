import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../database.ts';
import { median, megabytes, type Row, whole } from '../figures.ts';
import { send } from '../request.ts';
import type { Server } from '../servers/launch.ts';
import { deltaLink, FIRST_ORDER } from './deltas.ts';

const STREAMS = 1000;
const COMMITS = 5;
const IDLE_SECONDS = 3;

/** Opens a thousand streams, and times how long a commit takes to reach all of them. `query` gives each one's options. */
async function fanOut(server: Server, { client }: Database, query: (stream: number) => string): Promise<Row> {
  const heapBefore = await server.ask('liveHeap');
  const progress = new EventEmitter();
  const readers: ReadableStreamDefaultReader<string>[] = [];
  let arrivals: number[] = [];
  const listen = async (reader: ReadableStreamDefaultReader<string>): Promise<void> => {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read())
      if (chunk.value.includes('"OrderID"') && arrivals.push(performance.now()) === STREAMS) progress.emit('all');
  };
  for (let i = 0; i < STREAMS; i++) {
    const path = await deltaLink(server, query(i));
    const { body } = await send(server.origin, { path, headers: { accept: 'text/event-stream' } });
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    if (!reader) throw new Error('A stream has no body.');
    readers.push(reader);
    void listen(reader);
  }
  await sleep(1000);
  const heap = (await server.ask('liveHeap')) - heapBefore;
  const cpu = async (): Promise<number> => (await server.ask('usage')).cpuMicroseconds / 1000;
  await sleep(1000);
  const beforeIdle = await cpu();
  await sleep(IDLE_SECONDS * 1000);
  const beforeCommits = await cpu();

  const delays: number[][] = [];
  for (let commit = 0; commit < COMMITS; commit++) {
    arrivals = [];
    const all = once(progress, 'all', { signal: AbortSignal.timeout(60_000) });
    const started = performance.now();
    await client.query('update orders set freight = freight + 1 where id = $1', [FIRST_ORDER]);
    await all;
    delays.push(arrivals.map((at) => at - started));
  }
  const row = {
    'heap MB': megabytes(heap),
    'idle CPU ms a second': ((beforeCommits - beforeIdle) / IDLE_SECONDS).toFixed(1),
    'CPU ms a commit': whole(((await cpu()) - beforeCommits) / COMMITS),
    'ms to the first stream': whole(median(delays.map((each) => Math.min(...each)))),
    'to the last': whole(median(delays.map((each) => Math.max(...each)))),
  };
  await Promise.all(readers.map((reader) => reader.cancel()));
  await sleep(500);
  return row;
}

export async function timeStreams(server: Server, database: Database): Promise<Row[]> {
  return [
    { queries: 'one for all', ...(await fanOut(server, database, () => '')) },
    { queries: 'each its own', ...(await fanOut(server, database, (i) => `&$filter=OrderID gt ${i}`)) },
  ];
}
