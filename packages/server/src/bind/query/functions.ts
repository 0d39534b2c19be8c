import { Edm, fault, MAX_INSTANT, MIN_INSTANT, type ScalarType } from '@tradewind/core';
import { literal, nullOf } from '../nodes.ts';
import { mismatch, unsupported } from '../scope.ts';
import type { Expr } from '../tree.ts';
import { callGeoFunction, type GeoFunctionName, isGeoFunction } from './geo.ts';
import { fit } from './operators.ts';
import { toPostgresPattern } from './pattern.ts';
import { calculable, describe, isFloat, isInteger } from './promotion.ts';

/** Parameter types, then the result type. As a parameter, `Decimal` is any number and `Int32` any integer. */
type Overload = readonly [parameters: readonly ScalarType[], result: ScalarType];

const { Boolean: Bool, Date: Day, DateTimeOffset: Instant, Decimal, Duration, Int32, String: Text, TimeOfDay } = Edm;

const stringTest: Overload[] = [[[Text, Text], Bool]];
const stringMap: Overload[] = [[[Text], Text]];
const ofEither = (a: ScalarType, b: ScalarType, result: ScalarType): Overload[] => [
  [[a], result],
  [[b], result],
];
const rounding: Overload[] = [[[Decimal], Decimal]];

const FUNCTIONS = {
  concat: [[[Text, Text], Text]],
  contains: stringTest,
  endswith: stringTest,
  startswith: stringTest,
  matchespattern: stringTest,
  indexof: [[[Text, Text], Int32]],
  length: [[[Text], Int32]],
  substring: [
    [[Text, Int32], Text],
    [[Text, Int32, Int32], Text],
  ],
  replace: [[[Text, Text, Text], Text]],
  tolower: stringMap,
  toupper: stringMap,
  trim: stringMap,
  year: ofEither(Day, Instant, Int32),
  month: ofEither(Day, Instant, Int32),
  day: ofEither(Day, Instant, Int32),
  hour: ofEither(TimeOfDay, Instant, Int32),
  minute: ofEither(TimeOfDay, Instant, Int32),
  second: ofEither(TimeOfDay, Instant, Int32),
  fractionalseconds: ofEither(TimeOfDay, Instant, Decimal),
  date: [[[Instant], Day]],
  time: [[[Instant], TimeOfDay]],
  totaloffsetminutes: [[[Instant], Int32]],
  totalseconds: [[[Duration], Decimal]],
  now: [[[], Instant]],
  round: rounding,
  floor: rounding,
  ceiling: rounding,
} satisfies Record<string, readonly Overload[]>;

export type FunctionName = keyof typeof FUNCTIONS | GeoFunctionName;

const CONSTANTS = new Map([
  ['mindatetime', literal(Instant, MIN_INSTANT)],
  ['maxdatetime', literal(Instant, MAX_INSTANT)],
]);

const isFunction = (name: string): name is keyof typeof FUNCTIONS => Object.hasOwn(FUNCTIONS, name);

export function checkFunction(name: string): void {
  if (!isFunction(name) && !isGeoFunction(name) && !CONSTANTS.has(name)) throw unsupported(`The function ${name}`);
}

export function callFunction(name: string, given: readonly Expr[]): Expr {
  if (isGeoFunction(name)) return callGeoFunction(name, given);
  if (!isFunction(name)) return CONSTANTS.get(name) ?? nullOf(Text);
  const overloads: readonly Overload[] = FUNCTIONS[name];
  for (const [parameters, result] of overloads) {
    const args = parameters.flatMap((type, i) => argument(given[i], type, name) ?? []);
    if (args.length !== parameters.length || args.length !== given.length) continue;
    const [first, second, third] = args;
    const type = overloads === rounding && first && isFloat(first.type) ? Edm.Double : result;
    if (args.some(({ kind }) => kind === 'null')) return nullOf(type);
    if (name === 'substring' && third?.kind === 'literal' && third.value.startsWith('-')) {
      throw fault('InvalidValue', `The length given to substring is negative: ${third.value}.`);
    }
    if (name === 'matchespattern') {
      if (second?.kind !== 'literal') throw unsupported('A pattern that is not a literal');
      toPostgresPattern(second.value);
    }
    const call: Expr = { kind: 'call', name, args, type, nullable: args.some(({ nullable }) => nullable) };
    if (name === 'replace' && growth(call) > MOST_GROWTH)
      throw unsupported(`A replacement that is no literal, or can make a text over ${MOST_GROWTH} times as long,`);
    return call;
  }
  const expected = overloads.map(([parameters]) => `(${parameters.map((type) => type.name).join(', ')})`).join(' or ');
  throw mismatch(`${name} takes ${expected}, not ${given.map(describe).join(' and ')}.`);
}

/** Replacements multiply, so that a short URL could ask for gigabytes in each row. */
const MOST_GROWTH = 100;

/** The most times that a text can be as long as what it is made from. */
function growth(node: Expr): number {
  if (node.kind === 'cast') return growth(node.operand);
  if (node.kind === 'case') return Math.max(...node.branches.map(({ result }) => growth(result)));
  if (node.kind !== 'call') return 1;
  const inner = Math.max(1, ...node.args.map(growth));
  if (node.name !== 'replace') return inner;
  const [, old, fresh] = node.args.map((arg) => (arg.kind === 'literal' ? arg.value.length : undefined));
  return inner * Math.max(1, (fresh ?? Number.POSITIVE_INFINITY) / (old || 1));
}

function argument(value: Expr | undefined, type: ScalarType, name: string): Expr | undefined {
  if (!value) return undefined;
  return type === Int32 && isInteger(value.type) ? value : fit(calculable(value, name), type);
}
