import { quote } from '../url/error.ts';
import { BatchSyntaxError } from './error.ts';
import type { BatchRequest } from './messages.ts';

/** `MERGE` is OData 3's `PATCH`. */
const METHODS: readonly string[] = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'MERGE', 'DELETE'];
const CONTROL = /\p{Cc}/u;

/** The rules that the requests of one batch obey in both formats (Protocol 11.7.2 and 11.7.3). */
export class RequestRules {
  readonly #owners = new Map<string, 'request' | 'group'>();
  #openGroup: string | undefined;

  /** Notes the group of the next request, and tells whether that starts a new one. */
  enterGroup(name: string | undefined, part: string): boolean {
    if (name === this.#openGroup) return false;
    this.#openGroup = name;
    if (name === undefined) return false;
    if (this.#owners.get(name) === 'group') {
      throw new BatchSyntaxError(part, `the requests of the group ${quote(name)} must be next to each other`);
    }
    this.#claim(name, 'group', part);
    return true;
  }

  /** Checks the next request, and gives it with its method in upper case and without an empty body. */
  admit({ id, method, url, headers, body, dependsOn, condition }: BatchRequest, part: string): BatchRequest {
    const upper = method.toUpperCase();
    if (!METHODS.includes(upper)) {
      throw new BatchSyntaxError(part, `the method ${quote(method)} is not one of ${METHODS.join(', ')}`);
    }
    if ('transfer-encoding' in headers) {
      throw new BatchSyntaxError(part, 'Transfer-Encoding is not supported inside a batch; send the body as it is');
    }
    for (const name of dependsOn) {
      if (this.#owners.has(name) && name !== this.#openGroup) continue;
      throw new BatchSyntaxError(part, `dependsOn names ${quote(name)}, which is not an earlier request or group`);
    }
    if (id !== undefined) this.#claim(id, 'request', part);
    return {
      ...(id !== undefined && { id }),
      method: upper,
      url,
      headers,
      ...(body?.length ? { body } : {}),
      dependsOn,
      ...(condition !== undefined && { condition }),
    };
  }

  #claim(id: string, owner: 'request' | 'group', part: string): void {
    if (id === '' || CONTROL.test(id)) throw new BatchSyntaxError(part, `${quote(id)} cannot be the id of a ${owner}`);
    const earlier = this.#owners.get(id);
    if (earlier !== undefined) throw new BatchSyntaxError(part, `the id ${quote(id)} is already that of a ${earlier}`);
    this.#owners.set(id, owner);
  }
}
