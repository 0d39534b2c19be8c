import { listItems, readList } from './headers.ts';

const EVENT_STREAM = 'text/event-stream';

/**
 * Where an `Accept` header ranks server-sent events first, this gives what it asks of the JSON in them. The parameters
 * of that are those of the range, as in `text/event-stream;IEEE754Compatible=true`.
 */
export function acceptOfEvents(accept: string | undefined): string | undefined {
  const ranges = readList(accept).map(({ name, parameters }) => ({
    name,
    quality: Number(parameters.get('q') ?? 1) || 0,
  }));
  const at = ranges.findIndex(({ name }) => name === EVENT_STREAM);
  const own = ranges[at]?.quality;
  const beaten = ranges.some(
    ({ name, quality }, i) => quality > (own ?? 0) || (quality === own && i < at && !name.includes('*')),
  );
  return own && !beaten ? `application/json${listItems(accept)[at]?.slice(EVENT_STREAM.length)}` : undefined;
}
