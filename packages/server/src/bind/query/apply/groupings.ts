import { type Grouping, type Path, printExpression } from '@tradewind/core';
import { isConverted } from '../../../model/custom-types.ts';
import { mismatch, type Operand, rowOperand, type Scope, unsupported, within } from '../../scope.ts';
import type { Expr, Instance, Rows, Slot } from '../../tree.ts';
import { asInstance } from '../expression.ts';
import { EXISTENCE, existence, memberOperand, step } from '../path.ts';
import { computed, type Groups, samePath } from './slots.ts';

/** Writes `rollup` out: `(A, rollup(B, C))` groups by `(A, B, C)` and then by `(A, B)`. */
export function groupingSets(scope: Scope, groupings: readonly Grouping[]): Path[][] {
  return groupings.reduce<Path[][]>(
    (sets, grouping) => {
      if (grouping.kind === 'property') return sets.map((set) => [...set, grouping.path]);
      if (grouping.kind === 'rolluprecursive' || grouping.levels.length < 2)
        throw unsupported('A rollup along a declared hierarchy');
      scope.binder.grow(sets.length * grouping.levels.length * groupings.length);
      const prefixes = grouping.levels.map((_, dropped) => grouping.levels.slice(0, grouping.levels.length - dropped));
      return sets.flatMap((set) => prefixes.map((prefix) => [...set, ...prefix]));
    },
    [[]],
  );
}

/** Puts each grouping value into a slot, and adds those to the slots of the outer groups. */
export function formGroups(
  outer: Scope,
  source: Rows,
  paths: readonly Path[],
  groups: Groups,
): { rows: Rows; groups: Groups } {
  const scope = within(outer, source);
  const slots = [...groups.slots];
  const values = new Map<Slot, Expr | Instance>();

  const add = (slot: Slot, value: Expr | Instance): void => {
    if (slots.some((other) => samePath(slot, other))) return;
    const known = source.shape.slots.find(
      (other) => samePath(slot, other) && !other.present && !(other.kind === 'entity' && other.linked),
    );
    slots.push(known ?? slot);
    if (!known) values.set(slot, value);
  };

  const groupByExistence = (path: readonly string[], operand: Operand): void => {
    const value = existence(operand);
    if (value)
      add(
        { kind: 'value', path: [...path, EXISTENCE], type: value.type, nullable: value.nullable, dynamic: false },
        value,
      );
  };

  const group = (path: readonly string[], operand: Operand): void => {
    if (operand.kind === 'value') {
      const { value } = operand;
      if (isConverted(value.type) && value.type.comparable === 'none')
        throw mismatch(`${path.join('/')} cannot be compared.`);
      const dynamic = value.kind === 'slot' && value.slot.dynamic;
      add({ kind: 'value', path, type: value.type, nullable: value.nullable, dynamic }, value);
      return;
    }
    const instance = asInstance(operand);
    if (instance?.set && instance.type.kind === 'entity') {
      add({ kind: 'entity', path, set: instance.set, type: instance.type }, instance);
    } else if (instance) {
      groupByExistence(path, operand);
      const readable = instance.type.properties.filter((property) => scope.binder.access.permits(property));
      for (const property of readable) group([...path, property.name], memberOperand(instance, property));
    } else {
      throw mismatch(`${path.join('/')} is not a single value, so rows cannot be grouped by it.`);
    }
  };

  for (const path of paths) {
    const names = path.segments.flatMap((segment) => (segment.kind === 'name' ? segment.name : []));
    if (names.length < path.segments.length) throw mismatch(`${printExpression(path)} is no property to group by.`);
    let operand = rowOperand(source);
    const steps: string[] = [];
    for (const name of names) {
      const cast = scope.binder.findCast(asInstance(operand)?.type, name);
      if (!cast && steps.length > 0) groupByExistence(steps, operand);
      operand = step(scope, operand, { kind: 'name', name, at: path.at });
      // A type cast is no part of the result's structure.
      if (!cast) steps.push(name);
    }
    group(steps, operand);
  }
  // A new slot takes the place of one at the same path that not every row has.
  const kept = source.shape.slots.filter((slot) => ![...values.keys()].some((other) => samePath(slot, other)));
  const rows = { ...computed(source, values), shape: { ...source.shape, slots: [...kept, ...values.keys()] } };
  return { rows, groups: { slots } };
}
