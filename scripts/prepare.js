// Builds dist/ for `npm pack` and for an install from a git URL. Plain JavaScript, as it runs on the installer's Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

// npm hands its own flags down to the build. It prepares a git dependency with --force, at which pnpm would fetch the
// binaries of every platform.
const OUTER_FLAGS = /^npm_config_(force|global|dry_run|production)$/i;

// pnpm runs `prepare` after each install in the workspace, and the build below starts with such an install.
if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) {
  const { packageManager } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  const pnpm = `npx --yes ${packageManager}`;
  // A fresh clone is spared the dependencies of the apps, which pnpm would install before running any script.
  const command = existsSync(new URL('../node_modules/.pnpm', import.meta.url))
    ? `${pnpm} run build:package`
    : `${pnpm} install --filter=. --filter=@tradewind/cli... && ${pnpm} --config.verify-deps-before-run=false run build:package`;
  const build = spawnSync(command, {
    shell: true,
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_FLAGS.test(name))),
    // Output goes to stderr, since scripts read the tarball's name from the stdout of `npm pack`.
    stdio: ['ignore', 2, 2],
  });
  process.exitCode = build.status ?? 1;
}
