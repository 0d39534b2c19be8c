import { pascalCase } from '@tradewind/server';
import { declarationOf } from './column-types.ts';
import type { Field } from './entity.ts';
import { type Names, odataName } from './names.ts';
import type { MappedColumn, Source } from './sources.ts';

/** The `nativeEnumName` of each enum, by its declaration. */
export type EnumNames = ReadonlyMap<string, string>;

const enumOf = ({ type }: MappedColumn): string => JSON.stringify([type.schema, type.name]);

/** The plugin names an enumeration after the last part of `nativeEnumName`, which must so differ between enums. */
export function nameEnums(sources: readonly Source[], types: Names): EnumNames {
  const names = new Map<string, string>();
  for (const column of sources.flatMap(({ columns }) => columns)) {
    const { schema, name, labels } = column.type;
    if (!labels || names.has(enumOf(column))) continue;
    const served = types.claim(pascalCase(odataName(name)), pascalCase(odataName(`${schema}_${name}`)));
    names.set(enumOf(column), `${schema}.${served === pascalCase(name) ? name : served}`);
  }
  return names;
}

export function scalarField(source: Source, column: MappedColumn, enums: EnumNames): Field {
  const { name, mapping, type, generated } = column;
  const primary = source.key.includes(name);
  const serial = /^nextval\('[^']*'::regclass\)$/.test(column.default ?? '') && type.name.startsWith('int');
  const counted = serial || (primary && generated?.endsWith('identity') === true);
  const labels = type.labels ?? undefined;
  return {
    kind: 'scalar',
    held: mapping.held,
    options: {
      type: mapping.orm,
      fieldName: name,
      columnType: declarationOf(column),
      primary: primary || undefined,
      // Unless it is told otherwise, the ORM takes any lone numeric key for a serial one.
      autoincrement: counted || (primary && source.key.length === 1 ? false : undefined),
      nullable: column.nullable || undefined,
      index: (column.nullable && source.table.indexed.includes(name)) || undefined,
      defaultRaw: serial ? undefined : (column.default ?? undefined),
      generated: generated ?? undefined,
      enum: labels && column.dimensions === 0 ? true : undefined,
      items: labels,
      nativeEnumName: labels && enums.get(enumOf(column)),
      comment: column.comment ?? undefined,
    },
  };
}
