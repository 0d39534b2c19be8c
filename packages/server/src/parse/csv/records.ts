import { CsvError } from './csv-error.ts';

/**
 * Splits a file into records, one at a time. Whether a cell was quoted tells an empty string from null, and `csv-parse`
 * tells that only through a callback and an object for each cell.
 */

export interface CsvRecord {
  /** The line where the record starts. */
  readonly line: number;
  /** A quoted cell is as it was written, and any other is trimmed. */
  readonly cells: readonly string[];
  readonly quoted: readonly boolean[];
}

export interface CsvTable {
  readonly separator: string;
  readonly header: CsvRecord;
  /** The records below the header that are not blank, each with a cell for every named column. */
  records(): Generator<CsvRecord>;
}

export const LINE_END = /\r\n?|\n/g;
const SEPARATORS = [',', ';', '\t', '|'];
/** The header is looked for in so many lines and characters. */
const [TOP_LINES, TOP_LENGTH] = [50, 200_000];

/** Names match whatever their case, spaces, hyphens and underscores. */
export const looseName = (name: string): string =>
  name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');

function* split(text: string, separator: string, start: number, firstLine: number): Generator<CsvRecord> {
  const endsCell = (at: number): boolean => {
    const character = text[at];
    return character === separator || character === '\n' || character === '\r' || character === undefined;
  };
  const afterSpaces = (from: number): number => {
    let at = from;
    while (text[at] !== separator && (text[at] === ' ' || text[at] === '\t')) at++;
    return at;
  };
  let [at, line] = [start, firstLine];
  while (at < text.length) {
    const record = { line, cells: [] as string[], quoted: [] as boolean[] };
    const refuse = (what: string): never => {
      const reason = `a quote is ${what}; put a cell with quotes in quotes, and double those inside`;
      throw new CsvError(record.line, reason, record.cells.length + 1);
    };
    do {
      const first = afterSpaces(at);
      const quoted = text[first] === '"';
      let cell: string;
      if (quoted) {
        let close = text.indexOf('"', first + 1);
        while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
        if (close < 0) refuse('never closed');
        cell = text.slice(first + 1, close).replaceAll('""', '"');
        line += cell.match(LINE_END)?.length ?? 0;
        at = afterSpaces(close + 1);
        if (!endsCell(at)) refuse('out of place');
      } else {
        for (at = first; !endsCell(at); ) at++;
        cell = text.slice(first, at).trim();
        if (cell.includes('"')) refuse('out of place');
      }
      record.cells.push(cell);
      record.quoted.push(quoted);
    } while (text[at++] === separator);
    if (text[at - 1] === '\r' && text[at] === '\n') at++;
    line++;
    yield record;
  }
}

interface Candidate {
  readonly separator: string;
  readonly offset: number;
  readonly line: number;
  readonly known: number;
}

/** The header is the line with the most known names. Titles above it must be narrower, so that no row is taken for one. */
function findHeader(text: string, isName: (title: string) => boolean): Candidate {
  const lines = [...text.slice(0, TOP_LENGTH).matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)].slice(0, TOP_LINES);
  const hint = /^"?sep=([^"])"?[,;\t]*$/i.exec(lines[0]?.[1] ?? '')?.[1];
  let best: Candidate | undefined;
  for (const separator of hint ? [hint] : SEPARATORS) {
    let widest = 0;
    for (const [index, { 1: content = '', index: offset }] of lines.entries()) {
      if (hint && index === 0) continue;
      const titles = content
        .split(separator)
        .map((title) => title.replaceAll('"', '').trim())
        .filter(Boolean);
      if (titles.length <= widest) continue;
      const known = titles.filter(isName).length;
      // Where no name is known, the first line that is not blank is the one to complain of.
      const better = known > (best?.known ?? -1);
      if (better && (known > 0 || /[^\s,;|"]/.test(content))) best = { separator, offset, line: index + 1, known };
      // A title is free text, and its commas are not always quoted.
      if (known > 0 || !content.includes(`${separator} `)) widest = titles.length;
      else widest = Math.max(widest, 1);
    }
  }
  if (!best) throw new CsvError(1, 'the file is empty, but needs at least its header');
  return best;
}

const cellCount = ({ length }: readonly string[]): string => (length === 1 ? 'is one cell' : `are ${length} cells`);

export function readCsvTable(text: string, isName: (title: string) => boolean): CsvTable {
  const { separator, offset, line } = findHeader(text, isName);
  const [first = { line, cells: [], quoted: [] }] = split(text, separator, offset, line);
  const header = { ...first, cells: first.cells.map((title) => title.trim()) };
  const width = header.cells.findLastIndex((title) => title !== '') + 1;
  const unnamed = header.cells.flatMap((title, position) => (title === '' ? [position] : []));
  // The service's own export leaves its header unquoted, and means a row of empty strings by a row of `""`.
  const quotesBlanks = header.quoted.includes(true);
  return {
    separator,
    header,
    *records() {
      const records = split(text, separator, offset, line);
      records.next();
      for (const record of records) {
        const { cells, quoted } = record;
        if (cells.every((cell) => cell === '') && (quotesBlanks || !quoted.includes(true))) continue;
        // A separator too many shifts the later cells, and shows only as a longer row even if its last cell is empty.
        if (cells.length < width || cells.length > header.cells.length)
          throw new CsvError(record.line, `there ${cellCount(cells)}, but the header has ${header.cells.length}`);
        const stray = unnamed.find((position) => cells[position]);
        if (stray !== undefined)
          throw new CsvError(record.line, `${quoteCell(cells[stray])} is in a column without a name`, stray + 1);
        yield record;
      }
    },
  };
}

export const quoteCell = (text = ''): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
