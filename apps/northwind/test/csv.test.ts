import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readCsvFolder } from '../src/data/csv/folder.ts';
import { Order, Product } from '../src/entities/index.ts';
import { createOrm } from '../src/orm.ts';
import { csvFolder, FILES, ORDERS_HEADER, PRODUCTS_HEADER } from './csv-files.ts';

const metadata = createOrm('postgresql://localhost/unused').getMetadata();

function read(changes: Parameters<typeof csvFolder>[0]) {
  const warnings: string[] = [];
  const dataset = readCsvFolder(csvFolder(changes), metadata, (message) => warnings.push(message));
  const rowsOf = (wanted: unknown) => [...(dataset.find(({ entity }) => entity === wanted)?.rows ?? [])];
  return { products: rowsOf(Product), orders: rowsOf(Order), warnings };
}

const plain = FILES['Products.csv'];
const semicolons = plain.replaceAll(',', ';');
const eachLine = (change: (line: string, index: number) => string) => plain.trim().split('\n').map(change).join('\n');
const ordersOn = (date: string) => ({ 'Orders.csv': `${ORDERS_HEADER}\n500,,,${date},,,,,,,,,,\n` });

describe('a file as a spreadsheet saves it gives the same rows', () => {
  test.each(
    Object.entries({
      plain,
      'UTF-8 with a byte-order mark': `\ufeff${plain}`,
      'UTF-16 LE': iconv.encode(plain, 'utf-16le', { addBOM: true }),
      'UTF-16 BE': iconv.encode(plain, 'utf-16be', { addBOM: true }),
      'UTF-16 without a mark, and tabs': iconv.encode(plain.replaceAll(',', '\t'), 'utf-16le'),
      'Windows-1252': iconv.encode(plain, 'windows-1252'),
      'decomposed accents': plain.normalize('NFD'),
      CRLF: plain.replaceAll('\n', '\r\n'),
      'mixed line ends': plain.replace('\n', '\r'),
      semicolons,
      'semicolons and decimal commas': semicolons.replace('12.5', '12,5'),
      'a sep= line': `sep=|\n${plain.replaceAll(',', '|')}`,
      'blank rows': `\n,,,\n${plain.replaceAll('\n', '\n  \n')},,,,,,,,,\n`,
      'a title': `Price list\n${plain}`,
      'thousands separators': plain.replace('1234', '"1,234.0"'),
      'a header in capitals': plain.replace(PRODUCTS_HEADER, PRODUCTS_HEADER.toUpperCase()),
      'a header in words': plain.replace('UnitPrice', 'Unit price').replace('ProductID', 'product_id'),
      'columns in another order': eachLine((line) => line.split(',').reverse().join()),
      'an empty last column': eachLine((line) => `${line},`),
      'quotes and spaces around cells': eachLine((line) => `"${line.replaceAll(',', ' ", "')}"`),
      'other spellings of values': plain
        .replace('12.5,7', '1.25E+01,07.0')
        .replace('true', 'TRUE')
        .replace('false', '0'),
    }),
  )('%s', (_, content) => {
    expect(read({ 'Products.csv': content }).products).toMatchObject([
      {
        id: '1',
        productName: 'Chèvre d’Or €',
        unitPrice: '12.5',
        unitsInStock: '7',
        category: '3',
        discontinued: true,
      },
      { id: '2', productName: 'Brie', unitPrice: '1234', unitsInStock: null, category: null, discontinued: false },
    ]);
  });

  test('a file name in another case', () => {
    expect(read({ 'Products.csv': null, 'PRODUCTS.CSV': plain }).products).toHaveLength(2);
  });

  test.each([
    ['1997-01-02', '1997-01-02T00:00:00Z'],
    ['1997-01-02 03:04', '1997-01-02T03:04:00Z'],
    ['1996-02-29T03:04:05.000001+05:30', '1996-02-29T03:04:05.000001+05:30'],
  ])('the date %s', (date, orderDate) => {
    expect(read(ordersOn(date)).orders).toMatchObject([{ orderDate }]);
  });
});

test('says when it assumes a code page or ignores a column', () => {
  const extended = eachLine((line, index) => `${line},${index === 0 ? 'Colour' : 'red'}`);
  expect(read({ 'Products.csv': iconv.encode(extended, 'windows-1252') }).warnings).toEqual([
    expect.stringContaining('Products.csv is not UTF-8, and is read as Windows-1252'),
    expect.stringContaining('Products.csv: ignoring the unknown columns Colour'),
  ]);
  expect(read({}).warnings).toEqual([]);
});

describe('a fault is named with its file, line and cause', () => {
  test.each([
    ['line 1: the file is empty', ''],
    ['line 1: this is a workbook', 'PK\x03\x04\x14\0'],
    ['line 1: the file must start with the header ProductID,', plain.replace(`${PRODUCTS_HEADER}\n`, '')],
    ['line 1: the header lacks UnitPrice', plain.replace('UnitPrice', 'UnitPirce')],
    ['line 1: the header has ProductID twice', plain.replace('Discontinued', 'Discontinued,productid')],
    ['line 3: there are 11 cells, but the header has 10', plain.replace('1234', '1,234')],
    ['line 3: there are 2 cells', plain.replace(/Brie.*/, 'Br')],
    ['line 2: "x" is in a column without a name', eachLine((line, index) => `${line},${index ? 'x' : ''}`)],
    ['line 2: a quote is never closed', plain.replace('Chèvre', '"Chèvre')],
    ['line 3: a quote is out of place', plain.replace('Brie', 'Brie 12" wheel')],
    ['line 3: there is a NUL', plain.replace('Brie', 'Brie\0')],
    ['line 4: this line is not UTF-8', Buffer.concat([Buffer.from(plain), Buffer.from('3,Pâté,,,,,,,,0', 'latin1')])],
    ['line 3: ProductName is empty, but is required', plain.replace('Brie', '')],
    ['line 3: ProductName "#N/A" is a spreadsheet\'s error value', plain.replace('Brie', '#N/A')],
    [`line 3: ProductName "${'é'.repeat(41)}" is longer than 40`, plain.replace('Brie', 'é'.repeat(41))],
    ['line 3: UnitPrice "NaN" is not a number', plain.replace('1234', 'NaN')],
    ['line 3: UnitPrice "12,34.5" is not a number', plain.replace('1234', '"12,34.5"')],
    ['line 3: UnitPrice "1,234" has "," where this file\'s decimal mark is "."', plain.replace('1234', '"1,234"')],
    ['line 3: UnitPrice "1.234" has "."', semicolons.replace('12.5', '12,5').replace('1234', '1.234')],
    ['line 3: UnitPrice "1.234" is ambiguous', semicolons.replace('12.5', '12').replace('1234', '1.234')],
    ['line 3: UnitPrice "1e-5" has more than 4 decimal places', plain.replace('1234', '1e-5')],
    ['line 3: UnitPrice "1e15" is too large', plain.replace('1234', '1e15')],
    ['line 2: UnitsInStock "7.5" is not a whole number', plain.replace(',7,', ',7.5,')],
    ['line 2: UnitsInStock "32768" is not between -32768 and 32767', plain.replace(',7,', ',32768,')],
    ['line 2: Discontinued "maybe" is neither true nor false', plain.replace('true', 'maybe')],
    ['line 3: the key ProductID "1" is already on line 2', plain.replace('2,Brie', '01,Brie')],
    ['line 2: SupplierID "9" is not in Suppliers.csv', plain.replace(',4,3,', ',9,3,')],
    ['line 6: Discontinued', `sep=,\r\n\r\n${plain.replace('Chèvre d’Or €', '"a\r\nb"').replace('false', '?')}`],
  ])('%s', (message, content) => {
    expect(() => read({ 'Products.csv': content })).toThrow(`Products.csv, ${message}`);
  });

  test.each(['1997-02-29', '1997-13-01', '1997-01-02T25:00Z', '1997-01-02T00:00:00.1234567Z', '35432'])(
    'the date %s',
    (date) => expect(() => read(ordersOn(date))).toThrow(`Orders.csv, line 2: OrderDate "${date}" is not a date`),
  );

  test('an ambiguous date', () => {
    expect(() => read(ordersOn('01/02/1997'))).toThrow('Orders.csv, line 2: OrderDate "01/02/1997" is ambiguous');
  });

  test('a missing file or folder', () => {
    expect(() => read({ 'Regions.csv': null })).toThrow('has no Regions.csv');
    expect(() => readCsvFolder(join(csvFolder(), 'absent'), metadata, () => {})).toThrow(/NORTHWIND_DATA.*absent/);
  });
});
