import {
  type Client,
  type ConnectionOptions,
  createClient,
  type Progress,
  type RequestOptions,
} from '@tradewind/client';
import { type JsonValue, parseJson, stringifyJson } from '@tradewind/core';
import { SCHEME, TAKES_LOGIN } from '../credentials.tsx';
import { Catalog, type Source } from './catalog.ts';

export type Row = Map<string, JsonValue>;

export interface Answer {
  readonly status: number;
  readonly text: string;
  /** With numbers as they were written. Undefined for anything but a JSON object. */
  readonly json: Row | undefined;
  readonly etag: string | undefined;
  readonly milliseconds: number;
}

/** The page stands directly under the service root. */
export const ROOT = new URL('./', location.href).href;

/** A query can come from a link that someone else made, and must not take the token to another part of the site. */
export function absolute(url: string): string {
  const { href } = new URL(url.replaceAll('#', '%23'), ROOT);
  if (!href.startsWith(ROOT)) throw new Error(`This URL lies outside the service at ${ROOT}.`);
  return href;
}

/** The explorer's requests. */
export class Connection {
  readonly hasToken: boolean;
  readonly #options: ConnectionOptions;
  readonly #client: Client;

  constructor(token: string) {
    this.hasToken = token !== '';
    // A retry would hide a refusal, and count in the time that is shown.
    this.#options = {
      url: ROOT,
      retry: false,
      headers: token ? { authorization: `${SCHEME} ${token}` } : {},
      // The browser would answer the challenge with a dialog of its own, and never forget the login.
      credentials: TAKES_LOGIN ? 'omit' : undefined,
    };
    this.#client = createClient(this.#options);
  }

  async catalog(signal: AbortSignal): Promise<Catalog> {
    return new Catalog((await this.#client.request('$metadata?$format=json', { signal })).json);
  }

  read(url: string, prefer: string[] = [], signal?: AbortSignal): Promise<Answer> {
    const headers = { accept: 'application/json, */*;q=0.5', ...(prefer.length > 0 && { prefer: prefer.join(', ') }) };
    return this.#send(url, { headers, signal });
  }

  /** Yields once it follows a set, and then for each change to it. */
  watch({ model }: Catalog, { name, key: [key = ''] }: Source, signal: AbortSignal): AsyncIterable<unknown> {
    return createClient({ ...this.#options, model })
      .fromUrl(encodeURIComponent(name))
      .select(key)
      .top(0)
      .watch({ signal });
  }

  write(method: 'POST' | 'PATCH' | 'DELETE', url: string, values?: Row, etag?: string): Promise<Answer> {
    return this.#send(url, { method, etag, body: values && stringifyJson(values) });
  }

  /** A CSV file carries no ETags, so its rows overwrite whatever is there. */
  upload(
    method: string,
    url: string,
    body: Blob,
    signal: AbortSignal,
    onProgress: (progress: Progress) => void,
  ): Promise<Answer> {
    return this.#send(url, { method, body, signal, onProgress, etag: '*' });
  }

  /** Every row of a query, which the service writes. */
  async csv(url: string): Promise<Blob> {
    const { text, json } = await this.#send(url, { headers: { accept: 'text/csv' } });
    if (json) throw new Error('The service answered with JSON. Take $format out of the URL.');
    // Decoding has dropped the byte-order mark, by which a spreadsheet knows UTF-8.
    return new Blob(['\ufeff', text], { type: 'text/csv' });
  }

  /** A stream's content, unless it is larger than `maxBytes`. The service sends no more than that. */
  async content(address: string, name: string, maxBytes: number, signal: AbortSignal): Promise<Blob | undefined> {
    const options = { signal, headers: { range: `bytes=0-${maxBytes}` } };
    const blob = await (await this.#client.download(absolute(`${address}/${name}`), options)).blob();
    return blob.size > 0 && blob.size <= maxBytes ? blob : undefined;
  }

  async #send(url: string, options: RequestOptions): Promise<Answer> {
    const started = performance.now();
    const { status, headers, text, json } = await this.#client.request(absolute(url), options);
    const milliseconds = performance.now() - started;
    const parsed = json === undefined ? undefined : parseJson(text, 500);
    return {
      status,
      text,
      milliseconds,
      json: parsed instanceof Map ? parsed : undefined,
      etag: headers.get('etag') ?? undefined,
    };
  }
}
