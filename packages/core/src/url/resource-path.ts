import { decode } from './encoding.ts';
import type { SyntaxLimits } from './error.ts';
import { readBracketedExpression } from './expression.ts';
import { isLiteralOrAlias, readArguments } from './member-path.ts';
import { Scanner } from './scanner.ts';
import type { Keyword, Segment } from './syntax.ts';

const AT_ROOT: readonly Keyword[] = ['$all', '$batch', '$entity', '$metadata'];
const AFTER_RESOURCE: readonly Keyword[] = ['$each', '$query', '$ref', '$value'];
/** Only `$query`, which moves the options to the body, can follow these. */
const FINAL: readonly string[] = ['$batch', '$metadata', '$query', '$ref', '$value'];

/** Where each raw slash stands in the decoded path, and then the end. An encoded slash does not end a segment. */
function segmentEnds(raw: string, decoded: string): number[] {
  let end = -1;
  return raw.split('/').map((piece) => {
    end += 1 + (raw === decoded ? piece : decodeURIComponent(piece)).length;
    return end;
  });
}

function readPathArguments(s: Scanner): Segment {
  const at = s.position++;
  const args = readArguments(s);
  for (const { value } of args) {
    if (isLiteralOrAlias(value) || value.kind === 'list' || value.kind === 'object') continue;
    s.fail('expected a literal or a parameter alias (a string needs single quotes)', value.at);
  }
  return { kind: 'arguments', at, args };
}

function readCrossJoin(s: Scanner, at: number): Segment {
  const sets = s.list(() => s.expectIdentifier('an entity set'));
  s.expect(')', '"," or ")"');
  return { kind: 'crossjoin', at, sets };
}

/** Reads one segment, up to any key or parameters. Brackets may run on past `end`, as they can hold raw slashes. */
function readSegment(s: Scanner, end: number): Segment {
  const at = s.position;
  const first = at === 0;
  const dollar = s.peek() === '$';
  const word = s.readTo(s.nameEnd(dollar ? at + 1 : at));
  const whole = s.position === end;
  const bracket = s.peek() === '(';

  if (!dollar && word !== '' && (whole || bracket)) return { kind: 'name', at, name: word };
  if (at === end) s.expected('a segment');
  if (!dollar && first) s.expected(word === '' ? 'the name of a resource' : '"(", "/" or the end');
  if (word === '$crossjoin' && first && s.eat('(')) return readCrossJoin(s, at);
  if (word === '$filter' && !first && bracket) return { kind: 'filter', at, predicate: readBracketedExpression(s) };
  if (word === '$count' && !first && whole) return { kind: 'count', at, options: {} };
  const keyword = whole ? (first ? AT_ROOT : AFTER_RESOURCE).find((known) => known === word) : undefined;
  if (keyword !== undefined) return { kind: 'keyword', at, keyword };
  s.position = at;
  return { kind: 'text', at, text: s.readTo(end) };
}

function keywordOf(segment: Segment | undefined): string {
  return segment?.kind === 'keyword' ? segment.keyword : '';
}

/** Parses the raw path after the service root (URL Conventions 4). */
export function parseResourcePath(raw: string, limits?: Partial<SyntaxLimits>): Segment[] {
  const segments: Segment[] = [];
  if (raw === '/') return segments;
  const s = new Scanner(decode(raw, 'path'), 'path', limits);

  let atSegment = true;
  for (const end of segmentEnds(raw, s.text)) {
    const start = s.position;
    // An empty last piece is a trailing slash.
    if (atSegment && start < s.text.length) {
      const previous = segments.at(-1);
      const segment = readSegment(s, end);
      const closed = previous?.kind === 'count' || FINAL.includes(keywordOf(previous));
      if (closed && (keywordOf(segment) !== '$query' || keywordOf(previous) === '$query')) {
        s.expected('the end of the path', start);
      }
      segments.push(segment);
      while (s.peek() === '(') segments.push(readPathArguments(s));
    }
    if (s.position < end) s.expected('"/" or the end');
    atSegment = s.position === end;
    if (atSegment) s.position++;
  }
  return segments;
}
