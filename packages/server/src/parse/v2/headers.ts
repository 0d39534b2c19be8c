import { excerpt, fault } from '@tradewind/core';
import type { FormatKind } from '../format.ts';
import { type HeaderItem, type Headers, listItems, readList } from '../headers.ts';

/** Whether a client says that it reads nothing newer than OData 2. */
export const readsOnlyV2 = (headers: Headers): boolean =>
  Number.parseFloat(headers.maxdataserviceversion ?? '') < 3 &&
  headers['odata-maxversion'] === undefined &&
  headers['odata-version'] === undefined;

export function checkV2Headers(headers: Headers): void {
  const refuse = (name: string, mend: string): never => {
    const message = `${name}: ${excerpt(headers[name.toLowerCase()] ?? '')} is not supported. ${mend}`;
    throw fault('InvalidHeader', message, { target: name });
  };
  const { maxdataserviceversion: max, dataserviceversion: version } = headers;
  if (max !== undefined && !(Number.parseFloat(max) >= 2))
    refuse('MaxDataServiceVersion', 'This root answers in OData 2.0.');
  if (version !== undefined && !/^[123]\.0\s*(;|$)/.test(version.trim())) refuse('DataServiceVersion', 'Send 2.0.');
  // Power Query names both, to find out which the service speaks.
  const newer = ['OData-MaxVersion', 'OData-Version'].find((name) => headers[name.toLowerCase()] !== undefined);
  if (newer && max === undefined && version === undefined)
    refuse(newer, "This root speaks OData 2.0. Use the service's root for OData 4.");
}

/** An update is answered without a body. A change of a link cannot be asked for an ETag, since no client sends one. */
export function asV4Headers(headers: Headers, method: string, isLink: boolean): Headers {
  const paging = listItems(headers.prefer).filter((item) => /^(odata\.)?maxpagesize\b/i.test(item));
  const updates = method === 'PATCH' || method === 'PUT';
  return {
    ...headers,
    prefer: [...paging, ...(updates ? ['return=minimal'] : [])].join(),
    'if-match': headers['if-match'] ?? (isLink && method !== 'GET' && method !== 'HEAD' ? '*' : undefined),
  };
}

/** The media types that a resource has, the default first. */
export type Offers = readonly (readonly [kind: FormatKind, mediaType: string])[];

/** JSON with `odata=minimalmetadata` or `odata.metadata=…` is that of a later version. */
const isVerbose = ({ parameters }: HeaderItem): boolean =>
  [...parameters].every(([name, value]) =>
    name === 'odata' ? value.toLowerCase() === 'verbose' : !/^(odata\.)?metadata$/.test(name),
  );

/** The most specific range decides, and of equals one that names the type goes before a wildcard. */
function merit(kind: FormatKind, type: string, ranges: readonly HeaderItem[]): number {
  const named = ranges.find(
    (range) =>
      [kind, type].includes(range.name === 'text/xml' ? 'xml' : range.name) && (kind !== 'json' || isVerbose(range)),
  );
  const range = named ?? ranges.find(({ name }) => ['application/*', '*/*', '*'].includes(name));
  const quality = range ? Number(range.parameters.get('q') ?? 1) || 0 : 0;
  return quality > 0 && named ? quality + 1e-6 : quality;
}

export function chooseV2Format(offers: Offers, asked: string | undefined): FormatKind | undefined {
  const ranges = readList(asked?.trim() || '*/*');
  const rated = offers.map(([kind, type]) => ({ kind, merit: merit(kind, type, ranges) }));
  return rated.filter((each) => each.merit > 0).sort((a, b) => b.merit - a.merit)[0]?.kind;
}
