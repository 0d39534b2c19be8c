import type { Search } from '@tradewind/core';
import { isAscii } from '../bind/query/open-literals.ts';
import type { Expr } from '../bind/tree.ts';
import { valueAs } from './expression.ts';
import { escapeLike } from './functions.ts';
import { cased } from './letter-case.ts';
import { inDefaultCollation } from './served-values.ts';
import type { Statement } from './statement.ts';
import { documentSql } from './text-documents.ts';

/** A predicate. `NOT` keeps the rows whose texts are null. */
export function searchSql(statement: Statement, node: Expr & { kind: 'search' }): string {
  const texts = node.texts.map((text) => inDefaultCollation(valueAs(statement, text, 'text')));
  if (texts.length === 0) texts.push("''");

  // The configuration is written in, not passed, so that an index on the same expression applies.
  const language = node.fullText === undefined ? undefined : statement.tables.literal(node.fullText);
  const document = language && documentSql(language, texts);

  const term = (text: string): string => {
    if (language) return `(${document} @@ phraseto_tsquery(${language}, ${statement.parameter(text, 'text')}))`;
    const pattern = statement.parameter(`%${escapeLike(text)}%`, 'text');
    return `(${texts.map((each) => `${isAscii(text) ? each : cased(each)} ilike ${pattern}`).join(' or ')})`;
  };
  const write = (search: Search): string => {
    if (search.kind === 'not') return `(${write(search.operand)} is not true)`;
    return 'operands' in search ? `(${search.operands.map(write).join(` ${search.kind} `)})` : term(search.text);
  };
  return write(node.search);
}
