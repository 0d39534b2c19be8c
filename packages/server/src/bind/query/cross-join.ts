import { fault } from '@tradewind/core';
import { joined, rowInstance, setRows } from '../nodes.ts';
import type { Scope } from '../scope.ts';
import type { EntitySlot, Instance, Rows } from '../tree.ts';
import { groupOrder } from './apply/slots.ts';
import { tableSet } from './path.ts';

/** Every combination of the sets' entities, each under the name of its set (URL Conventions, section 4.15). */
export function crossJoin(scope: Scope, names: readonly string[]): Rows {
  const sets = names.map((name) => tableSet(scope, name));
  if (new Set(sets).size < sets.length || sets.some(({ singleton }) => singleton)) {
    throw fault('BadRequest', '$crossjoin takes entity sets, each of them once.');
  }
  const values = new Map<EntitySlot, Instance>();
  const parts = sets.map((set) => {
    const rows = setRows(set);
    values.set({ kind: 'entity', path: [set.name], set, type: set.type, linked: true }, rowInstance(rows));
    return rows;
  });
  const variable = Symbol();
  const slots = [...values.keys()];
  const shape = { type: undefined, set: undefined, whole: false, slots };
  const branches = [{ source: parts.reduce(joined), values }];
  return { kind: 'project', root: undefined, branches, variable, shape, order: groupOrder(variable, slots) };
}
