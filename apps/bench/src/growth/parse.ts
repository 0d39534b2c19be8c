// These stages have no public entry, and over HTTP their time could not be told from the database's.
import { Access } from '../../../../packages/server/src/bind/access.ts';
import { bindCommand, bindTarget } from '../../../../packages/server/src/bind/command.ts';
import { Binder } from '../../../../packages/server/src/bind/scope.ts';
import { readUrl } from '../../../../packages/server/src/parse/url.ts';
import { createService } from '../../../../packages/server/src/pipeline/service.ts';
import { createOrm } from '../../../northwind/src/orm.ts';
import { median, millisecondsOf, type Row, whole } from '../figures.ts';
import { ordersOfEmployee } from '../servers/policy.ts';

const LENGTHS = [1000, 4000, 16_000, 64_000];
const REPEATS = 25;

interface Family {
  item(number: number): string;
  url(items: string[]): string;
}

const FAMILIES: Record<string, Family> = {
  'chain of or': { item: (n) => `Freight eq ${n}`, url: (items) => `$filter=${items.join(' or ')}` },
  'function calls': { item: (n) => `contains(ShipName,'${n}')`, url: (items) => `$filter=${items.join(' and ')}` },
  'in list': { item: (n) => `${10_000 + n}`, url: (items) => `$filter=OrderID in (${items})` },
  'one string': { item: () => "it''s", url: (items) => `$filter=ShipName eq '${items.join(' ')}'` },
  $compute: { item: (n) => `Freight add ${n} as F${n}`, url: (items) => `$compute=${items}` },
};

/** Where time is linear in the URL's length, the last column stays level. */
export async function timeParsing(databaseUrl: string): Promise<Row[]> {
  await using resources = new AsyncDisposableStack();
  const orm = resources.adopt(createOrm(databaseUrl), (each) => each.close());
  // The default limits would refuse the longest URLs.
  const generous = { urlLength: 1_000_000, expressionSize: 1_000_000, inLength: 1_000_000 };
  const { model, limits } = createService({ ...ordersOfEmployee(orm), limits: generous });

  const time = async (url: string) => {
    const parsing: number[] = [];
    const binding: number[] = [];
    const request = {
      method: 'GET',
      headers: {},
      body: undefined,
      upserts: true,
      readBody: () => null,
      url: readUrl(url, limits),
      readId: (id: string) => [id, undefined] as const,
    };
    const bind = () => {
      const { scope, resource } = bindTarget(new Binder(model, new Access(undefined), limits), request);
      return bindCommand(scope, resource, request);
    };
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      parsing.push(await millisecondsOf(() => readUrl(url, limits)));
      binding.push(await millisecondsOf(bind));
    }
    return { parse: median(parsing), bind: median(binding) };
  };

  const rows: Row[] = [];
  for (const [name, family] of Object.entries(FAMILIES)) {
    await time(urlOf(family, Math.max(...LENGTHS)));
    for (const length of LENGTHS) {
      const url = urlOf(family, length);
      const { parse, bind } = await time(url);
      rows.push({
        URL: name,
        characters: whole(url.length),
        'parse ms': parse.toFixed(2),
        'bind ms': bind.toFixed(2),
        'ns/character': whole(((parse + bind) * 1e6) / url.length),
      });
    }
  }
  return rows;
}

function urlOf(family: Family, length: number): string {
  const withItems = (count: number) =>
    `Orders?${family.url(Array.from({ length: count }, (_, n) => family.item(n)))}`.replaceAll(' ', '%20');
  return withItems(Math.round((length * 500) / withItems(500).length));
}
