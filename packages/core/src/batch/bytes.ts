import { toUrlAlphabet } from '../edm/binary.ts';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true });
/** Few enough to pass as arguments. */
const CHUNK = 8192;

export function toBytes(content: string | Uint8Array): Uint8Array {
  return typeof content === 'string' ? encoder.encode(content) : content;
}

/** Undefined if the bytes are not UTF-8. A byte order mark is dropped. */
export function toText(content: string | Uint8Array): string | undefined {
  try {
    return typeof content === 'string' ? content : decoder.decode(content);
  } catch {
    return undefined;
  }
}

export function concatenate(pieces: readonly (string | Uint8Array)[]): Uint8Array {
  const chunks = pieces.map(toBytes);
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

export function toBase64Url(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK) binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return toUrlAlphabet(btoa(binary));
}

/** Takes plain base64 too. Undefined if the text is neither. */
export function fromBase64Url(text: string): Uint8Array | undefined {
  // `atob` skips white space, and would make bytes of a plain sentence.
  if (/\s/.test(text)) return undefined;
  try {
    const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
    return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  } catch {
    return undefined;
  }
}
