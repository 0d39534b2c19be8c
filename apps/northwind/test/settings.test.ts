import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readSettings } from '../src/settings.ts';

test('variables that are missing or empty take their defaults', () => {
  expect(readSettings({ PORT: '', DATABASE_URL: ' ' })).toEqual({
    host: '127.0.0.1',
    port: 3000,
    logLevel: 'info',
    databaseUrl: undefined,
    dataDir: resolve(import.meta.dirname, '../.data'),
    csvFolder: undefined,
    orders: 830,
  });
});

test('relative paths start where npm was run', () => {
  expect(readSettings({ INIT_CWD: '/home/me/work', DATA_DIR: 'db', NORTHWIND_DATA: '../csv' })).toMatchObject({
    dataDir: resolve('/home/me/work/db'),
    csvFolder: resolve('/home/me/csv'),
  });
});

test.each([
  ['PORT', 'http'],
  ['PORT', '65536'],
  ['NORTHWIND_ORDERS', '-1'],
  ['NORTHWIND_ORDERS', '1,000'],
  ['LOG_LEVEL', 'loud'],
])('%s=%s is refused by name and value', (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(`${name} is "${value}", but must be`);
});

test.each(['secret', 'mysql://me:secret@host/db', 'postgres://me:secret@host', 'postgres://me:secret%@host/db'])(
  'DATABASE_URL=%s is refused without being repeated',
  (DATABASE_URL) => expect(() => readSettings({ DATABASE_URL })).toThrow(/^DATABASE_URL must look like (?!.*secret)/),
);
