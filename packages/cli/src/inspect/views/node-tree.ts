/** A node of a `pg_node_tree`, the text in which PostgreSQL keeps a view's parsed query. */
export interface TreeNode {
  readonly tag: string;
  readonly fields: ReadonlyMap<string, TreeValue>;
}

export type TreeValue = TreeNode | readonly TreeValue[] | string | undefined;

export function parseNodeTree(text: string): TreeValue {
  const tokens = text.match(/[(){}]|(?:\\.|[^ \n\t(){}\\])+/gs) ?? [];
  let next = 0;
  const until = (end: string): boolean => {
    if (next < tokens.length && tokens[next] !== end) return true;
    next++;
    return false;
  };
  const value = (): TreeValue => {
    const token = tokens[next++];
    if (token === '(') {
      const items: TreeValue[] = [];
      while (until(')')) items.push(value());
      return items;
    }
    if (token !== '{') return token === '<>' ? undefined : token;
    const tag = tokens[next++] ?? '';
    const fields = new Map<string, TreeValue>();
    while (until('}')) {
      // A constant's bytes follow its length without a name.
      const name = tokens[next++] ?? '';
      if (name.startsWith(':')) fields.set(name.slice(1), value());
    }
    return { tag, fields };
  };
  return value();
}

export const isNode = (value: TreeValue): value is TreeNode => typeof value === 'object' && 'tag' in value;

/** The nodes of a list, or the one that a value is. */
export const nodesIn = (value: TreeValue): TreeNode[] => [value].flat().filter(isNode);

export const children = (node: TreeNode | undefined, name: string): TreeNode[] => nodesIn(node?.fields.get(name));
export const child = (node: TreeNode | undefined, name: string): TreeNode | undefined => children(node, name)[0];
export const numberAt = (node: TreeNode | undefined, name: string): number => Number(node?.fields.get(name));
export const holds = (node: TreeNode, name: string): boolean => node.fields.get(name) === 'true';

/** The kinds of an entry of a query's `rtable`. */
export const RANGE = { relation: 0, subquery: 1, join: 2, cte: 6, group: 9 };

/** The expression behind a column of a join or of a grouping. */
export function standsFor(entry: TreeNode | undefined, column: number): TreeNode | undefined {
  const kind = numberAt(entry, 'rtekind');
  const list = entry?.fields.get(kind === RANGE.join ? 'joinaliasvars' : kind === RANGE.group ? 'groupexprs' : '');
  return Array.isArray(list) ? list[column - 1] : undefined;
}
