import { JsonNumber, type JsonValue, parseJson, stringifyJson } from '../json/index.ts';
import {
  type Annotations,
  type AnnotationValue,
  type CsdlOperation,
  type CsdlSchema,
  type CsdlStructuredType,
  type CsdlTypeUse,
  isAnnotationList,
  PATH_EXPRESSIONS,
} from './schema.ts';

type Member = readonly [name: string, value: JsonValue | number | undefined];

/** Members that are undefined are left out. */
function object(members: readonly Member[]): Map<string, JsonValue> {
  const result = new Map<string, JsonValue>();
  for (const [name, value] of members) {
    if (value !== undefined) result.set(name, typeof value === 'number' ? new JsonNumber(String(value)) : value);
  }
  return result;
}

const flag = (name: string, value: boolean | undefined): Member => [name, value || undefined];
const pairs = (name: string, all: readonly Member[]): Member => [name, all.length > 0 ? object(all) : undefined];

/** Writes the metadata document as CSDL JSON. */
export function writeCsdlJson(schema: CsdlSchema, version: '4.0' | '4.01'): string {
  const { namespace, container } = schema;
  const references = schema.vocabularies.map(({ uri, namespace, alias }): Member => {
    const include = object(Object.entries({ $Namespace: namespace, $Alias: alias }));
    return [uri.replace(/\.xml$/, '.json'), object([['$Include', [include]]])];
  });
  const sources = container.sources.map(
    (source): Member => [
      source.name,
      object([
        flag('$Collection', source.kind === 'EntitySet'),
        ['$Type', source.type],
        pairs('$NavigationPropertyBinding', source.bindings),
        ...annotations(source.annotations),
      ]),
    ],
  );
  const imports = schema.operations
    .filter(({ bound }) => !bound)
    .map(({ kind, name, entitySet }): Member => {
      return [name, object(Object.entries({ [`$${kind}`]: `${namespace}.${name}`, $EntitySet: entitySet }))];
    });
  const overloads = (name: string): JsonValue => schema.operations.filter((each) => each.name === name).map(operation);
  const members: Member[] = [
    ...schema.types.map((type): Member => [type.name, structuredType(type)]),
    ...schema.enums.map(({ name, flags, members }): Member => {
      const values = members.map((member): Member => [member.name, member.value]);
      return [name, object([['$Kind', 'EnumType'], flag('$IsFlags', flags), ...values])];
    }),
    ...schema.operations.map(({ name }): Member => [name, overloads(name)]),
    [
      container.name,
      object([['$Kind', 'EntityContainer'], ...sources, ...imports, ...annotations(container.annotations)]),
    ],
    ...annotations(schema.annotations),
  ];
  return stringifyJson(
    object([
      ['$Version', version],
      ['$EntityContainer', `${namespace}.${container.name}`],
      pairs('$Reference', references),
      [namespace, object(members)],
    ]),
  );
}

function typeUse({ type, collection, nullable, facets = {} }: CsdlTypeUse): Member[] {
  return [
    ['$Type', type],
    flag('$Collection', collection),
    flag('$Nullable', nullable),
    ['$MaxLength', facets.maxLength],
    ['$Precision', facets.precision],
    ['$Scale', facets.scale],
    ['$SRID', type.startsWith('Edm.Geo') ? String(facets.srid ?? 'variable') : undefined],
  ];
}

function structuredType(type: CsdlStructuredType): JsonValue {
  return object([
    ['$Kind', type.kind],
    ['$BaseType', type.baseType],
    flag('$Abstract', type.abstract),
    flag('$OpenType', type.open),
    flag('$HasStream', type.hasStream),
    ['$Key', type.key && [...type.key]],
    ...type.properties.map(
      (property): Member => [
        property.name,
        object([
          ...typeUse(property),
          ['$DefaultValue', property.defaultValue && parseJson(property.defaultValue.json)],
          ...annotations(property.annotations),
        ]),
      ],
    ),
    ...type.navigations.map(
      (navigation): Member => [
        navigation.name,
        object([
          ['$Kind', 'NavigationProperty'],
          ...typeUse(navigation),
          ['$Partner', navigation.partner],
          pairs('$ReferentialConstraint', navigation.constraints),
          ['$OnDelete', navigation.cascade ? 'Cascade' : undefined],
          ...annotations(navigation.annotations),
        ]),
      ],
    ),
    ...annotations(type.annotations),
  ]);
}

function operation(item: CsdlOperation): JsonValue {
  const parameters = item.parameters.map((each) =>
    object([['$Name', each.name], ...typeUse(each), ...annotations(each.annotations)]),
  );
  return object([
    ['$Kind', item.kind],
    flag('$IsBound', item.bound),
    flag('$IsComposable', item.composable),
    ['$EntitySetPath', item.entitySetPath],
    ['$Parameter', parameters.length > 0 ? parameters : undefined],
    ['$ReturnType', item.returns && object(typeUse(item.returns))],
    ...annotations(item.annotations),
  ]);
}

function annotations(all: Annotations = {}): Member[] {
  return Object.entries(all).map(([term, value]) => [`@${term}`, expression(value)]);
}

function expression(value: AnnotationValue): JsonValue {
  if (typeof value === 'number') return new JsonNumber(String(value));
  if (value === null || typeof value !== 'object') return value;
  if (isAnnotationList(value)) return value.map(expression);
  // Only a value path is an object in JSON. The paths to model elements are plain strings (CSDL JSON, section 14.4.1).
  const path = PATH_EXPRESSIONS.find((name) => name !== '$Path' && name in value);
  if (path) return String(value[path]);
  if ('$EnumMember' in value) {
    const members = String(value.$EnumMember).split(' ');
    return members.map((member) => member.slice(member.indexOf('/') + 1)).join(',');
  }
  return object(
    Object.entries(value).map(([name, member]) =>
      name === '$Type' ? ['@odata.type', `#${member}`] : [name, expression(member)],
    ),
  );
}
