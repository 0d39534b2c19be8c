import type { ScalarType } from '@tradewind/core';
import { keysOf, propertyOf } from '../bind/nodes.ts';
import type { Expansion, Expr, Field, Query, Selection } from '../bind/tree.ts';
import type { Tuple } from '../database/wire.ts';
import type { EntityType, Navigation, Property, StructuredType, TableSet } from '../model/model.ts';
import { withDigest } from '../parse/etags.ts';
import { predicate, selected } from './expression.ts';
import { linkValues, rowOf, storedValue, versionOf } from './instances.ts';
import type { Joins } from './joins.ts';
import { orderBy, sortColumns } from './order.ts';
import { openRows, slice } from './rows.ts';
import { column, type Statement } from './statement.ts';
import { discriminatorColumn } from './tables.ts';

/** The tuples of a collection property, which one column holds. */
export const readItems = (text: string | null | undefined): Tuple[] => JSON.parse(text ?? '[]');

export interface Cell {
  readonly kind: 'cell';
  readonly column: number;
  readonly type: ScalarType;
}

export interface EntityLayout {
  readonly set: TableSet;
  readonly type: EntityType;
  readonly key: readonly Cell[];
  readonly version: number;
  /** The columns of the formulas that the ETag covers too. */
  readonly formulas: readonly number[];
  readonly discriminator: number | undefined;
}

/** Where the parts of a selection are in a tuple. Numbers are columns; one that is a flag is null for false. */
export interface Layout {
  readonly kind: 'layout';
  readonly entity: EntityLayout | undefined;
  readonly type: StructuredType | undefined;
  readonly reference: boolean;
  readonly fields: readonly LaidField[];
  readonly withheld?: readonly string[];
  /** The types that a polymorphic embeddable may have, each with its flag. */
  readonly variants?: readonly { readonly type: StructuredType; readonly when: number }[];
  /** Whether it may serve later requests too. */
  readonly lasting: boolean;
}

interface LaidBase {
  readonly name: string;
  /** The derived type that has it. */
  readonly cast: string | undefined;
  readonly when: number | undefined;
}

export type LaidField = LaidBase &
  (
    | {
        readonly kind: 'value';
        readonly cell: Cell;
        readonly dynamic: boolean;
        readonly spread?: boolean;
        /** Set where the cell is empty until JavaScript has computed it from these. */
        readonly computed?: Pick<NonNullable<Property['computation']>, 'compute'> & { readonly needs: readonly Cell[] };
      }
    | { readonly kind: 'object'; readonly exists: number | undefined; readonly layout: Layout }
    /** The column holds the items' own tuples as JSON. */
    | {
        readonly kind: 'items';
        readonly column: number;
        readonly count: number | undefined;
        readonly item: Layout | Cell;
      }
    | {
        readonly kind: 'stream';
        readonly property: Property;
        readonly exists: number;
        readonly contentType: number | undefined;
        readonly data: Cell | undefined;
        /** `held` is the id of its file, or its content in base64 where that is small. */
        readonly download: { readonly size: number; readonly held: number } | undefined;
      }
    | { readonly kind: 'link'; readonly navigation: Navigation }
    | { readonly kind: 'address'; readonly layout: Layout }
    | {
        readonly kind: 'expand';
        readonly expansion: Expansion;
        readonly link: readonly number[];
        /** Set where the related entity is in the same tuple. */
        readonly joined: Layout | undefined;
      }
  );

/** The select list. An expression that is needed twice is selected once. */
export class Columns {
  #indexes = new Map<string, number>();
  #list = '';
  /** Set while the indexes belong to another list too. */
  #borrowed = false;

  add(sql: string): number {
    const known = this.#indexes.get(sql);
    if (known !== undefined) return known;
    if (this.#borrowed) this.#indexes = new Map(this.#indexes);
    this.#borrowed = false;
    const index = this.#indexes.size;
    this.#indexes.set(sql, index);
    this.#list += `${index > 0 ? ', ' : ''}${sql} as c${index}`;
    return index;
  }

  /** Fills an empty list with the columns of one that no longer changes. */
  borrow(other: Columns): void {
    this.#indexes = other.#indexes;
    this.#list = other.#list;
    this.#borrowed = true;
  }

  get size(): number {
    return this.#indexes.size;
  }

  get all(): string[] {
    return [...this.#indexes.keys()];
  }

  toString(): string {
    return this.#list;
  }
}

export function cellOf(statement: Statement, columns: Columns, value: Expr): Cell {
  return { kind: 'cell', column: columns.add(selected(statement, value)), type: value.type };
}

interface Laid {
  readonly columns: Columns;
  readonly layout: Layout;
}

/** What each shared selection is in SQL, by the alias of its row. */
const SHARED = new WeakMap<Selection, Map<string, Laid>>();

export function layOut(statement: Statement, columns: Columns, selection: Selection, joins?: Joins): Layout {
  const { shared, entity } = selection;
  const own = shared?.entity?.instance;
  if (!shared || !entity || own?.kind !== 'row') return layOutAnew(statement, columns, selection, joins);
  const row = rowOf(statement, entity.instance);
  statement.rows.set(own.variable, row);
  if (columns.size > 0 || row.columns || row.guard) return layOutAnew(statement, columns, shared);
  const byAlias = SHARED.get(shared) ?? new Map<string, Laid>();
  let known = byAlias.get(row.alias);
  if (!known) {
    const kept = new Columns();
    known = { columns: kept, layout: { ...layOutAnew(statement, kept, shared), lasting: true } };
    SHARED.set(shared, byAlias.set(row.alias, known));
  }
  columns.borrow(known.columns);
  return known.layout;
}

function layOutAnew(statement: Statement, columns: Columns, selection: Selection, joins?: Joins): Layout {
  const { entity, type, reference, withheld } = selection;
  const { lasting } = statement;
  const fields = selection.fields.map((field) => layField(statement, columns, field, joins));
  const variants = selection.variants?.map((each) => ({
    ...each,
    when: flagOf(columns, predicate(statement, each.when)),
  }));
  if (!entity) return { kind: 'layout', entity, type, reference, fields, withheld, variants, lasting };
  const { instance, set } = entity;
  const row = rowOf(statement, instance);
  const discriminator = discriminatorColumn(set.meta);
  const laid: EntityLayout = {
    set,
    type: entity.type,
    key: keysOf(instance).map((key) => cellOf(statement, columns, key)),
    version: columns.add(versionOf(row, set)),
    formulas: selection.formulas?.map((each) => cellOf(statement, columns, each).column) ?? [],
    discriminator: discriminator === undefined ? undefined : columns.add(`${column(row, discriminator)}::text`),
  };
  return { kind: 'layout', entity: laid, type, reference, fields, withheld, lasting };
}

const flagOf = (columns: Columns, sql: string): number => columns.add(`case when ${sql} then 't' end`);

/** The bytes up to which a stream is read, and sent, at once. */
export const SMALL_STREAM = 1024 * 1024;

/** A select list holds 1,664 columns, and one that is this wide gets no joined ones. */
const WIDE = 500;

function layField(statement: Statement, columns: Columns, field: Field, joins: Joins | undefined): LaidField {
  const flag = (sql: string): number => flagOf(columns, sql);
  const test = (condition: Expr | undefined): number | undefined => condition && flag(predicate(statement, condition));
  const { name } = field;
  const cast =
    field.when?.kind === 'exists' && field.when.instance.kind === 'derived'
      ? field.when.instance.type.qualifiedName
      : undefined;
  const when = test(field.when);
  const base = { name, cast, when };
  switch (field.kind) {
    case 'value': {
      const { value, dynamic, spread } = field;
      if (value.kind !== 'property' || !value.property.computation)
        return { kind: 'value', name, cast, when, cell: cellOf(statement, columns, value), dynamic, spread };
      const { needs, compute } = value.property.computation;
      const cells = needs.map((need) => cellOf(statement, columns, propertyOf(value.of, need)));
      // A null that is spelled as no other, so that it gets a column of its own.
      const own = columns.add(`nullif(${columns.size}, ${columns.size})::text`);
      const cell: Cell = { kind: 'cell', column: own, type: value.type };
      return { kind: 'value', ...base, cell, dynamic, computed: { needs: cells, compute } };
    }
    case 'object':
      return {
        kind: 'object',
        ...base,
        exists: test(field.exists),
        layout: layOut(statement, columns, field.selection),
      };
    case 'items':
      return { kind: 'items', ...base, ...layItems(statement, columns, field.query) };
    case 'stream': {
      const { property } = field;
      const row = rowOf(statement, field.of);
      const typeColumn = property.stream?.contentTypeField?.fieldNames[0];
      const { text } = storedValue(statement, row, property);
      const small = `case when octet_length(${text}) <= ${SMALL_STREAM} then encode(${text}, 'base64') end`;
      return {
        kind: 'stream',
        ...base,
        property,
        exists: flag(`${text} is not null`),
        contentType: typeColumn === undefined ? undefined : columns.add(`${column(row, typeColumn)}::text`),
        data: field.inline ? cellOf(statement, columns, propertyOf(field.of, property)) : undefined,
        download: field.download
          ? {
              size: columns.add(`octet_length(${text})::text`),
              held: columns.add(property.stream?.store ? `${text}::text` : small),
            }
          : undefined,
      };
    }
    case 'link':
      return { kind: 'link', name, cast, when, navigation: field.navigation };
    case 'address':
      return { kind: 'address', ...base, layout: layOut(statement, columns, field.selection) };
    case 'expand': {
      const related = columns.size < WIDE ? joins?.take(statement, field) : undefined;
      const joined = related && layOut(statement, columns, related, joins);
      const values = joined ? [] : linkValues(statement, rowOf(statement, field.from), field.navigation);
      return {
        kind: 'expand',
        ...base,
        expansion: field,
        link: values.map((sql) => columns.add(`${sql}::text`)),
        joined,
      };
    }
  }
}

/** A collection property lies in its owner's row, so it is read in the same statement. */
function layItems(
  statement: Statement,
  outer: Columns,
  query: Query,
): { column: number; count: number | undefined; item: Layout | Cell } {
  const { rows, selection, skip, top } = query;
  const { sql, item } = statement.apart((frame) => {
    openRows(statement, frame, rows);
    const columns = new Columns();
    const item =
      selection.kind === 'selection' ? layOut(statement, columns, selection) : cellOf(statement, columns, selection);
    const order = orderBy(sortColumns(statement, rows.order));
    return {
      item,
      sql: `select to_json(array[${columns.all.join(', ')}]::text[]) ${frame}${order}${slice(statement, skip, top)}`,
    };
  });
  return {
    column: outer.add(`to_json(array(${sql}))::text`),
    count: query.count ? outer.add(countSql(statement, query)) : undefined,
    item,
  };
}

export function countSql(statement: Statement, { rows }: Pick<Query, 'rows'>): string {
  return statement.nested((frame) => {
    openRows(statement, frame, rows);
    return `(select count(*) ${frame})::text`;
  });
}

/** What follows its owner's URL in a field's own. */
export const pathOf = ({ cast, name }: LaidField): string =>
  (cast === undefined ? '' : `${encodeURIComponent(cast)}/`) + (name === '$value' ? name : encodeURIComponent(name));

/** What a row's ETag is made of. */
export function versionIn({ version, formulas }: EntityLayout, tuple: Tuple): string {
  const own = tuple[version] ?? '';
  return formulas.length === 0
    ? own
    : withDigest(
        own,
        formulas.map((column) => tuple[column] ?? null),
      );
}

export function keyOf({ key }: Pick<EntityLayout, 'key'>, tuple: Tuple): string[] {
  return key.map(({ column, type }) => type.fromSql(tuple[column] ?? ''));
}

/** The type that a row has, which in a hierarchy may lie below the declared one. */
export function typeOf({ type, discriminator }: EntityLayout, tuple: Tuple): EntityType {
  if (discriminator === undefined) return type;
  return type.derived.find(({ meta }) => String(meta?.discriminatorValue) === tuple[discriminator]) ?? type;
}

/** The type that a complex value has, where that lies below the declared one. */
export const variantOf = ({ variants }: Layout, tuple: Tuple): StructuredType | undefined =>
  variants?.find(({ when }) => tuple[when] !== null)?.type;
