import type { Literal } from '@tradewind/core';

/** A syntax tree, taken apart. Trees with the same `key` differ only in the values of their `literals`. */
export interface QueryShape {
  readonly key: string;
  readonly literals: readonly Literal[];
}

/** A nested next link repeats these options as they were bound, so their literals belong to the key. */
const VERBATIM = ['expand', 'aliases'];

const isLiteral = (node: object): node is Literal => 'kind' in node && node.kind === 'literal';

export function shapeOf(tree: object): QueryShape {
  const literals: Literal[] = [];
  return { key: spell(tree, literals), literals };
}

/** The text of a tree with all of its literals. */
export const verbatim = (tree: object): string => spell(tree, undefined);

/** No two trees have the same spelling, except that positions in the URL are left out. */
function spell(node: unknown, literals: Literal[] | undefined): string {
  if (typeof node === 'string') return `${node.length}'${node}`;
  if (typeof node !== 'object' || node === null) return `${node};`;
  if (Array.isArray(node) || node instanceof Map) {
    let items = '[';
    for (const item of node) items += spell(item, literals);
    return `${items}]`;
  }
  if (literals && isLiteral(node)) {
    literals.push(node);
    return `?${node.type};`;
  }
  let members = '{';
  for (const name in node) {
    if (name !== 'at')
      members += `${name}:${spell(Reflect.get(node, name), VERBATIM.includes(name) ? undefined : literals)}`;
  }
  return `${members}}`;
}
