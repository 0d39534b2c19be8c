import { blankHeaders, type Headers, listItems } from '../../parse/headers.ts';

/** What a part takes from the batch as it is, where it lacks it (Protocol, sections 8.1 and 8.2). */
const INHERITED = [
  'odata-version',
  'odata-maxversion',
  'maxdataserviceversion',
  'accept-charset',
  'accept-language',
  'content-language',
];
/** A part always acts as the batch's caller, so its own are dropped and the batch's are seen by middleware. */
const IDENTITY = ['authorization', 'cookie'];
const INHERITED_PREFERENCE = /^(?:odata\.)?(include-annotations|omit-values)\b/i;

/** A batch's `Accept` is about its own framing too, so a part that has none of those formats answers in its default. */
function inheritedAccept(accept: string | undefined): string | undefined {
  const ranges = listItems(accept).filter((range) => !/^multipart\//i.test(range));
  return ranges.length > 0 ? [...ranges, '*/*;q=0.001'].join(', ') : undefined;
}

function mergedPrefer(batch: string | undefined, own: string | undefined): string | undefined {
  const nameOf = (item: string): string | undefined => INHERITED_PREFERENCE.exec(item)?.[1]?.toLowerCase();
  const stated = listItems(own).map(nameOf);
  const inherited = listItems(batch).filter((item) => nameOf(item) && !stated.includes(nameOf(item)));
  return inherited.length > 0 ? [own ?? [], inherited].flat().join(', ') : own;
}

/** Gives the headers with which each request of a batch is answered, from its own. */
export function partHeaders(batch: Headers): (own: Headers) => Record<string, string | undefined> {
  const shared: Record<string, string> = {};
  for (const name of [...IDENTITY, ...INHERITED]) if (batch[name] !== undefined) shared[name] = batch[name];
  const accept = inheritedAccept(batch.accept);
  if (accept !== undefined) shared.accept = accept;
  return (own) => {
    const headers = Object.assign(blankHeaders(), shared);
    for (const name of Object.keys(own))
      if (own[name] !== undefined && !IDENTITY.includes(name)) headers[name] = own[name];
    const prefer = batch.prefer === undefined ? undefined : mergedPrefer(batch.prefer, own.prefer);
    if (prefer !== undefined) headers.prefer = prefer;
    return headers;
  };
}
