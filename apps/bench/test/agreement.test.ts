import { afterAll, describe, expect, test } from 'vitest';
import { checkAgreement } from '../src/compare/agreement.ts';
import type { Application } from '../src/compare/application.ts';
import { APPLICATIONS } from '../src/compare/applications.ts';
import { Contestant } from '../src/compare/contestant.ts';
import { launch } from '../src/servers/launch.ts';

const resources = new AsyncDisposableStack();
afterAll(() => resources.disposeAsync());

async function open(application: Application, orders: number) {
  const { url, client } = resources.use(await application.createDatabase(process.env.TEST_DATABASE_URL ?? '', orders));
  const servers = [
    resources.use(await launch('tradewind', url, application.servers)),
    resources.use(await launch('floor', url, application.servers)),
  ];
  const workloads = await application.defineWorkloads(client, servers);
  return { client, servers, workloads, check: (workload) => checkAgreement(client, workload, servers) };
}

const northwind = await open(APPLICATIONS.northwind, 830);
const ordinary = await open(APPLICATIONS.ordinary, APPLICATIONS.ordinary.fewestOrders);

describe.each([
  ['northwind', northwind],
  ['ordinary', ordinary],
])('%s', (name, { workloads, check }) => {
  test.each(APPLICATIONS[name].workloadNames)('the floor answers %s as Tradewind does', async (workload) => {
    await expect(check(workloads[workload])).resolves.toBeUndefined();
  });
});

test('a floor that does less work is found out', async () => {
  const lazy = { request: () => ({ path: '/odata/Orders?$top=3', floorPath: '/page/2' }) };
  await expect(northwind.check(lazy)).rejects.toThrow('floor and tradewind disagree');
});

test.each(['key', 'patch', 'batch', 'delta'])('a row that %s should not reach is found out', async (name) => {
  const workload = ordinary.workloads[name];
  const telltale = workload.writes ? 'in no answer' : workload.hidden.telltale;
  const hidden = { requests: [workload.request(0)], telltale };
  await expect(ordinary.check({ ...workload, hidden })).rejects.toThrow('tradewind reaches a hidden row');
  for (const statement of workload.writes?.undo ?? []) await ordinary.client.query(statement);
});

test('a change set that fails inside a 200 is not counted as throughput', async () => {
  const { batch } = ordinary.workloads;
  const failing = { ...batch, request: () => batch.hidden.requests[0] };
  const contestant = new Contestant(ordinary.servers[0], 0, failing, ordinary.client);
  await expect(contestant.run('node', 0.1)).rejects.toThrow('and stored 0');
});
