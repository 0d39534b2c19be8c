import type { ODataResponse } from '../options/context.ts';

/** Middleware is promised JSON as a string, and most of it never looks. So the string is made when it is asked for. */

const UNREAD = new WeakMap<object, Uint8Array>();

export function withTextOnDemand({ status, headers }: ODataResponse, bytes: Uint8Array): ODataResponse {
  let body: ODataResponse['body'];
  const response: ODataResponse = {
    status,
    headers,
    get body() {
      if (UNREAD.delete(response)) body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
      return body;
    },
    set body(given) {
      UNREAD.delete(response);
      body = given;
    },
  };
  UNREAD.set(response, bytes);
  return response;
}

/** The bytes of a body that nobody has read or replaced. */
export const unreadBytes = (response: object): Uint8Array | undefined => UNREAD.get(response);
