import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { describe, expect } from 'vitest';
import { createClient } from '../../client/src/index.ts';
import { browserTest, eventually } from './support/browser.ts';
import { guarded, library, MARKUP, ODD_KEY, orm } from './support/library.ts';

const test = browserTest(library.root);
const ids = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => String(from + i));
const stored = async (id) => (await orm.sql('select title, price from book where id = ?', [id]))[0];

describe('browsing', () => {
  test('the diagram leads to a set, whose pages go forward and back', async ({
    page,
    open,
    link,
    button,
    column,
    text,
  }) => {
    await open();
    await eventually(() => page.locator('.edge').allTextContents()).toEqual(['Books/author leads to Authors']);
    await link('Books').click();
    await eventually(() => column('id')).toEqual(ids(1, 25));
    await button('Next').click();
    await eventually(() => column('id')).toEqual(ids(26, 30));
    expect(await text('output')).toMatch(/^Rows 26–30 of 30 · Status 200 · \d+ ms$/);
    await button('Previous').click();
    await eventually(() => column('id')).toEqual(ids(1, 25));
  });

  test('a stream that is an image is shown, in a grid and alone', async ({ page, open }) => {
    for (const url of ['Authors', "Authors('ada')"]) {
      await open(url);
      await eventually(() => page.locator('img').evaluateAll((all) => all.map((img) => img.naturalWidth))).toEqual([7]);
    }
  });

  test('drill-down keeps an odd key whole, and markup stays text', async ({ page, open, link, column, text }) => {
    await open('Books?$filter=id eq 30');
    await link(ODD_KEY).click();
    await eventually(() => text('.view')).toContain(MARKUP);
    expect(await page.locator('img, b').count()).toBe(0);
    await link('books').click();
    await eventually(() => column('title')).toEqual(['Book 30']);
    await page.reload();
    await eventually(() => column('title')).toEqual(['Book 30']);
    await page.goBack();
    await eventually(() => text('h1')).toBe('Books / 30 / author');
  });

  test('the raw JSON, the SQL, and a CSV file of every page', async ({ page, open, tab, text, button }) => {
    await open('Books?$filter=price gt 2&$select=id,title&$expand=author&$count=true');
    await tab('JSON');
    await eventually(async () => JSON.parse(await text('.view'))['@odata.count']).toBe(28);
    await tab('SQL');
    await eventually(() => text('.view')).toMatch(/from .*"book"[\s\S]*\$1 = "2"/);
    const [download] = await Promise.all([page.waitForEvent('download'), button('Download CSV').click()]);
    const lines = (await readFile(await download.path(), 'utf8')).trimEnd().split('\r\n');
    expect([download.suggestedFilename(), lines.length, ...lines.slice(0, 2)]).toEqual([
      'Books.csv',
      29,
      '\ufeffid,title',
      '3,"Book 3"',
    ]);
  });
});

describe('the query', () => {
  test('the builder writes the URL, and the URL sets the builder', async ({
    page,
    open,
    label,
    button,
    url,
    column,
  }) => {
    await open('Books');
    await label('Add a filter').selectOption('price');
    await label('Operator for price').selectOption('gt');
    await label('Value of price').fill('many');
    await page.keyboard.press('Enter');
    await page.getByText('Enter a decimal number.').waitFor();
    await label('Value of price').fill('28');
    await page.keyboard.press('Enter');
    await label('Add to select').selectOption('title');
    await label('Add to expand').selectOption('author');
    await label('Order by').selectOption('price');
    await label('Direction of price').selectOption('desc');
    await eventually(url).toBe('Books?$expand=author&$filter=price gt 28&$orderby=price desc&$select=title');
    await eventually(() => column('author/code')).toEqual([ODD_KEY, 'ada']);

    await label('URL').fill("Books?$filter=contains(title,'k 1') and (id eq 1 or id eq 2)&$top=5");
    await eventually(() => label('Value of title').inputValue()).toBe('k 1');
    await button("Remove contains(title,'k 1')").click();
    await eventually(url).toBe('Books?$filter=id eq 1 or id eq 2&$top=5');
    await eventually(() => column('id')).toEqual(['1', '2']);
  });

  test('a syntax error is marked, and a refusal is shown', async ({ page, open, label, button, text }) => {
    await open('Books');
    await label('URL').fill("Books?$top=1&$filter=title eq '%C3%BC' annd id eq 1");
    await eventually(() => page.locator('mark').textContent()).toBe('annd');
    expect(await button('Run').isDisabled()).toBe(true);
    await label('URL').fill('Books?$filter=colour eq 1');
    await page.keyboard.press('Enter');
    await eventually(() => text('.problem')).toMatch(/^400 [\s\S]*colour/);
  });

  test('groups become bars or a line', async ({ page, open, label, url, column, tab }) => {
    await open('Books?$filter=id gt 10&$select=title');
    await label('Group by').selectOption('genre');
    await label('Add an aggregate').selectOption('sum of price');
    await label('Order by').selectOption('genre');
    await eventually(url).toBe(
      'Books?$apply=filter(id gt 10)/groupby((genre),aggregate(price with sum as Sum_price))&$orderby=genre',
    );
    await eventually(() => column('Sum_price')).toEqual(['155', '255']);
    await tab('Chart');
    await eventually(() => page.locator('.point title').allTextContents()).toEqual(['poetry: 155', 'travel: 255']);
    const [low, high] = await page
      .locator('.point rect')
      .evaluateAll((bars) => bars.map((bar) => bar.getBBox().height));
    expect(low / high).toBeCloseTo(155 / 255);
    await label('Kind of chart').selectOption('line');
    await eventually(() => page.locator('.point circle').count()).toBe(2);
  });

  test('the copied link, curl command and code all give the same rows', async ({ page, open, label, copy, column }) => {
    await open('Books');
    await label('URL').fill("Books?$filter=title in ('Book 7','$(false) `\"\\ %26 [1]')&$select=id");
    const [link, curl, code] = [await copy('link'), await copy('curl'), await copy('code')];
    const { stdout } = await promisify(execFile)('sh', ['-c', curl]);
    expect(JSON.parse(stdout).value).toMatchObject([{ id: 7 }]);
    const run = new Function(
      'createClient',
      `return (async () => { ${code.replace(/^import.*/, '')} return result; })()`,
    );
    expect(await run(createClient)).toEqual([{ id: 7 }]);
    await page.goto(link);
    await eventually(() => column('id')).toEqual(['7']);
  });
});

describe('editing', () => {
  test('a row is created, changed without losing digits, and deleted', async ({
    page,
    open,
    label,
    button,
    column,
    text,
  }) => {
    await open('Books?$filter=id gt 30');
    await button('New row').click();
    await label('genre').selectOption('travel');
    await label('authorCode').fill('ada');
    await button('Save').click();
    await eventually(() => label('title').getAttribute('aria-invalid')).toBe('true');
    await label('title').fill('Two\nlines');
    await button('Save').click();
    await eventually(() => column('price')).toEqual(['null']);

    await button('Edit').click();
    await label('price').fill('12345678901234567890.12');
    await page.keyboard.press('Enter');
    await eventually(() => column('price')).toEqual(['12345678901234567890.12']);
    const [id] = await column('id');
    expect(await stored(id)).toEqual({ title: 'Two\nlines', price: '12345678901234567890.12' });

    await button('Edit').click();
    await button('Delete').click();
    await orm.sql("update book set title = 'Kept' where id = ?", [id]);
    await button('Delete for good').click();
    await eventually(() => text('dialog')).toContain('so it was not deleted');
    expect(await label('title').inputValue()).toBe('Kept');
    await button('Delete').click();
    await button('Delete for good').click();
    await eventually(() => text('.view')).toBe('No rows.');
    expect(await stored(id)).toBeUndefined();
  });

  test('a conflict shows both versions, and saves what is chosen', async ({ page, open, label, button, text }) => {
    await open('Books(2)');
    await button('Edit').click();
    await label('title').fill('Mine');
    await label('price').fill('1.5');
    await orm.sql("update book set title = 'Theirs', genre = 'travel' where id = 2");
    await button('Save').click();
    await eventually(() => page.locator('.conflict td').allTextContents()).toEqual([
      'Mine',
      'Theirs',
      'poetry',
      'travel',
      '1.5',
      '2',
    ]);
    expect(await stored(2)).toEqual({ title: 'Theirs', price: '2.00' });
    await page.getByRole('radio', { name: 'Theirs' }).check();
    await button('Save these values').click();
    await eventually(() => text('.done')).toBe('Saved');
    expect(await library.read('Books(2)')).toMatchObject({ title: 'Theirs', genre: 'travel', price: 1.5 });
  });

  test('a read-only set offers no editing', async ({ page, open, column }) => {
    await open('Authors');
    await eventually(() => column('code')).toHaveLength(2);
    expect(await page.getByRole('button', { name: /Edit|New row/ }).count()).toBe(0);
  });
});

test('a token opens a guarded service, and goes nowhere else', async ({
  page,
  open,
  label,
  button,
  column,
  text,
  copy,
}) => {
  await open('Books', guarded.root);
  await eventually(() => text('.problem')).toContain('Enter a bearer token');
  await label('Bearer token').fill('Bearer sesame');
  await page.keyboard.press('Enter');
  await button('Next').click();
  await eventually(() => column('id')).toEqual(ids(26, 30));
  expect(await page.getByRole('tab').allTextContents()).toEqual(['Grid', 'JSON']);
  for (const what of ['link', 'curl', 'code']) expect(await copy(what)).not.toContain('sesame');
  for (const url of ['../logout', `${library.root}Books`]) {
    await open(url, guarded.root);
    await eventually(() => text('.problem')).toContain('lies outside the service');
  }
});

test('the keyboard reaches a set, its views and the editor', async ({ page, open, column, text }) => {
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  const tabTo = async (name) => {
    for (let stops = 0; stops < 40 && (await focused()) !== name; stops++) await page.keyboard.press('Tab');
    expect(await focused()).toBe(name);
  };
  await open();
  await page.locator('.diagram').waitFor();
  await tabTo('Books');
  await page.keyboard.press('Enter');
  await eventually(() => column('id')).toHaveLength(25);
  await tabTo('Grid');
  await page.keyboard.press('ArrowRight');
  await eventually(() => text('.view')).toContain('@odata.context');
  await page.keyboard.press('ArrowLeft');
  await tabTo('Edit');
  await page.keyboard.press('Enter');
  await eventually(() => page.locator('dialog textarea:focus').inputValue()).toBe('Book 1');
  await page.keyboard.press('Escape');
  await eventually(focused).toBe('Edit');
});

test("the theme follows the system's, until one is chosen", async ({ page, open, label }) => {
  const red = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  await open();
  expect(await red()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await red()).toBeLessThan(50);
  await label('Theme').selectOption('light');
  await page.reload();
  await eventually(red).toBeGreaterThan(200);
});
