import type { Model } from '@tradewind/client';
import { sourceText } from '../init/source-text.ts';
import { Declarations } from './declarations.ts';

/** The compiler compares each item of an array literal with every other, and gives up at about a thousand (TS2590). */
const LONGEST_LITERAL = 250;

const hasLongList = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  ((Array.isArray(value) && value.length > LONGEST_LITERAL) || Object.values(value).some(hasLongList));

/** Data as JSON text, which the compiler does not look into. Each item of a list has a line, for the sake of diffs. */
function parsedText(data: object): string {
  const lines = (value: unknown): string =>
    Array.isArray(value) ? `[\n${value.map((item) => JSON.stringify(item)).join(',\n')}\n]` : JSON.stringify(value);
  const members = Object.entries(data).map(([name, value]) => `${JSON.stringify(name)}: ${lines(value)}`);
  return `globalThis.JSON.parse(\`{${members.join(', ').replace(/[\\`$]/g, '\\$&')}}\`)`;
}

/** The text of the generated module. The same model always gives the same text. */
export function writeModule(model: Model, clientModule: string, warn: (line: string) => void): string {
  const declarations = new Declarations(model);
  const types = declarations.all().join('\n\n');
  for (const name of declarations.missing)
    warn(`${name} is not defined in this document, so its properties are not typed.`);
  // Descriptions are in the comments, and would only add to an application's bundle.
  const data: object = JSON.parse(JSON.stringify(model, (name, value) => (name === 'description' ? undefined : value)));
  const uses = { Draft: /\bDraft</, Edm: /\bEdm\./, Model: /^/, Structure: /extends Structure/ };
  const imports = Object.entries(uses).flatMap(([name, pattern]) => (pattern.test(types) ? name : []));
  return `// Written by \`tradewind generate\`. Run it again instead of editing this file.
import type { ${imports.join(', ')} } from ${sourceText(clientModule)};

${types}

/** Give this to \`createClient\`. */
export const model: Model<Service> = ${hasLongList(data) ? parsedText(data) : sourceText(data)};
`;
}
