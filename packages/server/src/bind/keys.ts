import { type Argument, Edm, type Expression, excerpt, fault, isEnumType } from '@tradewind/core';
import { columnOf, type EntityType, type Property, scalarOf } from '../model/model.ts';
import type { Rebind } from './literal-claims.ts';
import type { Scope } from './scope.ts';
import type { Key, Rows } from './tree.ts';

export interface KeyPredicate {
  /** The primary key's properties, or an alternate key's. */
  readonly properties: readonly Property[];
  readonly values: Key;
  /** The number of the argument for each value that a plan leaves open. Its rows must be given these. */
  readonly open?: readonly (number | undefined)[];
}

/** Follows parameter aliases to what they stand for. One that is not given is null. */
export function dealias({ aliases, binder }: Scope, expression: Expression): Expression {
  let current = expression;
  for (let hops = 0; current.kind === 'path' && current.segments.length === 1; hops++) {
    const [segment] = current.segments;
    if (segment?.kind !== 'alias' || segment.name.includes('.')) break;
    if (hops > aliases.size) throw fault('InvalidOption', `The alias @${segment.name} is defined by itself.`);
    binder.grow();
    current = aliases.get(segment.name) ?? { kind: 'null', at: segment.at };
  }
  return current;
}

/** The key properties that the way to a collection leaves open: its parent fixes the rest (URL Conventions, section 4.3.3). */
export function openKeys(type: EntityType, rows: Rows): readonly Property[] {
  if (rows.kind === 'filter') return openKeys(type, rows.source);
  if (rows.kind === 'join') return openKeys(type, rows.other);
  if (rows.kind !== 'related' || rows.navigation.holder !== 'target' || rows.navigation.join.pivot) return type.keys;
  const open = type.keys.filter((key) => !rows.navigation.join.to.includes(columnOf(key) ?? ''));
  return open.length > 0 ? open : type.keys;
}

/** Reads the brackets after a collection. They must name the `needed` key properties, and may name the others. */
export function bindKey(
  scope: Scope,
  type: EntityType,
  args: readonly Argument[],
  needed: readonly Property[] = type.keys,
): KeyPredicate {
  const named = (key: Property): Argument | undefined => args.find(({ name }) => name === key.name);
  const positional = args.length === 1 && args[0]?.name === undefined && needed.length === 1;
  const properties = positional
    ? needed
    : [type.keys.filter((key) => needed.includes(key) || named(key)), ...type.alternateKeys].find(
        (key) => key.length === args.length && key.every(named),
      );
  if (!properties) {
    const form = type.keys.map(({ name }) => `${name}=…`).join(',');
    throw fault('InvalidKey', `The key of ${type.name} is written (${form}).`);
  }
  const { access, open: literals } = scope.binder;
  const given = properties.map((property) => (positional ? args[0] : named(property))?.value);
  const values = properties.map((property, i) =>
    keyValue(access.reach(property), given[i] && dealias(scope, given[i])),
  );
  const open = properties.map((property, i) => {
    const index = literals?.indexOf(given[i]) ?? -1;
    return index < 0 ? undefined : literals?.claim([index], values[i] ?? '', keyAt(property, index));
  });
  return { properties, values, open };
}

const keyAt =
  (property: Property, index: number): Rebind =>
  (literals) =>
    keyValue(property, literals[index]);

function keyValue(property: Property, given: Expression | undefined): string {
  const type = scalarOf(property);
  if (given?.kind === 'enum' && isEnumType(type)) return parseKeyValue(property, given.members.join(','));
  const quoted = given?.kind === 'literal' && given.type === Edm.String.name;
  if (given?.kind === 'literal' && (quoted ? type.json === 'string' : type.name !== Edm.String.name)) {
    return parseKeyValue(property, given.value);
  }
  const form = type.name === Edm.String.name ? 'a string in single quotes' : type.expected;
  throw fault('InvalidKey', `The key ${property.name} must be ${form}.`, { target: property.name });
}

/** Reads one key value from its plain text, as a path segment has it. */
export function parseKeyValue(property: Property, text: string): string {
  const type = scalarOf(property);
  const value = type.parse(text);
  if (value !== undefined) return value;
  const message = `'${excerpt(text)}' is no value of the key ${property.name}. Expected ${type.expected}.`;
  throw fault('InvalidKey', message, { target: property.name });
}
