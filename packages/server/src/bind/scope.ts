import { type Expression, excerpt, fault, type ODataError, primitiveType, type ScalarType } from '@tradewind/core';
import { type EntityType, isSubtype, type Model, type StructuredType, variantNamed } from '../model/model.ts';
import type { Limits } from '../options/limits.ts';
import { overLimit } from '../options/limits.ts';
import type { Access } from './access.ts';
import type { Argument, LiteralClaims } from './literal-claims.ts';
import type { Call, Expr, Instance, Rows, Shape, Variable } from './tree.ts';

/** What a path stands for. */
export type Operand =
  | { readonly kind: 'value'; readonly value: Expr }
  | { readonly kind: 'instance'; readonly instance: Instance }
  | { readonly kind: 'rows'; readonly rows: Rows }
  /** A row that has slots, or the part of it at `path`. `whole` is what stands there apart from the slots. */
  | {
      readonly kind: 'slots';
      readonly variable: Variable;
      readonly shape: Shape;
      readonly path: readonly string[];
      readonly whole: Instance | undefined;
    };

/** What is the same throughout the binding of one request. */
export class Binder {
  readonly model: Model;
  readonly access: Access;
  readonly limits: Limits;
  /** Set when `$it` is used inside `$expand`, whose statements must then carry the root's key. */
  carriesRoot = false;
  /** The functions in the resource path, innermost first. They run before the query that builds on them. */
  readonly calls: Call[] = [];
  /** Set while a tree is bound that may become a plan. */
  open: LiteralClaims | undefined;
  /** Set where the tree is a plan, and so serves other requests too: what this one puts into it. */
  plan: { readonly arguments: readonly Argument[] } | undefined;
  /** The nodes of expressions, and the selected members, so far. */
  size = 0;
  fields = 0;

  constructor(model: Model, access: Access, limits: Limits) {
    this.model = model;
    this.access = access;
    this.limits = limits;
  }

  /** Counts nodes as they are built. Aliases and `$levels` can make a short URL a huge tree. */
  grow(nodes = 1): void {
    this.size += nodes;
    if (this.size > this.limits.expressionSize)
      throw overLimit('The query is too large', 'expressionSize', this.limits);
  }

  /** Finds a type by its qualified name. The model's namespace is a default one, so it may be left out. */
  findType(name: string): StructuredType | ScalarType | undefined {
    const prefix = `${this.model.namespace}.`;
    const own = this.model.types.get(name.startsWith(prefix) ? name.slice(prefix.length) : name);
    return own ?? primitiveType(name) ?? primitiveType(`Edm.${name}`);
  }

  /** The subtype that a path segment names, where it names no member. */
  findSubtype(of: Shape['type'], name: string): EntityType | undefined {
    if (of?.kind !== 'entity' || of.members.has(name)) return undefined;
    const type = this.findType(name);
    if (type?.kind !== 'entity' || (!name.includes('.') && !isSubtype(type, of))) return undefined;
    if (isSubtype(of, type)) return of;
    if (isSubtype(type, of)) return type;
    throw fault('UnknownType', `${excerpt(name)} is not derived from ${of.qualifiedName}.`);
  }

  /** The same for any structured type. */
  findCast(of: Shape['type'], name: string): StructuredType | undefined {
    if (of?.kind !== 'complex') return this.findSubtype(of, name);
    return of.members.has(name) ? undefined : variantNamed(of, name);
  }
}

export interface Scope {
  readonly binder: Binder;
  /** What a path without a prefix starts from, and `$this`. */
  readonly current: Operand | undefined;
  readonly it: (() => Operand) | undefined;
  readonly variables: ReadonlyMap<string, Operand>;
  readonly aliases: ReadonlyMap<string, Expression>;
  /** How deep the expression is here, with aliases written out. */
  readonly depth: number;
}

export function emptyScope(binder: Binder, aliases: Scope['aliases'] = new Map()): Scope {
  return { binder, current: undefined, it: undefined, variables: new Map(), aliases, depth: 0 };
}

export function rowOperand({ variable, shape }: Pick<Rows, 'variable' | 'shape'>): Operand {
  const { type, set } = shape;
  if (type?.kind === 'scalar') return { kind: 'value', value: { kind: 'item', variable, type, nullable: true } };
  const row: Instance | undefined = type && shape.whole ? { kind: 'row', variable, type, set } : undefined;
  // After `concat` a row may be no entity, and the cast makes its properties nullable.
  const whole: Instance | undefined =
    row && shape.present && type?.kind === 'entity' ? { kind: 'derived', from: row, type, set } : row;
  if (whole && shape.slots.length === 0) return { kind: 'instance', instance: whole };
  return { kind: 'slots', variable, shape, path: [], whole };
}

/** The scope for the options of a collection. Where nothing has fixed `$it` yet, it is the collection's row too. */
export function within(scope: Scope, rows: Rows): Scope {
  const current = rowOperand(rows);
  return { ...scope, current, it: scope.it ?? (() => current) };
}

export const mismatch = (message: string): ODataError => fault('TypeMismatch', message);
export const unsupported = (what: string): ODataError => fault('NotImplemented', `${what} is not supported.`);
