import type { Schema, Shape } from '../model/schema.ts';
import { decode } from '../values/decode.ts';
import { type Members, valueAt } from '../values/members.ts';

const PREDICATE = /\(((?:'[^']*'|[^'()])*)\)$/;
const PART = /(?:([^=,']+)=)?((?:'[^']*'|[^',])+)/g;

/** The key of an entity that has its properties. */
export function keyIn({ key }: Shape, entity: Members): Members | undefined {
  const values = key.map(({ name, path }) => [name, valueAt(entity, path ?? name)] as const);
  return values.every(([, value]) => value !== undefined) ? Object.fromEntries(values) : undefined;
}

/** The key at the end of an entity's id, which may be spelled otherwise than this client would. */
export function keyAt(schema: Schema, shape: Shape, id: string): Members | undefined {
  const parts = [...(PREDICATE.exec(decodeURIComponent(id))?.[1] ?? '').matchAll(PART)];
  const values = shape.key.flatMap(({ name, path }) => {
    const literal = parts.find(([, given = name]) => given === name)?.[2];
    if (literal === undefined) return [];
    const { type } = schema.propertyAt(shape, path ?? name);
    const text = /'(.*)'/s.exec(literal)?.[1]?.replaceAll("''", "'") ?? literal;
    return [[name, type === 'Edm.Boolean' ? text === 'true' : decode(schema, type, text)] as const];
  });
  return values.length === shape.key.length ? Object.fromEntries(values) : undefined;
}
