import { UrlSyntaxError } from './error.ts';

export const LONE_SURROGATE = /\p{Cs}/u;

/** What stands for one character: a lead byte with the continuation bytes it asks for, or any other escape. */
const ESCAPED_CHARACTER = /%(?:[cd].%..|e.%..%..|f.%..%..%..|..)?/gi;

function tryDecode(raw: string): string | undefined {
  try {
    return decodeURIComponent(raw);
  } catch {
    return undefined;
  }
}

/** Undoes percent-encoding, once. A `+` stays a plus. */
export function decode(raw: string, source: string): string {
  const surrogate = raw.search(LONE_SURROGATE);
  if (surrogate >= 0) throw new UrlSyntaxError(source, raw, surrogate, 'expected well-formed Unicode');
  const fragment = raw.indexOf('#');
  if (fragment >= 0) throw new UrlSyntaxError(source, raw, fragment, 'expected "#" to be written as %23');
  const text = raw.includes('%') ? tryDecode(raw) : raw;
  if (text !== undefined) return text;

  let position = 0;
  for (const match of raw.matchAll(ESCAPED_CHARACTER)) {
    position = match.index;
    if (tryDecode(match[0]) === undefined) break;
  }
  throw new UrlSyntaxError(source, raw, position, 'expected percent-encoded UTF-8 (write "%" itself as %25)');
}

/** In a query a `+` is a space. The literals that need a sign take a space for it, where nothing else can be meant. */
export function decodeQueryPart(raw: string, source: string): string {
  return decode(raw.replaceAll('+', ' '), source);
}

function encoder(readable: RegExp): (text: string) => string {
  return (text) => encodeURIComponent(text).replace(readable, decodeURIComponent);
}

// Each leaves alone the punctuation of `$,/:;=@` that has no meaning to a URL at that place.
export const encodeSegment = encoder(/%(?:24|2C|3A|3D|40)/g);
export const encodeQueryName = encoder(/%(?:24|40)/g);
export const encodeQueryValue = encoder(/%(?:24|2C|2F|3A|3B|3D|40)/g);
