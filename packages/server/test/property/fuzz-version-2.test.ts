import { describe, expect, it } from 'vitest';
import { element, entry, link } from '../v2/support.ts';
import { multipartBatch } from './fuzz/batches.ts';
import { illTypedUrl } from './fuzz/grammar.ts';
import { mutateJson, mutateText } from './fuzz/mutate.ts';
import { expectBothOutcomes, fuzzedShop } from './fuzz/requests.ts';
import { forAll, LONG } from './runs.ts';

const READS = [
  '$metadata',
  "Buyers('a')?$expand=orders/lines/item,wishes&$select=name,home/city,stops,orders/lines/item/pages,wishes/*",
  "Buyers?$filter=substringof('n',replace(name,'A','n')) and tier eq 'gold'&$inlinecount=allpages&$format=json",
  "Buyers?$filter=token ne guid'01234567-89ab-cdef-0123-456789abcdef'&$orderby=home/floor desc&$skip=1&$top=1",
  "Buyers('a')/$links/wishes?$format=json",
  "Buyers('a')/office/city/$value",
  "Buyers('a')/stops",
  "Items?$filter=mark eq X'6162' or price gt 1.5M or ratio lt 1f or isof('S.Book')&$format=json",
  'Items(2)/printed',
  "Orders?$filter=placed ge datetime'2020-01-01T00:00' and slot lt time'PT13H' and id lt 9L&$expand=buyer",
  'Orders(1L)/lines(orderId=1L,itemId=2)/$links/item',
  'Orders(1L)/lines/$count?$top=1',
  "named()?name='Pen'&$select=name",
];
const uri = (url) => ({ __metadata: { uri: url } });
const JSON_WRITES = [
  [
    'POST',
    'Buyers',
    {
      code: 'n',
      name: 'N',
      home: { __metadata: {}, floor: 1 },
      stops: '[{"city":"x"}]',
      extra: '{}',
      sponsor: uri("Buyers('a')"),
    },
  ],
  [
    'POST',
    'Orders',
    {
      placed: '/Date(1+0060)/',
      slot: 'PT1H',
      wait: 'P1D',
      lines: { results: [{ quantity: 1, item: uri('Items(1)') }] },
    },
  ],
  ['POST', 'Items', { __metadata: { type: 'S.Book' }, name: 'B', printed: '/Date(0)/', mark: 'AA==', price: '1.5' }],
  ['MERGE', "Buyers('b')", { labels: '["x"]', rights: 'view', wishes: [uri('Items(3)')], sponsor: null }],
  ['PUT', "Buyers('a')/home", { home: { city: 'x' } }],
  ['POST', "Buyers('c')/$links/wishes", { uri: 'Items(1)' }],
  ['DELETE', "Buyers('a')/$links/wishes(1)"],
  ['POST', 'pay?id=1L&paid=true'],
];
const line = entry('<d:quantity m:type="Edm.Int16">1</d:quantity>', link('item', 'Items(1)'));
const XML_WRITES = [
  [
    'POST',
    'Orders',
    entry('<d:paid>1</d:paid><d:placed>2020-01-01T00:00:00</d:placed>', link('lines', '', `<feed>${line}</feed>`)),
  ],
  [
    'MERGE',
    "Buyers('b')",
    entry('<d:home><d:city>&lt;</d:city></d:home><d:extra m:null="true"/>', link('sponsor', "Buyers('c')")),
  ],
  ['PUT', 'Orders(1L)/slot', element('slot', 'PT1H2M3S')],
  ['PUT', 'Orders(1L)/$links/buyer', element('uri', "Buyers('c')")],
];
const URLS = [...READS, ...[...JSON_WRITES, ...XML_WRITES].map(([, url]) => url)];
const BODIES = JSON_WRITES.flatMap(([, , body]) => body ?? []);
const XML = { 'content-type': 'application/atom+xml' };
const HEADERS = {
  accept: 'application/atom+xml;q=0.8, application/json;odata=verbose',
  dataserviceversion: '2.0;NetFx',
  maxdataserviceversion: '2.0;NetFx',
  prefer: 'maxpagesize=1',
};

const { send, attempt } = await fuzzedShop(2);

it('the examples that are mutated are valid', async () => {
  for (const url of READS) expect((await send('GET', url)).status, url).toBe(200);
  for (const [method, url, body] of JSON_WRITES)
    expect(await attempt([method, url, JSON.stringify(body)]), url).toBe('served');
  for (const request of XML_WRITES) expect(await attempt([...request, XML]), request[1]).toBe('served');
});

describe('no request of OData 2 gets a 500, pollutes a prototype or is refused half done', () => {
  const fuzz = (name, runs, check) => it(name, LONG, async () => expectBothOutcomes(await forAll(runs, check)));

  fuzz('with a mutated URL or header', 300, async (draw) => {
    const [url, name] = [draw.pick(READS), draw.pick(Object.keys(HEADERS))];
    const value = () => mutateText(draw, HEADERS[name], Object.values(HEADERS)).replace(/[^ -~]/g, 'ÿ');
    const request = draw.chance(0.8) ? [mutateText(draw, url, URLS)] : [url, undefined, { [name]: value() }];
    return (await send('GET', ...request)).outcome;
  });

  fuzz('with an ill-typed query', 150, async (draw) => (await send('GET', illTypedUrl(draw))).outcome);

  fuzz('with mutated JSON', 80, (draw) => {
    const [method, url, body] = draw.pick(JSON_WRITES.filter(([, , valid]) => valid));
    return attempt([method, url, JSON.stringify(mutateJson(draw, body, BODIES))]);
  });

  fuzz('with mutated XML', 100, (draw) => {
    const [method, url, body] = draw.pick(XML_WRITES);
    const texts = XML_WRITES.map(([, , text]) => text);
    // Most edits of the whole text only break its syntax.
    const inValue = (text) => (draw.chance(0.4) ? mutateText(draw, text, URLS) : text);
    const mutated = draw.chance(0.5)
      ? mutateText(draw, body, texts)
      : body.replace(/(?<=>)[^<]+|(?<=href=")[^"]+/g, inValue);
    return attempt([method, url, mutated, XML]);
  });

  fuzz('with a write to the wrong place', 60, (draw) => {
    const [method, url, body] = draw.pick(JSON_WRITES);
    const target = draw.pick([url, mutateText(draw, url, URLS), draw.pick(URLS)]);
    return attempt([draw.pick([method, method, 'POST', 'MERGE', 'PUT', 'DELETE']), target, JSON.stringify(body)]);
  });

  fuzz('with a mutated batch', 40, (draw) => {
    const valid = multipartBatch({ writes: draw.list(1, 3, () => draw.pick(JSON_WRITES)), reads: [draw.pick(READS)] });
    const isRefused = ({ status, text }) => status >= 400 || !/^HTTP\/1.1 20[14]/m.test(text);
    const headers = { 'content-type': 'multipart/mixed; boundary=b' };
    return attempt(['POST', '$batch', mutateText(draw, valid, [valid, ...URLS]), headers], isRefused);
  });
});
