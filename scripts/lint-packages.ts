import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';

/** The packages are ES modules, so it is no fault that `require` and TypeScript's oldest resolution do not find them. */
const RESOLUTIONS = ['node16-esm', 'bundler'];

/** Fails unless a tarball passes publint, and the types of each of its exports resolve. */
export async function lintTarball(path: string): Promise<void> {
  const bytes = new Uint8Array(readFileSync(path));
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: 'warning' });
  assert.deepEqual(
    messages.map((message) => formatMessage(message, pkg)),
    [],
    `publint finds fault with ${pkg.name}`,
  );

  const analysis = await checkPackage(createPackageFromTarballData(bytes));
  assert.ok(analysis.types || !pkg.exports['.'], `${pkg.name} has no types`);
  const problems = (analysis.types ? analysis.problems : []).filter(
    (problem) => !('resolutionKind' in problem) || RESOLUTIONS.includes(problem.resolutionKind),
  );
  assert.deepEqual(problems, [], `The types of ${pkg.name} do not resolve`);
  console.log(`${pkg.name} passes publint, and its types resolve.`);
}
