import { type BatchRequest, type BatchResponse, excerpt, fault } from '@tradewind/core';
import { relativeTo } from '../../parse/url.ts';

interface Referent {
  /** The entity's URL, and its ETag. */
  readonly url: string;
  readonly etag: string | undefined;
}

const SYSTEM = /^(all|batch|crossjoin|entity|id|metadata|root)$/;

/** What earlier requests of a batch left for later ones to refer to, as `$1` (Protocol, sections 11.7.3 to 11.7.5). */
export class References {
  /** Undefined for a request or a group that failed. */
  readonly #outcomes = new Map<string, Referent | undefined>();

  readonly #roots: readonly string[];

  constructor(roots: readonly string[]) {
    this.#roots = roots;
  }

  record({ id }: BatchRequest, url: string, { status, headers }: BatchResponse): void {
    const referent = {
      url: headers.location ?? headers['content-location'] ?? url.replace(/\?.*/s, ''),
      etag: headers.etag,
    };
    if (id !== undefined) this.#outcomes.set(id, status < 400 ? referent : undefined);
  }

  fail(ids: readonly (string | undefined)[]): void {
    for (const id of ids) if (id !== undefined) this.#outcomes.set(id, undefined);
  }

  forget(ids: readonly (string | undefined)[]): void {
    for (const id of ids) if (id !== undefined) this.#outcomes.delete(id);
  }

  checkDependencies({ dependsOn, condition }: BatchRequest): void {
    // JSON Format, section 19.1.
    if (condition !== undefined)
      throw fault('FailedDependency', 'Conditions in "if" are not supported. Use "dependsOn" alone.');
    for (const id of dependsOn) this.#find(id);
  }

  /** WCF's client puts the service root before a reference. */
  resolve(url: string): string {
    const relative = relativeTo(this.#roots, url) ?? url;
    const [reference = '', id = ''] = /^(?:\$|%24)([^/?(]+)/.exec(relative) ?? [];
    const referent = SYSTEM.test(id) ? undefined : this.#find(id);
    return referent ? referent.url + relative.slice(reference.length) : url;
  }

  /** An ETag header, with a reference replaced by the ETag of that response. */
  etag(header: string | undefined): string | undefined {
    if (!header?.startsWith('$')) return header;
    const etag = this.#find(header.slice(1))?.etag;
    if (etag === undefined)
      throw fault('InvalidHeader', `${excerpt(header)} is no earlier request whose response has an ETag.`);
    return etag;
  }

  #find(id: string): Referent | undefined {
    const referent = this.#outcomes.get(id);
    if (referent || !this.#outcomes.has(id)) return referent;
    throw fault('FailedDependency', `The request depends on '${excerpt(id)}', which failed.`);
  }
}
