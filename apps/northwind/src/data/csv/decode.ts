import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { CsvError } from './csv-error.ts';

const LINE_END = /\r\n?|\n/g;
/** A multi-byte UTF-8 character, in bytes read as Latin-1. Windows-1252 text all but never contains one. */
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;
const ZIP_SIGNATURE = 'PK\x03\x04';

/** A file's text with `\n` line ends and composed accents, from UTF-8, UTF-16 or Windows-1252. */
export function decode(file: string, bytes: Buffer, warn: (message: string) => void): string {
  if (bytes.toString('latin1', 0, 4) === ZIP_SIGNATURE) {
    throw new CsvError(file, 1, 'this is a workbook or an archive; save the sheet as CSV');
  }
  const encoding = detectEncoding(file, bytes);
  if (encoding === 'windows-1252') warn(`${file} is not UTF-8, and is read as Windows-1252.`);
  const text = iconv.decode(bytes, encoding).replace(LINE_END, '\n').normalize('NFC');

  // PostgreSQL can store neither NUL nor half of a surrogate pair. U+FFFD is a letter already lost.
  const damaged = text.search(/[\0\ufffd\p{Surrogate}]/u);
  if (damaged >= 0) {
    const line = text.slice(0, damaged).split('\n').length;
    throw new CsvError(file, line, 'there is a NUL or an unreadable character; remove it and save the file as UTF-8');
  }
  return text;
}

function detectEncoding(file: string, bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252' {
  // A header starts with an ASCII letter, so UTF-16 shows by its zero byte even without a byte-order mark.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';

  const raw = bytes.toString('latin1');
  if (!UTF8_SEQUENCE.test(raw)) return 'windows-1252';
  const line = raw.split(LINE_END).findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  throw new CsvError(file, line, 'this line is not UTF-8, though other text in the file is; save the file as UTF-8');
}
