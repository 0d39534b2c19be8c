import { type ODataUrl, parseUrl, systemOptionName, UrlSyntaxError } from '@tradewind/core';

export type Parsed =
  | { readonly tree: ODataUrl; readonly fault?: undefined }
  /** `at` is an offset in the URL as it was typed. */
  | { readonly tree?: undefined; readonly fault: { readonly message: string; readonly at: number } };

const ESCAPE_OR_UNIT = /%[cd].%..|%e.%..%..|%f.%..%..%..|%..|[\s\S]/gi;

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

/** The parser counts in decoded text, where an escape is one character. */
function rawOffset(raw: string, position: number): number {
  if (decoded(raw) === undefined) return position;
  let seen = 0;
  for (const { 0: piece, index } of raw.matchAll(ESCAPE_OR_UNIT)) {
    if (seen >= position) return index;
    seen += (decoded(piece) ?? piece).length;
  }
  return raw.length;
}

function locate(url: string, { source, position }: UrlSyntaxError): number {
  const [path = ''] = url.split('?');
  if (source === 'path') return rawOffset(path, position);
  const options = [...url.slice(path.length).matchAll(/(?:^\?|&)([^&=]*)=?([^&]*)/g)];
  const option = options.findLast(([, name = '']) => {
    const plain = decoded(name) ?? name;
    return plain === source || `$${systemOptionName(plain)}` === source;
  });
  if (!option) return path.length + 1;
  const [whole, , value = ''] = option;
  const isKnown = !source.startsWith('$') || systemOptionName(source) !== undefined;
  return path.length + option.index + (isKnown ? whole.length - value.length + rawOffset(value, position) : 1);
}

export function parse(url: string): Parsed {
  try {
    return { tree: parseUrl(url) };
  } catch (error) {
    if (!(error instanceof UrlSyntaxError)) throw error;
    return { fault: { message: error.message, at: locate(url, error) } };
  }
}
