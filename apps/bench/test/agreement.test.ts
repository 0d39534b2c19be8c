import { afterAll, beforeAll, expect, test } from 'vitest';
import { checkAgreement } from '../src/compare/agreement.ts';
import { defineWorkloads, WORKLOAD_NAMES } from '../src/compare/workloads.ts';
import { createNorthwind, type Database } from '../src/database.ts';
import { launch, type Server } from '../src/servers/launch.ts';

const resources = new AsyncDisposableStack();
let database: Database;
let servers: Server[];
let workloads: Awaited<ReturnType<typeof defineWorkloads>>;

beforeAll(async () => {
  database = resources.use(await createNorthwind(process.env.TEST_DATABASE_URL ?? '', 830));
  servers = [
    resources.use(await launch('tradewind', database.url)),
    resources.use(await launch('floor', database.url)),
  ];
  workloads = await defineWorkloads(database.client);
});
afterAll(() => resources.disposeAsync());

test.each(WORKLOAD_NAMES)('the floor answers %s as Tradewind does', async (name) => {
  await expect(checkAgreement(database.client, workloads[name], servers)).resolves.toBeUndefined();
});

test('a floor that does less work is found out', async () => {
  const lazy = { request: () => ({ path: '/odata/Orders?$top=3', floorPath: '/page/2' }) };
  await expect(checkAgreement(database.client, lazy, servers)).rejects.toThrow('floor and tradewind disagree');
});
