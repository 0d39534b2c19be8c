import { anySpatialType, Edm, primitiveType } from '@tradewind/core';
import type { RoutineValue } from '../options/routines.ts';
import type { DetailedSpec, ValueSpec, ValueSpecs } from '../options/values.ts';
import { addMember, addType, type Builder } from './builder.ts';
import { toPlain } from './js-values.ts';
import { checkOptions, mistake } from './mistakes.ts';
import type { ComplexType, Property } from './model.ts';

const SPEC_OPTIONS = {
  type: ['string', 'object'],
  nullable: ['boolean'],
  collection: ['boolean'],
  schema: ['object', 'function'],
  maxLength: ['number'],
  precision: ['number'],
  scale: ['number'],
  sqlType: ['string'],
  sqlName: ['string'],
  optional: ['boolean'],
  variadic: ['boolean'],
} as const;

/** A property that the options declare and no column holds: a parameter, a result, or part of a custom source. */
export function declaredProperty(builder: Builder, where: string, name: string, spec: ValueSpec): Property {
  const details: DetailedSpec & Omit<RoutineValue, 'type'> = typeof spec === 'string' ? { type: spec } : spec;
  checkOptions(where, details, SPEC_OPTIONS);
  const type =
    typeof details.type === 'string'
      ? (primitiveType(details.type) ?? anySpatialType(details.type))
      : declaredComplex(builder, where, details.type);
  if (!type) {
    const names = Object.values(Edm).map((each) => each.name);
    throw mistake(where, `'${details.type}' is not a type. Use one of: ${names.join(', ')}.`);
  }
  const temporal = type === Edm.DateTimeOffset || type === Edm.TimeOfDay || type === Edm.Duration;
  const { maxLength, precision = temporal ? 6 : undefined, scale } = details;
  return {
    kind: 'property',
    name,
    field: details.sqlName ?? name,
    sqlType: details.sqlType,
    optional: details.optional,
    variadic: details.variadic,
    type,
    collection: details.collection ?? false,
    nullable: details.nullable ?? false,
    facets: { maxLength, precision, scale },
    storage: { kind: 'none' },
    assignable: true,
    computed: false,
    generated: false,
    schema: details.schema,
    options: {},
    toJs: (value) => (type.kind === 'scalar' ? toPlain(type, value) : value),
    isExact: () => true,
  };
}

export function declaredStructure(builder: Builder, name: string, specs: ValueSpecs): ComplexType {
  const qualifiedName = `${builder.namespace}.${name}`;
  const type: ComplexType = {
    kind: 'complex',
    base: undefined,
    derived: [],
    navigations: [],
    references: [],
    name,
    qualifiedName,
    meta: undefined,
    members: new Map(),
    properties: [],
  };
  for (const [member, spec] of Object.entries(specs)) {
    addMember(type, declaredProperty(builder, `${name}.${member}`, member, spec));
  }
  return type;
}

function declaredComplex(builder: Builder, where: string, spec: DetailedSpec['type'] & object): ComplexType {
  if (!spec?.properties) throw mistake(where, "'type' must be an EDM type's name, or { name, properties }.");
  const type = declaredStructure(builder, spec.name, spec.properties);
  addType(builder, where, spec.name, type);
  return type;
}
