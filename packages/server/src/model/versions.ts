import type { Meta } from './model.ts';

const WITHOUT_XMIN = new WeakSet<object>();

/** For an entity that the ORM takes for a table, and the database knows as a view or a foreign table. */
export const noteLackOfXmin = (meta: Meta): void => void WITHOUT_XMIN.add(meta.root.class);

export const hasXmin = (meta: Meta): boolean => !meta.view && !meta.virtual && !WITHOUT_XMIN.has(meta.root.class);

/** What an entity's ETag is made of: its version column, else `xmin`, else a hash of its row. */
export function versionSource(meta: Meta): 'column' | 'xmin' | 'hash' {
  if (meta.view || meta.virtual) return 'hash';
  if (meta.versionProperty) return 'column';
  return hasXmin(meta) ? 'xmin' : 'hash';
}
