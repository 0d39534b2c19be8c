import type { Annotations, CsdlSchema } from '@tradewind/core';
import type { Preferences } from '../parse/headers.ts';

export const PERMISSIONS = 'Org.OData.Core.V1.Permissions';

/** How closely a pattern names a term, from 1. Zero where it does not match. */
function specificity(pattern: string, term: string): number {
  const [wanted = '', wantedQualifier] = pattern.replace(/^-/, '').split('#');
  const [name = '', qualifier] = term.split('#');
  if (wantedQualifier !== undefined && wantedQualifier !== qualifier) return 0;
  const matches = wanted.endsWith('*') ? name.startsWith(wanted.slice(0, -1)) : name === wanted;
  const length = wanted.endsWith('*') ? wanted.length : name.length + 2;
  return matches ? 2 * length + Number(wantedQualifier !== undefined) : 0;
}

/**
 * Whether `include-annotations` asks for a term. The most specific pattern decides (Protocol, section 8.2.8.4), and a
 * list that only excludes leaves the rest in.
 */
function isIncluded(
  patterns: readonly string[],
  term: string,
  unnamed = patterns.every((pattern) => pattern.startsWith('-')),
): boolean {
  let [best, included] = [0, unnamed];
  for (const pattern of patterns) {
    const rank = specificity(pattern, term);
    if (rank > best) [best, included] = [rank, !pattern.startsWith('-')];
  }
  return included;
}

export const isExcluded = (patterns: readonly string[], term: string): boolean => !isIncluded(patterns, term, true);

/**
 * Whether a payload marks the properties that the caller may not read (Protocol, section 11.2.2). It does where the
 * client asks for the term, and where it would otherwise take them for omitted values.
 */
export function marksPermissions({ omitValues, includeAnnotations }: Preferences): boolean {
  const patterns = includeAnnotations?.value.map((pattern) => pattern.replace(/^(-?)Core\./, '$1Org.OData.Core.V1.'));
  return omitValues !== undefined || (patterns !== undefined && isIncluded(patterns, PERMISSIONS));
}

/** The schema with the wanted annotations alone. A vocabulary goes by its namespace or its alias. */
export function withAnnotations(schema: CsdlSchema, given: readonly string[]): CsdlSchema {
  const inFull = (name: string): string =>
    name.replace(/^(-?)(\w+)(?=\.[^.]+$)/, (whole, sign: string, alias: string) => {
      const vocabulary = schema.vocabularies.find((each) => each.alias === alias);
      return vocabulary ? sign + vocabulary.namespace : whole;
    });
  const patterns = given.map(inFull);
  const verdicts = new Map<string, boolean>();
  const wanted = (term: string): boolean => {
    if (!verdicts.has(term)) verdicts.set(term, isIncluded(patterns, inFull(term)));
    return verdicts.get(term) === true;
  };
  const sifted = <Element extends { readonly annotations?: Annotations }>(element: Element): Element => ({
    ...element,
    annotations: Object.fromEntries(Object.entries(element.annotations ?? {}).filter(([term]) => wanted(term))),
  });
  const { types, operations, container } = schema;
  return {
    ...sifted(schema),
    types: types.map((type) => ({
      ...sifted(type),
      properties: type.properties.map(sifted),
      navigations: type.navigations.map(sifted),
    })),
    operations: operations.map((each) => ({ ...sifted(each), parameters: each.parameters.map(sifted) })),
    container: { ...sifted(container), sources: container.sources.map(sifted) },
  };
}
