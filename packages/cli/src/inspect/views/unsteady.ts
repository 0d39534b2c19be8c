import { child, children, nodesIn, numberAt, RANGE, standsFor, type TreeNode } from './node-tree.ts';

/** What the search needs of the catalog. */
export interface Clocks {
  readonly unsteadyFunctions: ReadonlySet<number>;
  /** The numbers of a table's or a view's unsteady columns. */
  unsteadyIn(relation: number): readonly number[];
}

/** A query, and those around it from the inside out. */
type Nesting = readonly TreeNode[];

/**
 * The numbers of a query's columns that can change from one reading to the next, as `now()` does. It follows each
 * value to where it is made. Conditions choose rows and make no value, so it passes over them.
 */
export function unsteadyColumns(view: TreeNode, clocks: Clocks): number[] {
  /** `column` 0 stands for the whole row. `seen` ends a recursive query. */
  const inQuery = (nesting: Nesting, column: number, seen: Set<TreeNode>): boolean => {
    const [query] = nesting;
    const branches = query?.fields.get('setOperations') ? children(query, 'rtable') : [];
    if (branches.some((entry) => child(entry, 'subquery') && inEntry(entry, nesting, column, seen))) return true;
    return children(query, 'targetList').some(
      (target) => (column === 0 || numberAt(target, 'resno') === column) && inValue(target, nesting, seen),
    );
  };

  const inEntry = (entry: TreeNode, nesting: Nesting, column: number, seen: Set<TreeNode>): boolean => {
    const kind = numberAt(entry, 'rtekind');
    if (kind === RANGE.relation)
      return clocks.unsteadyIn(numberAt(entry, 'relid')).some((each) => column === 0 || each === column);
    if (kind === RANGE.subquery) return inQuery([...children(entry, 'subquery'), ...nesting], column, seen);
    if (kind !== RANGE.cte) return inValue(standsFor(entry, column) ?? entry, nesting, seen);
    const around = nesting.slice(numberAt(entry, 'ctelevelsup'));
    const cte = children(around[0], 'cteList').find(
      ({ fields }) => fields.get('ctename') === entry.fields.get('ctename'),
    );
    return inQuery([...children(cte, 'ctequery'), ...around], column, seen);
  };

  const inValue = (node: TreeNode, nesting: Nesting, seen: Set<TreeNode>): boolean => {
    if (seen.has(node)) return false;
    seen.add(node);
    // The forms up to `localtimestamp(n)` tell the time, and the first of them only the day.
    if (node.tag === 'SQLVALUEFUNCTION') return numberAt(node, 'op') > 0 && numberAt(node, 'op') <= 8;
    if (node.tag === 'QUERY') return inQuery([node, ...nesting], 0, seen);
    if (node.tag === 'VAR') {
      const around = nesting.slice(numberAt(node, 'varlevelsup'));
      const entry = children(around[0], 'rtable')[numberAt(node, 'varno') - 1];
      return entry !== undefined && inEntry(entry, around, numberAt(node, 'varattno'), seen);
    }
    return (
      clocks.unsteadyFunctions.has(numberAt(node, 'funcid')) ||
      // The rows of `values` are lists in a list.
      [...node.fields.values()].flat().some((value) => nodesIn(value).some((each) => inValue(each, nesting, seen)))
    );
  };

  return children(view, 'targetList')
    .map((target) => numberAt(target, 'resno'))
    .filter((column) => inQuery([view], column, new Set()));
}
