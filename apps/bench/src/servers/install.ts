import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

const PACKAGES = {
  peer: { 'odata-v4-server': '0.2.13', 'odata-v4-pg': '0.1.1' },
  postgraphile: { postgraphile: '5.1.5' },
};

type Peer = keyof typeof PACKAGES;

const folderOf = (peer: Peer): string => resolve(import.meta.dirname, '../../.peer', peer);

export const requireOf = (peer: Peer): NodeJS.Require => createRequire(join(folderOf(peer), 'package.json'));

/** A peer and its hundreds of dependencies stay out of the workspace, since only a comparison needs them. */
export function installPeer(peer: Peer): void {
  const folder = folderOf(peer);
  const manifest = JSON.stringify({ private: true, dependencies: PACKAGES[peer] });
  const receipt = join(folder, 'installed.json');
  if (existsSync(receipt) && readFileSync(receipt, 'utf8') === manifest) return;
  console.error(`Installing ${Object.keys(PACKAGES[peer]).join(' and ')}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), manifest);
  execSync('npm install --prefix . --ignore-scripts --no-audit --no-fund', { cwd: folder, stdio: 'pipe' });
  writeFileSync(receipt, manifest);
}
