import type { Entity, Field } from '../blueprint/entity.ts';
import type { Operation } from '../blueprint/operations.ts';
import { Code, sourceText } from './source-text.ts';

const isCollection = (field: Field): boolean =>
  field.kind === 'relation' && (field.options.kind === '1:m' || field.options.kind === 'm:n');

function member(name: string, field: Field): string {
  const type = field.kind === 'scalar' ? field.held : field.target.options.name;
  if (isCollection(field)) return `  ${name}: Collection<${type}>;`;
  return 'nullable' in field.options && field.options.nullable ? `  ${name}?: ${type} | null;` : `  ${name}: ${type};`;
}

function property(field: Field): object {
  if (field.kind === 'scalar') return field.options;
  const thunk = (entity: Entity): Code => new Code(`() => ${entity.options.name}`);
  const { kind, ...options } = field.options;
  return { kind, entity: thunk(field.target), pivotEntity: field.pivot && thunk(field.pivot), ...options };
}

function declaration({ options, fields, uniques }: Entity): string {
  const { name } = options;
  const schema = {
    ...options,
    properties: Object.fromEntries([...fields].map(([field, definition]) => [field, property(definition)])),
    uniques: uniques.length > 0 ? uniques.map((properties) => ({ properties })) : undefined,
  };
  return `export interface ${name} {
${[...fields].map(([field, definition]) => member(field, definition)).join('\n')}
}

export const ${name}: EntitySchema<${name}> = new EntitySchema<${name}>(${sourceText(schema, '', Number.POSITIVE_INFINITY)});
`;
}

/** The text of `entities.ts`. Tables refer to each other in circles, which one file takes without import cycles. */
export function entitiesFile(blueprint: readonly Entity[]): string {
  const hasCollections = blueprint.some(({ fields }) => [...fields.values()].some(isCollection));
  return `import { ${hasCollections ? 'type Collection, ' : ''}EntitySchema } from '@mikro-orm/postgresql';

${blueprint.map(declaration).join('\n')}`;
}

/** The text of `entity-sets.ts`. */
export function entitySetsFile(blueprint: readonly Entity[]): string {
  const sets = blueprint.flatMap(({ options: { name }, set }) => {
    if (!set) return [];
    const start = `entitySet(entities.${name}`;
    const options = sourceText(set.options, '  ', set.name.length + start.length + 8);
    return [[set.name, new Code(Object.keys(set.options).length > 0 ? `${start}, ${options})` : `${start})`)]];
  });
  return `import { entitySet } from 'tradewind-odata';
import * as entities from './entities.ts';

// A set is read-only without \`write\`. Row policies and hooks go in its options too.
export const entitySets = ${sourceText(Object.fromEntries(sets), '', Number.POSITIVE_INFINITY)};
`;
}

/** The text of `operations.ts`. */
export function operationsFile(operations: readonly Operation[]): string {
  const entries = operations.map(({ name, overloads }) => {
    const indent = overloads.length > 1 ? '    ' : '  ';
    const calls = overloads.map(({ options, result }) => {
      const entity = result && new Code(`entities.${result.entity.options.name}`);
      const returns = entity ? (result.collection ? [entity] : entity) : options.returns;
      return new Code(`routine(${sourceText({ ...options, returns }, indent, Number.POSITIVE_INFINITY)})`);
    });
    return [name, calls.length > 1 ? calls : calls[0]];
  });
  const hasEntities = operations.some(({ overloads }) => overloads.some(({ result }) => result));
  return `import { routine } from 'tradewind-odata';
${hasEntities ? "import * as entities from './entities.ts';\n" : ''}
export const operations = ${sourceText(Object.fromEntries(entries), '', Number.POSITIVE_INFINITY)};
`;
}
