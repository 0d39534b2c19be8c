import { readAggregate, readAlias } from './aggregate.ts';
import { readExpression } from './expression.ts';
import { readComputeItem, readOrderItem } from './items.ts';
import { readArguments, readMemberPath, readPropertyPath } from './member-path.ts';
import type { Scanner } from './scanner.ts';
import { readSearch } from './search.ts';
import type { Grouping, Hierarchy, RankKind, Transformation } from './syntax.ts';

/** Reads what stands between a transformation's brackets. */
type Reader = (s: Scanner, at: number) => Transformation;

const DIGIT = /\d/y;

function afterComma<T>(s: Scanner, read: (s: Scanner) => T): T {
  s.expect(',');
  return read(s);
}

/** Passes over a comma if the optional argument after it is the one that `fits` looks for. */
function takeOptional(s: Scanner, fits: () => boolean): boolean {
  const at = s.position;
  if (s.take(',')) {
    const start = s.skipSpace();
    const found = fits();
    s.position = found ? start : at;
    return found;
  }
  return false;
}

function readHierarchy(s: Scanner): Hierarchy {
  if (!s.text.startsWith('$root/', s.skipSpace())) s.expected('the nodes of a hierarchy, starting with $root/');
  const nodes = readMemberPath(s);
  s.expect(',');
  const qualifier = s.expectIdentifier('the qualifier of a hierarchy');
  return { nodes, qualifier, path: afterComma(s, readPropertyPath) };
}

function readGrouping(s: Scanner): Grouping {
  const at = s.skipSpace();
  const kind = s.nextWord();
  if ((kind !== 'rollup' && kind !== 'rolluprecursive') || !s.takeWord(kind) || !s.take('(')) {
    s.position = at;
    return { kind: 'property', path: readPropertyPath(s) };
  }
  const grouping: Grouping =
    kind === 'rollup'
      ? { kind, levels: s.list(readPropertyPath) }
      : { kind, hierarchy: readHierarchy(s), start: s.take(',') ? readPreserving(s) : [] };
  s.expect(')');
  return grouping;
}

function readGroupBy(s: Scanner, at: number): Transformation {
  s.expect('(', 'a second "(" around the grouping properties');
  const groupings = s.list(readGrouping);
  s.expect(')', '"," or ")"');
  return { kind: 'groupby', at, groupings, apply: s.take(',') ? readApply(s) : [] };
}

function readConcat(s: Scanner, at: number): Transformation {
  const sequences = s.list(readApply);
  return sequences.length > 1 ? { kind: 'concat', at, sequences } : s.expected('"," and a second sequence');
}

function readTraverse(s: Scanner, at: number): Transformation {
  const hierarchy = readHierarchy(s);
  const order = afterComma(s, () => s.nextWord());
  if (order !== 'preorder' && order !== 'postorder') s.expected('preorder or postorder');
  s.expectWord(order);
  const start = takeOptional(s, () => startsPreserving(s)) ? readPreserving(s) : [];
  return { kind: 'traverse', at, hierarchy, order, start, orderby: s.take(',') ? s.list(readOrderItem) : [] };
}

function readNestItems(s: Scanner) {
  return s.list(() => ({ apply: readApply(s), alias: readAlias(s) }));
}

function relatives(kind: 'ancestors' | 'descendants'): Reader {
  return (s, at) => {
    const hierarchy = readHierarchy(s);
    const start = afterComma(s, readPreserving);
    const distance = takeOptional(s, () => s.sees(DIGIT)) ? { distance: s.expectWholeNumber() } : {};
    const keepStart = s.take(',');
    if (keepStart && !(s.takeWord('keep') && s.takeWord('start'))) s.expected('a distance or "keep start"');
    return { kind, at, hierarchy, start, ...distance, keepStart };
  };
}

function join(kind: 'join' | 'outerjoin'): Reader {
  return (s, at) => ({
    kind,
    at,
    path: readMemberPath(s),
    alias: readAlias(s),
    apply: s.take(',') ? readApply(s) : [],
  });
}

function rank(kind: RankKind): Reader {
  return (s, at) => ({ kind, at, limit: readExpression(s), measure: afterComma(s, readExpression) });
}

function each<Kind extends string>(kinds: readonly Kind[], reader: (kind: Kind) => Reader): [string, Reader][] {
  return kinds.map((kind) => [kind, reader(kind)]);
}

/** The transformations that give a subset of their input. Only these can choose the nodes of a hierarchy. */
const PRESERVING = new Map<string, Reader>([
  ['filter', (s, at) => ({ kind: 'filter', at, predicate: readExpression(s) })],
  ['search', (s, at) => ({ kind: 'search', at, search: readSearch(s, false) })],
  ['orderby', (s, at) => ({ kind: 'orderby', at, items: s.list(readOrderItem) })],
  ['traverse', readTraverse],
  ...each(['skip', 'top'], (kind) => (s, at) => ({ kind, at, count: s.expectWholeNumber() })),
  ...each(['topcount', 'topsum', 'toppercent', 'bottomcount', 'bottomsum', 'bottompercent'], rank),
  ...each(['ancestors', 'descendants'], relatives),
]);

const TRANSFORMATIONS = new Map<string, Reader>([
  ...PRESERVING,
  ['aggregate', (s, at) => ({ kind: 'aggregate', at, aggregates: s.list(readAggregate) })],
  ['compute', (s, at) => ({ kind: 'compute', at, items: s.list(readComputeItem) })],
  ['groupby', readGroupBy],
  ['concat', readConcat],
  ['nest', (s, at) => ({ kind: 'nest', at, items: readNestItems(s) })],
  ['addnested', (s, at) => ({ kind: 'addnested', at, path: readPropertyPath(s), items: afterComma(s, readNestItems) })],
  ...each(['join', 'outerjoin'], join),
]);

function startsPreserving(s: Scanner): boolean {
  const word = s.nextWord();
  s.position = s.nameEnd(s.position);
  if (word === 'identity') return s.nextWord() === '';
  return (PRESERVING.has(word) || (word.includes('.') && !word.startsWith('geo.'))) && s.take('(');
}

function readTransformation(s: Scanner, allowed: ReadonlyMap<string, Reader>, what: string): Transformation {
  const at = s.skipSpace();
  const word = s.nextWord();
  if (s.takeWord('identity')) return { kind: 'identity', at };
  if (word.includes('.')) {
    const name = s.name(what);
    s.expect('(');
    return { kind: 'function', at, name, args: readArguments(s) };
  }
  const read = allowed.get(word) ?? s.expected(what);
  s.expectWord(word);
  s.expect('(');
  const transformation = read(s, at);
  s.expect(')', `")" to end ${word}`);
  return transformation;
}

function readSequence(s: Scanner, allowed: ReadonlyMap<string, Reader>, what: string): Transformation[] {
  return s.nested(() => s.list(() => readTransformation(s, allowed, what), '/'));
}

function readPreserving(s: Scanner): Transformation[] {
  return readSequence(s, PRESERVING, 'a transformation that gives a subset, such as filter');
}

/** Reads the value of `$apply` (Data Aggregation 3). */
export function readApply(s: Scanner): Transformation[] {
  return readSequence(s, TRANSFORMATIONS, 'a transformation such as filter, groupby or aggregate');
}
