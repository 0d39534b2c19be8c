import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Failure } from '../failure.ts';
import { say, warn } from '../terminal.ts';
import { readDocument } from './document.ts';
import { writeModule } from './module.ts';
import { readSource, reasonOf } from './source.ts';

export const GENERATE_HELP = `Usage: tradewind generate <url|file> [options]

Writes the TypeScript types and the model of an OData v4 service, for the client.
Give the service root, its $metadata URL, or a file of CSDL XML or CSDL JSON.

Options:
  -o, --out <file>         Where to write the module. Default: standard output
  -H, --header <header>    A header for the request, as "Name: value". May be repeated
      --import <module>    Where the module imports the client from. Default: tradewind-odata/client`;

const FLAGS = {
  out: { type: 'string', short: 'o' },
  header: { type: 'string', short: 'H', multiple: true },
  import: { type: 'string', default: 'tradewind-odata/client' },
} as const;

function readFlags(args: string[]) {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new Failure(`${reasonOf(error).replace(/\.\s.*/s, '')}. See tradewind generate --help.`);
  }
}

export async function generateCommand(args: string[]): Promise<void> {
  const { values, positionals } = readFlags(args);
  const { out, header = [] } = values;
  const [location, extra] = positionals;
  if (location === undefined || extra !== undefined)
    throw new Failure('Give one service URL or metadata file. See tradewind generate --help.');
  if (out !== undefined && resolve(out) === resolve(location))
    throw new Failure('--out names the metadata file itself. Choose another file.');

  const source = await readSource(location, header);
  const model = readDocument(source, warn);
  if (model.sources.length + model.operations.length + model.types.length + model.enums.length === 0) {
    throw new Failure(`${source.name} defines no types, entity sets or operations.`);
  }
  const text = writeModule(model, values.import, warn);
  if (out === undefined) {
    process.stdout.write(text);
    return;
  }
  try {
    await mkdir(dirname(out), { recursive: true });
    await writeFile(out, text);
  } catch (error) {
    throw new Failure(`Cannot write ${out}: ${reasonOf(error)}.`);
  }
  say(`Wrote ${out}.`);
}
