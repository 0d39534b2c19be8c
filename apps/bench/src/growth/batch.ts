import { median, millisecondsOf, type Row, whole } from '../figures.ts';
import { type Request, send } from '../request.ts';
import type { Server } from '../servers/launch.ts';

const SIZES = [10, 100, 300, 1000];
const REPEATS = 5;

const read = (part: number) => ({ method: 'GET', url: `Products(${1 + (part % 77)})` });
const insert = (part: number) => ({
  method: 'POST',
  url: 'Shippers',
  headers: { 'content-type': 'application/json' },
  body: { CompanyName: `Shipper ${part}` },
  atomicityGroup: 'all',
});
const json = (requests: object[]) => ({
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ requests: requests.map((request, id) => ({ id: String(id), ...request })) }),
});
const multipart = (requests: ReturnType<typeof read>[]) => ({
  headers: { 'content-type': 'multipart/mixed;boundary=part' },
  body: requests
    .map(({ method, url }) => `--part\r\nContent-Type: application/http\r\n\r\n${method} ${url} HTTP/1.1\r\n\r\n\r\n`)
    .concat('--part--\r\n')
    .join(''),
});

const KINDS: Record<string, (parts: number[]) => Pick<Request, 'headers' | 'body'>> = {
  'JSON, reads': (parts) => json(parts.map(read)),
  'multipart, reads': (parts) => multipart(parts.map(read)),
  'JSON, inserts in one change set': (parts) => json(parts.map(insert)),
};

/** Where time is linear in the number of parts, the last column stays level. */
export async function timeBatches(server: Server): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [kind, frame] of Object.entries(KINDS)) {
    const run = async (size: number) => {
      const batch = { method: 'POST', path: '/odata/$batch', ...frame([...Array(size).keys()]) };
      let text = '';
      const ms = await millisecondsOf(async () => {
        text = await (await send(server.origin, batch)).text();
      });
      const successes = text.match(/("status":|^HTTP\/1\.1 )20\d/gm)?.length ?? 0;
      if (successes !== size) throw new Error(`${successes} of ${size} parts succeeded: ${text.slice(0, 500)}`);
      return ms;
    };
    await run(Math.max(...SIZES));
    for (const size of SIZES) {
      const times: number[] = [];
      for (let repeat = 0; repeat < REPEATS; repeat++) times.push(await run(size));
      const ms = median(times);
      rows.push({ batch: kind, parts: whole(size), ms: ms.toFixed(1), 'µs/part': whole((ms * 1000) / size) });
    }
  }
  return rows;
}
