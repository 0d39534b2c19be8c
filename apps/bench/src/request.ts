export interface Request {
  readonly method?: string;
  /** From the server's root. Spaces need no encoding. */
  readonly path: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
}

/** Real clients name a format, so choosing one is part of every measurement. */
const ACCEPT = 'accept: application/json;odata.metadata=minimal';

/** The request as it goes over the wire. */
export function onTheWire(origin: URL, { method = 'GET', path, headers = {}, body }: Request): string {
  let head = `${method} ${path.replaceAll(' ', '%20')} HTTP/1.1\r\nhost: ${origin.host}\r\n`;
  if (!headers.accept) head += `${ACCEPT}\r\n`;
  for (const name in headers) head += `${name}: ${headers[name]}\r\n`;
  return body === undefined ? `${head}\r\n` : `${head}content-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

/** Sends one request, and throws unless it succeeds. */
export async function send(origin: URL, { path, ...init }: Request): Promise<Response> {
  const response = await fetch(new URL(path, origin), init);
  if (!response.ok) throw new Error(`${path} was answered with ${response.status}: ${await response.text()}`);
  return response;
}
