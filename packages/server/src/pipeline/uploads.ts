import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { Change } from '../bind/body/change.ts';
import { streamTooLarge, type Upload } from '../bind/body/uploads.ts';
import { clientLeft } from '../database/session.ts';
import { mediaOf } from '../model/model.ts';
import { type Bytes, inMemory, Spool } from '../parse/spool.ts';
import { runsCode } from '../write/code/needs-entities.ts';
import type { Exchange } from './exchange.ts';

/** Whether a request's body would be the content of a stream. */
export function takesUpload(exchange: Exchange): boolean {
  const { operation, resource } = exchange;
  if (operation === 'create') return resource?.kind === 'collection' && mediaOf(resource.type) !== undefined;
  return operation === 'update' && resource?.kind === 'property' && resource.property.stream !== undefined;
}

function checkSize({ limits }: Exchange, { stream: { maxBytes } }: Upload, size: number): void {
  if (maxBytes !== undefined && size > maxBytes) throw streamTooLarge('maxBytes', maxBytes);
  if (size > limits.uploadBytes)
    throw streamTooLarge(limits.uploadBytes === limits.bodyBytes ? 'bodyBytes' : 'uploadBytes', limits.uploadBytes);
}

async function receive(exchange: Exchange, upload: Upload, source: Readable, spool: Spool): Promise<void> {
  try {
    for await (const chunk of source.iterator({ destroyOnReturn: false })) {
      checkSize(exchange, upload, spool.size + chunk.length);
      await spool.append(chunk);
    }
  } catch (error) {
    // The rest is thrown away, so that the client gets to read the refusal.
    source.resume();
    throw source.errored ? clientLeft() : error;
  }
}

/** Code that sees an entity is shown the bytes of its column, as long as they would fit a body. */
async function withContent(exchange: Exchange, change: Change, upload: Upload, content: Bytes): Promise<Change> {
  const shown =
    !(content instanceof Spool) || (content.size <= exchange.limits.bodyBytes && runsCode(exchange.em, change.target));
  if (upload.stream.store || !shown) return { ...change, upload: { ...upload, content } };
  const value = (await buffer(content.pieces())).toString('base64url');
  if (change.kind === 'create') change.input.values.set(upload.property, value);
  return change.kind === 'property' ? { ...change, value } : change;
}

/** Runs a write once all of its upload has arrived, so that no lock waits for a client. */
export async function withUpload<T>(
  exchange: Exchange,
  change: Change,
  upload: Upload,
  run: (change: Change) => Promise<T>,
): Promise<T> {
  const source = exchange.part ? undefined : exchange.origin.unread;
  if (!source) {
    const content = inMemory(exchange.body ?? new Uint8Array());
    checkSize(exchange, upload, content.size);
    return run(await withContent(exchange, change, upload, content));
  }
  checkSize(exchange, upload, Number(exchange.request.raw.headers['content-length']));
  if (source.readableDidRead) throw new TypeError('A large upload is read once, so middleware cannot repeat it.');
  const spool = await Spool.open();
  try {
    await receive(exchange, upload, source, spool);
    return await run(await withContent(exchange, change, upload, spool));
  } finally {
    await spool.close();
  }
}
