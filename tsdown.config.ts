import { defineConfig, type UserConfig } from 'tsdown';
import manifest from './package.json' with { type: 'json' };

const outside = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

// The workspace's packages are bundled in. Any other import must be a declared dependency.
const part = (name: string, folder: string, file: string): UserConfig => ({
  entry: { [name]: `packages/${folder}/src/${file}` },
  tsconfig: `packages/${folder}/tsconfig.json`,
  target: 'node20',
  fixedExtension: false,
  dts: true,
  deps: { onlyBundle: [], onlyImport: outside },
});

/** The command uses the plugin and the client that are beside it, and not copies of its own. */
const BESIDE = { '@tradewind/server': './index.js', '@tradewind/client': './client.js' };

export default defineConfig([
  {
    ...part('index', 'server', 'index.ts'),
    // One build, so that the hosts share the plugin's classes and its context.
    entry: {
      index: 'packages/server/src/index.ts',
      node: 'packages/server/src/hosts/node/index.ts',
      nestjs: 'packages/server/src/hosts/nestjs/index.ts',
    },
  },
  { ...part('client', 'client', 'index.ts'), platform: 'neutral' },
  {
    ...part('tradewind', 'cli', 'main.ts'),
    dts: false,
    deps: { onlyBundle: [], onlyImport: outside, neverBundle: Object.keys(BESIDE) },
    outputOptions: { paths: BESIDE },
  },
]);
