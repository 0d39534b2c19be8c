import { Edm } from '@tradewind/core';
import { ascending, hiddenSlot, literal, rowInstance, slotOf, TRUE } from '../../nodes.ts';
import { mismatch, rowOperand, type Scope } from '../../scope.ts';
import type { Expr, Instance, Rows, Slot, SortKey, ValueSlot } from '../../tree.ts';
import { asInstance } from '../expression.ts';
import { stepByName } from '../path.ts';
import { isNumeric, wider } from '../promotion.ts';
import { type Groups, rootSlot, samePath, valueIn } from './slots.ts';

const flag = (): ValueSlot => hiddenSlot({ type: Edm.Boolean, nullable: true });

/** Puts collections one after another. Their rows may differ in structure, so each slot tells where it is present. */
export function concatenate(scope: Scope, input: Rows, parts: readonly Rows[], groups: Groups): Rows {
  const [only] = parts;
  if (only && parts.length === 1) return only;
  const { variable } = input;
  const branches = parts.map((source) => ({ source, values: new Map<Slot, Expr | Instance>() }));
  const slots: Slot[] = [];
  const fill = (slot: Slot, valueFor: (part: Rows, index: number) => Expr | Instance | undefined): void => {
    scope.binder.grow();
    slots.push(slot);
    branches.forEach(({ source, values }, index) => {
      const value = valueFor(source, index);
      if (value) values.set(slot, value);
    });
  };
  const presence = (present: ValueSlot | undefined): Expr => (present ? slotOf(variable, present) : TRUE);

  for (const slot of groups.slots) fill(slot, () => valueIn(variable, slot));
  for (const first of parts.flatMap(({ shape }) => shape.slots)) {
    if (!first.path || slots.some((slot) => samePath(slot, first))) continue;
    const own = parts.map(({ shape }) => shape.slots.find((slot) => samePath(slot, first)));
    const present = own.every((slot) => slot && !slot.present) ? undefined : flag();
    if (present) fill(present, (_, index) => own[index] && presence(own[index].present));
    fill({ ...merge(first, own), present }, (part, index) => {
      const slot = own[index];
      return slot ? valueIn(variable, slot) : declaredValue(scope, part, first);
    });
  }

  const whole = parts.some(({ shape }) => shape.whole);
  const present = whole && parts.some(({ shape }) => !shape.whole || shape.present) ? flag() : undefined;
  if (present) fill(present, ({ shape }) => (shape.whole ? presence(shape.present) : undefined));

  const position = hiddenSlot({ type: Edm.Int32, nullable: false });
  fill(position, (_, index) => literal(Edm.Int32, String(index)));
  const order: SortKey[] = [ascending(slotOf(variable, position))];
  for (const part of parts) {
    for (const { value, descending } of part.order) {
      const slot = hiddenSlot({ type: value.type, nullable: true });
      fill(slot, (each) => (each === part ? value : undefined));
      order.push({ value: slotOf(variable, slot), descending });
    }
  }

  const shape = { ...input.shape, whole, present, slots };
  const root = rootSlot(shape);
  for (const { source, values } of branches) if (root && source.shape.whole) values.set(root, rowInstance(source));
  return { kind: 'project', root, branches, variable, shape, order };
}

function merge(first: Slot, all: readonly (Slot | undefined)[]): Slot {
  const given = all.filter((slot) => slot !== undefined);
  const numbers = given.flatMap((slot) => (slot.kind === 'value' && isNumeric(slot.type) ? slot.type : []));
  if (first.kind === 'value' && numbers.length === given.length)
    return { ...first, type: numbers.reduce(wider), nullable: true };
  const other = given.find(({ type }) => type.name !== first.type.name);
  if (other)
    throw mismatch(
      `${first.path?.join('/')} is ${first.type.name} in one part of concat and ${other.type.name} in another.`,
    );
  return first.kind === 'value' ? { ...first, nullable: true } : first;
}

/** An entity has what another part grouped by, and later steps must find it at the same path. */
function declaredValue(scope: Scope, part: Rows, slot: Slot): Expr | Instance | undefined {
  const { type, whole, slots } = part.shape;
  const { path = [] } = slot;
  const carried = slots.some((each) => each.kind === 'entity' && each.path?.every((name, i) => path[i] === name));
  if (!carried && !(whole && type?.kind === 'entity' && type.members.has(path[0] ?? ''))) return undefined;
  const operand = path.reduce((from, name) => stepByName(scope, from, name), rowOperand(part));
  return operand.kind === 'value' ? operand.value : asInstance(operand);
}
