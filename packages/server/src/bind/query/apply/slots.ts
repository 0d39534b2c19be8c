import { type ComputeItem, fault } from '@tradewind/core';
import { ascending, keysOf, rowInstance, slotOf } from '../../nodes.ts';
import { type Scope, within } from '../../scope.ts';
import type {
  Branch,
  EntitySlot,
  Expr,
  Instance,
  Rows,
  Shape,
  Slot,
  SlotValues,
  SortKey,
  ValueSlot,
  Variable,
} from '../../tree.ts';
import { bindValue } from '../expression.ts';

/** Inside `groupby`, each transformation works on each group apart. */
export interface Groups {
  readonly slots: readonly Slot[];
  /** The rows as they were when the groups were formed, where a transformation since may have emptied a group. */
  readonly formed?: Rows;
}

export const NO_GROUPS: Groups = { slots: [] };

export const isInstance = (value: Expr | Instance): value is Instance => value.type.kind !== 'scalar';

export function valueIn(variable: Variable, slot: Slot): Expr | Instance {
  return slot.kind === 'value'
    ? slotOf(variable, slot)
    : { kind: 'carried', variable, slot, type: slot.type, set: slot.set };
}

/** The values that tell slots apart: a value itself, or an entity's keys. */
export function distinguishing(variable: Variable, slots: readonly Slot[]): Expr[] {
  return slots.flatMap((slot) => {
    const value = valueIn(variable, slot);
    return isInstance(value) ? keysOf(value) : [value];
  });
}

export const groupOrder = (variable: Variable, slots: readonly Slot[]): SortKey[] =>
  distinguishing(variable, slots).map(ascending);

export const passed = (variable: Variable, slots: readonly Slot[]): [Slot, Expr | Instance][] =>
  slots.map((slot) => [slot, valueIn(variable, slot)]);

export const samePath = (a: Slot, b: Slot): boolean => a.path !== undefined && a.path.join('/') === b.path?.join('/');

export function rootSlot({ type, set, whole }: Shape): EntitySlot | undefined {
  return whole && set && type?.kind === 'entity' ? { kind: 'entity', set, type } : undefined;
}

export function computed(source: Rows, values: SlotValues): Rows {
  const shape = { ...source.shape, slots: [...source.shape.slots, ...values.keys()] };
  return { kind: 'compute', source, values, variable: source.variable, shape, order: source.order };
}

/** Wraps rows as they are, so that a slice or a window is settled before the next step sees them. */
export function settled(source: Rows, added: readonly [Slot, Expr][], slice?: Branch['slice']): Rows {
  const { variable, order } = source;
  const root = rootSlot(source.shape);
  const values = new Map([...passed(variable, source.shape.slots), ...added]);
  const shape = { ...source.shape, slots: [...values.keys()] };
  if (root) values.set(root, rowInstance(source));
  // A position is known only where the rows come from, so it is carried on in a slot.
  const kept = order.map(({ value, descending }): SortKey => {
    if (value.kind !== 'position') return { value, descending };
    const slot: ValueSlot = { kind: 'value', type: value.type, nullable: false, dynamic: true };
    values.set(slot, value);
    shape.slots.push(slot);
    return { value: slotOf(variable, slot), descending };
  });
  return { kind: 'project', root, branches: [{ source, values, slice }], variable, shape, order: kept };
}

/** Returns the function that takes each new name, and refuses one that a property or a slot has. */
export function aliasTaker({ type, slots }: Shape): (alias: string) => void {
  const declared = type && type.kind !== 'scalar' ? [type, ...type.derived] : [];
  const taken = new Set(slots.map(({ path }) => path?.[0]));
  return (alias) => {
    if (taken.has(alias) || declared.some(({ members }) => members.has(alias))) {
      throw fault('InvalidOption', `The name '${alias}' is taken. Give the value another one after 'as'.`, {
        target: alias,
      });
    }
    taken.add(alias);
  };
}

export function bindCompute(scope: Scope, rows: Rows, items: readonly ComputeItem[]): Rows {
  const values = new Map<Slot, Expr>();
  const take = aliasTaker(rows.shape);
  for (const { expression, alias } of items) {
    take(alias);
    const value = bindValue(within(scope, rows), expression);
    values.set({ kind: 'value', path: [alias], type: value.type, nullable: value.nullable, dynamic: true }, value);
  }
  return computed(rows, values);
}
