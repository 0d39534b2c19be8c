import {
  type Argument,
  Edm,
  type Expression,
  excerpt,
  fault,
  JsonNumber,
  type JsonValue,
  parseExpression,
  primitiveType,
  type Segment,
  stringifyJson,
  UrlSyntaxError,
  V2_GRAMMAR,
} from '@tradewind/core';
import type { Property } from '../../model/model.ts';
import type { FunctionImport } from '../../model/v2/function-imports.ts';
import { isJsonText } from '../../model/v2/members.ts';
import type { Limits } from '../../options/limits.ts';
import { asValueOf } from './dates.ts';
import { fromJsonText } from './values.ts';

/** A call of a function import, as OData 4 would have it. */
export interface Call {
  readonly path: readonly Segment[];
  /** What an action would have in its body. */
  readonly parameters: Map<string, JsonValue>;
}

type Options = readonly (readonly [name: string, value: string])[];

const invalid = (name: string, message: string): Error => fault('InvalidParameter', message, { target: name });

function literalOf(name: string, property: Property, options: Options): Expression | undefined {
  const [text, again] = options.filter(([option]) => option === name).map(([, value]) => value);
  if (again !== undefined) throw invalid(name, `Give the parameter ${name} once.`);
  if (!text) return undefined;
  try {
    const value = parseExpression(text, { extension: V2_GRAMMAR });
    if (value.kind === 'literal' || value.kind === 'null') return asValueOf(property, value);
  } catch (error) {
    if (!(error instanceof UrlSyntaxError)) throw error;
  }
  throw invalid(name, `'${excerpt(text)}' is no literal, so it cannot be the value of ${name}.`);
}

function toJson(property: Property, given: Expression, limits: Limits): JsonValue {
  if (given.kind !== 'literal') return null;
  const { type, value } = given;
  if (isJsonText(property) || property.type.kind === 'complex') return fromJsonText(property.name, value, limits);
  if (type === Edm.Boolean.name) return value === 'true';
  return primitiveType(type).json === 'string' || !/\d$/.test(value) ? value : new JsonNumber(value);
}

export function readCall({ name, operation, key }: FunctionImport, options: Options, limits: Limits): Call {
  const named = (text: string): Segment => ({ kind: 'name', at: 0, name: text });
  const brackets = (args: Argument[]): Segment => ({ kind: 'arguments', at: 0, args });
  const parameters = new Map<string, JsonValue>();
  for (const property of operation.parameters.properties) {
    const given = literalOf(property.name, property, options);
    if (given) parameters.set(property.name, toJson(property, given, limits));
  }
  const keyValues = [...key].map(([parameter, property]): Argument => {
    const value = literalOf(parameter, property, options);
    if (!value) throw invalid(parameter, `${name} needs the parameter ${parameter}.`);
    return { name: property.name, value };
  });
  const { binding, kind, qualifiedName } = operation;
  const args = [...(kind === 'function' ? parameters : [])].map(([parameter, json]) => ({
    name: parameter,
    value: parseExpression(stringifyJson(json), { depth: limits.expressionDepth }),
  }));
  const path = [
    ...(binding ? [named(binding.set.name)] : []),
    ...(binding && binding.type !== binding.set.type ? [named(binding.type.qualifiedName)] : []),
    ...(keyValues.length > 0 ? [brackets(keyValues)] : []),
    named(qualifiedName),
    brackets(args),
  ];
  return { path, parameters };
}
