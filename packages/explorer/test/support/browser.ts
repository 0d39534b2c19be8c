import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, test } from 'vitest';
import { onEnd } from '../../../server/test/support/service.ts';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

if (!executablePath && process.env.TRADEWIND_REQUIRE_SHARED) throw new Error('Chromium is not on the PATH.');

const browser = executablePath && (await chromium.launch({ executablePath }));
onEnd(() => browser?.close());
const context = await browser?.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
context?.setDefaultTimeout(15_000);

/** Waits for a reading of the page to become what is expected. */
export const eventually = (read) => expect.poll(read, { timeout: 15_000, interval: 20 });

function driver(page, root) {
  const label = (name) => page.getByLabel(name, { exact: true });
  const button = (name) => page.getByRole('button', { name, exact: true }).first();
  return {
    page,
    label,
    button,
    open: (url = '', from = root) => page.goto(`${from}$explorer#${url}`),
    link: (name) => page.getByRole('main').getByRole('link', { name, exact: true }).first(),
    tab: (name) => page.getByRole('tab', { name }).click(),
    url: () => label('URL').inputValue(),
    text: (selector) => page.locator(selector).innerText(),
    /** The texts in one column of the grid. */
    column: (name) =>
      page.evaluate((wanted) => {
        const [head, ...rows] = document.querySelector('.view > table')?.rows ?? [];
        const index = [...(head?.cells ?? [])].findIndex((cell) => cell.textContent === wanted);
        return rows.map((row) => row.cells[index]?.textContent);
      }, name),
    copy: async (what) => {
      await button(`Copy ${what}`).click();
      await page.getByText(`Copied the ${what}`).waitFor();
      return page.evaluate(() => navigator.clipboard.readText());
    },
  };
}

/** Gives a `test` whose cases each get a tab, and fail on any script error, policy violation or foreign request. */
export const browserTest = (root) => (name, run) =>
  test(name, async ({ skip }) => {
    skip(!context, 'Chromium is not on the PATH');
    const page = await context.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on('console', (message) => /Content Security/.test(message.text()) && faults.push(message.text()));
    page.on(
      'request',
      (request) =>
        new URL(request.url()).origin !== new URL(page.url()).origin &&
        !request.isNavigationRequest() &&
        faults.push(request.url()),
    );
    await run(driver(page, root)).finally(() => page.close());
    expect(faults).toEqual([]);
  });
