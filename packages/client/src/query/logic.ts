import type { Condition, OptionalCondition } from '../types/fields.ts';
import { typed } from '../types/typed.ts';
import { join, negate } from './expression.ts';

/** True where all the conditions are. Those that are absent are left out, and with none left it is absent itself. */
export function and(...conditions: readonly OptionalCondition[]): Condition | undefined {
  return typed(join('and', conditions));
}

/** True where any condition is. Those that are absent are left out, and with none left it is absent itself. */
export function or(...conditions: readonly OptionalCondition[]): Condition | undefined {
  return typed(join('or', conditions));
}

/** The opposite of a condition. That of an absent one is absent. */
export function not(condition: OptionalCondition): Condition | undefined {
  return typed(negate(condition));
}
