import { keyParts, keysOf } from '../bind/nodes.ts';
import { isInstance } from '../bind/query/apply/slots.ts';
import type { Branch, EntitySlot, Key, Rows, Slot } from '../bind/tree.ts';
import type { Parameter } from '../database/wire.ts';
import { type Property, scalarOf, type TableSet } from '../model/model.ts';
import { openReturnedEntities, openValues } from './call-results.ts';
import { convert, predicate, value } from './expression.ts';
import { flatArray, flatResult } from './flat-arrays.ts';
import { raiseGuards, restrict } from './guards.ts';
import {
  joinByKey,
  keyColumns,
  linkConditions,
  linkValues,
  plainRow,
  rowOf,
  storedValue,
  targetConditions,
} from './instances.ts';
import { orderBy, sortColumns } from './order.ts';
import type { Late } from './parameters.ts';
import { FEW } from './row-writes.ts';
import { type Frame, quote, type Row, type Sql, type Statement } from './statement.ts';

/** Adds a collection to a `select`, and binds its variable to the row that SQL then ranges over. */
export function openRows(statement: Statement, frame: Frame, rows: Rows): Row {
  const row = open(statement, frame, rows);
  statement.rows.set(rows.variable, row);
  return row;
}

function open(statement: Statement, frame: Frame, rows: Rows): Row {
  switch (rows.kind) {
    case 'set':
      return openSet(statement, frame, rows.set);
    case 'keys':
      return openKeys(statement, frame, rows.set, rows.keys, rows.open);
    case 'result':
      return openResult(statement, frame, rows);
    case 'values': {
      const result = statement.tables.results.get(rows.call);
      if (!result) throw new TypeError(`${rows.call.operation.name} has not been called.`);
      return openValues(statement, frame, rows.returns, result);
    }
    case 'related':
      return openRelated(statement, frame, rows);
    case 'items':
      return openItems(statement, frame, rows);
    case 'elements':
      return openElements(statement, frame, rows);
    case 'filter': {
      const row = openRows(statement, frame, rows.source);
      frame.conditions.push(predicate(statement, rows.predicate));
      return row;
    }
    case 'join':
      openRows(statement, frame, rows.source);
      return openRows(statement, frame, rows.other);
    case 'compute': {
      const row = openRows(statement, frame, rows.source);
      const slots = new Map(row.slots);
      for (const [slot, given] of rows.values) {
        const inner = isInstance(given) ? rowOf(statement, given) : value(statement, given);
        slots.set(slot, 'alias' in inner ? () => inner : inner);
      }
      return { ...row, slots };
    }
    case 'project':
      return openProjection(statement, frame, rows);
  }
}

function openSet(statement: Statement, frame: Frame, set: TableSet): Row {
  const table = statement.table(set.meta);
  const alias = statement.alias();
  frame.add(`${table} ${alias}`);
  const visible = statement.visible(set, alias);
  restrict(frame, visible);
  if (set.singleton) {
    const keys = keyColumns(set.type)
      .map((name) => `${alias}.${quote(name)}`)
      .join(', ');
    restrict(frame, [
      `(${keys}) = (select ${keys} from ${table} ${alias} where ${visible.join(' and ') || 'true'} order by ${keys} limit 1)`,
    ]);
  }
  return plainRow(frame, alias);
}

/** One array for each column, so that the statement is the same for any number of tuples. For `few`, see `typedArray`. */
export function unnested(
  statement: Statement,
  types: readonly string[],
  arrayOf: (column: number) => Parameter | Late | { readonly sql: string },
  few = false,
): { source: string; columns: string[]; position: string } {
  const alias = statement.alias();
  const arrays = types
    .map((type, i) => {
      const array = arrayOf(i);
      const isSql = typeof array === 'object' && array !== null && 'sql' in array;
      return isSql ? `${array.sql}::${type}[]` : statement.parameter(array, `${type}[]`);
    })
    .map((array) => (few ? `(select ${array})` : array));
  const names = types.map((_, i) => `k${i}`);
  const source = `unnest(${arrays.join(', ')}) with ordinality ${alias}(${names.join(', ')}, i)`;
  return { source, columns: names.map((name) => `${alias}.${name}`), position: `${alias}.i` };
}

/** One part of some keys: those of the request at hand, where they are an `argument`. */
function keyArray(property: Property, values: readonly string[], argument: number | undefined): Late {
  const { toSql } = scalarOf(property);
  return (inputs) => {
    const given = inputs.arguments?.[argument ?? -1];
    return (typeof given === 'object' ? given : values).map((value) => toSql(value ?? ''));
  };
}

function openKeys(
  statement: Statement,
  frame: Frame,
  set: TableSet,
  keys: readonly Key[],
  open?: readonly number[],
): Row {
  const row = openSet(statement, frame, set);
  const stored = set.type.keys.map((key) => storedValue(statement, row, key));
  const parts = keyParts(set, keys);
  const arrays = set.type.keys.map((property, i) => keyArray(property, parts[i] ?? [], open?.[i]));
  const { source, columns, position } = unnested(
    statement,
    stored.map(({ type }) => type),
    (i) => arrays[i] ?? [],
    keys.length <= FEW,
  );
  frame.add(source);
  frame.conditions.push(...stored.map(({ text }, i) => `${text} = ${columns[i]}`));
  return { ...row, position };
}

function openResult(statement: Statement, frame: Frame, { set, call, shape }: Rows & { kind: 'result' }): Row {
  const { tables } = statement;
  const result = tables.results.get(call);
  if (!result) throw new TypeError(`${call.operation.name} has not been called.`);
  if ('keys' in result) return openKeys(statement, frame, set, result.keys);
  if ('select' in result) return openReturnedEntities(statement, frame, set, result.select);
  if ('json' in result) throw new TypeError(`${call.operation.name} has returned no entities.`);
  const row = openSet(statement, frame, set);
  const type = shape.type?.kind === 'entity' ? shape.type : set.type;
  frame.conditions.push(
    ...tables.ofType(type, row.alias),
    ...statement.where(type.meta ?? set.meta, result.condition, row.alias, type),
  );
  return row;
}

function openRelated(statement: Statement, frame: Frame, { from, navigation }: Rows & { kind: 'related' }): Row {
  const { pivot } = navigation.join;
  let values = linkValues(statement, rowOf(statement, from), navigation);
  let position: string | undefined;
  if (pivot) {
    const link = statement.alias();
    position = pivot.order && `${link}.${quote(pivot.order)}`;
    frame.add(`${statement.table(pivot.meta)} ${link}`);
    frame.conditions.push(...pivot.from.map((name, i) => `${link}.${quote(name)} = ${values[i]}`));
    values = pivot.to.map((name) => `${link}.${quote(name)}`);
  }
  const alias = statement.alias();
  frame.add(`${statement.table(navigation.set.meta)} ${alias}`);
  frame.conditions.push(...linkConditions(values, navigation, alias));
  restrict(frame, targetConditions(statement, navigation, alias));
  return plainRow(frame, alias, { position });
}

/** An array whose items are served or counted. Only that of a visible row can be refused for its shape. */
function listOf(statement: Statement, frame: Frame, { name, storage }: Property, { text }: Sql): string {
  if (frame.probes) return text;
  statement.risks++;
  return (storage.kind === 'formula' ? flatResult : flatArray)(statement, text, name, raiseGuards(frame));
}

function openItems(statement: Statement, frame: Frame, { from, property }: Rows & { kind: 'items' }): Row {
  const { type, storage } = property;
  const stored = storedValue(statement, rowOf(statement, from), property);
  const inJson = type.kind === 'complex' || storage.kind === 'json' || storage.kind === 'none';
  const array = `case when jsonb_typeof(${stored.text}) = 'array' then ${stored.text} end`;
  const alias = statement.alias();
  const items = inJson ? `jsonb_array_elements(${array})` : `unnest(${listOf(statement, frame, property, stored)})`;
  frame.add(`${items} with ordinality ${alias}(v, i)`);
  // Reading JSON as the property's type can fail, and only an expression around this subquery can guard that.
  if (inJson) statement.risks++;
  const position = `${alias}.i`;
  if (type.kind === 'complex') return plainRow(frame, alias, { position, json: `${alias}.v` });
  const item =
    inJson && type.sql !== 'jsonb'
      ? { text: `(${alias}.v #>> '{}')::${type.sql}`, type: type.sql }
      : { text: `${alias}.v`, type: stored.type };
  return plainRow(frame, alias, { position, item });
}

/** Untyped JSON that is no array has no elements. */
function openElements(statement: Statement, frame: Frame, { of }: Rows & { kind: 'elements' }): Row {
  const json = value(statement, of).text;
  const alias = statement.alias();
  frame.add(
    `jsonb_array_elements(case when jsonb_typeof(${json}) = 'array' then ${json} end) with ordinality ${alias}(v, i)`,
  );
  return plainRow(frame, alias, { position: `${alias}.i`, item: { text: `${alias}.v`, type: 'jsonb' } });
}

/** A branch, with the values that it has for each slot: one, or an entity's keys. */
function writeBranch(
  statement: Statement,
  branch: Branch,
): { values: Map<Slot, Sql[]>; from: string; tail: string; restricted: boolean } {
  return statement.nested((frame) => {
    openRows(statement, frame, branch.source);
    const values = new Map<Slot, Sql[]>();
    for (const [slot, given] of branch.values) {
      values.set(
        slot,
        (isInstance(given) ? keysOf(given) : [given]).map((each) => value(statement, each)),
      );
    }
    const { order, skip, top } = branch.slice ?? {};
    const sorted = order ? orderBy(sortColumns(statement, order)) : '';
    return { values, from: String(frame), tail: sorted + slice(statement, skip, top), restricted: frame.isRestricted };
  });
}

/** The limit is written out, since PostgreSQL can reuse a plan only where it knows how many rows are wanted. */
export function slice(statement: Statement, skip: number | undefined, top: number | undefined): string {
  return (
    (top === undefined ? '' : ` limit ${top}`) + (skip ? ` offset ${statement.parameter(String(skip), 'int8')}` : '')
  );
}

function openProjection(statement: Statement, frame: Frame, rows: Rows & { kind: 'project' }): Row {
  const branches = rows.branches.map((branch) => ({ ...writeBranch(statement, branch), branch }));
  const slots = [...new Set(branches.flatMap(({ values }) => [...values.keys()]))];
  // Branches that differ in a slot's SQL type meet in the type's own, or for integers in one that holds any of them.
  const columns = slots.flatMap((slot) => {
    const given = branches.flatMap(({ values }) => (values.has(slot) ? [values.get(slot) ?? []] : []));
    return (given[0] ?? []).map(({ type }, part) => {
      const agreed = slot.kind === 'entity' || given.every((each) => each[part]?.type === type);
      return { slot, part, type: agreed ? type : slot.type.sql.replace(/^int\d$/, 'numeric') };
    });
  });
  const selects = branches.map(({ values, from, tail, branch }) => {
    const list = columns.map(({ slot, part, type }, i) => {
      const sql = values.get(slot)?.[part];
      return `${sql ? convert(sql, type) : `null::${type}`} as s${i}`;
    });
    const grouped = columns.flatMap(({ slot }, i) => (branch.groupBy?.includes(slot) ? i + 1 : []));
    const groupBy = branch.groupBy ? ` group by ${grouped.join(', ') || '()'}` : '';
    return `(select ${branch.distinct ? 'distinct ' : ''}${list.join(', ')} ${from}${groupBy}${tail})`;
  });
  const alias = statement.alias();
  const union = statement.bounded(selects.join(' union all '));
  if (branches.some(({ restricted }) => restricted)) frame.addSubquery(union, alias);
  else frame.add(`lateral (${union}) ${alias}`);

  const outputs = (slot: Slot): Sql[] =>
    columns.flatMap((each, i) => (each.slot === slot ? { text: `${alias}.s${i}`, type: each.type } : []));
  const entity = (slot: EntitySlot): (() => Row) => {
    let row: Row | undefined;
    return () => {
      row ??= joinByKey(
        statement,
        frame,
        slot.set,
        outputs(slot).map(({ text }) => text),
      );
      return row;
    };
  };
  const carried = new Map<Slot, Sql | (() => Row)>();
  for (const slot of slots) {
    const [output] = outputs(slot);
    if (output) carried.set(slot, slot.kind === 'entity' ? entity(slot) : output);
  }
  return { ...(rows.root ? entity(rows.root)() : plainRow(frame, alias)), slots: carried };
}
