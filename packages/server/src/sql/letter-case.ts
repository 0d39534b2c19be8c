import { isAscii } from '../bind/query/open-literals.ts';
import type { Expr } from '../bind/tree.ts';
import { CASED_COLLATION } from '../database/letter-case.ts';

/** Text whose letters all have their case, whatever the database's locale. */
export const cased = (text: string): string => `(${text} collate ${CASED_COLLATION})`;

const operandOfCasing = (node: Expr): Expr | undefined =>
  node.kind === 'call' && (node.name === 'tolower' || node.name === 'toupper') ? node.args[0] : undefined;

export function isAsciiConstant(node: Expr): boolean {
  const constant = operandOfCasing(node) ?? node;
  return constant.kind === 'literal' && isAscii(constant.value);
}

/**
 * The SQL of `subject`, where it is only matched with ASCII text. The database's own collation will then do for
 * `tolower` and `toupper`, and an index on the same expression applies.
 */
export function forAscii(subject: Expr, sql: string): string {
  const kind = operandOfCasing(subject)?.kind;
  return kind === 'property' || kind === 'literal' ? sql.replaceAll(CASED_COLLATION, '"default"') : sql;
}
