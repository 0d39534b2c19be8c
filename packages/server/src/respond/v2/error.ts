import { type ErrorDetail, type ODataError, V2_XML, xmlElement } from '@tradewind/core';
import type { ODataResponse } from '../../options/context.ts';
import { xml } from '../atom/feed.ts';
import { textElement } from './atom.ts';

const described = ({ code, message, target = '' }: ErrorDetail) => ({ code, message, severity: 'error', target });

/** OData 2 leaves `innererror` to the service. `errordetails` is where SAP's clients look for faults and their fields. */
export function v2ErrorResponse(error: ODataError, requestId: string, asXml: boolean): ODataResponse {
  const { status, code, message } = error;
  const details = (error.details.length > 0 ? error.details : error.target ? [error] : []).map(described);
  const quoted = status === 500 ? requestId : undefined;
  const hasInner = details.length > 0 || quoted !== undefined;
  const headers = { ...error.headers, 'content-language': 'en' };
  if (!asXml) {
    const innererror = hasInner ? { requestId: quoted, errordetails: details } : undefined;
    const body = JSON.stringify({ error: { code, message: { lang: 'en', value: message }, innererror } });
    return { status, headers: { ...headers, 'content-type': 'application/json;charset=utf-8' }, body };
  }
  const items = details.map((detail) =>
    xmlElement(
      'errordetail',
      {},
      Object.entries(detail).map(([name, text]) => textElement(name, text)),
    ),
  );
  const inner = [quoted ? textElement('requestId', quoted) : '', xmlElement('errordetails', {}, items)];
  const response = xml(
    'application/xml;charset=utf-8',
    xmlElement('error', { xmlns: V2_XML.metadata }, [
      textElement('code', code),
      textElement('message', message, { 'xml:lang': 'en' }),
      hasInner ? xmlElement('innererror', {}, inner) : '',
    ]),
  );
  return { ...response, status, headers: { ...headers, ...response.headers } };
}
