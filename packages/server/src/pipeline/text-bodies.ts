import type { ODataResponse } from '../options/context.ts';

/** Middleware is promised JSON as a string, and most of it never looks. So the string is made when it is asked for. */

class LazyText implements ODataResponse {
  /** An own accessor, so that a spread takes the body along. One descriptor keeps all of these objects of one shape. */
  static readonly #BODY: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: LazyText) {
      const bytes = this.#unread;
      if (bytes) this.#body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
      this.#unread = undefined;
      return this.#body;
    },
    set(this: LazyText, given: ODataResponse['body']) {
      this.#unread = undefined;
      this.#body = given;
    },
  };

  status: number;
  headers: ODataResponse['headers'];
  declare body: ODataResponse['body'];
  #unread: Uint8Array | undefined;
  #body: ODataResponse['body'];

  constructor({ status, headers }: ODataResponse, bytes: Uint8Array) {
    this.status = status;
    this.headers = headers;
    this.#unread = bytes;
    Object.defineProperty(this, 'body', LazyText.#BODY);
  }

  static unread(response: object): Uint8Array | undefined {
    return #unread in response ? response.#unread : undefined;
  }
}

export const withTextOnDemand = (response: ODataResponse, bytes: Uint8Array): ODataResponse =>
  new LazyText(response, bytes);

/** The bytes of a body that nobody has read or replaced. */
export const unreadBytes = (response: object): Uint8Array | undefined => LazyText.unread(response);
