import { CsvError as ParseError, parse } from 'csv-parse/sync';
import { CsvError } from './csv-error.ts';

export interface CsvRecord {
  /** The line where the record starts. */
  readonly line: number;
  readonly cells: readonly string[];
}

const DELIMITERS = [',', ';', '\t'];

/** Splits text into records of trimmed cells, and leaves out the records with nothing in them. */
export function readRecords(file: string, text: string): { delimiter: string; records: CsvRecord[] } {
  // Excel's hint is blanked, not cut, so that line numbers stay true.
  const hint = /^"?sep=(.)"?$/im.exec(text.split('\n', 1).join(''));
  const body = hint ? text.slice(hint[0].length) : text;
  const delimiter = hint?.[1] ?? detectDelimiter(body);

  const records: CsvRecord[] = [];
  let line = 1;
  try {
    parse(body, {
      delimiter,
      record_delimiter: '\n',
      trim: true,
      relax_column_count: true,
      on_record(record, { lines }) {
        const cells = record.map((cell) => cell.trim());
        if (cells.some((cell) => cell !== '')) records.push({ line, cells });
        line = lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : 'a quote is out of place';
    throw new CsvError(file, line, `${cause}; put a cell with quotes in quotes, and double those inside`);
  }
  return { delimiter, records };
}

/** The header decides, since no column name contains a delimiter. */
function detectDelimiter(text: string): string {
  const header = /^.*\p{L}.*$/mu.exec(text.slice(0, 10_000))?.[0] ?? '';
  const count = (delimiter: string) => header.split(delimiter).length;
  return DELIMITERS.reduce((best, delimiter) => (count(delimiter) > count(best) ? delimiter : best));
}
