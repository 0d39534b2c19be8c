import { lackXmin } from '../database/table-facts.ts';
import type { Model } from '../model/model.ts';
import { noteLackOfXmin, versionSource } from '../model/versions.ts';
import { tableOf } from '../write/workspace.ts';
import type { Exchange } from './exchange.ts';

const LEARNED = new WeakSet<Model>();

export const knowsTableKinds = ({ service }: Exchange): boolean => LEARNED.has(service.model);

/**
 * Asks which of the model's tables are views or foreign tables, whose ETags cannot come from `xmin`. The first request
 * does so, since the service starts without a database, and a tenant's tables may not be in the default schema.
 */
export async function learnTableKinds(exchange: Exchange): Promise<void> {
  const { model } = exchange.service;
  const metas = [...model.sets.values()].flatMap((set) =>
    set.kind === 'table' && versionSource(set.meta) !== 'hash' ? set.meta : [],
  );
  const tables = metas.map((meta) => tableOf(exchange.em, meta));
  const lacking = metas.length > 0 ? await lackXmin(exchange, tables) : [];
  for (const [i, meta] of metas.entries()) if (lacking[i]) noteLackOfXmin(meta);
  LEARNED.add(model);
}
