import { defineEntity, p } from '@mikro-orm/core';
import { expect } from 'vitest';
import { entitySet } from '../../server/src/index.ts';
import { createOrm, serve } from '../../server/test/support/service.ts';
import { browserTest, eventually } from './support/browser.ts';

const Cheese = defineEntity({
  name: 'Cheese',
  properties: { id: p.integer().primary().autoincrement(false), name: p.text(), made: p.date().nullable() },
});
const Photo = defineEntity({
  name: 'Photo',
  properties: { id: p.integer().primary(), title: p.text().nullable(), content: p.blob() },
});
const orm = await createOrm([Cheese, Photo]);
const gate = Promise.withResolvers();
const hooks = { beforeCreate: ({ entity }) => (entity.id === 1001 ? gate.promise : undefined) };
const entitySets = {
  Cheeses: entitySet(Cheese, { write: true, concurrency: 'required', hooks }),
  Photos: entitySet(Photo, {
    write: true,
    media: 'content',
    properties: { content: { stream: { contentType: 'image/png' } } },
  }),
};
const queued = await serve({ orm, entitySets, explorer: true, respondAsync: { queue: 'explorer' } });
const direct = await serve({ orm, entitySets, explorer: true });
const test = browserTest(queued.root);

const file = (text) => ({
  name: 'cheeses.csv',
  mimeType: 'application/vnd.ms-excel',
  buffer: Buffer.from(text, 'latin1'),
});

test('a file is uploaded as its bytes, with a bar that counts its rows', async ({
  page,
  open,
  button,
  label,
  text,
  column,
}) => {
  await open('Cheeses');
  await button('Import CSV').click();
  await label('File').setInputFiles(
    file(`ID;Name\n${Array.from({ length: 1200 }, (_, i) => `${i + 1};Chèvre\n`).join('')}`),
  );
  await button('Import').click();
  await eventually(() => page.getByRole('progressbar').evaluate(({ value, max }) => [value, max])).toEqual([
    1000, 1200,
  ]);
  expect(await text('dialog')).toContain('1,000 of 1,200 rows');
  gate.resolve();
  await eventually(() => text('.results .done')).toBe('Imported: 1,200 new, 0 updated, read as Windows-1252');
  await eventually(async () => (await column('name'))[0]).toBe('Chèvre');
});

test('a fault names its line, and the form can mend it, on a service without a queue too', async ({
  open,
  button,
  label,
  text,
}) => {
  await orm.sql("insert into cheese values (9000, 'Brie')");
  await open('Cheeses', direct.root);
  await button('Import CSV').click();
  await label('File').setInputFiles(file('id,made\n9000,01/02/2024\n'));
  await label('Rows').selectOption('PATCH');
  await button('Import').click();
  await eventually(() => text('dialog .problem')).toContain('Line 2, column 2: made: "01/02/2024" is ambiguous');
  await label('Dates').selectOption('dmy');
  await button('Import').click();
  await eventually(() => text('.results .done')).toBe('Imported: 0 new, 1 updated');
  expect(await orm.sql('select made::text from cheese where id = 9000')).toEqual([{ made: '2024-02-01' }]);
});

test('media entities are only updated, since a POST would store the file as one', async ({
  page,
  open,
  button,
  label,
  text,
  column,
}) => {
  await orm.sql("insert into photo values (1, null, 'no image')");
  await open('Photos', direct.root);
  await button('Import CSV').click();
  expect(await button('New row').count()).toBe(0);
  await label('File').setInputFiles(file('id,title\n1,Dunes\n'));
  await button('Import').click();
  await eventually(() => text('.results .done')).toBe('Imported: 0 new, 1 updated');
  await eventually(() => column('title')).toEqual(['Dunes']);
  // Content that is no image shows as its type.
  await page.waitForLoadState('networkidle');
  await eventually(() => column('$value')).toEqual(['image/png']);
});
