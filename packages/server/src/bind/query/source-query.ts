import type { QueryOptions } from '@tradewind/core';
import { toPlain } from '../../model/js-values.ts';
import type { CustomSet, Property } from '../../model/model.ts';
import type { SourceExpression, SourceOption, SourceQuery } from '../../options/custom-set.ts';
import { type Operand, type Scope, unsupported } from '../scope.ts';
import type { Expr } from '../tree.ts';
import { bindCondition, bindOrder } from './expression.ts';
import { checkOptions } from './query.ts';

const OPTIONS: readonly SourceOption[] = ['filter', 'search', 'orderby', 'skip', 'top', 'count'];

/** The properties to serve. Keys are always among them, since they identify the entity. */
export function selectedProperties({ binder }: Scope, { type, name }: CustomSet, { select }: QueryOptions): Property[] {
  if (select?.some(({ path, options }) => path.length > 1 || Object.keys(options).length > 0))
    throw unsupported(`A nested $select on ${name}`);
  const names = select?.map(({ path: [first = ''] }) =>
    first === '*' ? first : binder.access.member(type, first).name,
  ) ?? ['*'];
  return type.properties.filter((each) => names.includes('*') || names.includes(each.name) || type.keys.includes(each));
}

/** Refuses what the source has not declared, and hands it the rest as a typed tree. */
export function bindSourceQuery(outer: Scope, set: CustomSet, options: QueryOptions): SourceQuery {
  const refused = [
    ...OPTIONS.filter((name) => !set.options.supports?.includes(name)),
    'apply',
    'compute',
    'expand',
  ] as const;
  for (const name of refused)
    if (options[name] !== undefined && options[name] !== false) throw unsupported(`$${name} on ${set.name}`);
  checkOptions(options, [...OPTIONS, 'select', 'skiptoken', 'format', 'schemaversion'], set.name);
  const current: Operand = {
    kind: 'instance',
    instance: { kind: 'row', variable: Symbol(), type: set.type, set: undefined },
  };
  const scope = { ...outer, current, it: () => current };
  const { filter, orderby, search, skip, top, count } = options;
  return {
    filter: filter && publish(bindCondition(scope, filter, '$filter')),
    orderby:
      orderby && bindOrder(scope, orderby).map(({ value, descending }) => ({ expression: publish(value), descending })),
    search,
    skip,
    top,
    count,
    select: selectedProperties(outer, set, options).map(({ name }) => name),
  };
}

/** The typed tree is internal, and this smaller form of it is the public one. */
function publish(node: Expr): SourceExpression {
  const value = (type: Expr['type'], text: string | null): SourceExpression => ({
    kind: 'value',
    type: type.name,
    value: text === null ? null : toPlain(type, text),
  });
  switch (node.kind) {
    case 'literal':
    case 'null':
      return value(node.type, node.kind === 'literal' ? node.value : null);
    case 'compare':
    case 'arithmetic': {
      // A constant takes the type in which it is compared, so `Price gt 5` gives a value of the same kind as the price.
      const side = (each: Expr): SourceExpression =>
        node.kind === 'compare' && each.kind === 'literal' ? value(node.as, each.value) : publish(each);
      return { kind: 'binary', operator: node.operator, left: side(node.left), right: side(node.right) };
    }
    case 'and':
    case 'or':
      return { kind: node.kind, operands: node.operands.map(publish) };
    case 'not':
    case 'negate':
      return { kind: node.kind, operand: publish(node.operand) };
    case 'in':
      return { kind: 'in', operand: publish(node.operand), values: node.values.map((text) => value(node.as, text)) };
    case 'call':
      return { kind: 'call', name: node.name, args: node.args.map(publish) };
    default:
      if (node.kind === 'property' && node.of.kind === 'row') return { kind: 'property', name: node.property.name };
      throw unsupported('On a custom set, an expression beyond operators and functions on its own properties');
  }
}
