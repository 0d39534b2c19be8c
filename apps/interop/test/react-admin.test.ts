import odataProvider from 'ra-data-odata-server';
import { expect, test } from 'vitest';
import { serveNorthwind } from './northwind.ts';

const { root, rows, column, cell } = await serveNorthwind();
const provider = await odataProvider(root.slice(0, -1));
const idsOf = ({ data, total }) => ({ ids: data.map(({ id }) => id), total });

test('finds the resources in $metadata', () => {
  expect(provider.getResources()).toEqual(expect.arrayContaining(['Customers', 'Orders', 'Shippers']));
});

test('getList filters, sorts, pages and counts', async () => {
  const list = await provider.getList('Orders', {
    filter: { Freight_gt: 50.5, ShipCountry_q: 'erm', ShipVia_eq_any: [1, 2] },
    sort: { field: 'Freight', order: 'DESC' },
    pagination: { page: 2, perPage: 5 },
  });
  const ids = await column(
    "select id from orders where freight > 50.5 and ship_country like '%erm%' and ship_via in (1, 2) order by freight desc, id",
  );
  expect(idsOf(list)).toEqual({ ids: ids.slice(5, 10), total: ids.length });
  expect(list.data).toHaveLength(5);
});

test('getMany and getManyReference', async () => {
  const { data } = await provider.getMany('Customers', { ids: ['ALFKI', 'BERGS'] });
  expect(data.map(({ City }) => City)).toEqual(
    await column("select city from customers where id in ('ALFKI', 'BERGS') order by id"),
  );
  const [sort, pagination] = [
    { field: 'OrderID', order: 'ASC' },
    { page: 1, perPage: 3 },
  ];
  const orders = await provider.getManyReference('Orders', {
    target: 'CustomerID',
    id: 'ALFKI',
    filter: {},
    sort,
    pagination,
  });
  const ids = await column("select id from orders where customer_id = 'ALFKI' order by id");
  expect(idsOf(orders)).toEqual({ ids: ids.slice(0, 3), total: ids.length });
});

test('create, update and delete', async () => {
  const { data: created } = await provider.create('Shippers', { data: { CompanyName: 'Admin' } });
  const { id, ...values } = created;
  // It renames a key to `id` when it reads, and does not undo that for an update.
  await expect(provider.update('Shippers', { id, data: created })).rejects.toThrow("Shipper has no 'id'");
  await provider.update('Shippers', { id, data: { ...values, Phone: '123' } });
  expect(await rows('select company_name, phone from shippers where id = ?', id)).toEqual([
    { company_name: 'Admin', phone: '123' },
  ]);
  await provider.delete('Shippers', { id });
  expect(await cell('select count(*)::int from shippers where id = ?', id)).toBe(0);
});
