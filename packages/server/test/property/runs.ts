import * as fc from 'fast-check';

/** FUZZ_RUNS multiplies the number of cases, and FUZZ_SEED chooses other cases and other data. */
export const MULTIPLIER = Number(process.env.FUZZ_RUNS ?? 1);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

/** The options of a test that runs a property. */
export const LONG = { timeout: 120_000 * Math.max(1, MULTIPLIER) };

/** Generators take their choices from this. The first choice is the simplest, which is where shrinking leads. */
function drawing(below) {
  let names = 0;
  const int = (least, most) => least + below(most - least + 1);
  const pick = (choices) => choices[below(choices.length)];
  const chance = (share) => below(100) >= 100 - share * 100;
  return {
    int,
    pick,
    chance,
    maybe: (share, make) => (chance(share) ? make() : undefined),
    /** Calls one of the functions, leaving out those that a condition has turned off. */
    oneOf: (...makers) => pick(makers.filter(Boolean))(),
    list: (least, most, make) => Array.from({ length: int(least, most) }, make),
    distinct: (least, most, choices) => [...new Set(Array.from({ length: int(least, most) }, () => pick(choices)))],
    name: (prefix) => `${prefix}${++names}`,
  };
}

/** Choices that depend on the seed alone, for the rows that all cases share. */
export async function seededDraw(round = 0) {
  const numbers = await fc.sample(fc.noBias(fc.nat()), { seed: SEED + round * 100_003, numRuns: 10_000 });
  return drawing((bound) => numbers.pop() % bound);
}

/** Checks a property on random cases, and returns the share of the cases that gave each label. */
export async function forAll(runs, check) {
  const numRuns = Math.ceil(runs * MULTIPLIER);
  const counts = {};
  const property = fc.property(fc.gen(), async (generate) => {
    const label = await check(drawing((bound) => generate(fc.nat, bound - 1)));
    counts[label] = (counts[label] ?? 0) + 1;
  });
  await fc.assert(property, { seed: SEED, numRuns, plugins: [fc.unbiased()] });
  return Object.fromEntries(Object.entries(counts).map(([label, count]) => [label, count / numRuns]));
}
