import { expect, test } from 'vitest';
import root from '../package.json' with { type: 'json' };
import core from '../packages/core/package.json' with { type: 'json' };
import server from '../packages/server/package.json' with { type: 'json' };

test('the root package depends on just what the packages bundled into it depend on', () => {
  const bundled = [core, server];
  const needed = bundled
    .flatMap(({ dependencies }) => Object.entries(dependencies))
    .filter(([name]) => !bundled.some((manifest) => manifest.name === name));
  const spell = (entries: string[][]) => new Set(entries.map((entry) => entry.join('@')));
  expect(spell(Object.entries(root.dependencies))).toEqual(spell(needed));
  expect(root.peerDependencies).toEqual(server.peerDependencies);
});

test('the root package has no range that only pnpm understands', () => {
  expect(JSON.stringify(root)).not.toMatch(/"(workspace|catalog):/);
});
