import { type Argument, fault } from '@tradewind/core';
import type { Operation } from '../model/model.ts';
import type { Scope } from './scope.ts';

/** Chooses between functions that differ in their parameters' names (Protocol, section 11.5.4.2). */
export function chooseOverload(
  { binder, aliases }: Scope,
  first: Operation,
  args: readonly Argument[],
  query: readonly (readonly [string, string])[],
): Operation {
  const overloads = binder.model.operations.filter(
    ({ name, binding }) =>
      name === first.name && binding?.type === first.binding?.type && binding?.collection === first.binding?.collection,
  );
  if (overloads.length < 2) return first;
  // Without any in the brackets, parameters may be among the query options.
  const implied = new Set([...aliases.keys(), ...query.map(([name]) => name)]);
  const given =
    args.length > 0
      ? args.map(({ name = '' }) => name)
      : [...implied].filter((name) => overloads.some(({ parameters }) => parameters.members.has(name)));
  const fitting = overloads.filter(
    ({ parameters: { members, properties } }) =>
      given.every((name) => members.has(name)) &&
      properties.every(({ name, optional }) => optional || given.includes(name)),
  );
  const exact = fitting.find(({ parameters }) => parameters.properties.length === given.length);
  const chosen = exact ?? (fitting.length === 1 ? fitting[0] : undefined);
  if (chosen) return chosen;
  const forms = overloads.map(({ parameters }) => `(${parameters.properties.map(({ name }) => name).join(', ')})`);
  const why = fitting.length === 0 ? 'none' : 'several';
  throw fault('InvalidParameter', `${first.name} takes ${forms.join(' or ')}, and the parameters given fit ${why}.`);
}
