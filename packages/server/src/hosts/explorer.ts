import { createHash } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import type { ODataOptions } from '../options/service.ts';
import { showsSql } from '../pipeline/sql-trace.ts';

interface Page {
  readonly html: string;
  readonly headers: Readonly<Record<string, string>>;
}

const digest = (text: string): string => createHash('sha256').update(text).digest('base64');

/** Nothing in the page comes from the request or the model. It finds the service from its own address. */
async function renderPage(sql: boolean, basic: boolean): Promise<Page> {
  const { script, style } = await import('@tradewind/explorer');
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Tradewind explorer</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body${sql ? ' data-sql' : ''}${basic ? ' data-basic' : ''}>
<noscript>The explorer needs JavaScript.</noscript>
<script type="module">${script}</script>
</body>
</html>
`;
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${digest(script)}'`,
    `style-src 'sha256-${digest(style)}'`,
    "connect-src 'self'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': policy.join('; '),
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-cache',
    etag: `"${digest(html)}"`,
  };
  return { html, headers };
}

/** Adds `$explorer` under the service root, where the options ask for it. No entity set can have that name. */
export function serveExplorer(app: FastifyInstance, options: ODataOptions): void {
  // The page speaks OData 4.
  if (!options.explorer || options.version === 2) return;
  let page: Promise<Page> | undefined;
  app.get('/$explorer', async (request, reply) => {
    page ??= renderPage(showsSql(options), options.auth?.scheme === 'basic');
    const { html, headers } = await page;
    reply.headers(headers);
    return request.headers['if-none-match'] === headers.etag ? reply.code(304).send() : reply.send(html);
  });
}
