import type { MetadataStorage, Platform } from '@mikro-orm/core';
import { type EnumType, isEnumType } from '@tradewind/core';
import type { AnyEntity, EntitySetOptions } from '../options/entity-set.ts';
import type { ODataOptions } from '../options/service.ts';
import { checkIdentifier, mistake } from './mistakes.ts';
import { MEDIA, type Member, type Meta, type StructuredType } from './model.ts';

/** What the parts of the model share while it is built. */
export interface Builder {
  readonly namespace: string;
  readonly platform: Platform;
  readonly metadata: MetadataStorage;
  readonly embeddables: NonNullable<ODataOptions['embeddables']>;
  /** The options of the set that serves an entity, if one does. */
  readonly optionsOf: (meta: Meta) => EntitySetOptions<AnyEntity> | undefined;
  naming(field: string): string;
  readonly types: Map<string, StructuredType | EnumType>;
  readonly omissions: string[];
}

export const CONTAINER_NAME = 'Container';

/** A complex type is built once for each use, because each has its own columns. They must agree to share a name. */
export function addType(builder: Builder, where: string, name: string, type: StructuredType | EnumType): void {
  checkIdentifier(where, name, "Give the type another name, for an entity with 'typeName'.");
  const known = builder.types.get(name);
  if (name === CONTAINER_NAME || (known && (type.kind === 'entity' || signature(known) !== signature(type)))) {
    throw mistake(
      where,
      `the type name '${name}' is taken. Give one type another name, for an entity with 'typeName'.`,
    );
  }
  if (!known) builder.types.set(name, type);
}

function signature(type: StructuredType | EnumType): string {
  if (type.kind === 'scalar') return isEnumType(type) ? JSON.stringify(type.members) : '';
  return `${type.kind} ${type.properties.map((property) => `${property.name}:${property.type.name}`).join()}`;
}

export function addMember(type: StructuredType, member: Member): void {
  if (member.kind === 'property' && member.holdsDynamic) {
    type.properties.push(member);
    return;
  }
  const where = `${type.name}.${member.field}`;
  if (member.name !== MEDIA || member.kind !== 'property' || !member.stream)
    checkIdentifier(where, member.name, "Give it another name in 'names'.");
  if (type.members.has(member.name)) {
    throw mistake(
      where,
      `the name '${member.name}' is taken. Give one of the two another in 'names' or 'foreignKeys'.`,
    );
  }
  type.members.set(member.name, member);
  if (member.kind === 'property') type.properties.push(member);
  else type.navigations.push(member);
}
