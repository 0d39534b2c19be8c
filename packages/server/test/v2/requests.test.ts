import { beforeEach, describe, expect, test } from 'vitest';
import { action, customSet, func } from '../../src/index.ts';
import { changeSet, request, sendBatch } from '../support/multipart.ts';
import { dump, headerLogin } from '../support/service.ts';
import { Customer, Order, Product, serveShop, shopOrm } from '../support/shop.ts';
import { ATOM, bare, element, entry, expectStatus, link, v2 } from './support.ts';

const orm = await shopOrm();
const seen = [];
const days = [1, 2, 3].map((n) => ({ day: `2024-01-0${n}`, notes: [`n${n}`] }));
const options = {
  limits: { pageSize: 2 },
  sets: {
    Orders: { concurrency: 'required', hooks: { beforeUpdate: ({ entity }) => void seen.push(entity.note) } },
    Clerks: { properties: { salary: { readable: ({ user }) => user === 'boss' } } },
    Customers: { properties: { region: { writable: false }, email: { readable: false, writable: false } } },
  },
  entitySets: {
    Days: customSet({
      typeName: 'Day',
      properties: { day: 'Edm.Date', notes: { type: 'Edm.String', collection: true } },
      key: ['day'],
      supports: ['filter', 'count'],
      list: ({ query }) => seen.push(query.filter) && { rows: days, count: days.length },
      get: ({ key }) => days.find(({ day }) => day === key.day),
      create: ({ values }) => values,
    }),
  },
  operations: {
    Above: func({
      parameters: { top: 'Edm.Int32' },
      returns: [Order],
      query: ({ parameters }) => ({ id: { $gt: parameters.top } }),
    }),
    Label: [
      func({ on: Customer, returns: 'Edm.String', run: ({ entity }) => entity.name }),
      func({
        on: Product,
        parameters: { id: 'Edm.Int32' },
        returns: 'Edm.String',
        run: ({ entity, parameters }) => entity.name + parameters.id,
      }),
      func({
        on: [Product],
        returns: { type: 'Edm.String', collection: true },
        run: ({ entities }) => entities.map(({ name }) => name).sort(),
      }),
    ],
    Echo: func({
      parameters: {
        day: 'Edm.Date',
        at: 'Edm.TimeOfDay',
        big: 'Edm.Int64',
        list: { type: 'Edm.Int32', collection: true },
        text: { type: 'Edm.String', nullable: true },
      },
      returns: 'Edm.String',
      run: ({ parameters }) => Object.values(parameters).join('|'),
    }),
    Annotate: action({
      on: Order,
      parameters: { note: 'Edm.String' },
      run: ({ entity, parameters }) => Object.assign(entity, parameters),
    }),
  },
};
const api = v2(await serveShop(orm, { ...options, version: 2 }, headerLogin));
const v4 = await serveShop(orm, options, headerLogin);
const ANY = { 'if-match': '*' };
const all = async (url, name = 'id') => (await api.whole(await api.d(url))).map((row) => row[name]);

beforeEach(async () => {
  seen.length = 0;
  await orm.reset();
});

test('$metadata has concurrency tokens, referential constraints and function imports', async () => {
  const document = await api.read('$metadata');
  expect(document).toMatch(/<Property Name="version" [^>]*ConcurrencyMode="Fixed"/);
  expect(document).toContain(
    '<End Role="Line" Type="Shop.Line" Multiplicity="*"/><End Role="Order" Type="Shop.Order" Multiplicity="1"/>' +
      '<ReferentialConstraint><Principal Role="Order"><PropertyRef Name="id"/></Principal>' +
      '<Dependent Role="Line"><PropertyRef Name="orderId"/></Dependent>',
  );
  expect(document).toContain(
    '<NavigationProperty Name="staff" Relationship="Shop.Clerk_boss" FromRole="Clerk1" ToRole="Clerk"/>',
  );
  expect(document).toContain(
    '<FunctionImport Name="Above" ReturnType="Collection(Shop.Order)" EntitySet="Orders" m:HttpMethod="GET">',
  );
});

describe('a read', () => {
  test('gives an entity with its URI, type, ETag and links', async () => {
    const { json, headers } = await api.get('Orders(2)');
    const deferred = (name) => ({ __deferred: { uri: `${api.root}Orders(2)/${name}` } });
    expect(json.d).toEqual({
      __metadata: { uri: `${api.root}Orders(2)`, type: 'Shop.Order', etag: 'W/"1"' },
      ...{
        id: 2,
        customerCode: 'ANNA',
        clerkId: 3,
        placed: '/Date(1709251199123)/',
        freight: '20',
        note: null,
        version: 1,
      },
      ...{ customer: deferred('customer'), clerk: deferred('clerk'), lines: deferred('lines') },
    });
    expect(headers).toMatchObject({ dataserviceversion: '2.0', etag: 'W/"1"' });
    expect(headers).not.toHaveProperty('odata-version');
    expectStatus(await api.get('Orders(2)', { 'if-none-match': 'W/"1"' }), 304);
  });

  test.each([
    ["$filter=replace(note,'r','RR') eq 'fiRRst'", [1]],
    ["$filter=placed ge datetime'2024-02-29T23:59:59.1234560'", [2, 5]],
    ["$filter=isof(placed,'Edm.DateTime') and freight lt 20M", [1, 4]],
    ['$orderby=freight desc&$skip=1&$top=3', [5, 1, 4]],
    ['filter=id eq 1&top=1', [1, 2, 3, 4, 5]],
  ])('Orders?%s', async (query, ids) => {
    expect(await all(`Orders?${query}`)).toEqual(ids);
  });

  test.each([
    ['$select=id,customer/name&$expand=customer', { id: 1, customer: { name: 'Anna Berg' } }],
    ['$select=id&$expand=customer', { id: 1 }],
    ['$select=id,customer/name', { id: 1 }],
    [
      '$select=customer/profile&$expand=customer/profile',
      { customer: { profile: { id: 1, customerCode: 'ANNA', bio: 'Sails' } } },
    ],
    [
      '$select=lines/product/name,lines/quantity&$expand=lines/product,lines',
      {
        lines: [
          { quantity: 2, product: { name: 'Rope' } },
          { quantity: 1, product: { name: 'Sail' } },
        ],
      },
    ],
  ])('Orders(1)?%s', async (query, expected) => {
    expect(bare(await api.d(`Orders(1)?${query}`))).toEqual(expected);
  });

  test('pages an expanded collection, with what is selected and expanded in it', async () => {
    await orm.sql(`update "order" set customer_code = 'ANNA'`);
    const { orders } = await api.d("Customers('ANNA')?$expand=orders/clerk&$select=orders/id,orders/clerk/name&key=k");
    expect(orders.__next).toContain('&key=k');
    expect((await api.whole(orders)).map(bare)).toEqual(
      ['Jon', 'Kim', 'Jon', null, 'Lea'].map((name, i) => ({ id: i + 1, clerk: name && { name } })),
    );
  });

  test('counts inline, and applies $skip and $top to /$count', async () => {
    expect((await api.d('Orders?$inlinecount=allpages&$top=1')).__count).toBe('5');
    expect(await api.d('Orders?$inlinecount=none')).not.toHaveProperty('__count');
    const counts = ['', '$top=2', '$skip=4&$top=2', '$skip=9'].map((query) => api.read(`Orders/$count?${query}`));
    expect(await Promise.all(counts)).toEqual(['5', '2', '1', '0']);
  });

  test('gives links', async () => {
    const uri = `${api.root}Customers('A%2FB%20%C3%BC''')`;
    expect(await api.d('Orders(5)/$links/customer')).toEqual({ uri });
    expect((await api.d(uri)).name).toBe('Odd_Key');
    expect(await all('Clerks(2)/$links/orders', 'uri')).toEqual([1, 3].map((id) => `${api.root}Orders(${id})`));
    expect(await api.read('Clerks(2)/$links/orders/$count')).toBe('2');
    expect(await api.read('Clerks(3)/$links/orders', ATOM)).toMatch(
      /<links xmlns=.*><uri>http.*Orders\(2\)<\/uri><\/links>/,
    );
  });

  test('gives a null property as such, which has no raw value', async () => {
    expect(await api.d('Orders(2)/note')).toEqual({ note: null });
    expect(await api.read('Orders(2)/note', ATOM)).toMatch(/<note xmlns="[^>]*m:null="true"\/>/);
    expectStatus(await api.get('Orders(2)/note/$value'), 404);
  });

  test.each([
    ['Orders', '*/*', 'application/atom+xml;type=feed'],
    ['Orders(1)', 'application/json, text/plain, */*', 'application/json'],
    ['Orders', 'application/atomsvc+xml;q=0.8, application/json;odata=verbose;q=0.5, */*;q=0.1', 'application/json'],
    ['Orders?$format=atom', 'application/json', 'application/atom+xml;type=feed'],
    ['Orders(1)/id', 'application/atom+xml', 'application/xml'],
    ['', '*/*', 'application/atomsvc+xml'],
    ['$metadata', 'application/json', 'application/xml'],
  ])('/%s for %s is %s', async (url, accept, type) => {
    expect((await api.get(url, { accept })).headers['content-type']).toBe(`${type};charset=utf-8`);
  });

  test.each([
    ['Orders?$apply=aggregate($count as n)', 400],
    ['Orders?$count=true', 400],
    ['Orders?$expand=lines($top=1)', 400],
    ['Orders?$expand=note', 400],
    ['Orders?$select=id&$expand=nothing', 400],
    ['Orders?$format=csv', 406],
    ['Orders?$format=application/json;odata=minimalmetadata', 406],
    ["Orders?$filter=replace(note,'a',note) eq ''", 501],
    [`Orders?$filter=replace(replace(note,'a','${'a'.repeat(11)}'),'a','${'a'.repeat(11)}') eq ''`, 501],
    ['Orders(1)/customer/$ref', 404],
    ['Orders(1)/$links', 400],
    ['Orders(1)/$links/note', 400],
    ["Customers('BO')/Label", 404],
    ['$all', 404],
    ['$crossjoin(Tags,Clerks)', 404],
    ['openapi.json', 404],
    ['Clerks?$select=salary', 403],
    ['Orders?$expand=clerk&$select=clerk/salary', 403],
  ])('%s is refused with %i', async (url, status) => {
    expectStatus(await api.get(url), status);
  });

  test('fails in the format that was asked for, and in XML by default', async () => {
    expect((await api.get('Orders(9)')).error).toEqual({
      code: 'NotFound',
      message: { lang: 'en', value: expect.any(String) },
    });
    expect((await api.get('Orders(9)', { accept: '*/*' })).text).toMatch(
      /<error xmlns=".*2007\/08\/dataservices\/metadata"><code>NotFound<\/code><message xml:lang="en">/,
    );
  });
});

describe('a write', () => {
  test('merges through the hooks, under the ETag, and is answered without a body', async () => {
    expectStatus(await api.merge('Orders(1)', { note: 'x' }), 428);
    expectStatus(await api.merge('Orders(1)', { note: 'x' }, { 'if-match': 'W/"7"' }), 412);
    const tunnelled = { ...ATOM, 'x-http-method': 'MERGE', 'if-match': 'W/"1"' };
    const { headers } = expectStatus(await api.post('Orders(1)', entry('<d:note>new</d:note>'), tunnelled), 204);
    expect([headers.etag, seen]).toEqual(['W/"2"', ['new']]);
    expect(await api.d('Orders(1)')).toMatchObject({ note: 'new', freight: '5.5' });
  });

  test('that sends back every property changes none that the caller cannot see or set', async () => {
    const stored = () => orm.sql("select name, region, email from customer where code = 'ANNA'");
    expectStatus(await api.merge('Clerks(1)', { name: 'Ina', salary: null }), 204);
    expect(await orm.sql('select name, salary from clerk where id = 1')).toEqual([{ name: 'Ina', salary: 900 }]);
    expectStatus(await api.put("Customers('ANNA')", { name: 'Ann', region: 'North', email: null }), 204);
    // A right guess at what is hidden is refused as a wrong one is.
    for (const change of [{ region: 'South' }, { region: null }, { email: 'anna@example.org' }])
      expectStatus(await api.merge("Customers('ANNA')", { name: 'Refused', ...change }), 403);
    expect(await stored()).toEqual([{ name: 'Ann', region: 'North', email: 'anna@example.org' }]);
  });

  test('of a new entity leaves what is unset to the defaults', async () => {
    const customer = { code: 'NEW', name: 'New', region: null, tier: null };
    expectStatus(await api.post('Customers', { ...customer, region: 'South' }), 403);
    expectStatus(await api.post('Customers', { ...customer, name: null }), 400);
    expect(expectStatus(await api.post('Customers', customer), 201).json.d.tier).toBe(1);
  });

  test('does not create what it is to update', async () => {
    expectStatus(await api.put("Customers('NEW')", { name: 'New' }), 404);
    expectStatus(await v4.put("Customers('NEW')", { name: 'New' }), 201);
  });

  const line = entry('<d:orderId>0</d:orderId><d:quantity>2</d:quantity>', link('product', 'Products(3)'));
  test.each([
    [
      'JSON',
      {},
      {
        id: 0,
        customer: { name: 'Deep', code: 'DEEP' },
        clerk: { __metadata: { uri: 'Clerks(4)' } },
        lines: { results: [{ quantity: 2, product: { __deferred: { uri: 'Products(3)' } } }] },
      },
    ],
    [
      'Atom',
      ATOM,
      entry(
        '',
        link('customer', '', entry('<d:code>DEEP</d:code><d:name>Deep</d:name>', '<id>urn:uuid:1</id>')) +
          link('clerk', 'Clerks(4)') +
          link('lines', '', `<feed>${line}</feed>`),
      ),
    ],
  ])('inserts deeply from %s', async (_, headers, body) => {
    const created = expectStatus(await api.post('Orders', body, headers), 201);
    expect(created.headers.location).toBe(`${api.root}Orders(6)`);
    expect(
      await orm.sql('select customer_code, clerk_id, product_id from "order" join line on order_id = id where id = 6'),
    ).toEqual([{ customer_code: 'DEEP', clerk_id: 4, product_id: 3 }]);
  });

  test('changes links, and asks no ETag for that', async () => {
    expectStatus(await api.put('Orders(1)/$links/clerk', element('uri', `${api.root}Clerks(4)`), ATOM), 204);
    expectStatus(await api.put('Orders(1)/$links/clerk', { uri: 'Clerks(1)' }, { 'if-match': 'W/"1"' }), 412);
    expectStatus(await api.delete('Orders(1)/$links/customer'), 204);
    expectStatus(await api.post('Products(1)/$links/tags', { uri: "Tags('unused')" }), 204);
    expectStatus(await api.delete("Products(1)/$links/tags('deck')"), 204);
    expectStatus(await api.merge('Products(1)', { tags: [{ __metadata: { uri: "Tags('deck')" } }] }), 204);
    expect(await api.d('Orders(1)')).toMatchObject({ clerkId: 4, customerCode: null });
    expect(await all('Products(1)/tags', 'label')).toEqual(['deck', 'new', 'unused']);
  });

  test('sets a property', async () => {
    expectStatus(await api.put('Orders(1)/note', { note: 'json' }, ANY), 204);
    expectStatus(await api.put('Orders(1)/freight', element('freight', '', 'm:null="true"'), { ...ATOM, ...ANY }), 204);
    expectStatus(
      await api.put('Orders(1)/placed/$value', '1970-01-01T00:00:01', { 'content-type': 'text/plain', ...ANY }),
      204,
    );
    expect(await api.d('Orders(1)')).toMatchObject({ note: 'json', freight: null, placed: '/Date(1000)/' });
  });

  const note = entry('<d:note>é</d:note>');
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${note}`)],
    ['UTF-16', Buffer.from(`\ufeff<?xml version="1.0" encoding="utf-16"?>${note}`, 'utf16le')],
    ['the encoding that it declares', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${note}`, 'latin1')],
    [
      'other prefixes, CDATA and a comment',
      note.replaceAll(/\bd(?=[:=])/g, 'x').replace('é', '<!-- c --><![CDATA[é]]>'),
    ],
  ])('reads XML with %s', async (_, body) => {
    expectStatus(await api.merge('Orders(1)', body, { ...ATOM, ...ANY }), 204);
    expect((await api.d('Orders(1)')).note).toBe('é');
  });

  test.each([
    ['a DTD', `<!DOCTYPE entry>${note}`, /document type/],
    ['an entity of its own', `<!DOCTYPE entry [<!ENTITY e "x">]>${entry('<d:note>&e;</d:note>')}`, /not XML/],
    ['deep nesting', entry('<d:a>'.repeat(500) + '</d:a>'.repeat(500)), /jsonDepth/],
    ['nesting beyond the stack', '<a>'.repeat(100_000), /jsonDepth/],
    ['more elements than its size is worth', entry('<a/>'.repeat(200_000)), /bodyBytes/],
    ['a prefix that is not declared', entry('<x:note>a</x:note>'), /not declared/],
    ['an unclosed element', note.slice(0, -3), /not XML/],
    ['a property twice', entry('<d:note>a</d:note><d:note>b</d:note>'), /twice/],
    ['a property in another namespace', entry('<note>a</note>'), /namespace/],
    [
      'the namespaces of version 4',
      note.replaceAll('schemas.microsoft.com/ado/2007/08/dataservices', 'docs.oasis-open.org/odata/ns'),
      /namespace/,
    ],
    ['an unknown property', entry('<d:nothing>a</d:nothing>'), /no 'nothing'/],
    ['a wrong value', entry('<d:placed>2024-02-30T00:00:00</d:placed>'), /placed/],
    ['a nested change', entry('', link('clerk', '', entry('<d:name>x</d:name>'))), /request of its own/],
    [
      'a link to another service',
      entry('', link('clerk', 'http://elsewhere.test/odata/Clerks(1)')),
      /outside this service/,
    ],
  ])('is refused for %s', async (_, body, message) => {
    const before = await dump(orm);
    expect(expectStatus(await api.merge('Orders(1)', body, { ...ATOM, ...ANY }), 400).text).toMatch(message);
    expect(await dump(orm)).toEqual(before);
  });
});

describe('a function import', () => {
  test('that returns entities takes options, and keeps its parameters in next links', async () => {
    expect(await all('Above?top=1')).toEqual([2, 3, 4, 5]);
    expect(await all('Above()?top=1&$filter=freight eq 20M')).toEqual([2, 5]);
  });

  test('takes the key of what it is bound to, and an overload is named after that', async () => {
    expect(await api.d("Customer_Label?code='ZED'")).toEqual({ Customer_Label: 'Zed' });
    expect(await api.d('Product_Label?Product_id=2&id=7')).toEqual({ Product_Label: 'Sail7' });
    expect(await api.d('Products_Label')).toEqual({ results: ['Oar', 'Rope', 'Sail'] });
    expect(await api.read('Products_Label', ATOM)).toContain('<element>Oar</element><element>Rope</element>');
    expectStatus(await api.get('Customer_Label'), 400);
    expectStatus(await api.get("Customer_Label?code='NONE'"), 404);
  });

  test('reads literals, and a collection as JSON in a string', async () => {
    const url = "Echo?day=datetime'2024-02-29T00:00'&at=time'PT1H2M'&big=9007199254740993L&list='[1,2]'";
    expect((await api.d(`${url}&text='a''"b'`)).Echo).toBe('2024-02-29|01:02:00|9007199254740993|1,2|a\'"b');
    for (const wrong of [url.replace('T00:00', 'T01:00'), `${url}&text=a`, `${url}&big=1`])
      expectStatus(await api.get(wrong), 400);
  });

  test('of an action is posted, without a body', async () => {
    expectStatus(await api.get("Annotate?id=1&note='x'"), 405);
    expectStatus(await api.post("Annotate?id=1&note='x'", { note: 'y' }, ANY), 400);
    expectStatus(await api.post("Annotate?id=1&note='x'", undefined, ANY), 204);
    expect((await api.d('Orders(1)')).note).toBe('x');
  });
});

test('a custom set is read, paged and written', async () => {
  expect(await all("Days?$filter=day ge datetime'2024-01-01T00:00'", 'notes')).toEqual(['["n1"]', '["n2"]', '["n3"]']);
  expect(seen[0].right).toEqual({ kind: 'value', type: 'Edm.Date', value: '2024-01-01' });
  const { headers } = expectStatus(await api.post('Days', { day: '/Date(1704153600000)/', notes: '["x"]' }), 201);
  expect(await api.d(`${headers.location}/notes`)).toEqual({ notes: '["n2"]' });
});

test('a batch goes on after a failure, and each change set has ids of its own', async () => {
  const create = (name) => request('POST', 'Clerks', { name }, { id: '1' });
  const { status, statuses, text } = await sendBatch(api, [
    changeSet(create('Undone'), request('DELETE', 'Products(9)')),
    changeSet(
      create('Kept'),
      request('PUT', 'Orders(4)/$links/clerk', { uri: '$1' }),
      request('MERGE', `${api.root}$1`, { salary: 1 }),
    ),
    request('GET', 'Orders(4)/clerk/name'),
  ]);
  expect([status, statuses]).toEqual([202, [404, 201, 204, 204, 200]]);
  expect(text).toContain('binary\r\n\r\nHTTP/1.1 201 Created\r\nContent-ID: 1\r\n');
  expect(await orm.sql('select name, salary from clerk where id > 4')).toEqual([{ name: 'Kept', salary: 1 }]);
  expectStatus(await api.post('$batch', { requests: [] }), 415);
});

describe('at the wrong root', () => {
  const old = v4.with({ maxdataserviceversion: '2.0;NetFx' });

  test.each(['', '$metadata', 'Orders', 'Orders(1)/note', 'Days'])(
    'a client of version 2 is refused /%s',
    async (url) => {
      expect(expectStatus(await old.get(url), 400).error.message.value).toMatch(/OData 4.*OData 2/);
    },
  );

  test('so are the reads of its batch, and its Atom', async () => {
    expect((await sendBatch(old, [request('GET', 'Orders')])).statuses).toEqual([400]);
    expect((await old.post('Orders', entry(''), ATOM)).text).toMatch(/OData 4.*OData 2/);
  });

  test('what it cannot misread is served', async () => {
    expect([await old.read('Orders/$count'), await old.read('Orders(1)/note/$value')]).toEqual(['5', 'first']);
    expectStatus(await old.send('MERGE', 'Products(1)', { name: 'x' }), 200);
    expectStatus(await old.delete("Tags('unused')"), 204);
    expectStatus(await old.get('Orders', { 'odata-maxversion': '4.0' }), 200);
  });

  test.each([{ 'odata-maxversion': '4.0' }, { maxdataserviceversion: '1.0' }])(
    '%o is refused version 2',
    async (headers) => {
      expect(expectStatus(await api.get('Orders', headers), 400).error.message.value).toMatch(/OData 2\.0/);
    },
  );

  test('the syntax that only version 2 has is refused', async () => {
    for (const filter of ["replace(note,'a','b') eq ''", "X'00' eq X'00'"])
      expectStatus(await v4.get(`Orders?$filter=${filter}`), 400);
  });
});
