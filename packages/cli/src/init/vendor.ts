import { existsSync } from 'node:fs';
import { cp, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Failure } from '../failure.ts';

const PACKAGE = 'tradewind-odata';
export const VENDOR_FOLDER = `vendor/${PACKAGE}`;

export interface OwnPackage {
  readonly folder: string;
  readonly manifest: Readonly<Record<string, unknown>>;
}

/** The built package that this command is part of. */
export async function findOwnPackage(): Promise<OwnPackage> {
  for (let folder = dirname(fileURLToPath(import.meta.url)); folder !== dirname(folder); folder = dirname(folder)) {
    const file = join(folder, 'package.json');
    if (!existsSync(file) || !existsSync(join(folder, 'dist/index.js'))) continue;
    const manifest: OwnPackage['manifest'] = JSON.parse(await readFile(file, 'utf8'));
    if (manifest.name === PACKAGE) return { folder, manifest };
  }
  throw new Failure(`This command is not part of a built ${PACKAGE}. Name a tarball or a git URL of it in --package.`);
}

/** The package is in no registry, so a project gets a copy, without what it takes to build one. */
export async function vendor({ folder, manifest }: OwnPackage, project: string): Promise<void> {
  const target = join(project, VENDOR_FOLDER);
  for (const path of ['dist', 'LICENSE']) await cp(join(folder, path), join(target, path), { recursive: true });
  const { scripts: _scripts, devDependencies: _tools, packageManager: _manager, ...runnable } = manifest;
  await writeFile(join(target, 'package.json'), `${JSON.stringify(runnable, null, 2)}\n`);
}
