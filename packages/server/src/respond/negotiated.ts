import type { ODataResponse } from '../options/context.ts';
import { type Preferences, readList } from '../parse/headers.ts';
import type { Style } from './style.ts';

/** The headers by which a response says which of the client's wishes it meets. */

/** A `Content-Type` names its charset only where the range that it answers does (Protocol, section 8.2.1). */
export function withCharset(response: ODataResponse, asked: string | undefined): ODataResponse {
  const type = response.headers['content-type'];
  if (type === undefined || asked === undefined || !/charset/i.test(asked) || type.includes('charset='))
    return response;
  const [name = ''] = type.split(';');
  const ranges = readList(asked).filter((range) => range.name === name || `application/${range.name}` === name);
  const named = ranges.length > 0 && ranges.every(({ parameters }) => parameters.has('charset'));
  if (!named || name.startsWith('multipart/')) return response;
  return { ...response, headers: { ...response.headers, 'content-type': `${type};charset=utf-8` } };
}

/** Adds the preferences that shaped a body to `Preference-Applied`. */
export function withPreferences(
  response: ODataResponse,
  { omit, annotations }: Style,
  { omitValues, includeAnnotations }: Preferences,
): ODataResponse {
  if ((!omit && !annotations) || response.body === undefined) return response;
  const applied = [
    response.headers['preference-applied'],
    omit && `${omitValues?.name}=${omit}`,
    annotations && `${includeAnnotations?.name}="${annotations.join()}"`,
  ];
  return { ...response, headers: { ...response.headers, 'preference-applied': applied.filter(Boolean).join(', ') } };
}
