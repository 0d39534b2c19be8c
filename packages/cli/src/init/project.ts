import type { SignInOptions } from '@tradewind/server';
import manifest from '../../package.json' with { type: 'json' };
import type { Blueprint } from '../blueprint/build.ts';
import { entitiesFile, entitySetsFile, operationsFile } from './model-files.ts';
import { Code, sourceText } from './source-text.ts';

function registration(hasOperations: boolean, auth: SignInOptions | undefined): string {
  const secret = auth?.scheme === 'jwt' && auth.secret ? new Code('process.env.TRADEWIND_JWT_SECRET') : undefined;
  const options = `prefix: '/odata', orm, entitySets, ${hasOperations ? 'operations, ' : ''}comments: true, explorer: true`;
  return auth
    ? `// Each request runs as its caller's database role, whose grants and row-level security are the policy.
const auth: SignInOptions = ${sourceText({ ...auth, secret }, '', 28)};
await app.register(odata, { ${options}, auth });`
    : `// There is no authentication yet. Add it here, before HOST opens the service to others.
await app.register(odata, { ${options} });`;
}

const serverFile = (
  hasOperations: boolean,
  auth: SignInOptions | undefined,
): string => `import { MikroORM } from '@mikro-orm/postgresql';
import Fastify, { LogController } from 'fastify';
import { odata${auth ? ', type SignInOptions' : ''} } from 'tradewind-odata';
import * as entities from './entities.ts';
import { entitySets } from './entity-sets.ts';
${hasOperations ? "import { operations } from './operations.ts';\n" : ''}
const { DATABASE_URL, HOST = '127.0.0.1', PORT = '3000' } = process.env;
if (!DATABASE_URL) throw new Error('Set DATABASE_URL, in the environment or in .env.');

const orm = new MikroORM({
  clientUrl: DATABASE_URL,
  // MikroORM drops the URL's parameters, sslmode among them. The driver honours them.
  driverOptions: { connectionString: DATABASE_URL },
  ensureDatabase: false,
  entities: Object.values(entities),
  // Foreign keys that share a column are read-only relations, over properties of their own.
  discovery: { checkNonPersistentCompositeProps: false },
});

// The plugin logs one line for each request, in place of Fastify's two.
const app = Fastify({ logger: true, logController: new LogController({ disableRequestLogging: true }) });
app.addHook('onClose', () => orm.close());

${registration(hasOperations, auth)}
app.get('/', (_request, reply) => reply.redirect('/odata/$explorer'));

await app.listen({ host: HOST, port: Number(PORT) });
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void app.close());
`;

const README = `# OData service

\`\`\`sh
npm install
npm start
\`\`\`

The explorer is then at <http://127.0.0.1:3000/>, and the service at <http://127.0.0.1:3000/odata/>.

| file | holds |
| --- | --- |
| \`src/entity-sets.ts\` | what is served, under which names, and what may be written |
| \`src/entities.ts\` | the tables, as MikroORM entities |
| \`src/operations.ts\` | the database's functions, if any are served |
| \`src/server.ts\` | the Fastify application |
| \`.env\` | \`DATABASE_URL\`, and optionally \`HOST\` and \`PORT\` |

The entities describe only what is served. Do not let MikroORM update the schema from them: it would drop the rest.
`;

const COMPILER_OPTIONS = {
  target: 'es2023',
  module: 'nodenext',
  types: ['node'],
  strict: true,
  skipLibCheck: true,
  rewriteRelativeImportExtensions: true,
  rootDir: 'src',
  outDir: 'dist',
};

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** The project's files by path, apart from `.env`. `tradewind` is where npm finds the plugin. */
export function projectFiles(
  { entities, operations }: Blueprint,
  tradewind: string,
  auth?: SignInOptions,
): Record<string, string> {
  const { dependencies } = manifest;
  return {
    'package.json': json({
      private: true,
      type: 'module',
      scripts: { prestart: 'tsc', start: 'node --env-file-if-exists=.env dist/server.js' },
      dependencies: {
        '@mikro-orm/core': dependencies['@mikro-orm/core'],
        '@mikro-orm/postgresql': dependencies['@mikro-orm/postgresql'],
        fastify: dependencies.fastify,
        'tradewind-odata': tradewind,
      },
      devDependencies: { '@types/node': '^24.0.0', typescript: '^7.1.2' },
    }),
    'tsconfig.json': json({ compilerOptions: COMPILER_OPTIONS, include: ['src'] }),
    '.gitignore': '/node_modules/\n/dist/\n.env\n',
    'README.md': README,
    'src/server.ts': serverFile(operations.length > 0, auth),
    'src/entities.ts': entitiesFile(entities),
    'src/entity-sets.ts': entitySetsFile(entities),
    ...(operations.length > 0 && { 'src/operations.ts': operationsFile(operations) }),
  };
}
