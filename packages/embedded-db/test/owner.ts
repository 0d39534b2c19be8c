// A process that owns a server, for the tests to kill.
import { startEmbeddedPostgres } from '../src/index.ts';

const [dataDir] = process.argv.slice(2);
if (dataDir) console.log((await startEmbeddedPostgres({ dataDir, settings: { fsync: 'off' } })).url);
