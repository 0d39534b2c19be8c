/** The CSV reader, for the sample's loader. The published package does not export it. */
export { CsvError } from './csv-error.ts';
export { decodeCsv } from './decode.ts';
export { type CsvRecord, looseName, quoteCell, readCsvTable } from './records.ts';
export {
  type DecimalMark,
  isSpreadsheetError,
  provenMark,
  type Reading,
  readBoolean,
  readInstant,
  readNumber,
} from './spellings.ts';
