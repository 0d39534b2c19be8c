import { createHash } from 'node:crypto';

/** The versions that a precondition lists, or `*` for any. */
export type Versions = '*' | readonly string[];

/** What stands between an ETag's quotes. */
export const opaqueTag = (version: string): string => (/^\d+$/.test(version) ? version : encodeURIComponent(version));

export const toEtag = (version: string): string => `W/"${opaqueTag(version)}"`;

/**
 * Reads `If-Match`, `If-None-Match` or an ETag in a body. OData compares weakly (Protocol, section 8.2.4).
 * What is no ETag is kept as a version that nothing has, so that a malformed condition fails.
 */
export function readVersions(text: string | undefined): Versions | undefined {
  if (text === undefined) return undefined;
  if (text.trim() === '*') return '*';
  return text.split(',').map((tag) => {
    const encoded = /^\s*(?:W\/)?"([^"]*)"\s*$/.exec(tag)?.[1];
    try {
      return encoded === undefined ? `malformed ${tag}` : decodeURIComponent(encoded);
    } catch {
      return `malformed ${tag}`;
    }
  });
}

export const matches = (versions: Versions, version: string | undefined): boolean =>
  versions === '*' || (version !== undefined && versions.includes(version));

/** Adds values that can change while the row does not. They count for `If-None-Match` on a read, and for nothing else. */
export const withDigest = (version: string, values: readonly unknown[]): string =>
  `${version}~${createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 16)}`;

export const rowVersion = (version: string): string => version.replace(/~[0-9a-f]{16}$/, '');
