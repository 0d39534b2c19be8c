import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import type { Catalog, Source } from './service/catalog.ts';

export const BOX = { width: 168, head: 30, line: 18 };
const MAX_LINES = 5;

export interface Box {
  readonly source: Source;
  readonly lines: readonly { readonly text: string; readonly key: boolean }[];
  readonly x: number;
  readonly y: number;
  readonly height: number;
}

export interface Relation {
  readonly from: string;
  readonly to: string;
  readonly name: string;
  readonly manyFrom: boolean;
  readonly manyTo: boolean;
}

/** Each relation once, from the side that refers to the other. */
export function relationsOf(catalog: Catalog): Relation[] {
  return [...catalog.sources.values()].flatMap((source) =>
    source.navigations.flatMap((own) => {
      const target = catalog.related(source, own.name);
      if (!target) return [];
      const partner = target.navigations.find(({ name }) => name === own.partner);
      const rank = ({ collection, constraints, name }: typeof own, set: Source): string =>
        `${collection ? 1 : 0}${constraints ? 0 : 1} ${set.name} ${name}`;
      const isMutual = partner && catalog.related(target, partner.name) === source;
      if (isMutual && rank(partner, target) < rank(own, source)) return [];
      const manyTo = own.collection === true;
      return {
        from: source.name,
        to: target.name,
        name: own.name,
        manyTo,
        manyFrom: partner ? partner.collection === true : !manyTo,
      };
    }),
  );
}

function linesOf({ properties, key }: Source): Box['lines'] {
  const all = properties.map(({ name }) => ({ text: name, key: key.includes(name) }));
  const sorted = all.toSorted((a, b) => Number(b.key) - Number(a.key));
  if (sorted.length <= MAX_LINES) return sorted;
  return [...sorted.slice(0, MAX_LINES - 1), { text: `${sorted.length - MAX_LINES + 1} more`, key: false }];
}

/** Rounds the corners of a line through points. */
function pathThrough(points: readonly { x: number; y: number }[]): string {
  const steps = points.map(({ x, y }, i) => {
    const next = points[i + 1];
    if (i === 0 || !next) return `${i === 0 ? 'M' : 'L'}${x},${y}`;
    return `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  return steps.join(' ');
}

export function arrange(sources: readonly Source[], relations: readonly Relation[]) {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ rankdir: 'LR', nodesep: 28, ranksep: 56, marginx: 20, marginy: 20 });
  // The layout keeps nodes in plain objects, where a set named like a member of Object would not be found.
  const id = (name: string): string => `set ${name}`;
  const sized = sources.map((source) => {
    const lines = linesOf(source);
    const height = BOX.head + lines.length * BOX.line + 10;
    graph.setNode(id(source.name), { width: BOX.width, height });
    return { source, lines, height };
  });
  const drawn = relations.filter(({ from, to }) => graph.hasNode(id(from)) && graph.hasNode(id(to)));
  const between = drawn.filter(({ from, to }) => from !== to);
  for (const { from, to, name } of between) graph.setEdge(id(from), id(to), {}, name);
  layout(graph);

  const corner = (name: string): { x: number; y: number } => {
    const { x = 0, y = 0, height } = graph.node(id(name));
    return { x: x - BOX.width / 2, y: y - height / 2 };
  };
  const edges = drawn.map((relation) => {
    const { from, to, name } = relation;
    if (from !== to) return { ...relation, path: pathThrough(graph.edge(id(from), id(to), name).points ?? []) };
    const { x, y } = corner(from);
    return { ...relation, path: `M${x + BOX.width - 60},${y} v-10 q0,-8 8,-8 h20 q8,0 8,8 v10` };
  });
  const boxes: Box[] = sized.map((box) => ({ ...box, ...corner(box.source.name) }));
  const { width = 0, height = 0 } = graph.graph();
  return { boxes, edges, width, height };
}
