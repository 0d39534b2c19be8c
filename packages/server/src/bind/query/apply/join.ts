import { printExpression, type Transformation } from '@tradewind/core';
import { BOOLEAN, filtered, hiddenSlot, joined, not, rowInstance, slotOf, TRUE } from '../../nodes.ts';
import { mismatch, type Scope, unsupported, within } from '../../scope.ts';
import type { Branch, Expr, Instance, Rows, Slot, SortKey, ValueSlot } from '../../tree.ts';
import { bindPath, EXISTENCE, existence, memberOperand } from '../path.ts';
import { aliasTaker, passed, rootSlot, valueIn } from './slots.ts';

type Entry = [Slot, Expr | Instance];
type Step = Extract<Transformation, { kind: 'join' | 'outerjoin' }>;

/** Carries an order through a projection, in slots of its own. */
function carry({ order }: Rows, variable: Rows['variable'], optional: boolean): { values: Entry[]; order: SortKey[] } {
  const carried = order.map(({ value, descending }) => {
    const slot = hiddenSlot({ type: value.type, nullable: value.nullable || optional });
    return { slot, value, descending };
  });
  return {
    values: carried.map(({ slot, value }) => [slot, value]),
    order: carried.map(({ slot, descending }) => ({ value: slotOf(variable, slot), descending })),
  };
}

function declaredAt(path: readonly string[], value: Expr): Entry {
  return [{ kind: 'value', path, type: value.type, nullable: value.nullable, dynamic: false }, value];
}

/** A slot for each value of a complex one that the caller can read. */
function spread(scope: Scope, instance: Instance, path: readonly string[]): Entry[] {
  const readable = instance.type.properties.filter((property) => scope.binder.access.permits(property));
  return readable.flatMap((property): Entry[] => {
    scope.binder.grow();
    const operand = memberOperand(instance, property);
    const at = [...path, property.name];
    if (operand.kind === 'value') return [declaredAt(at, operand.value)];
    if (operand.kind !== 'instance')
      throw unsupported(`This transformation of complex values that hold the collection ${property.name}`);
    return [declaredAt([...at, EXISTENCE], existence(operand) ?? TRUE), ...spread(scope, operand.instance, at)];
  });
}

/** A projection carries an entity by its key. Complex values have none, and are taken apart. */
export function asSlots(scope: Scope, source: Rows): Rows {
  const { variable } = source;
  const { values: sorting, order } = carry(source, variable, false);
  const values = new Map([...spread(scope, rowInstance(source), []), ...sorting]);
  const shape = { ...source.shape, whole: false, slots: [...values.keys()] };
  return { kind: 'project', root: undefined, branches: [{ source, values }], variable, shape, order };
}

/** What a related row has, below the alias. */
function aliased({ variable, shape }: Rows, alias: string): Entry[] {
  const presence = new Map(
    shape.slots.flatMap(({ present }) =>
      present ? [[present, hiddenSlot({ ...present, nullable: true })] as const] : [],
    ),
  );
  const entries = shape.slots.flatMap((slot): Entry[] => {
    if (!slot.path) return [];
    const moved = { path: [alias, ...slot.path], present: slot.present && presence.get(slot.present) };
    return [
      [slot.kind === 'value' ? { ...slot, ...moved, nullable: true } : { ...slot, ...moved }, valueIn(variable, slot)],
    ];
  });
  for (const [own, slot] of presence) entries.push([slot, slotOf(variable, own)]);
  const root = rootSlot(shape);
  const there: ValueSlot = { ...hiddenSlot({ ...BOOLEAN, nullable: true }), path: [alias, EXISTENCE] };
  entries.unshift(root ? [{ ...root, path: [alias], linked: true }, rowInstance({ variable, shape })] : [there, TRUE]);
  return entries;
}

/** Repeats each row for every member of its collection. `transform` applies the step's own transformations to those. */
export function bindJoin(scope: Scope, source: Rows, step: Step, transform: (rows: Rows) => Rows): Rows {
  const { variable } = source;
  aliasTaker(source.shape)(step.alias);
  const operand = bindPath(within(scope, source), step.path);
  if (operand.kind !== 'rows' || operand.rows.shape.type?.kind === 'scalar')
    throw mismatch(
      `${step.kind} needs a collection of entities or complex values, which ${printExpression(step.path)} is not.`,
    );
  const related = transform(operand.rows.shape.type?.kind === 'complex' ? asSlots(scope, operand.rows) : operand.rows);
  if (related.shape.present) throw unsupported(`A concat of entities and aggregates inside ${step.kind}`);

  const outer = step.kind === 'outerjoin';
  const [first, second] = [carry(source, variable, false), carry(related, variable, outer)];
  const kept: Entry[] = [...passed(variable, source.shape.slots), ...first.values];
  const added = [...aliased(related, step.alias), ...second.values];
  const shape = { ...source.shape, slots: [...kept, ...added].map(([slot]) => slot) };
  const root = rootSlot(source.shape);
  if (root) kept.push([root, rowInstance(source)]);
  const branches: Branch[] = [{ source: joined(source, related), values: new Map([...kept, ...added]) }];
  if (outer)
    branches.push({ source: filtered(source, not({ kind: 'any', rows: related, ...BOOLEAN })), values: new Map(kept) });
  return { kind: 'project', root, branches, variable, shape, order: [...first.order, ...second.order] };
}
