import { Edm, fault, type Search } from '@tradewind/core';
import { columnOf, type Property } from '../../model/model.ts';
import { ROW_KEY_COLUMN } from '../../model/row-keys.ts';
import { BOOLEAN, propertyOf, slotOf } from '../nodes.ts';
import { rowOperand, type Scope } from '../scope.ts';
import type { Expr, Instance, Rows } from '../tree.ts';

/** By default the texts searched are all the strings of a row that the caller can read. */
export function bindSearch(scope: Scope, rows: Rows, search: Search): Expr {
  const { set, slots } = rows.shape;
  const settings = set?.options.search ?? {};
  if (settings === false) throw fault('InvalidOption', `${set?.name} cannot be searched.`, { target: '$search' });

  const textsOf = (instance: Instance, properties: readonly Property[]): Expr[] =>
    properties.flatMap((property) => {
      const { type } = property;
      if (property.collection || property.computation || property.stream || !scope.binder.access.permits(property))
        return [];
      if (type.kind === 'scalar') return type === Edm.String ? [propertyOf(instance, property)] : [];
      return textsOf({ kind: 'complex', from: instance, property, type, set: undefined }, type.properties);
    });

  const row = rowOperand(rows);
  const whole = row.kind === 'instance' ? row.instance : row.kind === 'slots' ? row.whole : undefined;
  const chosen =
    whole?.type.properties.filter(
      (each) => settings.properties?.includes(each.field) ?? columnOf(each) !== ROW_KEY_COLUMN,
    ) ?? [];
  const added = whole
    ? []
    : slots.flatMap((slot) => (slot.kind === 'value' && slot.path ? slotOf(rows.variable, slot) : []));
  const candidates = [...(whole ? textsOf(whole, chosen) : []), ...added, ...(row.kind === 'value' ? [row.value] : [])];
  const texts = candidates.filter(({ type }) => type === Edm.String);
  scope.binder.grow(countTerms(search) * Math.max(texts.length, 1));
  return { kind: 'search', search, texts, fullText: settings.fullText, set, ...BOOLEAN };
}

function countTerms(search: Search): number {
  if (search.kind === 'not') return countTerms(search.operand);
  return 'operands' in search ? search.operands.reduce((sum, operand) => sum + countTerms(operand), 0) : 1;
}
