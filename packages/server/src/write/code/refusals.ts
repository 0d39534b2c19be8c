import { excerpt, fault, type ODataError } from '@tradewind/core';
import { below, isRequired, type Value } from '../../bind/body/values.ts';
import type { Property } from '../../model/model.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import type { Row } from '../collect/changes.ts';

/**
 * A constructor, a setter or a custom type that throws on a request's values has refused them. The exception travels on
 * as it is, so that the application's middleware and `errors` see it first, and this says what it means otherwise.
 * Its message is only logged, since it may tell what the caller may not read.
 */

const REFUSALS = new WeakMap<Error, ODataError>();

export const refusalOf = (error: unknown): ODataError | undefined =>
  error instanceof Error ? REFUSALS.get(error) : undefined;

/** Finds the value that a custom type does not take. */
function unheld(property: Property, value: Value, at: string): ODataError | undefined {
  if (typeof value === 'string') {
    try {
      property.toJs(value);
      return undefined;
    } catch {
      return fault('InvalidValue', `${at} cannot hold the value '${excerpt(value)}'.`, { target: at });
    }
  }
  const parts = Array.isArray(value)
    ? value.map((item, i) => unheld(property, item, `${at}/${i}`))
    : [...(value ?? [])].map(([member, each]) => unheld(member, each, below(at, member.name)));
  return parts.find(Boolean);
}

/** The members that a constructor takes and was not given. One that takes all the data may need any required one. */
function lacking({ meta, type }: Row, given: AnyEntity): string[] {
  const params = meta.constructorParams ?? [];
  const takesAll = params.some((name) => !meta.properties[name]);
  return [...(type?.members.values() ?? [])]
    .filter(({ field }) => (given[field] ?? null) === null)
    .filter((member) =>
      member.kind === 'property'
        ? member.assignable && (params.includes(member.field) || (takesAll && isRequired(member)))
        : params.includes(member.field),
    )
    .map(({ name }) => name);
}

function describe(error: Error, row: Row, given: AnyEntity | undefined): ODataError {
  const { at, values } = row;
  const subject = row.type?.name ?? 'The entity';
  const targetOf = (names: readonly string[]): { target: string | undefined } => ({
    target: names.map((name) => below(at, name)).join(',') || at || undefined,
  });
  const ofValue = [...values]
    .map(([property, value]) => unheld(property, value, below(at, property.name)))
    .find(Boolean);
  if (ofValue) return ofValue;
  if (!given) {
    const names = [...values.keys()].map(({ name }) => name);
    return fault(
      'ValidationFailed',
      `${subject} refuses what is sent for ${names.join(', ') || 'its links'}.`,
      targetOf(names),
    );
  }
  const names = error instanceof TypeError ? lacking(row, given) : [];
  return names.length > 0
    ? fault(
        'MissingValue',
        `${subject} cannot be made of these values, which lack ${names.join(', ')}.`,
        targetOf(names),
      )
    : fault('ValidationFailed', `${subject} cannot be made of these values.`, targetOf([]));
}

/** Notes an exception that a row's values have caused, and gives it back. `given` is what a constructor was given. */
export function refusing(error: unknown, row: Row, given?: AnyEntity): unknown {
  if (error instanceof Error && !(error instanceof ReferenceError)) REFUSALS.set(error, describe(error, row, given));
  return error;
}
