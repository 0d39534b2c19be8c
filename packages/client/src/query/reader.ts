import { invalidResponse, jsonOf, type Reply } from '../http/reply.ts';
import type { CallOptions, Transport } from '../http/transport.ts';
import type { Schema, Shape } from '../model/schema.ts';
import type { MergeOption } from '../types/queries.ts';
import { control, controls, decodeObject, shapeOf, wrapped } from '../values/decode.ts';
import { isRecord, type Members, member, setMember } from '../values/members.ts';
import type { Target } from './target.ts';

/** A context's side of a query. */
export interface Tracking {
  /** Gives the tracked entities that the rows stand for. */
  absorb(rows: Members[], target: Target, merge: MergeOption | undefined): Members[];
  forget(url: string): void;
  /** Forgets an entity that someone else has deleted, unless that would lose an edit. */
  evict(url: string): void;
}

/** What queries run on. */
export interface Service {
  readonly schema: Schema;
  readonly transport: Transport;
  readonly tracking?: Tracking;
}

/** A link is relative to the context URL, or without one to the request's (JSON Format, section 4.3). */
export function nextLinkIn(reply: Reply, json: Members, property = '', root = json): string | undefined {
  const link = control(json, 'nextLink', property);
  if (link === undefined) return undefined;
  return new URL(link, new URL(control(json, 'context') ?? control(root, 'context') ?? '', reply.url)).href;
}

/** Reads a next link. `seen` holds those before it, so that a service that goes in a circle is not followed for ever. */
export async function follow(
  transport: Transport,
  from: Reply,
  url: string,
  seen: ReadonlySet<string>,
  options: CallOptions,
): Promise<Reply> {
  if (seen.has(url)) throw invalidResponse(from, 'has a next link that leads back to an earlier page');
  return transport.send({ method: 'GET', url }, options);
}

/** The items of a collection's page. */
export function itemsOf(reply: Reply, json: unknown): unknown[] {
  const items = wrapped(json);
  if (!Array.isArray(items)) throw invalidResponse(reply, 'is not a collection');
  return items;
}

/** Adds the further pages of the array in one member, each with its own nested pages. */
export async function appendPages(
  transport: Transport,
  first: Reply,
  items: unknown[],
  link: string | undefined,
  options: CallOptions,
): Promise<void> {
  const seen = new Set<string>();
  for (let reply = first, url = link; url !== undefined; ) {
    reply = await follow(transport, reply, url, seen, options);
    seen.add(url);
    const json = await completeJson(transport, reply, options);
    for (const item of itemsOf(reply, json)) items.push(item);
    url = json && nextLinkIn(reply, json);
  }
}

/** The response's object, in which every nested collection has been read to its end. */
export async function completeJson(
  transport: Transport,
  reply: Reply,
  options: CallOptions,
): Promise<Members | undefined> {
  const root = jsonOf(reply);
  if (root === undefined) return undefined;
  if (!isRecord(root)) throw invalidResponse(reply, 'is not a JSON object');
  const partial: [owner: Members, name: string, link: string][] = [];
  const visit = (json: unknown): void => {
    if (Array.isArray(json)) json.forEach(visit);
    if (!isRecord(json)) return;
    for (const [key, value] of Object.entries(json)) {
      const name = /^(.+)@(?:odata\.)?nextLink$/.exec(key)?.[1];
      const link = name && nextLinkIn(reply, json, name, root);
      if (name && link) partial.push([json, name, link]);
      else visit(value);
    }
  };
  visit(root);
  for (const [owner, name, link] of partial) {
    const start = member(owner, name);
    const items = Array.isArray(start) ? start : [];
    await appendPages(transport, reply, items, link, options);
    setMember(owner, name, items);
  }
  return root;
}

export function decodeRow(schema: Schema, shape: Shape | undefined, json: Members): Members {
  const actual = shape?.lineage.length === 0 ? shape : shapeOf(schema, shape?.name ?? '', json);
  return decodeObject(schema, actual, json);
}

/** The entity in a response, with the ETag from the header where the body has none. */
export function entityIn(schema: Schema, shape: Shape | undefined, reply: Reply, json: Members): Members {
  const row = decodeRow(schema, shape, json);
  const known = controls.get(row);
  controls.set(row, { ...known, etag: known?.etag ?? reply.headers.get('etag') ?? undefined });
  return row;
}

export async function readEntity(
  { schema, transport }: Service,
  shape: Shape | undefined,
  reply: Reply,
  options: CallOptions,
): Promise<Members | undefined> {
  const json = await completeJson(transport, reply, options);
  return json && entityIn(schema, shape, reply, json);
}

/** Where a created entity is, according to the response's headers. */
export function locationOf(reply: Reply): string | undefined {
  const location = reply.headers.get('location') ?? reply.headers.get('odata-entityid');
  return location === null ? undefined : new URL(location, reply.url).href;
}
