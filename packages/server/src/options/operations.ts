import type { EntityName, FilterQuery, RawQueryFragment } from '@mikro-orm/core';
import type { QueryBuilder } from '@mikro-orm/postgresql';
import type { Annotations } from '@tradewind/core';
import type { Progress } from './async-requests.ts';
import type { Caller } from './context.ts';
import type { AnyEntity, Awaitable } from './entity-set.ts';
import type { ValueOf, ValueSpec, ValueSpecs, ValuesOf } from './values.ts';

/** An entity, or in brackets a collection of them. */
export type EntitySpec = EntityName | readonly [EntityName];

type Instance<Name> = Name extends EntityName<infer T> ? T : never;

type Binding<On> = On extends undefined
  ? unknown
  : On extends readonly [infer Name]
    ? { readonly entities: Instance<Name>[] }
    : { readonly entity: Instance<On> };

type Result<Returns> = Returns extends undefined
  ? unknown
  : Returns extends ValueSpec
    ? ValueOf<Returns>
    : Returns extends readonly [infer Name]
      ? readonly Instance<Name>[]
      : Instance<Returns> | null;

interface Reporter {
  /** Tells the monitor of an asynchronous request how far the work has come. For any other it does nothing. */
  progress(progress: Progress): void;
}

type Invocation<On, Parameters> = Caller & Reporter & Binding<On> & { readonly parameters: ValuesOf<Parameters> };

type Report = Pick<QueryBuilder, 'getFormattedQuery'> | RawQueryFragment;

interface Signature<On, Parameters, Returns> {
  /** What the operation is bound to. Without it, the operation is called on the service root. */
  readonly on?: On;
  readonly parameters?: Parameters;
  readonly returns?: Returns;
  /** Whether this caller may invoke it. A refusal is 401 without a user, and 403 with one. */
  allow?(caller: Caller): boolean;
  readonly annotations?: Annotations;
}

interface Runs<On, Parameters, Returns> extends Signature<On, Parameters, Returns> {
  run(invocation: NoInfer<Invocation<On, Parameters>>): NoInfer<Awaitable<Result<Returns>>>;
}

interface Computes<On, Parameters, Returns> extends Runs<On, Parameters, Returns> {
  readonly returns: Returns;
}

interface Queries<On, Parameters, Returns> extends Signature<On, Parameters, Returns> {
  readonly returns: Returns;
  /**
   * Says which entities are the result. For a collection of values it gives a QueryBuilder or sql`…`, with a column for
   * each property, or one named `value`. The caller's query options are added to it in SQL.
   */
  query(
    invocation: NoInfer<Invocation<On, Parameters>>,
  ): NoInfer<Awaitable<Returns extends readonly [infer Name] ? FilterQuery<Instance<Name>> : Report>>;
}

export interface UntypedInvocation extends Caller, Reporter {
  readonly entity?: object;
  readonly entities?: object[];
  readonly parameters: Record<string, unknown>;
}

export interface OperationOptions extends Signature<EntitySpec, ValueSpecs, ValueSpec | EntitySpec> {
  run?(invocation: UntypedInvocation): unknown;
  query?(invocation: UntypedInvocation): Awaitable<FilterQuery<AnyEntity>>;
  readonly routine?: { readonly schema: string; readonly name: string; readonly isProcedure: boolean };
}

/** What `action` and `func` return. */
export class OperationDeclaration {
  readonly kind: 'action' | 'function';
  readonly options: OperationOptions;

  constructor(kind: 'action' | 'function', options: object) {
    this.kind = kind;
    this.options = options;
  }
}

/** Declares an action. It runs in the request's transaction, and what it changes through `em` is flushed. */
export function action<
  const On extends EntitySpec | undefined = undefined,
  const Parameters extends ValueSpecs = Record<never, never>,
  const Returns extends ValueSpec | EntitySpec | undefined = undefined,
>(options: Runs<On, Parameters, Returns>): OperationDeclaration {
  return new OperationDeclaration('action', options);
}

/** Declares a function. It runs in a read-only transaction. */
export function func<
  const Returns extends ValueSpec | EntitySpec,
  const On extends EntitySpec | undefined = undefined,
  const Parameters extends ValueSpecs = Record<never, never>,
>(options: Computes<On, Parameters, Returns> | Queries<On, Parameters, Returns>): OperationDeclaration {
  return new OperationDeclaration('function', options);
}
