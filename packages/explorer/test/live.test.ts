import { expect } from 'vitest';
import { boardOrm, Card, serveBoards, track } from '../../server/test/changes/support.ts';
import { serve } from '../../server/test/support/service.ts';
import { browserTest, eventually } from './support/browser.ts';

const orm = await boardOrm();
const api = await serveBoards(orm, { explorer: true, limits: { streams: 1 } });
const untracked = await serve({ orm, entitySets: { Cards: Card }, explorer: true });
const test = browserTest(api.root);
const liveSwitch = (page) => page.getByRole('switch', { name: 'Live' });

test('Live keeps the rows, their order and their count current, until it is off', async ({
  page,
  open,
  column,
  text,
}) => {
  await open('Cards?$filter=points gt 1&$orderby=points desc&$count=true');
  await eventually(() => column('id')).toEqual(['4', '3', '2']);
  await orm.sql("update card set text = 'before the switch' where id = 3");
  const streaming = page.waitForResponse((response) => response.headers()['content-type'] === 'text/event-stream');
  await liveSwitch(page).click();
  await eventually(() => column('text')).toEqual(['four', 'before the switch', 'two']);
  await streaming;

  await orm.sql('update card set points = 9 where id = 1; delete from card where id in (3, 4)');
  await eventually(() => column('id')).toEqual(['1', '2']);
  expect(await text('output')).toMatch(/^Rows 1–2 of 2/);

  // The service has room for one stream.
  const link = await track(api, 'Cards');
  const another = async () => (await api.send('HEAD', link, undefined, { accept: 'text/event-stream' })).status;
  expect(await another()).toBe(503);
  await liveSwitch(page).click();
  await eventually(another).toBe(200);
});

test('it is offered only for a tracked set, and says why it cannot go on', async ({ page, open, button, text }) => {
  await open('Cards', untracked.root);
  await button('Download CSV').waitFor();
  expect(await liveSwitch(page).count()).toBe(0);
  await orm.sql('alter table board disable trigger user');
  await open('Boards');
  await liveSwitch(page).click();
  await eventually(() => text('.results')).toContain('does not track the changes');
  expect(await liveSwitch(page).getAttribute('aria-checked')).toBe('false');
});
