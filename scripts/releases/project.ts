// A release's programs, as a user's project that has some checkout's built package installed.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import getPort from 'get-port';
import { run, startService } from '../processes.ts';
import { REPOSITORY, userEnvironment } from '../workbench.ts';
import type { Step } from './exchanges.ts';

export const RELEASES = join(REPOSITORY, 'test/releases');

/** In the order of their turns on the one database. */
export const SERVICES = ['sample', 'server', 'serve', 'init'] as const;
export type ServiceName = (typeof SERVICES)[number];

/** A release's `tour.json`. */
export interface Tour {
  readonly commit: string;
  /** Command lines, in which `{database}`, `{port}` and `{root}` are filled in. */
  readonly commands: Readonly<Record<'serve' | 'init' | 'generate', readonly string[]>>;
  /** What the release is asked before its database is dumped. */
  readonly before: Readonly<Record<'sample' | 'server', readonly Step[]>>;
  /** What it is asked afterwards, and every later version too. */
  readonly after: Readonly<Record<ServiceName, readonly Step[]>>;
}

export const readTour = (release: string): Tour =>
  JSON.parse(readFileSync(join(RELEASES, release, 'tour.json'), 'utf8'));

const COMPILER_OPTIONS = {
  strict: true,
  module: 'nodenext',
  target: 'es2023',
  types: ['node'],
  skipLibCheck: true,
  rewriteRelativeImportExtensions: true,
  rootDir: '.',
  outDir: 'dist',
};

export class Project {
  readonly folder: string;
  readonly #checkout: string;
  readonly #tour: Tour;
  readonly #database: string;

  constructor(folder: string, release: string, checkout: string, database: string) {
    this.folder = folder;
    this.#checkout = checkout;
    this.#tour = readTour(release);
    this.#database = database;
    cpSync(join(RELEASES, release, 'programs'), folder, { recursive: true });
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(checkout, join(folder, 'node_modules/tradewind-odata'));
    for (const name of ['@mikro-orm', '@types', 'fastify']) {
      symlinkSync(join(checkout, 'node_modules', name), join(folder, 'node_modules', name));
    }
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    writeFileSync(
      join(folder, 'tsconfig.json'),
      JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ['*.ts'] }),
    );
  }

  /** Compiles the programs, or the project in a subfolder. */
  compile(subfolder = '.'): void {
    run(join(this.#checkout, 'node_modules/.bin/tsc'), ['-p', subfolder], { cwd: this.folder });
  }

  /** Runs Node to its end, and gives what it printed. */
  node(...args: string[]): string {
    return execFileSync(process.execPath, args, { cwd: this.folder, env: userEnvironment, encoding: 'utf8' });
  }

  /** Runs one of the tour's command lines that ends by itself. */
  tradewind(command: 'init' | 'generate', root = ''): void {
    this.node(...this.#commandLine(command, { root }));
  }

  /** The names that the package's modules export, and the flags that its commands list. */
  names(): string[] {
    const exported = ['index', 'client'].flatMap((module) => {
      const declarations = readFileSync(join(this.#checkout, `dist/${module}.d.ts`), 'utf8');
      const lists = [...declarations.matchAll(/^export (?:type )?\{(.*?)\}/gms)].flatMap(([, list = '']) =>
        list.split(','),
      );
      const declared =
        declarations.match(/(?<=^export (?:declare )?(?:const|function|class|interface|type) )\w+/gm) ?? [];
      return [...lists, ...declared].map((item) => `${module} ${item.trim().split(' ').at(-1)}`);
    });
    const flags = ['', ...Object.keys(this.#tour.commands)].flatMap((command) => {
      const help = this.node(join(this.#checkout, 'dist/tradewind.js'), ...(command ? [command] : []), '--help');
      return (help.match(/(?<=^ +|, )--?[a-z][\w-]*/gim) ?? []).map((flag) => `${command || 'tradewind'} ${flag}`);
    });
    return [...new Set([...exported, ...flags])].sort();
  }

  /** Runs a service on the database for as long as `use` takes. */
  async visit<Result>(name: ServiceName, use: (root: string) => Promise<Result>): Promise<Result> {
    const port = String(await getPort());
    const root = `http://127.0.0.1:${port}/odata/`;
    const args = {
      sample: ['--conditions=tradewind-source', join(this.#checkout, 'apps/northwind/src/main.ts')],
      server: ['dist/server.js'],
      serve: this.#commandLine('serve', { port }),
      init: ['init/dist/server.js'],
    }[name];
    await using _service = await startService(root, process.execPath, args, {
      cwd: this.folder,
      env: { ...userEnvironment, DATABASE_URL: this.#database, PORT: port, NORTHWIND_ORDERS: '12' },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    return await use(root);
  }

  #commandLine(command: keyof Tour['commands'], values: Record<string, string>): string[] {
    const known: Record<string, string> = { database: this.#database, ...values };
    const args = this.#tour.commands[command].map((arg) =>
      arg.replace(/\{(\w+)\}/, (_, name: string) => known[name] ?? ''),
    );
    return [join(this.#checkout, 'dist/tradewind.js'), command, ...args];
  }
}
