import { beforeEach, describe, expect, test } from 'vitest';
import { customSet, ODataError } from '../src/index.ts';
import { changeSet, request, sendBatch } from './support/multipart.ts';
import { plain } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';

const calls = [];
let tickets = [];
const find = ({ id }) => tickets.find((ticket) => ticket.id === id);
const properties = {
  id: 'Edm.Int32',
  title: { type: 'Edm.String', maxLength: 10 },
  cost: { type: 'Edm.Decimal', nullable: true },
};

const Tickets = customSet({
  typeName: 'Ticket',
  properties,
  key: ['id'],
  computed: ['id'],
  supports: ['filter', 'skip', 'top', 'count'],
  version: ({ revision }) => String(revision),
  list: ({ query }) => {
    calls.push(query);
    return { rows: tickets.slice(query.skip ?? 0).slice(0, query.top), count: tickets.length };
  },
  get: ({ key }) => calls.push('get') && find(key),
  create: ({ values }) => tickets[tickets.push({ ...values, id: tickets.length + 1, revision: 1 }) - 1],
  update: ({ key, changes, ifMatch }) => {
    calls.push({ key, changes });
    const ticket = find(key);
    if (ifMatch && !ifMatch.includes(String(ticket?.revision)))
      throw new ODataError({ status: 412, code: 'PreconditionFailed', message: 'Stale.' });
    return ticket && Object.assign(ticket, changes, { revision: ticket.revision + 1 });
  },
  delete: ({ key }) => find(key) !== undefined,
});
const Plain = customSet({
  typeName: 'Plain',
  properties,
  key: ['id'],
  list: () => ({ rows: tickets }),
  get: ({ key }) => find(key),
});
const api = await serveShop(await shopOrm(), { entitySets: { Tickets, Plain } });

beforeEach(() => {
  calls.length = 0;
  tickets = [1, 2, 3].map((id) => ({ id, title: `t${id}`, cost: '1.50', revision: 1, secret: 'x' }));
});

describe('a custom set', () => {
  test('gets the typed query, and serves only declared properties', async () => {
    const json = await api.read(
      "Tickets?$filter=cost gt 1 and not contains(title,'x') or id in (1,2)&$top=1&$select=title&$count=true",
    );
    expect([json['@odata.count'], plain(json.value)]).toEqual([3, [{ id: 1, title: 't1' }]]);
    const property = (name) => ({ kind: 'property', name });
    const value = (type, value) => ({ kind: 'value', type, value });
    expect(calls).toMatchObject([
      {
        top: 1,
        select: ['id', 'title'],
        filter: {
          kind: 'or',
          operands: [
            {
              kind: 'and',
              operands: [
                { operator: 'gt', left: property('cost'), right: value('Edm.Decimal', '1') },
                { kind: 'not', operand: { name: 'contains' } },
              ],
            },
            { kind: 'in', operand: property('id'), values: [value('Edm.Int32', 1), value('Edm.Int32', 2)] },
          ],
        },
      },
    ]);
    expect([
      await api.read('Tickets/$count'),
      await api.read('Tickets(2)/cost/$value'),
      plain(await api.read('Plain(2)')),
    ]).toEqual(['3', '1.5', { id: 2, title: 't2', cost: 1.5 }]);
  });

  test.each(['Tickets', 'Plain'])('%s is paged, whatever its source supports', async (set) => {
    expect((await api.pages(set, { prefer: 'maxpagesize=2' })).map(({ value }) => value.map(({ id }) => id))).toEqual([
      [1, 2],
      [3],
    ]);
  });

  test('an update gets the key and the changes, with no read before it', async () => {
    const { headers } = await api.patch('Tickets(2)', { cost: 0.1 }, { 'if-match': 'W/"1"' });
    expect([calls, headers.etag]).toEqual([[{ key: { id: 2 }, changes: { cost: '0.1' } }], 'W/"2"']);
    expect((await api.patch('Tickets(2)', {}, { 'if-match': 'W/"1"' })).status).toBe(412);
    expect((await api.put('Tickets(2)', { title: 'whole' })).json).toMatchObject({ title: 'whole', cost: null });
  });

  test('creates and deletes', async () => {
    expect(await api.post('Tickets', { title: 'new' })).toMatchObject({
      status: 201,
      headers: { location: `${api.root}Tickets(4)` },
    });
    expect([(await api.delete('Tickets(4)')).status, (await api.delete('Tickets(9)')).status]).toEqual([204, 404]);
  });

  test.each([
    ['GET', 'Tickets?$orderby=id', undefined, 501],
    ['GET', 'Tickets?$apply=identity', undefined, 501],
    ['GET', 'Plain?$top=1', undefined, 501],
    ['GET', 'Plain/$count', undefined, 501],
    ['GET', 'Orders?$filter=$root/Tickets/any()', undefined, 501],
    ['GET', 'Tickets?$filter=secret eq 1', undefined, 400],
    ['POST', 'Tickets', { title: 'far too long a title' }, 400],
    ['POST', 'Tickets', {}, 400],
    ['POST', 'Plain', { title: 'x' }, 405],
  ])('%s %s %j gets %i, and no handler runs', async (method, url, body, status) => {
    expect([(await api.send(method, url, body)).status, calls, tickets.length]).toEqual([status, [], 3]);
  });

  test('a change that could not be rolled back is refused in a change set with others', async () => {
    const post = request('POST', 'Tickets', { title: 'new' });
    expect(
      (await sendBatch(api, [changeSet(post), changeSet(request('POST', 'Tags', { label: 'x' }), post)])).statuses,
    ).toEqual([201, 501]);
    expect([tickets.length, await api.read('Tags/$count')]).toEqual([4, '3']);
  });
});
