import {
  type Argument,
  Edm,
  type Expression,
  excerpt,
  fault,
  geoJsonOfLiteral,
  JsonNumber,
  type JsonValue,
  parseExpression,
  parseJson,
  primitiveType,
  UrlSyntaxError,
} from '@tradewind/core';
import type { Operation } from '../model/model.ts';
import { overLimit } from '../options/limits.ts';
import { dealias } from './keys.ts';
import { isNumeric } from './query/promotion.ts';
import type { Scope } from './scope.ts';

/** Turns a function's parameters into the JSON that an action's would be, so that one reader validates both. */
export function bindUrlParameters(
  scope: Scope,
  { name: operation, parameters }: Operation,
  args: readonly Argument[],
  query: readonly (readonly [string, string])[],
): [string, JsonValue][] {
  const given = new Map<string, Expression>();
  for (const { name, value } of args) {
    if (name === undefined || given.has(name)) {
      throw fault('InvalidParameter', `Give each parameter of ${operation} once, as name=value.`, { target: name });
    }
    given.set(name, value);
  }
  // Without any in the brackets, they may be query options, with or without `@` (Protocol, section 11.5.4.1.1).
  for (const { name } of args.length === 0 ? parameters.properties : []) {
    const text = query.find(([option]) => option === name)?.[1];
    const value = scope.aliases.get(name) ?? (text === undefined ? undefined : parseValue(name, text));
    if (value) given.set(name, value);
  }
  return [...given].map(([name, value]) => [name, toJson(scope, name, value, 0)]);
}

function parseValue(name: string, text: string): Expression {
  try {
    return parseExpression(text);
  } catch (error) {
    if (!(error instanceof UrlSyntaxError)) throw error;
    throw fault('InvalidParameter', `'${excerpt(text)}' is no literal, so it cannot be the value of ${name}.`, {
      target: name,
    });
  }
}

function toJson(scope: Scope, name: string, given: Expression, depth: number): JsonValue {
  const { limits } = scope.binder;
  if (depth > limits.jsonDepth) throw overLimit(`${name} is nested too deeply`, 'jsonDepth', limits);
  scope.binder.grow();
  const value = dealias(scope, given);
  switch (value.kind) {
    case 'null':
      return null;
    case 'list':
      return value.items.map((item) => toJson(scope, name, item, depth + 1));
    case 'object':
      return new Map(value.members.map((member) => [member.name, toJson(scope, name, member.value, depth + 1)]));
    case 'geo':
      return parseJson(geoJsonOfLiteral(value.value)?.json ?? JSON.stringify(value.value));
    case 'literal': {
      const type = primitiveType(value.type);
      if (type === Edm.Boolean) return value.value.toLowerCase() === 'true';
      return isNumeric(type) && /\d$/.test(value.value) ? new JsonNumber(value.value) : value.value;
    }
    default:
      throw fault('InvalidParameter', `The parameter ${name} must be a literal or a JSON value.`, { target: name });
  }
}
