import type { EntityName } from '@mikro-orm/core';
import type { Annotations } from '@tradewind/core';
import type { Caller } from './context.ts';
import type { AnyEntity } from './entity-set.ts';
import type { ValueOf, ValueSpec } from './values.ts';

interface ComputedOptions<Type, Need, Values, Result> {
  /** A primitive type, written as that of a parameter is. */
  readonly type: Type;
  /** The entity's properties that `value` gets. They are read whether or not the caller selects them. */
  readonly needs: readonly Need[];
  /** Runs for each entity that is served. It cannot be async. */
  value(values: Values): Result;
  /** Whether this caller may see it. Default: where the caller may read all that it needs. */
  readonly readable?: boolean | ((caller: Caller) => boolean);
  readonly annotations?: Annotations;
}

/** What `computed` returns. */
export class ComputedDeclaration {
  readonly options: ComputedOptions<ValueSpec, string, AnyEntity, unknown>;

  constructor(options: ComputedDeclaration['options']) {
    this.options = options;
  }
}

/** Declares a property that JavaScript works out from others of the entity. It can be selected, and not queried. */
export function computed<T extends object, const Type extends ValueSpec, const Need extends keyof T & string>(
  entity: EntityName<T>,
  options: ComputedOptions<Type, Need, NoInfer<Pick<T, Need>>, NoInfer<ValueOf<Type>>>,
): ComputedDeclaration;
export function computed(_entity: EntityName, options: ComputedDeclaration['options']): ComputedDeclaration {
  return new ComputedDeclaration(options);
}
