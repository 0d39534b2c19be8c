import { createHash } from 'node:crypto';
import { type CsdlSchema, escapeXml, writeCsdlJson, writeCsdlXml, xmlElement } from '@tradewind/core';
import { csdl2openapi } from 'odata-openapi';
import type { ODataResponse } from '../options/context.ts';
import { withAnnotations } from './annotations.ts';
import { METADATA_NAMESPACE, xml } from './atom/feed.ts';
import { json } from './json/payloads.ts';
import { contextMember, type Style } from './style.ts';

const METADATA = new WeakMap<CsdlSchema, Map<string, ODataResponse>>();

/** The documents that describe the service. */
export function respondWithDocument(
  kind: 'service' | 'metadata' | 'openapi',
  { schema }: { schema: CsdlSchema },
  style: Style,
): ODataResponse {
  if (kind === 'service') return serviceDocument(schema, style);
  if (kind === 'openapi') return tagged('application/json', openApi(schema, style.root));
  if (style.annotations && style.annotations.join() !== '*')
    return metadataDocument(withAnnotations(schema, style.annotations), style);
  const cache = METADATA.get(schema) ?? new Map<string, ODataResponse>();
  METADATA.set(schema, cache);
  const { format, version } = style;
  const key = `${format.kind} ${version}`;
  const response = cache.get(key) ?? metadataDocument(schema, style);
  cache.set(key, response);
  return { ...response, headers: { ...response.headers } };
}

function metadataDocument(schema: CsdlSchema, { format, version }: Style): ODataResponse {
  return format.kind === 'json'
    ? tagged('application/json', writeCsdlJson(schema, version))
    : tagged('application/xml', writeCsdlXml(schema, version));
}

export function tagged(type: string, body: string): ODataResponse {
  const etag = `W/"${createHash('sha256').update(body).digest('base64url').slice(0, 22)}"`;
  return {
    status: 200,
    headers: { 'content-type': type, etag },
    body,
  };
}

/** OASIS's own mapping from CSDL to OpenAPI. */
function openApi(schema: CsdlSchema, root: string): string {
  const document = csdl2openapi(JSON.parse(writeCsdlJson(schema, '4.0')), { maxLevels: 2 });
  return JSON.stringify({
    ...document,
    info: { title: schema.namespace, version: '' },
    servers: [{ url: root.slice(0, -1) }],
  });
}

function serviceDocument({ container }: CsdlSchema, style: Style): ODataResponse {
  const entries = container.sources.map(({ name, kind }) => ({ name, kind, url: encodeURIComponent(name) }));
  if (style.format.kind === 'json')
    return json(style, `{${contextMember(style, undefined)}"value":${JSON.stringify(entries)}}`);
  const title = (name: string): string => xmlElement('atom:title', {}, escapeXml(name));
  const items = entries.map(({ name, kind, url }) =>
    xmlElement(kind === 'Singleton' ? 'm:singleton' : 'collection', { href: url }, title(name)),
  );
  const attributes = {
    xmlns: 'http://www.w3.org/2007/app',
    'xmlns:atom': 'http://www.w3.org/2005/Atom',
    'xmlns:m': METADATA_NAMESPACE,
    'xml:base': style.root,
    'm:context': `${style.root}$metadata`,
  };
  const type = style.format.kind === 'xml' ? 'application/xml' : 'application/atomsvc+xml';
  return xml(type, xmlElement('service', attributes, xmlElement('workspace', {}, [title(container.name), ...items])));
}
