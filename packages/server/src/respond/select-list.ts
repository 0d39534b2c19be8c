import type { Expansion, Field, Selection } from '../bind/tree.ts';
import type { StructuredType } from '../model/model.ts';
import type { Version } from '../parse/headers.ts';

/** What a context URL says was selected and expanded (Protocol, sections 10.7 to 10.10). */

export function nestedSelection(field: Field): Selection | undefined {
  const inner = field.kind === 'object' ? field.selection : 'query' in field ? field.query.selection : undefined;
  return inner?.kind === 'selection' ? inner : undefined;
}

const isDynamic = (field: Field): boolean => (field.kind === 'value' && field.dynamic) || field.kind === 'address';

/** A member of a derived type follows that type's name. */
function pathOf({ name, when }: Field, { type }: Selection, declared: StructuredType | undefined): string {
  const owner = when?.kind === 'exists' && when.instance.kind === 'derived' ? when.instance.type : type;
  const cast = owner && declared && owner.members.has(name) && !declared.members.has(name);
  return (cast ? [owner.qualifiedName, name] : [name]).map(encodeURIComponent).join('/');
}

function expansionItems(field: Expansion, path: string, complete: boolean, version: Version): string[] {
  const { query, navigation, selected } = field;
  const own = selected && !complete ? [path] : [];
  if (query.selection.kind !== 'selection' || query.selection.reference) return own;
  // In 4.01 a plus sign stands for the repetitions of `$levels`.
  const fields = query.selection.fields.filter((each) => version === '4.0' || each.kind !== 'expand' || !each.repeats);
  const plus = fields.length < query.selection.fields.length ? '+' : '';
  const list = selectItems({ ...query.selection, fields }, version, navigation.type);
  return list.length > 0 || version === '4.01' ? [...own, `${path}${plus}(${list.join(',')})`] : own;
}

function selectItems(selection: Selection, version: Version, declared = selection.type): string[] {
  const { fields, complete } = selection;
  const items = fields.flatMap((field): string[] => {
    const path = pathOf(field, selection, declared);
    if (field.kind === 'expand') return expansionItems(field, path, complete, version);
    const nested = nestedSelection(field);
    const inner = nested ? selectItems(nested, version) : [];
    if (field.kind === 'object' && nested?.type?.kind !== 'complex') return [`${path}(${inner.join(',')})`];
    if (nested && !nested.complete) return inner.map((item) => `${path}/${item}`);
    return complete && !isDynamic(field) ? [] : [path];
  });
  return complete && fields.some(isDynamic) ? ['*', ...items] : items;
}

/** A plan's selection serves many requests. */
const LISTS = { '4.0': new WeakMap<Selection, string>(), '4.01': new WeakMap<Selection, string>() };

export function selectList(selection: Selection | undefined, version: Version): string {
  if (!selection || selection.shared) return '';
  const known = LISTS[version].get(selection);
  if (known !== undefined) return known;
  const items = selectItems(selection, version);
  const list = items.length > 0 ? `(${items.join(',')})` : '';
  LISTS[version].set(selection, list);
  return list;
}
