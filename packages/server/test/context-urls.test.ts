import { expect, test } from 'vitest';
import { serveShop, shopOrm } from './support/shop.ts';
import { serveZoo } from './support/zoo.ts';

const shop = await serveShop(await shopOrm());
const zoo = await serveZoo();

test.each(
  [
    ['Orders?$expand=customer', 'Orders', 'Orders(customer())'],
    ['Orders?$select=id&$expand=customer', 'Orders(id)', 'Orders(id,customer())'],
    ['Orders?$select=customer&$expand=customer', 'Orders(customer)', 'Orders(customer,customer())'],
    ['Orders?$select=customer&$expand=customer($select=name)', 'Orders(customer,customer(name))'],
    ['Orders?$select=id&$expand=customer/$ref,lines/$count', 'Orders(id)'],
    ['Clerks?$expand=staff($levels=2;$select=name)', 'Clerks(staff(name,staff(name)))', 'Clerks(staff+(name))'],
    ['Customers?$apply=join(orders as o)', 'Customers(*,o)'],
    ['Animals?$select=name,Zoo.Bird/span', 'Animals(name,Zoo.Bird/span)'],
    ['Animals/Zoo.Bird?$select=span', 'Animals/Zoo.Bird(span)'],
    ['Animals?$expand=Zoo.Bird/trainer($select=name)', 'Animals(Zoo.Bird/trainer(name))'],
    ['Keepers?$expand=animals/Zoo.Fish($select=name,depth)', 'Keepers(animals(name,Zoo.Fish/depth))'],
    ['Keepers(1)/home?$select=city,at/x', 'Keepers(1)/home(city,at/x)'],
    ['Keepers(1)/former?$select=city', 'Keepers(1)/former(city)'],
    ['Keepers(1)/home/Zoo.Address/at', 'Keepers(1)/home/at'],
  ].map(([url, older, newer = older]) => [url, older, newer]),
)('the context URL of %s', async (url, older, newer) => {
  const api = /^(Animals|Keepers)/.test(url) ? zoo : shop;
  expect((await api.read(url))['@odata.context']).toBe(`${api.root}$metadata#${older}`);
  expect((await api.read(url, { 'odata-maxversion': '4.01' }))['@context']).toBe(`${api.root}$metadata#${newer}`);
});
