import type { EntityName } from '@mikro-orm/core';
import { type EntitySpec, OperationDeclaration } from '../options/operations.ts';
import type { ODataOptions } from '../options/service.ts';
import type { ValueSpec } from '../options/values.ts';
import type { Builder } from './builder.ts';
import { declaredProperty, declaredStructure } from './declared-values.ts';
import { checkIdentifier, checkOptions, mistake } from './mistakes.ts';
import type { EntitySet, EntityUse, Operation } from './model.ts';
import type { TargetOf } from './navigations.ts';

const OPERATION_OPTIONS = {
  on: ['object', 'function'],
  parameters: ['object'],
  returns: ['string', 'object', 'function'],
  allow: ['function'],
  run: ['function'],
  query: ['function'],
  routine: ['object'],
  annotations: ['object'],
} as const;

const isList = (spec: EntitySpec): spec is readonly [EntityName] => Array.isArray(spec);
const isValueSpec = (spec: ValueSpec | EntitySpec): spec is ValueSpec =>
  typeof spec === 'string' || (typeof spec === 'object' && 'type' in spec);

export function buildOperations(
  builder: Builder,
  { operations = {}, orm }: ODataOptions,
  sets: ReadonlyMap<string, EntitySet>,
  targetOf: TargetOf,
): Operation[] {
  return Object.entries(operations).flatMap(([name, given]) => {
    const where = `operations.${name}`;
    checkIdentifier(where, name, 'Give the operation another name.');
    if (builder.types.has(name)) throw mistake(where, 'a type has this name too. Give one of them another.');

    const use = (spec: EntitySpec): EntityUse => {
      const meta = orm.getMetadata().find(isList(spec) ? spec[0] : spec);
      const target = meta && targetOf(meta);
      if (!target) throw mistake(where, "it uses an entity that no set serves. Add the entity to 'entitySets'.");
      return { kind: 'entities', ...target, collection: isList(spec) };
    };

    const overloads = [given].flat().map((declaration): Operation => {
      if (!(declaration instanceof OperationDeclaration)) throw mistake(where, 'declare it with action() or func().');
      const { kind, options } = declaration;
      checkOptions(where, options, OPERATION_OPTIONS);
      const binding = options.on && use(options.on);
      const spec = options.returns;
      const returns = spec && (isValueSpec(spec) ? declaredProperty(builder, where, 'value', spec) : use(spec));
      if (!options.routine && !options.run === !options.query)
        throw mistake(where, "give it either 'run' or, for a function, 'query'.");
      if (kind === 'function' && !returns) throw mistake(where, "a function needs 'returns'.");
      if (options.query && (kind === 'action' || !returns?.collection)) {
        throw mistake(where, "'query' is for a function that returns a collection, as in returns: [Entity].");
      }
      if (!binding && sets.has(name))
        throw mistake(where, 'an entity set has this name too. Give one of them another.');
      const parameters = declaredStructure(builder, name, options.parameters ?? {});
      return { kind, name, qualifiedName: `${builder.namespace}.${name}`, binding, parameters, returns, options };
    });

    checkOverloads(where, overloads);
    return overloads;
  });
}

/** CSDL, sections 12.2 and 12.4. */
function checkOverloads(where: string, overloads: readonly Operation[]): void {
  const typeOf = (use: Operation['returns']): string => `${use?.type.name} ${use?.collection}`;
  const differ = (traitOf: (each: Operation) => unknown): boolean =>
    new Set(overloads.map((each) => `${typeOf(each.binding)} ${traitOf(each)}`)).size === overloads.length;
  const parametersOf = ({ kind, parameters }: Operation) => (kind === 'function' ? parameters.properties : []);
  if (
    overloads.some(({ kind }) => kind !== overloads[0]?.kind) ||
    !differ((each) =>
      parametersOf(each)
        .map(({ name }) => name)
        .sort(),
    )
  )
    throw mistake(
      where,
      "overloads must be all actions or all functions, and differ in 'on', or functions in their parameters' names.",
    );
  if (!differ((each) => parametersOf(each).map(typeOf)))
    throw mistake(where, "overloads must differ in their parameters' types too.");
  if (
    overloads.some((a) =>
      overloads.some((b) => typeOf(a.binding) === typeOf(b.binding) && typeOf(a.returns) !== typeOf(b.returns)),
    )
  )
    throw mistake(where, "overloads with the same 'on' must return the same type.");
}
