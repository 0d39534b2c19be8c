import { type Home, relatedHome, sourceHome } from '../model/homes.ts';
import type { Source } from '../model/model.ts';
import { propertyOf, type Schema, type Shape } from '../model/schema.ts';
import { keyPredicate } from '../values/literal.ts';

/** What a resource path addresses. */
export interface Target {
  /** Encoded. Undefined inside an `$expand`, which cannot be read by itself. */
  readonly path: string | undefined;
  /** Undefined where the model does not know the path. */
  readonly shape: Shape | undefined;
  readonly collection: boolean;
  readonly home: Home | undefined;
  /** The canonical URL of a single entity, if the path shows it. */
  readonly url?: string | undefined;
  /** Encoded `name=value` pairs that belong to the path: parameter aliases, or the query of a URL given as text. */
  readonly query: readonly string[];
}

export function pathOf({ path }: Target): string {
  if (path === undefined)
    throw new TypeError('A query inside expand() only describes the expansion. It cannot be sent.');
  return path;
}

export function sourceTarget(schema: Schema, source: Source): Target {
  const home = sourceHome(source);
  return { path: home.path, shape: schema.shape(source.type), collection: !home.single, home, query: [] };
}

function withPredicate(target: Target, predicate: string): Target {
  const { home } = target;
  return { ...target, path: pathOf(target) + predicate, collection: false, url: home && home.path + predicate };
}

export const keyed = (schema: Schema, target: Target, key: unknown): Target =>
  withPredicate(target, keyPredicate(schema, target.shape, key));

export function navigated(schema: Schema, target: Target, name: string): Target {
  const { path, shape, home, url = path, query } = target;
  const navigation = propertyOf(shape, name);
  if (shape && !navigation.navigation) throw new TypeError(`'${name}' is not a navigation property of ${shape.name}.`);
  return {
    path: path && `${path}/${encodeURIComponent(name)}`,
    shape: schema.shape(navigation.type),
    collection: navigation.collection ?? !shape,
    home: shape && relatedHome(schema, { home, url, type: shape.name }, navigation),
    query,
  };
}

export function cast(schema: Schema, target: Target, type: string): Target {
  const shape = schema.derived(target.shape?.name ?? '', type);
  return { ...target, shape, path: target.path && `${target.path}/${encodeURIComponent(type)}` };
}

/** A segment with its bracket, in which a quoted slash or bracket is plain text. */
const SEGMENT = /([^/(]+)(\((?:'[^']*'|[^')])*\))?/g;

function follow(schema: Schema, path: string): Target | undefined {
  let target: Target | undefined;
  for (const [, encoded = '', predicate] of path.replace(/%2[789]/g, decodeURIComponent).matchAll(SEGMENT)) {
    const name = encoded.replace(/(?:%[89a-f][\da-f])+/gi, decodeURIComponent);
    const source = schema.sources.get(name);
    if (!target) target = source && sourceTarget(schema, source);
    else if (target.shape?.members.get(name)?.navigation) target = navigated(schema, target, name);
    else if (target.shape && schema.isA(name, target.shape.name)) target = cast(schema, target, name);
    else return undefined;
    if (!target) return undefined;
    if (predicate) target = withPredicate(target, predicate);
  }
  return target;
}

/** Follows a URL through the model as far as entity sets, keys, navigation properties and casts go. */
export function urlTarget(schema: Schema, url: string): Target {
  // No request has a fragment, so a `#` in a URL that someone typed is text.
  const [path = '', ...rest] = url.replaceAll('#', '%23').split('?');
  const query = rest.join('?').split('&').filter(Boolean);
  const unknown = { shape: undefined, collection: true, home: undefined };
  return { ...(follow(schema, path) ?? unknown), path, query };
}
