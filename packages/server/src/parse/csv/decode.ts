import { Buffer, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { markedEncoding, readText } from '../body.ts';
import { CsvError } from './csv-error.ts';
import { LINE_END } from './records.ts';

/** A multi-byte UTF-8 character, in bytes read as Latin-1. Windows-1252 text all but never contains one. */
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;
/** What other code pages look like as Windows-1252: words without an ASCII letter, and signs or capitals within words. */
const FOREIGN = /\ufffd|[^\0-\x7f\xa0]{4}|\p{L}[‚ƒ„†‡ˆ‰‹›˜¡-¦¨¬¯±³¹¼-¿]\p{L}|\p{Ll}[ŠŒŽŸ]/u;
/** The first bytes of a ZIP archive, which `.xlsx` and `.ods` are, and of an `.xls` file. */
const WORKBOOKS = ['PK\x03\x04', '\xd0\xcf\x11\xe0'];
const WINDOWS_1252 = /^(windows-1252|(x-)?cp1252|iso-8859-1|latin1)$/;

export interface DecodedText {
  readonly text: string;
  readonly encoding: string;
}

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(LINE_END).length;

/** Decodes by the byte-order mark, else by the declared charset, else as UTF-16, UTF-8 or Windows-1252, whichever fits. */
export function decodeCsv(body: Uint8Array, charset?: string): DecodedText {
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  if (WORKBOOKS.includes(bytes.toString('latin1', 0, 4)))
    throw new CsvError(1, 'this is a workbook or an archive; save the sheet as CSV');
  const stated = markedEncoding(bytes) ?? charset?.toLowerCase();
  const encoding = stated ?? detectEncoding(bytes);
  if (encoding === 'utf-8' && !isUtf8(bytes)) {
    const lines = bytes.toString('latin1').split(LINE_END);
    const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
    throw new CsvError(line, 'this line is not UTF-8, though the file is marked or begun so; save the file as UTF-8');
  }
  // Some releases of Node decode Windows-1252 as Latin-1, and lose the euro sign.
  const text = WINDOWS_1252.test(encoding)
    ? iconv.decode(bytes, 'windows-1252')
    : readText({ body, headers: { 'content-type': `text/csv;charset=${encoding}` } });
  const foreign = !stated && encoding === 'windows-1252' ? text.search(FOREIGN) : -1;
  if (foreign >= 0) {
    const reason =
      'the text is neither UTF-8 nor likely to be Windows-1252; save the file as UTF-8, or name its charset';
    throw new CsvError(lineAt(text, foreign), reason);
  }
  if (text.includes('\0'))
    throw new CsvError(lineAt(text, text.indexOf('\0')), 'there is a NUL; remove it and save the file as UTF-8');
  return { text, encoding };
}

function detectEncoding(bytes: Buffer): string {
  // A file starts with an ASCII character, so UTF-16 shows by its zero byte even without a byte-order mark.
  if (bytes[1] === 0) return 'utf-16le';
  if (bytes[0] === 0) return 'utf-16be';
  return isUtf8(bytes) || UTF8_SEQUENCE.test(bytes.toString('latin1')) ? 'utf-8' : 'windows-1252';
}
