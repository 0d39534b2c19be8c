import manifest from '../package.json' with { type: 'json' };
import { Failure } from './failure.ts';
import { reasonOf, warn } from './terminal.ts';

interface Command {
  readonly summary: string;
  /** A command is loaded when it is used, so that one does not wait for the libraries of another. */
  load(): Promise<{ help: string; run(args: string[]): Promise<void> }>;
}

const COMMANDS = new Map<string, Command>([
  [
    'serve',
    {
      summary: 'Serve a PostgreSQL database as OData, with an explorer',
      load: () => import('./serve/command.ts').then((m) => ({ help: m.SERVE_HELP, run: m.serveCommand })),
    },
  ],
  [
    'init',
    {
      summary: 'Write the same service as a Fastify project to edit',
      load: () => import('./init/command.ts').then((m) => ({ help: m.INIT_HELP, run: m.initCommand })),
    },
  ],
  [
    'generate',
    {
      summary: "Write a service's TypeScript types and model, for the client",
      load: () => import('./generate/command.ts').then((m) => ({ help: m.GENERATE_HELP, run: m.generateCommand })),
    },
  ],
]);

const HELP = `Usage: tradewind <command> [options]

Commands:
${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(14)} ${summary}`).join('\n')}

Options:
  -h, --help     Show this, or after a command, its options
  -v, --version  Show the version`;

const isHelp = (arg: string | undefined): boolean => arg === '--help' || arg === '-h';

async function run([name, ...args]: string[]): Promise<void> {
  if (name === undefined || isHelp(name)) return console.log(HELP);
  if (name === '--version' || name === '-v') return console.log(manifest.version);
  // The word is not repeated, since it may be a connection string.
  const command = await COMMANDS.get(name)?.load();
  if (!command) throw new Failure(`Start with a command: ${[...COMMANDS.keys()].join(', ')}. See tradewind --help.`);
  if (args.some(isHelp)) return console.log(command.help.trimEnd());
  await command.run(args);
}

/** Runs a command line. Any failure becomes one line and exit code 1. */
export async function dispatch(args: string[]): Promise<void> {
  try {
    await run(args);
  } catch (error) {
    warn(`tradewind: ${reasonOf(error)}`);
    process.exitCode = 1;
  }
}
