import { describe, expect, it } from 'vitest';
import { serve } from '../support/service.ts';
import { applyOptions } from './generate/apply.ts';
import { condition } from './generate/expression.ts';
import { computeItems, options, search } from './generate/options.ts';
import { printUrl } from './generate/print.ts';
import { anySet, collection } from './generate/resource.ts';
import { generateTables, objectGraph, store } from './office/data.ts';
import { entitySets } from './office/entities.ts';
import { SETS } from './office/sets.ts';
import { difference, unorderedDifference } from './reference/difference.ts';
import { answer } from './reference/query.ts';
import { forAll, LONG } from './runs.ts';
import { walk } from './walk.ts';

const tables = await generateTables();
const graph = objectGraph(tables);
const service = await serve({ orm: await store(tables), entitySets: entitySets(), limits: { joins: 2000 } });

function wholeSet(draw) {
  const set = anySet(draw);
  return { path: set, set, rows: graph[set], shape: SETS[set] };
}

/** Compares the service's answer with the evaluator's, and says how much of the collection it kept. */
async function agree({ path, rows }, query, { pageSize, open } = {}) {
  const url = printUrl(path, query);
  const { value, count } = answer(rows, query, { $root: graph });
  const served = await walk(service, url, pageSize);
  const found = (open ? unorderedDifference : difference)(served.value, value);
  expect(found, `${url} in pages of ${pageSize}: ${found}`).toBeUndefined();
  expect(served['@odata.count'], url).toBe(query.count ? String(count) : undefined);
  if (value.length === 0) return 'none';
  return value.length === rows.length ? 'all' : 'some';
}

describe('the service answers as an independent evaluator does', () => {
  it('for $filter', LONG, async () => {
    const shares = await forAll(300, (draw) => {
      const { shape, ...resource } = wholeSet(draw);
      const filter = condition(draw, { $it: shape, $this: shape }, draw.int(1, 4));
      return agree(resource, { filter, select: shape.key });
    });
    expect(shares.some).toBeGreaterThan(0.4);
  });

  it('for the values that $compute gives', LONG, async () => {
    const shares = await forAll(120, (draw) => {
      const { shape, ...resource } = wholeSet(draw);
      const compute = computeItems(draw, { $it: shape, $this: shape });
      return agree(resource, { compute, select: [...shape.key, ...compute.map(({ alias }) => alias)] });
    });
    expect(shares.all).toBe(1);
  });

  it('for $search', LONG, async () => {
    const shares = await forAll(60, (draw) => {
      const { shape, ...resource } = wholeSet(draw);
      return agree(resource, { search: search(draw), select: shape.key });
    });
    expect(shares.some).toBeGreaterThan(0.25);
  });

  it('for sorted and sliced collections, walked by next links', LONG, async () => {
    const shares = await forAll(60, (draw) => {
      const resource = collection(draw, graph);
      const query = options(draw, SETS[resource.set], { orderby: 0.9 });
      return agree(resource, query, { pageSize: draw.pick([7, 4, 11, 2]) });
    });
    expect(shares.some).toBeGreaterThan(0.2);
  });

  it('for /$count', LONG, async () => {
    const shares = await forAll(40, async (draw) => {
      const { path, set, rows } = collection(draw, graph);
      const { filter, search } = options(draw, SETS[set], { compute: 0, filter: 0.9 });
      const { count } = answer(rows, { filter, search }, { $root: graph });
      const url = printUrl(`${path}/$count`, { filter, search });
      expect(await service.read(url), url).toBe(String(count));
      return count > 0 && count < rows.length ? 'some' : 'trivial';
    });
    expect(shares.some).toBeGreaterThan(0.2);
  });

  it('for nested $expand, with options for each parent and nested next links', LONG, async () => {
    const shares = await forAll(50, (draw) => {
      const resource = collection(draw, graph);
      const query = options(draw, SETS[resource.set], { expand: 1, filter: 0.2, depth: draw.int(1, 3) });
      const pageSize = draw.pick([undefined, 2, 3, 1]);
      return agree(resource, { ...query, top: pageSize ? 4 : query.top }, { pageSize });
    });
    expect(shares.some + shares.all).toBeGreaterThan(0.6);
  });

  it('for $apply, followed by other options and paging', LONG, async () => {
    const shares = await forAll(200, (draw) => {
      const resource = collection(draw, graph);
      const { options, open } = applyOptions(draw, resource.set);
      return agree(resource, options, { open, pageSize: draw.pick([undefined, undefined, 9, 4]) });
    });
    expect(shares.some).toBeGreaterThan(0.4);
  });
});
