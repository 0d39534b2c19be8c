import { Buffer } from 'node:buffer';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { fault } from '@tradewind/core';
import type { View } from '../bind/view.ts';
import type { ODataResponse } from '../options/context.ts';
import { overLimit } from '../options/limits.ts';
import { toEtag } from '../parse/etags.ts';
import { type ByteRange, readRange } from '../parse/range.ts';
import { Spool } from '../parse/spool.ts';
import { readView } from '../read/addressed-rows.ts';
import type { Reader } from '../read/reader.ts';
import { readPieces } from '../read/stream-pieces.ts';
import { dataHeaders, noContent } from '../respond/read-results.ts';
import { SMALL_STREAM, versionIn } from '../sql/layout.ts';
import type { Exchange } from './exchange.ts';
import type { Task } from './task.ts';

type StreamView = Extract<View, { path: unknown }>;

/** Undefined where the stream was replaced since its row was read. */
type Body = Uint8Array | Readable | undefined;

const ATTEMPTS = 3;

/** Sends pieces as the client takes them. One that stops reading loses its connection after `statementMs`. */
async function bodyOf(
  exchange: Exchange,
  pieces: AsyncIterable<Uint8Array>,
  length: number,
  close: () => unknown,
): Promise<Body> {
  if (exchange.part || length <= SMALL_STREAM) return buffer(pieces).finally(close);
  const stalled = setTimeout(() => body.destroy(), exchange.limits.statementMs).unref();
  async function* watched(): AsyncGenerator<Uint8Array> {
    for await (const piece of pieces) {
      stalled.refresh();
      yield piece;
    }
  }
  const body = Readable.from(watched(), { objectMode: false });
  exchange.onDisconnect(() => body.destroy());
  body.on('error', (err) => exchange.log.warn({ err, id: exchange.id }, 'odata download broke off'));
  return body.once('close', () => {
    clearTimeout(stalled);
    close();
  });
}

async function fromColumn(
  exchange: Exchange,
  length: number,
  read: (take: (piece: Buffer) => Promise<void>) => Promise<void>,
): Promise<Body> {
  const spool = await Spool.open();
  const close = (): Promise<void> => spool.close().catch(() => undefined);
  try {
    await read((piece) => {
      exchange.intake.dropRows();
      return spool.append(piece);
    });
  } catch (error) {
    await close();
    throw error;
  }
  return spool.size === length ? bodyOf(exchange, spool.pieces(), length, close) : close().then(() => undefined);
}

async function attempt(
  { exchange }: Task,
  reader: Reader,
  view: StreamView,
  conditionally: (response: ODataResponse) => ODataResponse,
): Promise<ODataResponse | undefined> {
  const { item, page } = (await readView(reader, view, {})) ?? {};
  const [tuple = []] = page?.tuples ?? [];
  const field = item?.kind === 'layout' ? item.fields[0] : undefined;
  if (item?.kind !== 'layout' || !item.entity || field?.kind !== 'stream' || !field.download)
    throw new TypeError('The view is not that of a stream.');
  const { property, download } = field;
  const etag = toEtag(versionIn(item.entity, tuple));
  const unchanged = conditionally(noContent({ etag }));
  if (unchanged.status === 304 || tuple[field.exists] === null) return unchanged;

  const { store, contentType } = property.stream ?? {};
  const held = tuple[download.held] ?? undefined;
  const size = store ? await store.size(held ?? '') : Number(tuple[download.size]);
  if (size === undefined) return undefined;
  const asked = exchange.method === 'GET' ? readRange(exchange.headers, size, etag) : undefined;
  const range: ByteRange = asked ?? { start: 0, end: size - 1 };
  const length = range.end - range.start + 1;
  const headers = {
    ...dataHeaders(tuple[field.contentType ?? -1] ?? contentType ?? ''),
    etag,
    'accept-ranges': 'bytes',
    ...(asked && { 'content-range': `bytes ${range.start}-${range.end}/${size}` }),
  };
  const stated = { ...headers, 'content-length': String(length) };
  const status = asked ? 206 : 200;
  if (exchange.method === 'HEAD') return { status, headers: exchange.part ? headers : stated };
  if (exchange.part && length > exchange.limits.responseBytes)
    throw overLimit('The stream is too large for a batch', 'responseBytes', exchange.limits);

  let body: Body;
  if (size === 0) body = new Uint8Array();
  else if (store) {
    const pieces = await store.read(held ?? '', range);
    body = await bodyOf(exchange, pieces, length, () => pieces instanceof Readable && pieces.destroy());
  } else if (held === undefined) {
    const version = tuple[item.entity.version] ?? '';
    body = await fromColumn(exchange, length, (take) =>
      readPieces(reader, view.entities, property, { ...range, version }, take),
    );
  } else body = Buffer.from(held, 'base64').subarray(range.start, range.end + 1);
  return body && { status, headers: body instanceof Uint8Array ? headers : stated, body };
}

/** Serves a stream, or a range of it. `read` runs work with a reader, and `conditionally` applies the preconditions. */
export async function answerStream(
  task: Task,
  view: StreamView,
  read: (work: (reader: Reader) => Promise<ODataResponse | undefined>) => Promise<ODataResponse | undefined>,
  conditionally: (response: ODataResponse) => ODataResponse,
): Promise<ODataResponse> {
  for (let count = 0; count < ATTEMPTS; count++) {
    const response = await read((reader) => attempt(task, reader, view, conditionally));
    if (response) return response;
  }
  const message = "The stream's file is missing, or the stream keeps changing. Try again shortly.";
  throw fault('ServiceUnavailable', message, { headers: { 'retry-after': '1' } });
}
