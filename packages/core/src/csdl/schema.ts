import type { Facets } from '../edm/facets.ts';

/**
 * The value of an annotation. An object is a record, unless it has one of the members `$Path`, `$PropertyPath`,
 * `$NavigationPropertyPath`, `$AnnotationPath` or `$EnumMember` (`'UI.ImportanceType/High'`).
 * A record names its type in `$Type`.
 */
export type AnnotationValue =
  null | boolean | number | string | readonly AnnotationValue[] | { readonly [member: string]: AnnotationValue };

/** By qualified term name, with an optional `#qualifier`: `{ 'Core.Description': '…' }`. */
export type Annotations = Readonly<Record<string, AnnotationValue>>;

interface Element {
  readonly name: string;
  readonly annotations?: Annotations;
}

export interface CsdlTypeUse {
  readonly type: string;
  readonly collection: boolean;
  readonly nullable: boolean;
  readonly facets?: Facets;
}

export interface CsdlProperty extends Element, CsdlTypeUse {
  /** As JSON text and as plain text. */
  readonly defaultValue?: { readonly json: string; readonly text: string };
}

export interface CsdlNavigation extends Element, CsdlTypeUse {
  readonly partner?: string;
  readonly constraints: readonly (readonly [property: string, referenced: string])[];
  readonly cascade: boolean;
}

export interface CsdlStructuredType extends Element {
  readonly kind: 'EntityType' | 'ComplexType';
  readonly baseType?: string;
  readonly abstract?: boolean;
  readonly open?: boolean;
  readonly hasStream?: boolean;
  readonly key?: readonly string[];
  readonly properties: readonly CsdlProperty[];
  readonly navigations: readonly CsdlNavigation[];
}

export interface CsdlEnumType extends Element {
  readonly flags: boolean;
  readonly members: readonly { readonly name: string; readonly value: number }[];
}

export interface CsdlOperation extends Element {
  readonly kind: 'Action' | 'Function';
  /** Where true, the first parameter is the binding one. */
  readonly bound: boolean;
  readonly composable: boolean;
  readonly entitySetPath?: string;
  /** The set that an unbound operation's entities belong to. */
  readonly entitySet?: string;
  readonly parameters: readonly (Element & CsdlTypeUse)[];
  readonly returns?: CsdlTypeUse;
}

export interface CsdlSource extends Element {
  readonly kind: 'EntitySet' | 'Singleton';
  readonly type: string;
  readonly bindings: readonly (readonly [path: string, target: string])[];
}

export interface Vocabulary {
  readonly uri: string;
  readonly namespace: string;
  readonly alias: string;
}

/** A service's metadata document: one schema with one container. Both CSDL formats are written from it. */
export interface CsdlSchema {
  readonly namespace: string;
  readonly annotations: Annotations;
  readonly vocabularies: readonly Vocabulary[];
  readonly types: readonly CsdlStructuredType[];
  readonly enums: readonly CsdlEnumType[];
  readonly operations: readonly CsdlOperation[];
  readonly container: Element & { readonly sources: readonly CsdlSource[] };
}

export const PATH_EXPRESSIONS = ['$Path', '$PropertyPath', '$NavigationPropertyPath', '$AnnotationPath'];

export function isAnnotationList(value: AnnotationValue): value is readonly AnnotationValue[] {
  return Array.isArray(value);
}
