import type { Expr } from '../bind/tree.ts';
import { columnOf } from '../model/model.ts';
import { quote, type Statement } from './statement.ts';

/** What a full-text search looks into. `language` is the literal of its configuration. */
export const documentSql = (language: string, texts: readonly string[]): string =>
  `to_tsvector(${language}, ${texts.map((text) => `coalesce(${text}, '')`).join(" || ' ' || ")})`;

/** Whether an index has each row's document. Then none is too large, and a guard would only keep the index from use. */
export function isIndexed(statement: Statement, { set, texts, fullText }: Expr & { kind: 'search' }): boolean {
  const columns = texts.flatMap((text) => (text.kind === 'property' && columnOf(text.property)) || []);
  if (!set || fullText === undefined || columns.length < texts.length) return false;
  const document = documentSql(statement.tables.literal(fullText), columns.map(quote));
  return statement.ask((tables) => (tables.hasTextIndex(set.meta, document) ? ['indexed'] : [])).length > 0;
}
