import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const PEER_FOLDER = resolve(import.meta.dirname, '../../../.peer');
const MANIFEST = JSON.stringify({
  private: true,
  dependencies: { 'odata-v4-server': '0.2.13', 'odata-v4-pg': '0.1.1' },
});

/** The peer and its hundred dependencies stay out of the workspace, since only a comparison needs them. */
export function installPeer(): void {
  const receipt = join(PEER_FOLDER, 'installed.json');
  if (existsSync(receipt) && readFileSync(receipt, 'utf8') === MANIFEST) return;
  console.error('Installing the peer');
  mkdirSync(PEER_FOLDER, { recursive: true });
  writeFileSync(join(PEER_FOLDER, 'package.json'), MANIFEST);
  execSync('npm install --prefix . --ignore-scripts --no-audit --no-fund', { cwd: PEER_FOLDER, stdio: 'pipe' });
  writeFileSync(receipt, MANIFEST);
}
