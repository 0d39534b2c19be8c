import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { databaseWith, serveDatabase } from '../../cli/test/support/command.ts';
import { asAdministrator, onEnd } from '../../server/test/support/service.ts';
import { browserTest, eventually } from './support/browser.ts';

const role = `pilot_${randomUUID().slice(0, 8)}`;
await asAdministrator(`create role ${role} login password 'pä:ss'`);
onEnd(() => asAdministrator(`drop role ${role}`));
const { url, sql } = await databaseWith(`
  create table ports (id int primary key, name text, shape jsonb);
  insert into ports values (1, 'Oslo', '{"type":"Point","coordinates":[10.75,59.91]}'),
    (2, 'Bergen', '{"type":"MultiPolygon","coordinates":[[[[5,60],[6,60],[6,61],[5,60]]]]}'), (3, 'Nowhere', null);
  create view names as select upper(name) as name from ports;
  comment on view names is 'All <b>names</b>';
  create function tagged(prefix text, ids int[], suffix text default '!') returns table (label text) stable language sql as
    'select prefix || name || suffix from ports where id = any(ids) order by id';
  create function rename(n int, name text) returns text language sql as 'update ports set name = $2 where id = n returning upper(name)';
  grant all on ports, names to ${role};`);
const WHOLE = { views: true, functions: true };
const open = await serveDatabase(url, WHOLE);
const guarded = await serveDatabase(url, WHOLE, { auth: { scheme: 'basic', roles: [role] } });
const test = browserTest(open.root);
const inSidebar = (page, name) => page.getByRole('navigation').getByRole('link', { name, exact: true });

test('a view is listed, with its comment as text', async ({ page, open, column, text }) => {
  await open();
  await inSidebar(page, 'names').click();
  await eventually(async () => (await column('name')).sort()).toEqual(['BERGEN', 'NOWHERE', 'OSLO']);
  expect(await text('.description')).toBe('All <b>names</b>');
});

test('a function is called from its form, with any text', async ({ page, open, label, button, column, text }) => {
  await open();
  await inSidebar(page, 'tagged(prefix, ids, suffix)').click();
  await label('prefix').fill("a'/#?&%+ ");
  await button('Call').click();
  await eventually(() => text('.call')).toContain('Enter a value');
  await label('ids').fill('[1, 2]');
  await button('Call').click();
  await eventually(() => column('label')).toEqual(["a'/#?&%+ Oslo!", "a'/#?&%+ Bergen!"]);
});

test('an action runs from its button, and shows its result', async ({ open, label, button, text }) => {
  await open('$form/rename');
  await label('n').fill('3');
  await label('name').fill('Skagen');
  await button('Run action').click();
  await eventually(() => text('.view')).toContain('SKAGEN');
  expect(await sql('select name from ports where id = 3')).toEqual([{ name: 'Skagen' }]);
});

test('shapes are plotted, north up, and lead to their rows', async ({ page, open, tab, text }) => {
  await open('ports');
  await tab('Map');
  await eventually(() => page.locator('.shape title').allTextContents()).toEqual(['Oslo', 'Bergen']);
  const [oslo, bergen] = [
    await page.locator('.shape circle').boundingBox(),
    await page.locator('.shape .area').boundingBox(),
  ];
  expect([oslo.x > bergen.x + bergen.width, oslo.y > bergen.y]).toEqual([true, true]);
  await page.locator('.shape circle').click();
  await eventually(() => text('h1')).toBe('ports / 1');
});

test('a database login opens the service, and is in nothing that is copied', async ({
  open,
  label,
  button,
  column,
  text,
  copy,
}) => {
  await open('ports', guarded.root);
  await eventually(() => text('.problem')).toContain('Enter a database login');
  await label('User name').fill(role);
  await label('Password').fill('wrong');
  await button('Sign in').click();
  await eventually(() => text('.problem')).toContain('the password is wrong');
  await label('Password').fill('pä:ss');
  await button('Sign in').click();
  await eventually(() => column('id')).toEqual(['1', '2', '3']);
  expect(await copy('curl')).toMatch(/ports' --user "\$PGUSER"$/);
  await button('Sign out').click();
  await eventually(() => text('.problem')).toContain('401');
});
