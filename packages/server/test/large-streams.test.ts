import { createHash, randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Scan } from './support/archive.ts';
import { startInstance } from './support/processes.ts';
import { createOrm, onEnd } from './support/service.ts';

const MB = 1024 * 1024;
const FILE = randomBytes(50 * MB);
const digest = (bytes) => createHash('md5').update(bytes).digest('hex');

const orm = await createOrm([Scan]);
await orm.sql('insert into scan (id) values (1)');
const folder = mkdtempSync(join(tmpdir(), 'tradewind-scans-'));
onEnd(() => rmSync(folder, { recursive: true }));
vi.stubEnv('SCANS', folder);

/** Sends one request to a fresh process, and gives the megabytes by which its peak lay above its idle size. */
async function measured(send) {
  const { child, api } = await startInstance('scans', orm.config.get('clientUrl'));
  const megabytes = (name) =>
    Number(new RegExp(`${name}:\\s+(\\d+)`).exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) / 1024;
  await api.read('Scans');
  const idle = megabytes('VmRSS');
  await send(api);
  const rise = Math.round(megabytes('VmHWM') - idle);
  child.kill();
  return rise;
}

test.runIf(process.platform === 'linux').for(['bytes', 'file'])(
  '50 MB go to %s and come back within 100 MB of memory',
  async (name, { annotate }) => {
    const url = `Scans(1)/${name}`;
    const up = await measured(async (api) =>
      expect((await api.put(url, FILE, { 'content-type': 'image/tiff' })).status).toBe(204),
    );
    const down = await measured(async (api) => expect(digest((await api.get(url)).bytes)).toBe(digest(FILE)));
    await annotate(`${name}: upload ${up} MB, download ${down} MB`);
    expect(Math.max(up, down)).toBeLessThan(100);
  },
);
