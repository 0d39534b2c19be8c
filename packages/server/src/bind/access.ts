import { excerpt, fault, type ODataError } from '@tradewind/core';
import { type EntitySet, type Member, partnerOf, type StructuredType, type TableSet } from '../model/model.ts';
import { dynamicProperty } from '../model/open-types.ts';
import type { Caller } from '../options/context.ts';
import type { PropertyOptions, SetOperation } from '../options/entity-set.ts';
import { columnGrantRule } from './column-grants.ts';
import { ruleFailure } from './rule-failures.ts';

type Rule = PropertyOptions<unknown>['readable'];

type Test = Exclude<Rule, boolean | undefined>;

/** All that the binding of a tree learned of its caller, and the sets that it reached. */
export interface Permissions {
  readonly verdicts: Map<Test, boolean>;
  readonly sets: Set<TableSet>;
}

const VERBS = { create: 'created', update: 'changed', delete: 'deleted' } as const;

/**
 * The one gate to the model. Every mention of a set or a member passes through `reach`, so a rule that is stated once
 * holds in paths, `$expand`, lambdas, `$apply`, bodies and everywhere else.
 */
export class Access {
  /** The sets reached so far. Their row conditions are looked up before any SQL is written. */
  readonly sets = new Set<TableSet>();
  readonly #caller: Caller | undefined;
  #recorded: Permissions | undefined;

  /** Without a caller no policy applies: that is for telling what a request is about, and never for answering it. */
  constructor(caller: Caller | undefined) {
    this.#caller = caller;
  }

  /** Throws unless the caller may do the operation on the set or the member. */
  reach<Target extends EntitySet | Member>(target: Target, operation: SetOperation = 'read'): Target {
    const refusal = this.#refusal(target, operation);
    if (refusal) throw refusal();
    const set = target.kind === 'navigation' ? target.set : target;
    if (set.kind !== 'table') return target;
    this.sets.add(set);
    this.#recorded?.sets.add(set);
    return target;
  }

  /** Throws unless the caller may set the member, wherever it leads. */
  set(member: Member): void {
    const refusal = this.#memberRefusal(member, 'update');
    if (refusal) throw refusal();
  }

  record<Tree>(bind: () => Tree): [Tree, Permissions] {
    const permissions: Permissions = { verdicts: new Map(), sets: new Set() };
    this.#recorded = permissions;
    try {
      return [bind(), permissions];
    } finally {
      this.#recorded = undefined;
    }
  }

  /** Asks every rule again. Where each says of this caller what it said of the recorded one, the sets are reached. */
  regain({ verdicts, sets }: Permissions): boolean {
    for (const [rule, verdict] of verdicts) if (this.#holds(rule) !== verdict) return false;
    for (const set of sets) this.sets.add(set);
    return true;
  }

  /** For what is implied and not named, such as the properties of `$select=*`. */
  permits(target: EntitySet | Member, operation: SetOperation = 'read'): boolean {
    return this.#refusal(target, operation) === undefined;
  }

  /** Reaches a member by the name that a client gave. One that is only `linked` to leads to no rows. */
  member(type: StructuredType, name: string, linked = false): Member {
    const member = type.members.get(name) ?? dynamicProperty(type, name);
    if (member) return linked && this.permits(member) ? member : this.reach(member);
    const near = [...type.members.values()].find((each) => each.name.toLowerCase() === name.toLowerCase());
    const hint = near && this.permits(near) ? ` Did you mean '${near.name}'?` : '';
    throw fault('UnknownProperty', `${type.name} has no property '${excerpt(name)}'.${hint}`, {
      target: excerpt(name),
    });
  }

  /** Throws unless an operation's own rule lets the caller in. */
  invoke(name: string, allow: ((caller: Caller) => boolean) | undefined): void {
    if (!this.#holds(allow)) throw this.denied(`You may not call ${name}.`);
  }

  denied(message: string, target?: string): ODataError {
    return fault(this.#caller?.user ? 'Forbidden' : 'Unauthorized', message, { target });
  }

  #refusal(target: EntitySet | Member, operation: SetOperation): (() => ODataError) | undefined {
    if (target.kind === 'table' || target.kind === 'custom') {
      if (operation !== 'read' && !target.grants[operation]) {
        const message = `Entities of ${target.name} cannot be ${VERBS[operation]}.`;
        return () => fault('MethodNotAllowed', message);
      }
      const { allow } = target.options;
      const allowed = this.#holds(allow && forOperation(allow, operation)) && this.#isGranted(target, operation);
      return allowed ? undefined : () => this.denied(`You may not ${operation} ${target.name}.`);
    }
    const refusal = this.#memberRefusal(target, operation);
    return refusal ?? (target.kind === 'navigation' ? this.#refusal(target.set, 'read') : undefined);
  }

  #memberRefusal(target: Member, operation: SetOperation): (() => ODataError) | undefined {
    const rule = operation === 'read' ? 'readable' : 'writable';
    // A link can be seen and changed from either end, so the rules of both ends apply.
    const otherEnd = target.kind === 'navigation' ? partnerOf(target) : undefined;
    if (!this.#holds(target.options[rule]) || !this.#holds(otherEnd?.options[rule])) {
      const message = `You may not ${operation === 'read' ? 'read' : 'set'} ${target.name}.`;
      return () => fault('Forbidden', message, { target: target.name });
    }
    return this.#isGranted(target, operation)
      ? undefined
      : () => fault('Forbidden', `You may not read ${target.name}.`, { target: target.name });
  }

  /** The database itself refuses a write that the caller's role has no grant for. */
  #isGranted(target: EntitySet | Member, operation: SetOperation): boolean {
    return operation !== 'read' || this.#holds(columnGrantRule(target));
  }

  #holds(rule: Rule): boolean {
    if (rule === undefined || !this.#caller) return true;
    let verdict: unknown;
    try {
      verdict = typeof rule === 'function' ? rule(this.#caller) : rule;
    } catch (error) {
      throw ruleFailure(this.#caller, error);
    }
    // A promise is truthy, so an async rule would let everyone in.
    if (verdict instanceof Promise)
      throw new TypeError('A policy rule must not be async. Look values up in middleware.');
    if (typeof rule === 'function') this.#recorded?.verdicts.set(rule, Boolean(verdict));
    return Boolean(verdict);
  }
}

const forOperation =
  (allow: NonNullable<EntitySet['options']['allow']>, operation: SetOperation): Test =>
  (caller) =>
    allow(withOperation(caller, operation));

/** Copies the members of a caller, which are getters on the context, into the argument of a callback. */
export function callerOf({ request, user, em, signal, state, log }: Caller): Caller {
  return { request, user, em, signal, state, log };
}

export const withOperation = (caller: Caller, operation: SetOperation): Caller & { operation: SetOperation } => ({
  ...callerOf(caller),
  operation,
});
