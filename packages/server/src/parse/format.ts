import { excerpt, fault } from '@tradewind/core';
import { LRUCache } from 'lru-cache';
import { type HeaderItem, type Headers, readList } from './headers.ts';

export type FormatKind = 'json' | 'atom' | 'xml' | 'csv';

export interface Format {
  readonly kind: FormatKind;
  readonly metadata: 'minimal' | 'full' | 'none';
  readonly ieee754Compatible: boolean;
  /** Whether the response is to say that its members are in the order for streaming, as they always are. */
  readonly streaming?: boolean;
}

export const PLAIN_JSON: Format = { kind: 'json', metadata: 'minimal', ieee754Compatible: false };

const MEDIA_TYPES: Readonly<Record<FormatKind, readonly string[]>> = {
  json: ['application/json'],
  atom: ['application/atom+xml', 'application/atomsvc+xml'],
  xml: ['application/xml', 'text/xml'],
  csv: ['text/csv'],
};

const BOOLEAN = /^(true|false)$/i;
/** `odata=verbose` belongs to OData 3, and DevExtreme sends it to any service. */
const COMMON_PARAMETERS: [string, RegExp][] = [
  ['charset', /^utf-?8$/i],
  ['odata', /^/],
  ['q', /^/],
];
const ODATA_PARAMETERS: [string, RegExp][] = [
  ...COMMON_PARAMETERS,
  ['metadata', /^(minimal|full|none)$/i],
  ['streaming', BOOLEAN],
  ['ieee754compatible', BOOLEAN],
  ['exponentialdecimals', BOOLEAN],
];

/** A range with any other parameter is not served (Protocol, section 8.2.1). */
const PARAMETERS: Readonly<Record<FormatKind, ReadonlyMap<string, RegExp>>> = {
  json: new Map(ODATA_PARAMETERS),
  atom: new Map([...ODATA_PARAMETERS, ['type', /^(feed|entry)$/]]),
  xml: new Map(ODATA_PARAMETERS),
  csv: new Map([...COMMON_PARAMETERS, ['header', /^present$/]]),
};

function formatOf(kind: FormatKind, range: HeaderItem): Format | undefined {
  if (range.name.endsWith('*')) return { ...PLAIN_JSON, kind };
  const parameters = new Map(
    [...range.parameters].map(([name, value]) => [name.replace(/^odata\./, ''), value.toLowerCase()]),
  );
  if (![...parameters].every(([name, value]) => PARAMETERS[kind].get(name)?.test(value))) return undefined;
  if (kind !== 'json') return { ...PLAIN_JSON, kind };
  const metadata = parameters.get('metadata');
  return {
    kind,
    metadata: metadata === 'full' || metadata === 'none' ? metadata : 'minimal',
    ieee754Compatible: parameters.get('ieee754compatible') === 'true',
    streaming: parameters.get('streaming') === 'true',
  };
}

const quality = ({ parameters }: HeaderItem): number => Number(parameters.get('q') ?? 1) || 0;

/** The best range that a kind can answer. A range that names the kind overrides a wildcard. */
function offer(kind: FormatKind, ranges: readonly HeaderItem[]): { format: Format; quality: number } | undefined {
  const types = MEDIA_TYPES[kind];
  const named = ranges.filter(({ name }) => types.includes(name) || name === kind);
  const wild = ranges.filter(({ name }) => name === '*/*' || name === '*' || name === types[0]?.replace(/\/.*/, '/*'));
  for (const range of [...named.sort((a, b) => quality(b) - quality(a)), ...wild]) {
    const format = formatOf(kind, range);
    if (format) return quality(range) > 0 ? { format, quality: quality(range) } : undefined;
  }
  return undefined;
}

/** Where a range names a charset, `Accept-Charset` decides in its place (Protocol, section 8.2.1). */
export function acceptOf({ accept, 'accept-charset': charsets }: Headers): string | undefined {
  if (accept === undefined || charsets === undefined) return accept;
  const items = readList(charsets);
  const utf8 = items.find(({ name }) => /^utf-?8$/.test(name)) ?? items.find(({ name }) => name === '*');
  const charset = utf8 && quality(utf8) > 0 ? 'utf-8' : (items.find((item) => item !== utf8)?.name ?? 'none');
  return accept.replace(/;\s*charset=[^;,]*/gi, () => `;charset=${charset}`);
}

interface Choice {
  readonly kinds: readonly FormatKind[];
  readonly format: Format;
}

/** A client sends the same `Accept` with each request, and reading it takes longer than parsing a short URL. */
const CHOSEN = new LRUCache<string, readonly Choice[]>({
  maxSize: 100_000,
  sizeCalculation: (_, key) => key.length + 50,
});

/** Chooses among the formats that a resource has, the first of which is its default. `$format` wins over `Accept`. */
export function negotiate(
  kinds: readonly FormatKind[],
  accept: string | undefined,
  option: string | undefined,
): Format {
  // No header holds a line break.
  const key = option === undefined ? (accept ?? '') : `${accept ?? ''}\n${option}`;
  const choices = CHOSEN.get(key) ?? [];
  for (const choice of choices)
    if (choice.kinds.length === kinds.length && choice.kinds.every((kind, i) => kind === kinds[i]))
      return choice.format;
  const format = choose(kinds, accept, option);
  CHOSEN.set(key, [...choices, { kinds, format }]);
  return format;
}

function choose(kinds: readonly FormatKind[], accept: string | undefined, option: string | undefined): Format {
  const [preferred = 'json'] = kinds;
  const asked = option ?? accept;
  if (!asked?.trim() || asked === '*/*') return { ...PLAIN_JSON, kind: preferred };
  let ranges = readList(asked);
  // Excel sends the Accept header of its queries for `$metadata` too. Those ranges ask for data, and not for CSDL JSON.
  const forData = ({ parameters }: HeaderItem): boolean =>
    [...parameters.keys()].some((name) => /^odata|^metadata/.test(name));
  if (preferred === 'xml' && option === undefined) {
    ranges = ranges.map((range) =>
      forData(range) ? { name: 'xml', value: undefined, parameters: range.parameters } : range,
    );
  }
  const offers = kinds.flatMap((kind) => offer(kind, ranges) ?? []);
  // Browsers rank XML above everything but HTML, so XML stands in for JSON only where JSON is not acceptable.
  const ranked = offers.filter(
    ({ format }, i) => i === 0 || format.kind !== 'xml' || offers[0]?.format.kind !== 'json',
  );
  const best = ranked.sort((a, b) => b.quality - a.quality)[0];
  if (!best) {
    const available = kinds.map((kind) => MEDIA_TYPES[kind][0]).join(', ');
    const message = `'${excerpt(asked)}' cannot be served. This resource is available as ${available}.`;
    throw fault('NotAcceptable', message, { target: option === undefined ? 'Accept' : '$format' });
  }
  // A bare `$format=json` chooses the media type, and leaves its parameters to the Accept header.
  const refined = option !== undefined && !option.includes(';') ? offer(best.format.kind, readList(accept)) : undefined;
  return refined?.format ?? best.format;
}
