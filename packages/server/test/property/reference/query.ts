import { applied } from './apply.ts';
import { computed, filtered, SET, searched, sorted } from './collection.ts';

function expansion(row, { name, options }, scope) {
  const { levels, expand = [] } = options;
  const deeper = levels > 1 ? [{ name, options: { ...options, levels: levels - 1 } }] : [];
  const own = { ...options, expand: [...expand, ...deeper] };
  const { value, count } = answer([row[name] ?? []].flat(), own, { $it: row, ...scope });
  if (!Array.isArray(row[name])) return { [name]: value[0] ?? null };
  return { [name]: value, ...(options.count && { [`${name}@odata.count`]: count }) };
}

/** What grouping has put under a navigation property is served without an `$expand`. */
const nested = (value) => (value && typeof value === 'object' && value.n === undefined ? represent(value, {}) : value);

function represent(row, { select, expand = [] }, scope) {
  const { one = {}, many = {} } = row[SET] ?? {};
  const names = select ?? Object.keys(row).filter((name) => !(name in one || name in many));
  return Object.assign(
    Object.fromEntries(names.map((name) => [name, nested(row[name])])),
    ...expand.map((item) => expansion(row, item, scope)),
  );
}

/** The answer to query options on a collection that is in key order, in the order of protocol section 11.2.1. */
export function answer(collection, options, scope) {
  const { apply = [], compute = [], search, filter, orderby = [], skip = 0, top } = options;
  let rows = computed(applied(collection, apply, scope), compute, scope);
  if (search) rows = searched(rows, search);
  if (filter) rows = filtered(rows, filter, scope);
  const page = sorted(rows, orderby, scope).slice(skip).slice(0, top);
  return { count: rows.length, value: page.map((row) => represent(row, options, scope)) };
}
