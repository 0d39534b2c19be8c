import { isDeepStrictEqual } from 'node:util';
import { Utils } from '@mikro-orm/core';
import { withOperation } from '../bind/access.ts';
import { ruleFailure } from '../bind/rule-failures.ts';
import type { TableSet } from '../model/model.ts';
import type { Caller } from '../options/context.ts';
import type { SetOperation } from '../options/entity-set.ts';
import { withJoinedFilters, withOthersFilters } from './joined-filters.ts';
import type { ActiveFilters, Condition } from './orm-filters.ts';

/** What `rows` has given, and that with the filters on the entities that it joins. */
interface Policy {
  readonly given: Condition | undefined;
  readonly condition: Condition | undefined;
}

const NONE: Policy = { given: undefined, condition: undefined };

/** What the sets' `rows` say of one request's caller. Each is asked once for an operation. */
export class Policies {
  readonly #caller: Caller;
  readonly #active: ActiveFilters;
  readonly #loaded: Partial<Record<SetOperation, Map<TableSet, Policy>>> = {};

  constructor(caller: Caller, active: ActiveFilters) {
    this.#caller = caller;
    this.#active = active;
  }

  has(set: TableSet, operation: SetOperation): boolean {
    return this.#loaded[operation]?.has(set) ?? false;
  }

  load(set: TableSet, operation: SetOperation): Promise<void> | undefined {
    const refuse = (error: unknown): never => {
      throw ruleFailure(this.#caller, error);
    };
    let answer: Condition | Promise<Condition> | undefined;
    try {
      answer = set.options.rows?.(withOperation(this.#caller, operation));
    } catch (error) {
      refuse(error);
    }
    if (answer === undefined || Utils.isPlainObject<Condition>(answer)) return this.#take(set, operation, answer);
    return Promise.resolve(answer).then((each) => this.#take(set, operation, each), refuse);
  }

  #take(set: TableSet, operation: SetOperation, answer: Condition | undefined): Promise<void> | undefined {
    const given = set.options.rows && checkCondition(answer, `'rows' of ${set.name}`);
    const keep = (condition: Condition | undefined): undefined => {
      this.#loaded[operation] ??= new Map();
      this.#loaded[operation].set(set, { given, condition });
    };
    const narrowed = withJoinedFilters(this.#caller.em, set.meta, given, this.#active);
    return narrowed instanceof Promise ? narrowed.then(keep) : keep(narrowed);
  }

  #policy(set: TableSet, operation: SetOperation): Policy {
    const policy = this.#loaded[operation]?.get(set);
    if (set.options.rows && !policy) throw new TypeError(`The policy of ${set.name} is not loaded.`);
    return policy ?? NONE;
  }

  of(set: TableSet, operation: SetOperation): Condition | undefined {
    return this.#policy(set, operation).condition;
  }

  /** What a row must still meet once it is written. */
  afterWrite(set: TableSet, operation: SetOperation): (Condition | undefined)[] {
    const [read, own] = [this.#policy(set, 'read'), this.#policy(set, operation)];
    return (isDeepStrictEqual(read.given, own.given) ? [read] : [read, own]).map(({ given, condition }) =>
      operation === 'update' && given !== condition ? withOthersFilters(set.meta, given, this.#active) : condition,
    );
  }
}

const hasHole = (value: unknown): boolean =>
  value === undefined || ((Array.isArray(value) || Utils.isPlainObject(value)) && Object.values(value).some(hasHole));

/** The ORM reads `undefined` as null or as no condition at all, and either would show rows to the wrong caller. */
export function checkCondition(condition: Condition | undefined, source: string): Condition {
  if (condition === undefined || condition === null || hasHole(condition))
    throw new TypeError(`${source} gave a condition that is or holds undefined.`);
  return condition;
}
