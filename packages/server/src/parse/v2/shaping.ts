import { type ExpandItem, excerpt, fault, type QueryOptions, type SelectItem } from '@tradewind/core';
import type { StructuredType } from '../../model/model.ts';
import { findMember, isDeclared } from '../../model/v2/members.ts';
import { type Limits, overLimit } from '../../options/limits.ts';

/** OData 2 has flat lists of paths in `$expand` and `$select`, where OData 4 nests options. */

type Path = readonly string[];
type Shaping = Pick<QueryOptions, 'select' | 'expand'>;

function pathsOf(option: string, items: readonly (SelectItem | ExpandItem)[]): Path[] {
  return items.map((item) => {
    const starred = option === '$expand' && item.path.includes('*');
    if (starred || Object.keys(item.options).length > 0 || 'suffix' in item || 'parameters' in item)
      throw fault('InvalidOption', `In OData 2, ${option} lists paths, as in A,B/C.`, { target: option });
    return item.path;
  });
}

/** What follows each first name. */
function byHead(paths: readonly Path[]): Map<string, Path[]> {
  const groups = new Map<string, Path[]>();
  for (const [head = '', ...rest] of paths) groups.set(head, [...(groups.get(head) ?? []), rest]);
  return groups;
}

function nest(type: StructuredType | undefined, expand: readonly Path[], select: readonly Path[] | undefined): Shaping {
  const expanded = byHead(expand);
  const selected = select && byHead(select);
  const locate = (name: string): { path: Path; target: StructuredType | undefined } => {
    const { member, cast } = (type && findMember(type, name)) ?? {};
    if (member && !isDeclared(member))
      throw fault('UnknownProperty', `${excerpt(name)} is not served in OData 2.`, { target: name });
    return { path: cast ? [cast, name] : [name], target: member?.kind === 'navigation' ? member.type : undefined };
  };
  const expansions = [...expanded].flatMap(([name, rests]): ExpandItem[] => {
    const { path, target } = locate(name);
    const inner = selected?.get(name);
    // What is expanded but not selected is left out. A name that is no navigation property stays, to be refused.
    if (target && selected && !inner && !selected.has('*')) return [];
    const narrowed = inner?.every((rest) => rest.length > 0) ? inner : undefined;
    const deeper = rests.filter((rest) => rest.length > 0);
    return [{ at: 0, path, options: nest(target, deeper, narrowed) }];
  });
  const items = [...(selected ?? [])].flatMap(([name, rests]): SelectItem[] => {
    const { path, target } = locate(name);
    // Where a navigation property is not expanded, all that can be selected of it is its link.
    return (target ? [[]] : rests).map((rest) => ({ at: 0, path: [...path, ...rest], options: {} }));
  });
  return { ...(selected && { select: items }), ...(expansions.length > 0 && { expand: expansions }) };
}

export function nestedShaping(type: StructuredType | undefined, { expand, select }: Shaping, limits: Limits): Shaping {
  const paths = pathsOf('$expand', expand ?? []);
  if (paths.some(({ length }) => length > limits.expandDepth))
    throw overLimit('$expand is nested too deeply', 'expandDepth', limits);
  return nest(type, paths, select && pathsOf('$select', select));
}

const withoutCasts = (path: Path): Path => path.filter((name) => !name.includes('.'));

/** The way back, for the next link of an expanded collection. */
export function flatShaping({ expand = [], select }: Shaping): Shaping {
  const inner = expand.map(({ path, options }) => ({ head: withoutCasts(path), ...flatShaping(options) }));
  const item = (path: Path): ExpandItem => ({ at: 0, path, options: {} });
  const below = (head: Path, items: Shaping['select' | 'expand']): ExpandItem[] =>
    items?.map(({ path }) => item([...head, ...path])) ?? [item(head)];
  const paths = select?.map(({ path }) => withoutCasts(path));
  return {
    expand: inner.length > 0 ? inner.flatMap(({ head, expand }) => below(head, expand)) : undefined,
    select: paths?.flatMap((path) => below(path, inner.find(({ head }) => head.join() === path.join())?.select)),
  };
}
