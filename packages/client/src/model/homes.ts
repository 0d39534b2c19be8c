import { keyPredicate } from '../values/literal.ts';
import { type Members, valueAt } from '../values/members.ts';
import type { Property, Source } from './model.ts';
import type { Schema, Shape } from './schema.ts';

/** Where entities live: an entity set, a singleton, or a containment navigation property of one entity. */
export interface Home {
  /** Relative to the service root, and encoded. */
  readonly path: string;
  readonly type: string;
  /** It holds one entity, which is addressed without a key. */
  readonly single: boolean;
  readonly source: Source;
  /** The containment properties between the source and here, each followed by a slash. */
  readonly below: string;
}

export function sourceHome(source: Source): Home {
  const { name, type, singleton = false } = source;
  return { path: encodeURIComponent(name), type, single: singleton, source, below: '' };
}

/** The entity set of a type, where only one can hold it. */
export function onlyHome(schema: Schema, type: string): Home | undefined {
  const [first, second] = schema.model.sources.filter((each) => !each.singleton && schema.isA(type, each.type));
  return first && !second ? sourceHome(first) : undefined;
}

/** A member that the home's type lacks is reached through a cast. */
export function memberPath(schema: Schema, home: Home | undefined, type: string, name: string): string {
  const declared = schema.shape(home?.type ?? type)?.members.has(name) ?? true;
  return (declared ? [name] : [type, name]).map(encodeURIComponent).join('/');
}

export interface Owner {
  readonly home: Home | undefined;
  readonly url: string | undefined;
  readonly type: string;
}

export function relatedHome(schema: Schema, { home, url, type }: Owner, navigation: Property): Home | undefined {
  const path = `${home?.below ?? ''}${navigation.name}`;
  if (navigation.contained) {
    if (!home || url === undefined) return undefined;
    return {
      path: `${url}/${memberPath(schema, home, type, navigation.name)}`,
      type: navigation.type,
      single: !navigation.collection,
      source: home.source,
      below: `${path}/`,
    };
  }
  const binding = home?.source.bindings?.find(([bound]) => {
    const segments = bound.split('/');
    const casts = segments.slice(-2, -1).filter((segment) => segment.includes('.'));
    const names = segments.filter((segment) => !segment.includes('.'));
    return names.join('/') === path && casts.every((cast) => schema.isA(type, cast));
  });
  if (!binding) return onlyHome(schema, navigation.type);
  const source = schema.sources.get(binding[1]);
  return source && sourceHome(source);
}

/** The entity's canonical URL, if its home and its key are known. */
export function canonicalUrl(
  schema: Schema,
  home: Home | undefined,
  shape: Shape,
  entity: Members,
): string | undefined {
  if (!home || home.single) return home?.path;
  const values = shape.key.map(({ name, path }) => [name, valueAt(entity, path ?? name)] as const);
  if (values.length === 0 || values.some(([, value]) => value === undefined || value === null)) return undefined;
  return home.path + keyPredicate(schema, shape, Object.fromEntries(values));
}
