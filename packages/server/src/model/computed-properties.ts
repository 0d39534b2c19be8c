import { ReferenceKind } from '@mikro-orm/core';
import { Edm } from '@tradewind/core';
import { ComputedDeclaration } from '../options/computed.ts';
import type { Caller } from '../options/context.ts';
import type { PropertyOptions } from '../options/entity-set.ts';
import { publicName } from './accessors.ts';
import { addMember, type Builder } from './builder.ts';
import { declaredProperty } from './declared-values.ts';
import { fromPlain } from './js-values.ts';
import { checkOptions, mistake } from './mistakes.ts';
import type { EntityType, Meta, Property } from './model.ts';
import { buildProperty } from './properties.ts';

const OPTIONS = {
  type: ['string', 'object'],
  needs: ['object'],
  value: ['function'],
  readable: ['boolean', 'function'],
  annotations: ['object'],
} as const;

/** What is needed may be hidden, and is then no member. */
function neededProperty(builder: Builder, type: EntityType, meta: Meta, where: string, name: string): Property {
  const orm = meta.props.find((each) => !each.embedded && publicName(each) === name);
  const stored = orm?.kind === ReferenceKind.SCALAR && (orm.persist !== false || orm.formula);
  const property =
    stored &&
    (type.properties.find(({ field }) => field === orm.name) ??
      buildProperty(builder, orm, { meta, owner: type.name, name, options: {}, initial: [] }));
  if (!property || property.collection || property.stream)
    throw mistake(
      where,
      `'needs' takes single values in columns or formulas of ${meta.className}, and '${name}' is none.`,
    );
  return property;
}

/** What nobody may read, such as a password, is needed on purpose. A rule that depends on the caller is inherited. */
function inheritedRule(needs: readonly Property[]): PropertyOptions<unknown>['readable'] {
  const rules = needs.flatMap(({ options: { readable } }) => (typeof readable === 'function' ? [readable] : []));
  if (rules.length < 2) return rules[0];
  // Anything but true is passed on, so that the promise of an async rule is still noticed.
  return (caller: Caller) => rules.reduce((verdict, rule) => (verdict === true ? rule(caller) : verdict), true);
}

export function addComputedProperties(builder: Builder, type: EntityType, meta: Meta): void {
  for (const [field, declaration] of Object.entries(type.options.computed ?? {})) {
    const where = `${type.name}.computed.${field}`;
    if (!(declaration instanceof ComputedDeclaration))
      throw mistake(where, 'declare it with computed(Entity, { type, needs, value }).');
    const { options } = declaration;
    checkOptions(where, options, OPTIONS);
    if (!options.type || !options.value || !Array.isArray(options.needs))
      throw mistake(where, "it needs 'type', 'needs' and 'value'.");
    const declared = declaredProperty(builder, where, builder.naming(field), options.type);
    const { type: scalar, nullable } = declared;
    if (scalar.kind !== 'scalar' || declared.collection || scalar === Edm.Binary)
      throw mistake(where, 'its type must be a single primitive one, other than Edm.Binary.');
    const needs = options.needs.map((name) => neededProperty(builder, type, meta, where, name));

    const compute = (texts: readonly (string | null)[]): string | null => {
      const values = needs.map((need, i) => [options.needs[i], texts[i] == null ? null : need.toJs(texts[i])]);
      const value = options.value(Object.fromEntries(values)) ?? null;
      const text = value === null || value instanceof Promise ? undefined : fromPlain(scalar, value);
      if (text === undefined && !(value === null && nullable))
        throw new TypeError(`${where} gave ${value === null ? 'nothing' : 'something else'} for an ${scalar.name}.`);
      return text ?? null;
    };
    addMember(type, {
      ...declared,
      // Its cell is filled with canonical text, which SQL's is not for every type.
      type: { ...scalar, fromSql: (text) => text },
      computed: true,
      assignable: false,
      computation: { needs, compute },
      options: { readable: options.readable ?? inheritedRule(needs), annotations: options.annotations },
    });
  }
}
