import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import serveFiles from '@fastify/static';
import Fastify from 'fastify';
import { chromium } from 'playwright-core';

export const CHROMIUM = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<script id="sap-ui-bootstrap" src="/resources/sap-ui-core.js" data-sap-ui-async="true" data-sap-ui-language="en"
  data-sap-ui-preload="off"></script>`;

/**
 * Opens a page with OpenUI5, on another origin than the service's, so that every request is subject to CORS.
 * The page has `newModel()`, and UI5's classes in `ui5`.
 */
export async function openUi5Page(serviceUrl: string) {
  await using resources = new AsyncDisposableStack();
  const core = dirname(createRequire(import.meta.url).resolve('@openui5/sap.ui.core/package.json'));
  const site = resources.use(Fastify());
  await site.register(serveFiles, { root: join(core, 'src'), prefix: '/resources/' });
  site.get('/', (_request, reply) => reply.type('text/html').send(PAGE));
  const address = await site.listen({ host: '127.0.0.1', port: 0 });

  // No name resolves, so neither the browser nor a reference in $metadata can lead off this machine.
  const args = ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const browser = resources.use(await chromium.launch({ executablePath: CHROMIUM, args }));
  const page = await browser.newPage();
  // To the page a refusal by CORS is only a "Network error". The console has the reason.
  page.on('console', (message) => message.text().includes('CORS') && console.warn(message.text()));
  await page.goto(address);
  await page.evaluate(async (serviceUrl) => {
    const names = ['model/odata/v4/ODataModel', 'model/Filter', 'model/Sorter', 'core/Messaging'];
    const [ODataModel, Filter, Sorter, Messaging] = await new Promise((resolve, reject) =>
      sap.ui.require(
        names.map((name) => `sap/ui/${name}`),
        (...modules) => resolve(modules),
        reject,
      ),
    );
    window.ui5 = { Filter, Sorter, Messaging };
    window.newModel = (settings) =>
      new ODataModel({ serviceUrl, operationMode: 'Server', updateGroupId: 'changes', ...settings });
  }, serviceUrl);

  const open = resources.move();
  return { page, close: () => open.disposeAsync() };
}
