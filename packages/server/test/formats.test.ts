import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import { action, customSet, func } from '../src/index.ts';
import { csdlFaults, sharedFile } from './support/shared.ts';
import { Order, serveShop, shopOrm } from './support/shop.ts';
import { serveZoo } from './support/zoo.ts';

const orm = await shopOrm();
const api = await serveShop(orm, {
  annotations: { 'Core.Description': 'A <shop> & "more"' },
  vocabularies: [{ uri: 'https://vocabularies.invalid/UI.xml', namespace: 'com.sap.vocabularies.UI.v1', alias: 'UI' }],
  sets: {
    Tags: { write: false, search: false },
    Clerks: { hierarchies: { Chain: 'boss' } },
    Orders: {
      concurrency: 'required',
      typeAnnotations: { 'UI.LineItem#Short': [{ $Type: 'UI.DataField', Value: { $Path: 'note' }, Width: 1.5 }] },
    },
  },
  entitySets: {
    Rates: customSet({
      typeName: 'Rate',
      properties: { code: 'Edm.String' },
      key: ['code'],
      list: () => ({ rows: [] }),
      get: () => null,
    }),
  },
  operations: {
    Ship: action({
      on: Order,
      parameters: { days: { type: 'Edm.Int32', collection: true } },
      returns: Order,
      run: ({ entity }) => entity,
    }),
    Open: func({ returns: [Order], query: () => ({}) }),
    Totals: func({
      on: [Order],
      returns: { type: { name: 'Total', properties: { sum: 'Edm.Decimal' } } },
      run: () => ({ sum: '0' }),
    }),
  },
});
const zoo = await serveZoo();
const wellFormed = async (contents) =>
  (await validateXML({ xml: [{ fileName: 'a.xml', contents }], normalization: 'format' })).valid;

describe('$metadata', () => {
  test.for([api, zoo])('is valid as XML and as JSON (%#)', async (service, context) => {
    expect(await csdlFaults(context, await service.read('$metadata'))).toEqual([]);
    const validate = new Ajv({ strict: false, validateFormats: false }).compile(
      JSON.parse(sharedFile(context, 'csdl.schema.json')),
    );
    validate(await service.read('$metadata?$format=json'));
    expect(validate.errors).toBeNull();
  });

  test('describes relations, and what the configuration allows', async () => {
    const { Shop } = await api.read('$metadata', { accept: 'application/json' });
    expect(Shop.Order.customer).toEqual({
      $Kind: 'NavigationProperty',
      $Type: 'Shop.Customer',
      $Nullable: true,
      $Partner: 'orders',
      $ReferentialConstraint: { customerCode: 'code' },
    });
    expect(Shop.Order).toMatchObject({
      id: { '@Core.Computed': true },
      lines: { $OnDelete: 'Cascade' },
      '@UI.LineItem#Short': [{ Value: { $Path: 'note' } }],
    });
    expect(Shop.Customer).toMatchObject({
      tier: { $DefaultValue: 1 },
      '@Core.AlternateKeys': [{ Key: [{ Name: 'email' }] }],
    });
    expect(Shop.Customer).not.toHaveProperty('password');
    expect(Shop.Container).toMatchObject({
      '@Core.ODataVersions': '4.0 4.01',
      '@Core.Description': 'A <shop> & "more"',
      Orders: {
        '@Core.OptimisticConcurrency': ['version'],
        $NavigationPropertyBinding: { lines: 'Lines' },
        '@Capabilities.UpdateRestrictions': { Upsertable: false },
      },
      Tags: {
        '@Capabilities.InsertRestrictions': { Insertable: false },
        '@Capabilities.SearchRestrictions': { Searchable: false },
      },
      Rates: { '@Capabilities.FilterRestrictions': { Filterable: false } },
      Open: { $Function: 'Shop.Open', $EntitySet: 'Orders' },
    });
    expect((await zoo.read('$metadata?$format=json')).Zoo).toMatchObject({
      Animal: { $Abstract: true },
      Parrot: { $BaseType: 'Zoo.Bird' },
      Rights: { $IsFlags: true, Heal: 4 },
      Keeper: { photo: { $Type: 'Edm.Stream' } },
    });
  });

  test('is XML of version 4.0 by default, and has an ETag', async () => {
    for (const accept of [
      '*/*',
      'application/json, text/plain, */*',
      'application/json;odata.metadata=minimal;q=1.0,application/xml;q=0.7',
    ]) {
      expect((await api.get('$metadata', { accept })).text).toMatch(/^<\?xml.*<edmx:Edmx Version="4.0"/);
    }
    expect((await api.get('$metadata', { 'if-none-match': await api.etag('$metadata') })).status).toBe(304);
  });

  test('an OpenAPI document has the paths that are allowed', async () => {
    const { openapi, paths, servers } = await api.read('openapi.json');
    expect([openapi, servers]).toEqual([expect.stringMatching(/^3\./), [{ url: api.root.slice(0, -1) }]]);
    expect([Object.keys(paths['/Orders']), Object.keys(paths['/Tags'])]).toEqual([['get', 'post'], ['get']]);
    expect((await zoo.read('openapi.json')).components.schemas).toHaveProperty(['Zoo.Keeper']);
  });
});

describe('JSON', () => {
  test.each([
    [{}, '4.0', '@odata.count'],
    [{ 'odata-version': '4.01' }, '4.01', '@count'],
    [{ 'odata-maxversion': '4.01' }, '4.01', '@count'],
    [{ 'odata-maxversion': '4.0', 'odata-version': '4.01' }, '4.0', '@odata.count'],
  ])('%j is answered in %s', async (headers, version, name) => {
    const response = await api.get('Orders?$count=true', headers);
    expect([response.headers['odata-version'], response.json[name]]).toEqual([version, 5]);
  });

  test('full metadata has types and links, and none has only counts and next links', async () => {
    const url = `${api.root}Orders(1)`;
    expect(
      await api.read('Orders(1)?$select=freight,customer', { accept: 'application/json;odata.metadata=full' }),
    ).toEqual({
      '@odata.context': `${api.root}$metadata#Orders(freight,customer)/$entity`,
      '@odata.type': '#Shop.Order',
      '@odata.id': url,
      '@odata.etag': 'W/"1"',
      '@odata.editLink': url,
      'freight@odata.type': '#Decimal',
      freight: 5.5,
      'customer@odata.associationLink': `${url}/customer/$ref`,
      'customer@odata.navigationLink': `${url}/customer`,
    });
    const none = await api.read('Orders?$select=note&$count=true&$format=application/json;metadata=none', {
      prefer: 'maxpagesize=1',
    });
    expect(none).toEqual({ '@odata.count': 5, value: [{ note: 'first' }], '@odata.nextLink': expect.any(String) });
  });

  test.each([
    [{ accept: 'text/html' }, 406],
    [{ accept: 'application/json;odata.metadata=some' }, 406],
    [{ accept: 'application/json;q=0' }, 406],
    [{ 'odata-maxversion': '3.0' }, 400],
    [{ 'odata-version': '5.0' }, 400],
    [{ isolation: 'snapshot' }, 412],
  ])('%j is refused with %i', async (headers, status) => {
    expect((await api.get('Orders', headers)).status).toBe(status);
  });

  test('a browser gets JSON', async () => {
    expect((await api.get('Orders', { accept: 'text/html,application/xml;q=0.9,*/*;q=0.8' })).json.value).toHaveLength(
      5,
    );
  });
});

describe('XML', () => {
  test("a feed has entries, expansions, a count and a next link, and users' text stays text", async () => {
    await api.patch("Customers('BO')", { name: '<b>&\u0001"' });
    const { text, headers } = await api.get('Customers?$skip=1&$expand=orders($select=id)&$count=true&$format=atom', {
      prefer: 'maxpagesize=2',
    });
    await orm.reset();
    expect([headers['content-type'], await wellFormed(text)]).toEqual(['application/atom+xml;type=feed', true]);
    expect(text.match(/<entry /g)).toHaveLength(5);
    for (const part of [
      '<m:count>4</m:count>',
      '<d:name>&lt;b&gt;&amp;\ufffd&quot;</d:name>',
      '<d:region m:null="true"/>',
      '<d:tier m:type="Int32">1</d:tier>',
      '<link rel="next" href=',
    ]) {
      expect(text).toContain(part);
    }
  });

  test('an entry, a property, the service document and an error', async () => {
    const xml = { accept: 'application/xml' };
    const texts = await Promise.all([
      zoo.get('Keepers(1)', { accept: 'application/atom+xml' }),
      zoo.get('Keepers(1)/scores', xml),
      api.get('', xml),
      api.get('Nothing<', xml),
    ]);
    expect(texts.map(({ text }) => /^<\?xml[^>]*><([\w:]+)/.exec(text)[1])).toEqual([
      'entry',
      'm:value',
      'service',
      'm:error',
    ]);
    for (const { text } of texts) expect(await wellFormed(text)).toBe(true);
    expect((await api.post('Orders', '<entry/>', { 'content-type': 'application/atom+xml' })).status).toBe(415);
  });

  test('old spellings are understood', async () => {
    const json = await api.read(
      "Orders?$inlinecount=allpages&$filter=substringof('irs',note) and placed ge datetime'2024-01-01T00:00:00' and freight lt 6m",
    );
    expect([json['@odata.count'], json.value[0].id]).toEqual([1, 1]);
  });
});

describe('CSV', () => {
  test('has a header, and no cell that a spreadsheet would run', async () => {
    for (const [id, note] of [
      [1, '=1+1'],
      [2, ' @x;"y"\n'],
      [3, ''],
    ])
      await api.patch(`Orders(${id})`, { note, freight: -id }, { 'if-match': '*' });
    const { text, headers } = await api.get('Orders?$select=id,freight,note&$top=4&$format=csv');
    await orm.reset();
    expect(headers['content-type']).toMatch(/^text\/csv/);
    expect(text).toBe('\ufeffid,freight,note\r\n1,-1,"\'=1+1"\r\n2,-2,"\' @x;""y""\n"\r\n3,-3,""\r\n4,1,\r\n');
  });

  test('flattens grouped values, and is not paged', async () => {
    expect(
      (await api.get('Orders?$apply=groupby((clerk/name),aggregate($count as n))&$top=2', { accept: 'text/csv' })).text,
    ).toBe('\ufeffclerk/name,n\r\n,1\r\n"Jon",2\r\n');
    await orm.sql("insert into product (name) select 'p' from generate_series(1, 11997)");
    expect((await api.get('Products?$format=csv')).text.split('\r\n')).toHaveLength(12_002);
    await orm.reset();
  });

  test.each([
    ['Orders?$expand=lines&', 406],
    ['Orders(1)?', 406],
    ['Orders?$count=true&', 400],
    ['Orders?$filter=id div (id sub id) eq 1&', 400],
    ['Clerks(9)/orders?', 404],
  ])('%s is refused with %i', async (url, status) => {
    expect((await api.get(`${url}$format=csv`)).status).toBe(status);
  });
});
