import { expect, test } from 'vitest';
import root from '../package.json' with { type: 'json' };
import cli from '../packages/cli/package.json' with { type: 'json' };
import client from '../packages/client/package.json' with { type: 'json' };
import core from '../packages/core/package.json' with { type: 'json' };
import explorer from '../packages/explorer/package.json' with { type: 'json' };
import server from '../packages/server/package.json' with { type: 'json' };

test('the root package depends on just what the packages bundled into it depend on', () => {
  const bundled = [core, server, client, cli];
  const provided = [...bundled, explorer].map(({ name }) => name).concat(Object.keys(root.peerDependencies));
  const needed = bundled
    .flatMap(({ dependencies }) => Object.entries(dependencies))
    .filter(([name]) => !provided.includes(name));
  const spell = (entries: string[][]) => new Set(entries.map((entry) => entry.join('@')));
  expect(spell(Object.entries(root.dependencies))).toEqual(spell(needed));
  expect(root.peerDependencies).toEqual(server.peerDependencies);
});

test('the command reports the version of the package that it comes in', () => {
  expect(cli.version).toBe(root.version);
});

test('the root package has no range that only pnpm understands', () => {
  expect(JSON.stringify(root)).not.toMatch(/"(workspace|catalog):/);
});
