import { Edm } from '@tradewind/core';
import type { Expansion, Field, Selection } from '../bind/tree.ts';
import { versionSource } from '../model/versions.ts';
import { joinToOne, keyColumns, rowOf } from './instances.ts';
import type { Statement } from './statement.ts';

/** PostgreSQL's planning time grows steeply with the tables of one statement. */
const MAX_JOINS = 6;
/** A join repeats an entity for each of its parents, so many parents take only few values. */
const [FEW_ROWS, WIDTH_FOR_FEW, WIDTH_FOR_MANY] = [100, 50, 4];
const SHORT_TEXT = 255;

/** Whether a field is cheap to repeat. */
function isSmall(field: Field): boolean {
  if (field.kind !== 'value') return field.kind === 'link' || field.kind === 'expand';
  if (field.value.kind !== 'property') return false;
  const { type, storage, facets } = field.value.property;
  const unbounded = type === Edm.String || type === Edm.Binary || (type.kind === 'scalar' && type.json === 'raw');
  return storage.kind === 'column' && (!unbounded || (facets.maxLength ?? Number.POSITIVE_INFINITY) <= SHORT_TEXT);
}

/** Chooses the expansions that one statement reads along with their parents, which saves each a round trip. */
export class Joins {
  readonly #width: number;
  #left = MAX_JOINS;

  /** `rows` is how many the statement gives at the most. */
  constructor(rows = Number.POSITIVE_INFINITY) {
    this.#width = rows <= FEW_ROWS ? WIDTH_FOR_FEW : WIDTH_FOR_MANY;
  }

  /** Joins the related entity, and gives what is selected of it. Undefined where it needs a statement of its own. */
  take(statement: Statement, { from, navigation, query }: Expansion): Selection | undefined {
    const { rows, selection } = query;
    const { holder, join, set } = navigation;
    // Only a primary key is sure to lead to one row.
    const toOne = holder === 'source' && keyColumns(set.type).every((column) => join.to.includes(column));
    if (!toOne || versionSource(set.meta) === 'hash' || rows.kind !== 'related' || this.#left === 0) return undefined;
    if (selection.kind !== 'selection' || !selection.fields.every(isSmall)) return undefined;
    if (selection.fields.filter(({ kind }) => kind === 'value').length > this.#width) return undefined;
    this.#left--;
    statement.spareAlias();
    statement.rows.set(rows.variable, joinToOne(statement, rowOf(statement, from), navigation));
    return selection;
  }
}
