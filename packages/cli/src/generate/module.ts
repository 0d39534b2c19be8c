import type { Model } from '@tradewind/client';
import { sourceText } from '../init/source-text.ts';
import { Declarations } from './declarations.ts';

/** The text of the generated module. The same model always gives the same text. */
export function writeModule(model: Model, clientModule: string, warn: (line: string) => void): string {
  const declarations = new Declarations(model);
  const types = declarations.all().join('\n\n');
  for (const name of declarations.missing)
    warn(`${name} is not defined in this document, so its properties are not typed.`);
  // Descriptions are in the comments, and would only add to an application's bundle.
  const data: unknown = JSON.parse(
    JSON.stringify(model, (name, value) => (name === 'description' ? undefined : value)),
  );
  const uses = { Draft: /\bDraft</, Edm: /\bEdm\./, Model: /^/, Structure: /extends Structure/ };
  const imports = Object.entries(uses).flatMap(([name, pattern]) => (pattern.test(types) ? name : []));
  return `// Written by \`tradewind generate\`. Run it again instead of editing this file.
import type { ${imports.join(', ')} } from ${sourceText(clientModule)};

${types}

/** Give this to \`createClient\`. */
export const model: Model<Service> = ${sourceText(data)};
`;
}
