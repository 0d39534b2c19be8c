import type { ODataResponse } from '../options/context.ts';

/** Middleware is promised JSON as a string, and most of it never looks. So the string is made when it is asked for. */

interface Held {
  readonly response: object;
  unread: Uint8Array | undefined;
  body: ODataResponse['body'];
}

/** A symbol, unlike a private field, is also found through a proxy of the response or an object derived from it. */
const HELD = Symbol('held');

/** An own accessor, so that a spread takes the body along. One descriptor keeps all of these objects of one shape. */
const BODY: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: { [HELD]: Held }) {
    const held = this[HELD];
    const bytes = held.unread;
    if (bytes) held.body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
    held.unread = undefined;
    return held.body;
  },
  set(this: { [HELD]: Held }, body: ODataResponse['body']) {
    Object.assign(this[HELD], { unread: undefined, body });
  },
};

export function withTextOnDemand({ status, headers }: ODataResponse, bytes: Uint8Array): ODataResponse {
  const response = { status, headers };
  const held: Held = { response, unread: bytes, body: undefined };
  return Object.defineProperty(Object.defineProperty(response, HELD, { value: held }), 'body', BODY);
}

/** The bytes of a body that nobody has read or replaced. */
export function unreadBytes(response: object): Uint8Array | undefined {
  const held: Held | undefined = Reflect.get(response, HELD);
  return held?.response === response ? held.unread : undefined;
}
