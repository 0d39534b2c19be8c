import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import serveFiles from '@fastify/static';
import Fastify from 'fastify';
import { chromium } from 'playwright-core';
import { afterAll, beforeEach } from 'vitest';

const CHROMIUM = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));
const MISSING = 'This client needs chromium on PATH. On Debian: apt-get install chromium';

/**
 * Opens a page on another origin than the service's, so that every request is subject to CORS. It finds each of the
 * packages under its name. Without a browser there is no page, and the tests of the file are skipped.
 */
export async function openPage(packages: readonly string[], scripts: string) {
  if (!CHROMIUM) {
    if (process.env.TRADEWIND_REQUIRE_SHARED) throw new Error(MISSING);
    console.warn(`Skipped: ${MISSING}`);
    beforeEach(({ skip }) => skip(MISSING));
    return undefined;
  }
  const resources = new AsyncDisposableStack();
  afterAll(() => resources.disposeAsync());
  const site = resources.use(Fastify({ forceCloseConnections: true }));
  for (const name of packages) {
    const root = dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
    await site.register(serveFiles, { root, prefix: `/${name}/`, decorateReply: false });
  }
  const html = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${scripts}`;
  site.get('/', (_request, reply) => reply.type('text/html').send(html));
  const address = await site.listen({ host: '127.0.0.1', port: 0 });

  // No name resolves, so neither the browser nor a reference in $metadata can lead off this machine.
  const args = ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const browser = resources.use(await chromium.launch({ executablePath: CHROMIUM, args }));
  const page = await browser.newPage();
  // To the page a refusal by CORS is only a "Network error". The console has the reason.
  page.on('console', (message) => message.text().includes('CORS') && console.warn(message.text()));
  await page.goto(address);
  return page;
}
