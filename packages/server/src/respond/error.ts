import { type ErrorDetail, escapeXml, type ODataError, xmlElement } from '@tradewind/core';
import type { ODataResponse } from '../options/context.ts';
import { METADATA_NAMESPACE, xml } from './atom/feed.ts';

export const CONTENT_ID = 'Org.OData.Core.V1.ContentID';

const described = ({ code, message, target }: ErrorDetail): ErrorDetail => ({
  code,
  message,
  target: target || undefined,
});

const elements = (detail: ErrorDetail): string[] =>
  Object.entries(described(detail)).map(([name, text]) =>
    text === undefined ? '' : xmlElement(`m:${name}`, {}, escapeXml(text)),
  );

/** Writes an error. A 500 carries the request's id, by which its cause is found in the log. */
export function errorResponse(error: ODataError, requestId: string, asXml: boolean, contentId?: string): ODataResponse {
  const { status, details } = error;
  const headers = { ...error.headers, 'content-language': 'en' };
  if (asXml) {
    const list =
      details.length > 0
        ? xmlElement(
            'm:details',
            {},
            details.map((detail) => xmlElement('m:detail', {}, elements(detail))),
          )
        : '';
    const response = xml(
      'application/xml',
      xmlElement('m:error', { 'xmlns:m': METADATA_NAMESPACE }, [...elements(error), list]),
    );
    return { ...response, status, headers: { ...headers, ...response.headers } };
  }
  // A failed change set has one response, and this tells UI5 which request its targets belong to.
  const tagged = (detail: ErrorDetail): object => ({ ...described(detail), [`@${CONTENT_ID}`]: contentId });
  const body = {
    ...tagged(error),
    details: details.length > 0 ? details.map(tagged) : undefined,
    innererror: status === 500 ? { requestId } : undefined,
  };
  return {
    status,
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify({ error: body }),
  };
}
