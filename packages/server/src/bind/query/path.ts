import { Edm, excerpt, fault, type Path, type Segment } from '@tradewind/core';
import type { Member, TableSet } from '../../model/model.ts';
import { bindKey, openKeys } from '../keys.ts';
import {
  BOOLEAN,
  elementRows,
  exists,
  filtered,
  itemRows,
  not,
  ofType,
  propertyOf,
  relatedRows,
  setRows,
  slotOf,
  TRUE,
  withValues,
} from '../nodes.ts';
import { mismatch, type Operand, rowOperand, type Scope, unsupported, within } from '../scope.ts';
import type { Expr, Instance, Rows } from '../tree.ts';
import { bindCondition, bindOperand } from './expression.ts';
import { bindSearch } from './search.ts';
import { slotsAt } from './slot-index.ts';

export function bindPath(scope: Scope, { segments }: Path): Operand {
  const [operand, rest] = start(scope, segments);
  return rest.reduce((from, segment) => step(scope, from, segment), operand);
}

function start(scope: Scope, segments: readonly Segment[]): [Operand, readonly Segment[]] {
  const [first, second] = segments;
  if (first?.kind === 'alias') {
    if (first.name.includes('.')) throw unsupported('An annotation in an expression');
    return [bindOperand(scope, scope.aliases.get(first.name) ?? { kind: 'null', at: first.at }), segments.slice(1)];
  }
  if (first?.kind === 'keyword' && first.keyword === '$root' && second?.kind === 'name') {
    const set = tableSet(scope, second.name);
    return [set.singleton ? single(setRows(set)) : { kind: 'rows', rows: setRows(set) }, segments.slice(2)];
  }
  const variable = first?.kind === 'name' ? scope.variables.get(first.name) : undefined;
  if (variable) return [variable, segments.slice(1)];
  if (!scope.current || !scope.it) throw mismatch('A constant is needed here, not a path.');
  if (first?.kind !== 'keyword') return [scope.current, segments];
  if (first.keyword !== '$it' && first.keyword !== '$this') throw unsupported(`${first.keyword} in an expression`);
  return [first.keyword === '$it' ? scope.it() : scope.current, segments.slice(1)];
}

export function tableSet({ binder }: Scope, name: string): TableSet {
  const set = binder.model.sets.get(name);
  if (!set) throw fault('UnknownProperty', `There is no entity set '${excerpt(name)}'.`, { target: excerpt(name) });
  if (set.kind !== 'table') throw unsupported(`Using the custom set ${name} inside a query`);
  return binder.access.reach(set);
}

function single(rows: Rows): Operand {
  const { type, set } = rows.shape;
  if (type?.kind !== 'entity') throw mismatch('Only a collection of entities takes a key.');
  return { kind: 'instance', instance: { kind: 'single', rows, type, set } };
}

/** Takes one step along a path. */
export function step(scope: Scope, from: Operand, segment: Segment): Operand {
  scope.binder.grow();
  if (segment.kind === 'alias') throw unsupported('An annotation in an expression');
  if (segment.kind === 'aggregate') throw unsupported('The aggregate function');
  if (from.kind === 'rows') return stepInCollection(scope, from.rows, segment);
  if (
    from.kind === 'value' &&
    from.value.type === Edm.Untyped &&
    segment.kind !== 'name' &&
    segment.kind !== 'arguments'
  )
    return stepInCollection(scope, elementRows(from.value), segment);
  if (segment.kind !== 'name') {
    throw mismatch(`${segment.kind === 'arguments' ? 'A key' : `'${segment.kind}'`} can only follow a collection.`);
  }
  return stepByName(scope, from, segment.name);
}

/**
 * The name of a step that no client can take: it leads to whether the value is there. Grouping by `Customer/Region`
 * keeps it in a slot, since orders without a customer are another group than those whose customer has no region.
 */
export const EXISTENCE = '';

export function existence(operand: Operand): Expr | undefined {
  if (operand.kind === 'instance') return exists(operand.instance);
  if (operand.kind !== 'slots') return undefined;
  const [slot] = slotsAt(operand.shape, [...operand.path, EXISTENCE]);
  return slot?.kind === 'value' ? slotOf(operand.variable, slot) : operand.whole && exists(operand.whole);
}

export function stepByName(scope: Scope, from: Operand, name: string): Operand {
  if (name === EXISTENCE) return { kind: 'value', value: existence(from) ?? TRUE };
  switch (from.kind) {
    case 'rows':
      return stepInCollection(scope, from.rows, { kind: 'name', name, at: 0 });
    case 'value':
      if (from.value.type !== Edm.Untyped)
        throw mismatch(`A value of type ${from.value.type.name} has no '${excerpt(name)}'.`);
      return { kind: 'value', value: jsonMemberOf(from.value, name) };
    case 'instance': {
      const { instance } = from;
      if (instance.type.kind === 'complex' && name === instance.type.qualifiedName) return from;
      const type = scope.binder.findCast(instance.type, name);
      if (type) return { kind: 'instance', instance: { kind: 'derived', from: instance, type, set: instance.set } };
      refuseOperation(scope, instance.type.members.has(name) ? undefined : name);
      return memberOperand(instance, scope.binder.access.member(instance.type, name));
    }
    case 'slots':
      return stepInSlots(scope, from, name);
  }
}

function stepInSlots(scope: Scope, from: Operand & { kind: 'slots' }, name: string): Operand {
  const { variable, shape } = from;
  const path = [...from.path, name];
  const below = slotsAt(shape, path);
  const slot = below.find((each) => each.path?.length === path.length);
  if (slot?.kind === 'value') return { kind: 'value', value: slotOf(variable, slot) };
  const inWhole = (): Operand | undefined =>
    from.whole && stepByName(scope, { kind: 'instance', instance: from.whole }, name);
  if (below.length === 0) {
    const operand = inWhole();
    if (operand) return operand;
    const left = shape.slots
      .flatMap(({ path }) => (path && path.at(-1) !== EXISTENCE ? path.join('/') : []))
      .join(', ');
    const message = `'${excerpt(path.join('/'))}' is not in the aggregated result, which has: ${left}.`;
    throw fault('UnknownProperty', message, { target: excerpt(name) });
  }
  const inner = slot || !from.whole?.type.members.has(name) ? undefined : inWhole();
  const whole: Instance | undefined = slot
    ? { kind: 'carried', variable, slot, type: slot.type, set: slot.set }
    : inner?.kind === 'instance'
      ? inner.instance
      : undefined;
  return { kind: 'slots', variable, shape, path, whole };
}

function refuseOperation({ binder }: Scope, name: string | undefined): void {
  if (binder.model.operations.some((each) => each.name === name || each.qualifiedName === name)) {
    throw unsupported(`Calling ${name} inside an expression`);
  }
}

const jsonMemberOf = (of: Expr, name: string): Expr => ({
  kind: 'member',
  of,
  name,
  type: Edm.Untyped,
  nullable: true,
});

export function memberOperand(from: Instance, member: Member): Operand {
  if (member.kind === 'navigation') {
    if (member.collection) return { kind: 'rows', rows: relatedRows(from, member) };
    return {
      kind: 'instance',
      instance: { kind: 'navigation', from, navigation: member, type: member.type, set: member.set },
    };
  }
  if (member.stream?.store) throw mismatch(`${member.name} is a stream, and cannot be used in an expression.`);
  if (member.computation) {
    const message = `${member.name} is computed by the application once the rows are read. It can be selected, but not used in a filter, an order or an aggregation.`;
    throw fault('InvalidOption', message, { target: member.name });
  }
  if (member.dynamicIn) return { kind: 'value', value: jsonMemberOf(propertyOf(from, member.dynamicIn), member.name) };
  if (member.collection) return { kind: 'rows', rows: itemRows(from, member) };
  if (member.type.kind === 'scalar') return { kind: 'value', value: propertyOf(from, member) };
  return { kind: 'instance', instance: { kind: 'complex', from, property: member, type: member.type, set: undefined } };
}

function stepInCollection(scope: Scope, rows: Rows, segment: Segment): Operand {
  const { type } = rows.shape;
  switch (segment.kind) {
    case 'any':
    case 'all': {
      const variables = new Map(scope.variables).set(segment.variable ?? '', rowOperand(rows));
      const test = segment.predicate && bindCondition({ ...scope, variables }, segment.predicate, segment.kind);
      const witness = test && segment.kind === 'all' ? ({ kind: 'untrue', operand: test, ...BOOLEAN } as const) : test;
      const any = { kind: 'any', rows: witness ? filtered(rows, witness) : rows, ...BOOLEAN } as const;
      return { kind: 'value', value: segment.kind === 'all' ? not(any) : any };
    }
    case 'count': {
      const { filter, search } = segment.options;
      const searched = search ? filtered(rows, bindSearch(scope, rows, search)) : rows;
      const counted = filter ? filtered(searched, bindCondition(within(scope, rows), filter, '$filter')) : searched;
      return { kind: 'value', value: { kind: 'count', rows: counted, type: Edm.Int64, nullable: false } };
    }
    case 'filter':
      return { kind: 'rows', rows: filtered(rows, bindCondition(within(scope, rows), segment.predicate, '$filter')) };
    case 'arguments': {
      if (type?.kind !== 'entity') throw mismatch('Only a collection of entities takes a key.');
      const { properties, values, open } = bindKey(scope, type, segment.args, openKeys(type, rows));
      return single(withValues(rows, properties, values, open));
    }
    default: {
      const name = segment.kind === 'name' ? segment.name : undefined;
      const subtype = name === undefined ? undefined : scope.binder.findCast(type, name);
      if (subtype) return { kind: 'rows', rows: ofType(rows, subtype) };
      refuseOperation(scope, name);
      throw mismatch(
        `A collection has no '${excerpt(name ?? segment.kind)}'. Reach its members with any(…) or all(…).`,
      );
    }
  }
}
