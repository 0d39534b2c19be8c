import {
  type CsdlNavigation,
  type CsdlOperation,
  type CsdlProperty,
  type CsdlSchema,
  type CsdlSource,
  type CsdlStructuredType,
  type CsdlTypeUse,
  jsonWriter,
} from '@tradewind/core';
import type { Limits } from '../options/limits.ts';
import type { ODataOptions } from '../options/service.ts';
import {
  CONTAINER_ANNOTATIONS,
  memberAnnotations,
  STANDARD_VOCABULARIES,
  setAnnotations,
  typeAnnotations,
} from './annotations.ts';
import { CONTAINER_NAME } from './builder.ts';
import { withComments } from './comments.ts';
import { cascadesRemoval, isAbstract } from './entity-types.ts';
import { mistake } from './mistakes.ts';
import {
  type EntitySet,
  type EntityUse,
  type Model,
  mediaOf,
  type Navigation,
  type Operation,
  type Property,
  partnerOf,
  propertyAt,
  type StructuredType,
} from './model.ts';
import { dynamicHolder } from './open-types.ts';

/** Describes the model as a metadata document. */
export function describeModel(
  model: Model,
  limits: Limits,
  { vocabularies = [], comments, repeatability, respondAsync }: ODataOptions,
): CsdlSchema {
  const types = [...model.types.entries()];
  const parts = {
    namespace: model.namespace,
    annotations: { 'Core.DefaultNamespace': true },
    types: types.flatMap(([, type]) => (type.kind === 'scalar' ? [] : structuredType(type))),
    enums: types.flatMap(([name, type]) =>
      type.kind === 'scalar' ? { name, flags: type.flags, members: type.members } : [],
    ),
    operations: model.operations.map(operation),
    container: {
      name: CONTAINER_NAME,
      sources: [...model.sets.values()].map((set) => source(set, limits)),
      annotations: {
        ...CONTAINER_ANNOTATIONS,
        ...(respondAsync && { 'Capabilities.AsynchronousRequestsSupported': true }),
        ...(repeatability && { 'Repeatability.Supported': true }),
        ...model.annotations,
      },
    },
  };
  if (comments) Object.assign(parts, withComments({ ...parts, vocabularies }, model));
  const known = [...vocabularies, ...STANDARD_VOCABULARIES];
  const used = termsIn(parts).map((term) => {
    const prefix = term.replace(/\.[^.#]+(#.*)?$/, '');
    const vocabulary = known.find(({ alias, namespace }) => alias === prefix || namespace === prefix);
    if (!vocabulary) throw mistake('annotations', `the vocabulary of '${term}' is unknown. Add it to 'vocabularies'.`);
    return vocabulary;
  });
  return { ...parts, vocabularies: [...new Set([...used, ...vocabularies])] };
}

function termsIn(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([name, inner]) =>
    name === 'annotations' ? Object.keys(inner ?? {}) : termsIn(inner),
  );
}

function typeUse(of: Property | EntityUse): CsdlTypeUse {
  if (of.kind === 'entities')
    return { type: of.type.qualifiedName, collection: of.collection, nullable: !of.collection };
  const { type, collection, nullable, facets, stream } = of;
  const name = type.kind === 'complex' ? type.qualifiedName : type.name;
  return {
    type: stream ? 'Edm.Stream' : name,
    collection,
    nullable: nullable && !collection,
    facets: stream?.store ? {} : facets,
  };
}

function property(of: Property, isKey: boolean): CsdlProperty {
  const { name, type, defaultValue: text } = of;
  const defaultValue =
    text === undefined || type.kind !== 'scalar' ? undefined : { text, json: jsonWriter(type, false)(text) };
  return { name, ...typeUse(of), ...(isKey && { nullable: false }), defaultValue, annotations: memberAnnotations(of) };
}

function navigation(of: Navigation): CsdlNavigation {
  const { name, type, collection, nullable, holder, join, source, orm, inverse } = of;
  const pairs = join.from.flatMap((column, i): [string, string][] => {
    const [own, referenced] = [join.fromJson ?? propertyAt(of.within ?? source, column), propertyAt(type, join.to[i])];
    return own && referenced ? [[own.name, referenced.name]] : [];
  });
  return {
    name,
    type: type.qualifiedName,
    collection,
    nullable,
    partner: partnerOf(of)?.name,
    constraints: holder === 'source' && pairs.length === join.from.length ? pairs : [],
    cascade: cascadesRemoval(orm) || (holder === 'target' && inverse?.deleteRule === 'cascade'),
    annotations: memberAnnotations(of),
  };
}

function structuredType(type: StructuredType): CsdlStructuredType {
  const { name, base, meta } = type;
  const own = ({ name }: Property | Navigation): boolean => !base?.members.has(name);
  if (type.kind === 'complex')
    return {
      kind: 'ComplexType',
      name,
      baseType: base?.qualifiedName,
      abstract: type.discriminator && meta?.abstract,
      properties: type.properties.filter(own).map((each) => property(each, false)),
      navigations: type.navigations.filter(own).map(navigation),
    };
  const { keys } = type;
  return {
    kind: 'EntityType',
    name,
    baseType: base?.qualifiedName,
    abstract: meta !== undefined && isAbstract(meta),
    open: dynamicHolder(type) !== undefined,
    hasStream: mediaOf(type) !== undefined,
    key: base ? undefined : keys.map((key) => key.name),
    properties: type.properties
      .filter((each) => own(each) && !each.holdsDynamic && each !== mediaOf(type))
      .map((each) => property(each, keys.includes(each))),
    navigations: type.navigations.filter(own).map(navigation),
    annotations: typeAnnotations(type),
  };
}

function operation({ kind, name, binding, parameters, returns, options }: Operation): CsdlOperation {
  let bindingName = 'it';
  while (parameters.members.has(bindingName)) bindingName = `_${bindingName}`;
  const entities = returns?.kind === 'entities' ? returns : undefined;
  return {
    kind: kind === 'action' ? 'Action' : 'Function',
    name,
    bound: binding !== undefined,
    composable: kind === 'function' && (entities !== undefined || returns?.collection === true),
    entitySetPath: binding && binding.set === entities?.set ? bindingName : undefined,
    entitySet: entities?.set.name,
    parameters: [
      ...(binding ? [{ name: bindingName, ...typeUse(binding), nullable: false }] : []),
      ...parameters.properties.map((each) => ({
        name: each.name,
        ...typeUse(each),
        annotations: each.optional ? { 'Core.OptionalParameter': {} } : undefined,
      })),
    ],
    returns: returns && typeUse(returns),
    annotations: options.annotations,
  };
}

/** The set that each navigation property leads to, by its path through casts and complex properties. */
function bindingsOf(type: StructuredType): (readonly [path: string, target: string])[] {
  return [type, ...type.derived].flatMap((each) => {
    const cast = each === type ? '' : `${each.qualifiedName}/`;
    const members = [...each.members.values()].filter(({ name }) => each === type || !each.base?.members.has(name));
    return members.flatMap((member) => {
      if (member.kind === 'navigation') return [[cast + member.name, member.set.name] as const];
      const inner = member.type.kind === 'complex' ? bindingsOf(member.type) : [];
      return inner.map(([path, target]) => [`${cast}${member.name}/${path}`, target] as const);
    });
  });
}

function source(set: EntitySet, limits: Limits): CsdlSource {
  const { name, type, singleton } = set;
  return {
    kind: singleton ? 'Singleton' : 'EntitySet',
    name,
    type: type.qualifiedName,
    bindings: bindingsOf(type),
    annotations: setAnnotations(set, limits),
  };
}
