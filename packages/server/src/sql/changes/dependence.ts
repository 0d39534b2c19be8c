import type { Query } from '../../bind/tree.ts';
import type { Meta } from '../../model/model.ts';
import type { Limits } from '../../options/limits.ts';
import { Columns, layOut } from '../layout.ts';
import { sortColumns } from '../order.ts';
import type { Question } from '../parameters.ts';
import { openRows } from '../rows.ts';
import { Statement } from '../statement.ts';
import type { Tables } from '../tables.ts';

/**
 * The log tells when a row changes. That is all there is to tell only if the row alone decides whether it is in a
 * result, and what it looks like there: no other row, no clock and no setting.
 */

const QUOTED = /\be'(?:[^'\\]|\\.|'')*'|'(?:[^']|'')*'|"(?:[^"]|"")*"/gis;
const OUTSIDE =
  /\b(?:select|table|current_\w+|localtime\w*|session_user|system_user|user|xmin|ctid|tableoid)\b|\$\w*\$/i;
const CLOCK =
  /'\s*(?:now|today|tomorrow|yesterday)\s*'\s*::|\b(?:date|time\w*)\s+'\s*(?:now|today|tomorrow|yesterday)/i;
const CALL = /([\w$"\u0080-\uffff]+)\s*\(/g;

/** What may stand before a bracket. Any other function could read anything. */
const PURE = new Set(
  `and or not in any all some is like ilike between when then else case from as array row cast coalesce nullif greatest
  least abs round floor ceil ceiling trunc mod power sqrt sign lower upper initcap length char_length trim btrim ltrim
  rtrim concat concat_ws left right substr substring replace position strpos split_part lpad rpad starts_with md5
  extract date_part date_trunc cardinality array_length array_to_string jsonb_typeof jsonb_array_length
  jsonb_extract_path jsonb_extract_path_text to_tsvector to_tsquery plainto_tsquery numeric decimal varchar char
  timestamp timestamptz`.split(/\s+/),
);

/** Judges the application's SQL by its words, and where in doubt says no. */
function readsOwnRow(sql: string): boolean {
  const bare = sql.replace(QUOTED, '"');
  if (OUTSIDE.test(bare) || CLOCK.test(sql) || /--|\/\*/.test(bare)) return false;
  return [...bare.matchAll(CALL)].every(([, name = '']) => PURE.has(name.toLowerCase()));
}

/** A statement that is written only to learn what goes into it. */
class Probe extends Statement {
  /** All that may differ between callers: the SQL of policies, ORM filters and formulas, and its values. */
  readonly asked: string[] = [];
  /** The same without the values. */
  readonly written: string[] = [];
  tableCount = 0;
  ownRow = true;
  readonly #tables: Tables;

  constructor(tables: Tables, limits: Limits) {
    super(tables, limits, false);
    this.#tables = tables;
  }

  override table(meta: Meta): string {
    this.tableCount++;
    return super.table(meta);
  }

  override ask(question: Question): readonly string[] {
    const answer = question(this.#tables, (value) => `$${this.asked.push(value)}`);
    this.asked.push(...answer);
    this.written.push(...answer);
    this.ownRow &&= answer.every(readsOwnRow);
    return answer.map(() => 'judged');
  }

  isSelfContained(sql: string): boolean {
    return this.ownRow && this.tableCount === 1 && !sql.includes('now()');
  }
}

export interface Dependence {
  /** Whether each row alone decides if it is in the result, and its values there. */
  readonly ownRow: boolean;
  /** Whether it alone decides its place too. One that others can move could slip between two pages unchanged. */
  readonly ownOrder: boolean;
  /** Changes when the caller's view of unchanged rows does. */
  readonly view: string;
  /** The SQL that decides whether a row is in the result. */
  readonly conditions: string;
}

/** What may follow a value for its start to give the same verdict as all of it. */
const COMPARED = /^"?\s*(?:is\s+(?:not\s+)?(?:null|distinct)\b|[<>]?=|[<>]|!=|(?:not\s+)?in\b)/i;

/** Whether SQL does more with a column than to compare it. Judged by its words, and where in doubt, yes. */
export function looksInto(sql: string, column: string): boolean {
  const name = column
    .replaceAll('"', '""')
    .replace(/[^\w\s]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const mentions = sql.matchAll(new RegExp(`(?<![\\w$])${name}(?![\\w$])`, 'gi'));
  return [...mentions].some(({ 0: { length }, index }) => !COMPARED.test(sql.slice(index + length)));
}

export function dependenceOf(tables: Tables, limits: Limits, { rows, selection }: Query): Dependence {
  const probe = new Probe(tables, limits);
  const columns = new Columns();
  openRows(probe, probe.frame, rows);
  const conditions = `${probe.frame} ${probe.written.join(' ')}`;
  if (selection.kind === 'selection') layOut(probe, columns, selection);
  const ownRow = probe.isSelfContained(`${columns} ${probe.frame}`);
  const view = JSON.stringify(probe.asked);
  const sorted = sortColumns(probe, rows.order).map(({ sql }) => sql);
  return { ownRow, ownOrder: probe.isSelfContained(sorted.join()), view, conditions };
}
