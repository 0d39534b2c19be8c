import { expect, test } from 'vitest';
import { growthRows, speedRow } from '../src/compare/summary.ts';

const result = (name: string, orders: number, rates: number[]) => ({
  server: { name },
  orders,
  workload: { goal: 0.7 },
  rounds: rates.flatMap((perSecond) => [
    { generator: 'wrk', perSecond, p99Ms: 1, ownCpu: 0.1, cpuMicrosecondsEach: 1, residentBytes: 1 },
    { generator: 'node', perSecond: 1 },
  ]),
});

test('a share of the floor is taken within each round of one generator', () => {
  const results = [result('tradewind', 1, [100, 900, 400]), result('floor', 1, [200, 1000, 2000])];
  expect(speedRow('key', results, 'wrk', ['tradewind', 'floor', 'peer'])).toMatchObject({
    'req/s': '400',
    'of floor': '0.50',
    range: '0.20-0.90',
    'peer: of floor': 'cannot',
  });
});

test('growth is the cost at the last size over that at the first', () => {
  const results = [result('tradewind', 1000, [500]), result('tradewind', 10_000, [400])];
  expect(growthRows('key', results, 'wrk')).toMatchObject([
    { 'µs at 1,000': '2,000', 'µs at 10,000': '2,500', 'last / first': '1.25' },
  ]);
});
