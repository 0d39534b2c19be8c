import { chmodSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { oldestDatabase } from '../../../scripts/versions.ts';
import { asAdministrator, onEnd } from '../../server/test/support/service.ts';
import { serveDatabase } from './support/command.ts';

const installed = existsSync('/usr/share/postgresql/15/extension/postgis.control');
if (!installed && process.env.TRADEWIND_REQUIRE_SHARED) throw new Error("Install Debian's postgresql-15-postgis-3.");
if (!installed) console.warn("The tests of geography are skipped: they need Debian's postgresql-15-postgis-3.");

async function start() {
  const folder = mkdtempSync(join(tmpdir(), 'tradewind-postgis-'));
  chmodSync(folder, 0o755);
  const server = await oldestDatabase(folder);
  onEnd(() => rmSync(folder, { recursive: true }));
  onEnd(() => server[Symbol.dispose]());
  // As on Supabase, the extension has a schema of its own, which is not on the service's path.
  const sql = (text) => asAdministrator(text, `${server.url}?options=-csearch_path=public,extensions`);
  await sql(`
    create schema extensions;
    create extension postgis schema extensions;
    create table places (id serial primary key, name text, spot geography(Point), route geography(LineString),
      plot geometry(Polygon, 3857), peak geometry(PointZ, 4326), any_shape geometry, arc geometry(CircularString));
    create index places_spot on places using gist (spot);
    insert into places (name, spot, route, plot) values
      ('Oslo', 'Point(10.75 59.91)', 'LineString(10.75 59.91, 5.32 60.39)', 'SRID=3857;Polygon((0 0, 4 0, 4 4, 0 0))'),
      ('Bergen', 'Point(5.32 60.39)', null, null), ('Nowhere', null, null, null);
    insert into places (spot) select st_point(n % 100 - 50, n / 100) from generate_series(1, 3000) n;
    analyze places;
    create view spots as select name || '' as name, spot from places where name is not null;
    create function middle(shape geography) returns geography immutable return st_centroid(shape);`);
  return {
    sql,
    url: server.url,
    ...(await serveDatabase(server.url, { views: true, functions: true }, { explorer: { sql: true } })),
  };
}

const { sql, url, read, get, rows, column, post, patch, notes } = installed ? await start() : {};
const OSLO = "geography'SRID=4326;Point(10.75 59.91)'";
const crs = (code) => ({ type: 'name', properties: { name: `EPSG:${code}` } });
const ring = [
  [0, 0],
  [4, 0],
  [4, 4],
  [0, 0],
];

describe.skipIf(!installed)('PostGIS', () => {
  test('columns have the EDM types of their shapes, and are read as GeoJSON', async () => {
    const { Place } = (await read('$metadata?$format=json')).Default;
    expect(['spot', 'plot', 'any_shape'].map((name) => `${Place[name].$Type} ${Place[name].$SRID}`)).toEqual([
      'Edm.GeographyPoint 4326',
      'Edm.GeometryPolygon 3857',
      'Edm.Geometry variable',
    ]);
    expect(notes).toEqual([expect.stringMatching(/^Left out public\.places\.arc/)]);
    expect(await rows('places?$top=1&$select=spot,plot,peak')).toEqual([
      {
        spot: { type: 'Point', coordinates: [10.75, 59.91] },
        plot: { type: 'Polygon', coordinates: [ring], crs: crs(3857) },
        peak: null,
      },
    ]);
    expect(await column("spots?$filter=name eq 'Bergen'", 'spot')).toEqual([
      { type: 'Point', coordinates: [5.32, 60.39] },
    ]);
    expect((await read('openapi.json')).components.schemas).toHaveProperty(['Default.Place']);
    expect(await (await serveDatabase(url, { withoutShapes: true })).read('$metadata')).not.toContain('Edm.Geo');
  });

  test.each([
    ['spot', { type: 'Point', coordinates: [-179.99999999999997, 1e-7] }],
    ['peak', { type: 'Point', coordinates: [0.1 + 0.2, 2, 2469] }],
    ['peak', { type: 'Point', coordinates: [] }],
    [
      'any_shape',
      {
        type: 'MultiPoint',
        coordinates: [
          [1, 2],
          [3, 1e21],
        ],
        crs: crs(4326),
      },
    ],
    ['any_shape', { type: 'MultiPolygon', coordinates: [[ring, ring], [ring]] }],
    [
      'any_shape',
      {
        type: 'MultiLineString',
        coordinates: [
          [
            [1, 2, 3, 4],
            [5, 6, 7, 8],
          ],
        ],
      },
    ],
    [
      'any_shape',
      {
        type: 'GeometryCollection',
        geometries: [
          { type: 'Point', coordinates: [1, 2] },
          { type: 'GeometryCollection', geometries: [] },
        ],
      },
    ],
  ])('%s takes %j and gives it back', async (name, shape) => {
    expect((await patch('places(4)', { [name]: shape })).json[name]).toEqual(shape);
    if (shape.type === 'GeometryCollection') return;
    const [stored] = await sql(`select st_asgeojson(${name}, 20, 0)::json as json from places where id = 4`);
    // PostGIS writes three numbers of a position at the most.
    expect(stored.json.coordinates).toEqual(
      JSON.parse(JSON.stringify(shape.coordinates).replace(/(,[37]),[48]\]/g, '$1]')),
    );
  });

  test.each([
    { spot: 'Point(1 2)' },
    {
      spot: {
        type: 'LineString',
        coordinates: [
          [0, 0],
          [1, 1],
        ],
      },
    },
    { spot: { type: 'Point', coordinates: [1] } },
    { spot: { type: 'Point', coordinates: [1, '2'] } },
    { spot: { type: 'Point', coordinates: [1, 2, 3] } },
    { spot: { type: 'Point', coordinates: [59, 100] } },
    { spot: { type: 'Point', coordinates: [1, 2], crs: crs(3857) } },
    { spot: { type: 'Point', coordinates: [1, 2], crs: { type: 'link' } } },
    { plot: { type: 'Polygon', coordinates: [[...ring.slice(0, 3), [1, 1]]] } },
    { any_shape: { type: 'Feature' } },
    {
      any_shape: {
        type: 'LineString',
        coordinates: [
          [0, 0],
          [1, 1, 1],
        ],
      },
    },
  ])('%j gets 400', async (body) => {
    const { status, error } = await post('places', body);
    expect([status, error.target]).toEqual([400, Object.keys(body)[0]]);
  });

  test('the functions agree with SQL', async () => {
    const [{ far, long }] = await sql(
      `select st_distance(a.spot, b.spot) as far, st_length(a.route) as long from places a, places b where a.id = 1 and b.id = 2`,
    );
    const computed = `$compute=geo.distance(spot,${OSLO}) as far,geo.length(route) as long&$select=far,long`;
    expect(await rows(`places?$filter=name ne null&${computed}`)).toEqual([
      { far: 0, long },
      { far, long: null },
      { far: null, long: null },
    ]);
    // The same shape of query, so that a kept plan answers the later ones.
    for (const [bound, ids] of [
      [`le ${far}`, [1, 2]],
      [`lt ${far}`, [1]],
      ['le 1.5', [1]],
      ['le -1.5', []],
      ['le 400000.5', [1, 2]],
      ['lt INF and id lt 4', [1, 2]],
    ])
      expect(await column(`places?$filter=geo.distance(spot,${OSLO}) ${bound}`)).toEqual(ids);
    expect(await column("places?$filter=geo.distance(spot,geography'Point(5.32 60.39)') le 1.5")).toEqual([2]);
    expect(await column(`places?$filter=not (geo.distance(spot,${OSLO}) lt 1) and id lt 4`)).toEqual([2, 3]);
    expect(await column(`places?$filter=spot ne null&$orderby=geo.distance(spot,${OSLO})&$top=2`)).toEqual([1, 2]);
    expect(await column("places?$filter=geo.intersects(spot,geography'Polygon((9 59,12 59,12 61,9 59))')")).toEqual([
      1,
    ]);
    expect(await column("places?$filter=geo.intersects(geometry'Collection(MultiPoint((3 1),(9 9)))',plot)")).toEqual([
      1,
    ]);
    const { value } = await read("middle(shape=geography'SRID=4326;MultiPoint((0 0),(0 0))')");
    expect(value).toEqual({ type: 'Point', coordinates: [0, 0] });
  });

  test.each([`geo.distance(spot,${OSLO}) lt 1000`, `1000 ge geo.distance(${OSLO},spot)`])(
    '%s uses the index',
    async (filter) => {
      const answer = await read(`places?$filter=${filter}`, { prefer: 'odata.include-annotations="Tradewind.sql"' });
      const statement = answer['@Tradewind.sql'].find((each) => each.sql.includes('st_distance'));
      const plan = await sql({ text: `explain ${statement.sql}`, values: statement.parameters });
      expect(JSON.stringify(plan)).toMatch(/Index Scan (using|on) places_spot/);
    },
  );

  test.each([
    ["$filter=geo.distance(spot,geography'SRID=4269;Point(1 2)') lt 1", 'SRID 4326 with SRID 4269'],
    ["$filter=geo.distance(spot,geometry'Point(1 2)') lt 1", 'a geography with a geometry'],
    ["$filter=geo.intersects(spot,geography'Polygon((0 0,1 1,1 0))')", 'closed rings'],
    ["$filter=geo.intersects(spot,geography'Point(NaN 0)')", 'well-formed'],
    ["$filter=geo.intersects(any_shape,geometry'SRID=3857;Point(1 2)')", 'another SRID'],
    ["$filter=geo.length(geography'SRID=9;LineString(0 0,1 1)') gt 0", ''],
    ['$filter=geo.length(name) gt 0', 'takes geographic'],
    [`$filter=spot eq ${OSLO}`, 'only in the geo functions'],
    ['$orderby=spot', 'only in the geo functions'],
    ['$apply=aggregate(spot with max as most)', 'spot'],
    ['$compute=cast(spot,Edm.String) as text', 'only in the geo functions'],
  ])('%s gets 400', async (query, message) => {
    const { status, error } = await get(`places?${query}`);
    expect([status, error?.message]).toEqual([400, expect.stringContaining(message)]);
  });

  test('a curve, which GeoJSON lacks, is refused and not approximated', async () => {
    await sql("update places set any_shape = 'CircularString(0 0, 1 1, 2 0)' where id = 5");
    expect([(await get('places(5)')).status, (await get('places(5)?$select=spot')).status]).toEqual([501, 200]);
  });
});
