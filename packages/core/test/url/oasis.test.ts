import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { parseUrl, printUrl } from '../../src/url/index.ts';
import { EXCEPTIONS } from './oasis-exceptions.ts';
import { refusal, withoutPositions } from './trees.ts';

const folder = new URL('../../../../../shared/odata/', import.meta.url);
const present = existsSync(folder);
if (!present && process.env.TRADEWIND_REQUIRE_SHARED) throw new Error(`The OASIS test cases are not in ${folder}`);

const asQuery = (input) => `?${input}`;
const asFilter = (input) => `?$filter=${input}`;
/** A payload's value is not percent-encoded, so it must be to stand in a URL. */
const asValue = (input) => asFilter(encodeURIComponent(input));
const quotedAfter = (prefix) => (input) => asValue(`${prefix}'${input}'`);
const ofType =
  (...types) =>
  ({ options }) =>
    types.includes(options.filter.type?.replace('Edm.', '') ?? options.filter.kind);
const isNumber = ofType('Int32', 'Int64', 'Decimal', 'Double');

/** The service root is the host's business. In these cases it ends at a segment that names a service or container. */
function afterServiceRoot(input) {
  return /^https?:\/\/[^/]+\/(?:(?:MyService|service|OData\/OData\.svc|Model\.Container)\/)?(.*)$/.exec(input)?.[1];
}

/** For the rules that match: how an input becomes a URL, and what its tree must be to count as that rule. */
const RULES = [
  [/^odataUri$/, afterServiceRoot],
  [/^(odataRelativeUri|resourcePath|entitySetName)$/, (input) => input],
  [/^odataIdentifier$/, (input) => `?@${input}=1`],
  [/^functionParameter$/, (input) => `F(${input})`],
  [/^(queryOptions|(system|custom)QueryOption|filter|orderby|compute|expand|select|search|\w+token)$/i, asQuery],
  [/^searchExpr$/, (input) => `?$search=${input}`],
  [/^anyExpr$/, (input) => asFilter(`Items/${input}`)],
  [/Expr$/, asFilter],
  [/^stringInUrl$/, (input) => `?@p=[${input}]`],
  [/^null$/, asFilter, ofType('null')],
  [/^boolean$/, asFilter, ofType('Boolean')],
  [/^booleanValue$/, asValue, ofType('Boolean')],
  [/^guid$/, asFilter, ofType('Guid')],
  [/^date(Value)?$/, asFilter, ofType('Date')],
  [/^dateTimeOffsetValue$/, asValue, ofType('DateTimeOffset')],
  [/^dateTimeOffset/, asFilter, ofType('DateTimeOffset')],
  [/^timeOfDayValue$/, asValue, ofType('TimeOfDay')],
  [/^timeOfDayLiteral$/, asFilter, ofType('TimeOfDay')],
  [/^durationValue$/, quotedAfter('duration'), ofType('Duration')],
  [/^durationLiteral$/, asFilter, ofType('Duration', 'String')],
  [/^binaryLiteral$/, asFilter, ofType('Binary')],
  [/^stringLiteral$/, (input) => `Items(${input})`],
  [/^enumValue$/, quotedAfter('Model.Enum'), ofType('enum')],
  [/^enumLiteral$/, asFilter, ofType('enum', 'String')],
  [/^geo/, asFilter, ofType('geo')],
  [/^(decimal|double|single|s?byte|int\d\d)Value$/, asValue, isNumber],
  [/^(decimal|double|single|s?byte|int\d\d)Literal$/, asFilter, isNumber],
  [/^primitiveLiteral$/, asFilter, ({ options }) => options.filter.kind === 'literal'],
  [/^context$/, (input) => `$metadata${input}`],
];

/** Headers, and payload values of no stated type, are no part of a URL. */
const NOT_URLS = /^(header|request-id|prefer|\w*preference|primitiveValue)$/i;

function loadCases() {
  return ['odata-abnf-testcases.yaml', 'odata-aggregation-testcases.yaml']
    .flatMap((file) => parseYaml(readFileSync(new URL(file, folder), 'utf8'), { schema: 'failsafe' }).TestCases)
    .filter(({ Rule }) => !NOT_URLS.test(Rule))
    .map(({ Name, Rule, Input, FailAt }) => {
      const [, toUrl, fits = () => true] = RULES.find(([pattern]) => pattern.test(Rule));
      const url = toUrl(Input);
      const accepted = url !== undefined && refusal(() => parseUrl(url)) === undefined && fits(parseUrl(url));
      return { name: Name, input: Input, url, accepted, agrees: accepted === (FailAt === undefined) };
    });
}

describe('the test cases of the OASIS grammar', () => {
  if (!present) {
    test.skip(`skipped, as they are not in ${folder}`);
    return;
  }
  const cases = loadCases();
  const excepted = Object.values(EXCEPTIONS).flat();

  test('are accepted and refused as they say, apart from the listed exceptions', () => {
    expect(cases.length).toBeGreaterThan(900);
    const unexplained = cases.filter(({ name, agrees }) => !agrees && !excepted.includes(name));
    expect(unexplained.map(({ name, input, accepted }) => `${name} | ${input} | ${accepted}`)).toEqual([]);
  });

  test('disagree exactly once for each listed exception', () => {
    const disagreeing = cases.filter(({ agrees }) => !agrees).map(({ name }) => name);
    expect(disagreeing.toSorted()).toEqual(excepted.toSorted());
  });

  test('print to a URL with the same tree', () => {
    for (const { url } of cases.filter(({ accepted }) => accepted)) {
      const tree = parseUrl(url);
      expect(withoutPositions(parseUrl(printUrl(tree))), url).toEqual(withoutPositions(tree));
    }
  });
});
