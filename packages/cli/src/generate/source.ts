import { readFile } from 'node:fs/promises';
import { Failure } from '../failure.ts';

const TIMEOUT_MS = 60_000;

export interface Source {
  /** For messages. It has no query, which may hold a key. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** From the `Content-Type` of a response. */
  readonly charset?: string | undefined;
}

export function reasonOf(error: unknown): string {
  const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  return cause instanceof Error ? cause.message || cause.name : String(cause);
}

function readHeaders(lines: readonly string[]): Headers {
  const headers = new Headers();
  for (const line of lines) {
    const colon = line.indexOf(':');
    try {
      headers.append(line.slice(0, Math.max(colon, 0)).trim(), line.slice(colon + 1));
    } catch {
      // The text is not repeated, since it is likely a secret.
      throw new Failure('Write each --header as "Name: value", on one line.');
    }
  }
  return headers;
}

async function download(address: string, headerLines: readonly string[]): Promise<Source> {
  if (!URL.canParse(address)) throw new Failure('The service URL is not a valid URL.');
  const url = new URL(address);
  if (url.username || url.password) throw new Failure('Give credentials with --header, not in the URL.');
  if (!/(?:\$|%24)metadata\/?$|\.(?:xml|edmx|json)$/i.test(url.pathname))
    url.pathname = url.pathname.replace(/\/?$/, '/$metadata');
  const name = url.origin + url.pathname;
  const headers = readHeaders(headerLines);
  if (!headers.has('accept')) headers.set('accept', 'application/xml, application/json;q=0.9');
  if (!headers.has('odata-maxversion')) headers.set('odata-maxversion', '4.01');

  const unreachable = (error: unknown): never => {
    throw new Failure(`Cannot fetch ${name}: ${reasonOf(error)}.`);
  };
  // `fetch` would hand a custom header to whichever host a redirect names.
  const redirect = headerLines.length > 0 ? 'manual' : 'follow';
  const response = await fetch(url, { headers, redirect, signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(unreachable);
  const bytes = new Uint8Array(await response.arrayBuffer().catch(unreachable));
  const { status } = response;
  if (response.ok)
    return { name, bytes, charset: /charset="?([\w-]+)/i.exec(response.headers.get('content-type') ?? '')?.[1] };
  const location = response.headers.get('location')?.replace(/\?.*/s, '');
  if (location) throw new Failure(`${name} redirects to ${location}. Give that URL, if it may see your headers.`);
  const mend = [401, 403].includes(status)
    ? 'Send credentials with --header "Authorization: ...".'
    : 'Is that the service root?';
  throw new Failure(`${name} answered ${status}. ${mend}`);
}

/** Reads metadata from a service or a file. */
export async function readSource(location: string, headerLines: readonly string[]): Promise<Source> {
  if (/^https?:\/\//i.test(location)) return download(location, headerLines);
  try {
    return { name: location, bytes: await readFile(location) };
  } catch (error) {
    throw new Failure(
      `Cannot read ${location}: ${reasonOf(error)}. Give a file, or a URL that starts with http:// or https://.`,
    );
  }
}
