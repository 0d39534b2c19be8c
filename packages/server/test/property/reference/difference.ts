import { compareOperands, readValue, show, toNumber } from './values.ts';

function sameValue(actual, expected) {
  if (actual === null || actual === undefined || typeof actual === 'object') return false;
  if (!expected.approximate) return compareOperands(readValue(expected.type, actual), expected) === 0;
  return Math.abs(Number(actual) - toNumber(expected)) <= 1e-6 * Math.max(1, Math.abs(toNumber(expected)));
}

const firstOf = (items, find) => items.reduce((found, item, index) => found ?? find(item, index), undefined);
const isData = (name) => !name.includes('@') || name.endsWith('@odata.count');

/** Says where served JSON first departs from the evaluator's answer, if it does. */
export function difference(actual, expected, place = '') {
  const differs = () => `${place} is ${JSON.stringify(actual)}, not ${show(expected)}`;
  if (place.endsWith('@odata.count')) return Number(actual) === expected ? undefined : differs();
  if (expected === null || typeof expected !== 'object') return actual === expected ? undefined : differs();
  if (expected.n !== undefined) return sameValue(actual, expected) ? undefined : differs();
  if (actual === null || typeof actual !== 'object') return differs();
  if (Array.isArray(expected)) {
    if (actual.length !== expected.length) return `${place} has ${actual.length} rows, not ${expected.length}`;
    return firstOf(expected, (row, index) => difference(actual[index], row, `${place}/${index}`));
  }
  const names = new Set([...Object.keys(expected), ...Object.keys(actual).filter(isData)]);
  return firstOf([...names], (name) => difference(actual[name], expected[name], `${place}/${name}`));
}

/** The same for rows in an order that the specification leaves open. */
export function unorderedDifference(actual, expected) {
  const left = [...actual];
  for (const row of expected) {
    const index = left.findIndex((candidate) => !difference(candidate, row));
    if (index < 0) return `${show(row)} is missing`;
    left.splice(index, 1);
  }
  return left.length ? `${JSON.stringify(left[0])} is one too many` : undefined;
}
