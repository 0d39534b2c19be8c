import { defineEntity, p } from '@mikro-orm/postgresql';
import { entitySet } from '../../src/index.ts';
import { createOrm, headerLogin, serve } from '../support/service.ts';

/** An entity with the key `id`. */
export const entity = (name, properties = {}, more = {}) =>
  defineEntity({ name, properties: { id: p.integer().primary(), ...properties }, ...more });

export const embeddable = (name, properties, more = {}) =>
  defineEntity({ name, embeddable: true, properties, ...more });

export const writable = (target, options = {}) => entitySet(target, { write: true, ...options });

/** Serves the entities, with the rows that the SQL gives. `orm` holds options of the ORM. */
export async function serveModel(entities, rows, entitySets, { orm: ormOptions, ...options } = {}) {
  const orm = await createOrm(entities, ormOptions);
  if (rows) await orm.sql(rows);
  const api = await serve({ orm, entitySets, ...options }, headerLogin);
  const warnings = () => api.logs.filter(({ level, reqId }) => level === 40 && !reqId).map(({ msg }) => msg);
  const schema = async () => (await api.read('$metadata?$format=json')).Default;
  /** The ids of all the pages, two to a page. */
  const walk = async (url, headers) =>
    (await api.pages(url, { prefer: 'maxpagesize=2', ...headers })).flatMap(({ value }) => value.map(({ id }) => id));
  return { ...api, orm, warnings, schema, walk };
}
