import { defineConfig } from 'tsdown';
import manifest from './package.json' with { type: 'json' };

// The root package is the server with core bundled in. Any other import must be a declared dependency.
export default defineConfig({
  entry: 'packages/server/src/index.ts',
  tsconfig: 'packages/server/tsconfig.json',
  target: 'node20',
  fixedExtension: false,
  dts: true,
  deps: { onlyBundle: [], onlyImport: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }) },
});
