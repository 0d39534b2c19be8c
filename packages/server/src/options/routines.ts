import type { Annotations, Facets, PrimitiveName } from '@tradewind/core';
import { type EntitySpec, OperationDeclaration } from './operations.ts';

/** A parameter of a routine, its result, or a member of either. */
export interface RoutineValue extends Facets {
  readonly type:
    | PrimitiveName
    | 'Edm.Geography'
    | 'Edm.Geometry'
    | { readonly name: string; readonly properties: Readonly<Record<string, RoutineValue>> };
  readonly nullable?: boolean;
  readonly collection?: boolean;
  /** The PostgreSQL type, as SQL. It chooses between overloads, and tells a result that is an array from a set. */
  readonly sqlType?: string;
  /** Its name in the database, if that is another. Empty for a parameter that has none. */
  readonly sqlName?: string;
  /** For a parameter with a default. */
  readonly optional?: boolean;
  readonly variadic?: boolean;
}

/** A function or a procedure of the database. */
export interface RoutineOptions {
  /** A `function` is called with GET in a read-only transaction. An `action` is a function that may write. */
  readonly kind: 'function' | 'action' | 'procedure';
  readonly schema: string;
  readonly name: string;
  /** The inputs, in the routine's own order. */
  readonly parameters?: Readonly<Record<string, RoutineValue>>;
  /** For a procedure: a complex type of its out parameters. */
  readonly returns?: RoutineValue | EntitySpec;
  readonly annotations?: Annotations;
}

/** Declares an operation that calls a routine of the database. Values reach it and come back with every digit. */
export function routine({ kind, schema, name, ...signature }: RoutineOptions): OperationDeclaration {
  const routine = { schema, name, isProcedure: kind === 'procedure' };
  return new OperationDeclaration(kind === 'function' ? 'function' : 'action', { ...signature, routine });
}
