import type { Access } from '../bind/access.ts';
import type { TableName } from '../database/table-facts.ts';
import { knowsTextIndexes, learnTextIndexes } from '../database/text-indexes.ts';
import type { Model, TableSet } from '../model/model.ts';
import { tableOf } from '../write/workspace.ts';
import type { Exchange } from './exchange.ts';

const SEARCHED = new WeakMap<Model, readonly TableSet[]>();

function fullTextSets(model: Model): readonly TableSet[] {
  const known = SEARCHED.get(model);
  if (known) return known;
  const sets = [...model.sets.values()]
    .filter((set) => set.kind === 'table')
    .filter(({ meta, options: { search } }) => search && search.fullText !== undefined && !meta.virtual);
  SEARCHED.set(model, sets);
  return sets;
}

/** Asks for the indexes of the reached sets that are searched as full text. Undefined where they are known. */
export function loadTextIndexes(exchange: Exchange, access: Access): Promise<void> | undefined {
  const searched = fullTextSets(exchange.service.model);
  if (searched.length === 0) return undefined;
  const lacking: TableName[] = [];
  for (const set of access.sets) {
    const table = searched.includes(set) && tableOf(exchange.em, set.meta);
    if (table && !knowsTextIndexes(exchange.em, table)) lacking.push(table);
  }
  return lacking.length > 0 ? learnTextIndexes(exchange, lacking) : undefined;
}
