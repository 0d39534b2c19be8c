// Builds dist/ for `npm pack` and for an install from a git URL. Plain JavaScript, as it runs on the installer's Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';

// npm hands its own flags down to the build. It prepares a git dependency with --force, at which pnpm would fetch the
// binaries of every platform.
const OUTER_FLAGS = /^npm_config_(force|global|dry_run|production)$/i;

const inRoot = (path) => new URL(`../${path}`, import.meta.url);

function pnpm(command) {
  const { packageManager } = JSON.parse(readFileSync(inRoot('package.json'), 'utf8'));
  const { status } = spawnSync(`npx --yes ${packageManager} ${command}`, {
    shell: true,
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_FLAGS.test(name))),
    // Output goes to stderr, since scripts read the tarball's name from the stdout of `npm pack`.
    stdio: ['ignore', 2, 2],
  });
  return status ?? 1;
}

/** A fresh clone is spared the dependencies of the apps, which pnpm would install before running any script. */
function buildFreshClone() {
  const status = pnpm('install --filter=. --filter=@tradewind/cli...');
  // By this record pnpm would take the partial install for a whole one, and `npm start` would never complete it.
  rmSync(inRoot('node_modules/.pnpm-workspace-state-v1.json'), { force: true });
  return status || pnpm('--config.verify-deps-before-run=false run build:package');
}

// pnpm runs `prepare` after each install in the workspace, and the build starts with such an install.
if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) {
  process.exitCode = existsSync(inRoot('node_modules/.pnpm')) ? pnpm('run build:package') : buildFreshClone();
}
