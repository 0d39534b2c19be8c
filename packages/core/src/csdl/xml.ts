import { escapeXml, XML_DECLARATION, type XmlAttributes, xmlElement } from '../xml.ts';
import {
  type Annotations,
  type AnnotationValue,
  type CsdlNavigation,
  type CsdlOperation,
  type CsdlSchema,
  type CsdlSource,
  type CsdlStructuredType,
  type CsdlTypeUse,
  isAnnotationList,
  PATH_EXPRESSIONS,
} from './schema.ts';

/** Writes the metadata document as CSDL XML. */
export function writeCsdlXml(schema: CsdlSchema, version: '4.0' | '4.01'): string {
  const { namespace, container } = schema;
  const references = schema.vocabularies.map(({ uri, namespace, alias }) =>
    xmlElement('edmx:Reference', { Uri: uri }, xmlElement('edmx:Include', { Namespace: namespace, Alias: alias })),
  );
  const imports = schema.operations
    .filter(({ bound }) => !bound)
    // Overloads share an import.
    .filter(({ name }, i, all) => all[i - 1]?.name !== name)
    .map(({ kind, name, entitySet }) =>
      xmlElement(`${kind}Import`, { Name: name, [kind]: `${namespace}.${name}`, EntitySet: entitySet }),
    );
  const content = [
    ...schema.types.map(structuredType),
    ...schema.enums.map(({ name, flags, members }) =>
      xmlElement(
        'EnumType',
        { Name: name, IsFlags: flags || undefined },
        members.map((member) => xmlElement('Member', { Name: member.name, Value: member.value })),
      ),
    ),
    ...schema.operations.map(operation),
    xmlElement('EntityContainer', { Name: container.name }, [
      ...container.sources.map(source),
      ...imports,
      ...annotations(container.annotations),
    ]),
    ...annotations(schema.annotations),
  ];
  const body = xmlElement(
    'Schema',
    { Namespace: namespace, xmlns: 'http://docs.oasis-open.org/odata/ns/edm' },
    content,
  );
  const root = { Version: version, 'xmlns:edmx': 'http://docs.oasis-open.org/odata/ns/edmx' };
  return XML_DECLARATION + xmlElement('edmx:Edmx', root, [...references, xmlElement('edmx:DataServices', {}, body)]);
}

function typeUse({ type, collection, nullable, facets = {} }: CsdlTypeUse): XmlAttributes {
  return {
    Type: collection ? `Collection(${type})` : type,
    Nullable: nullable && !collection ? undefined : nullable,
    MaxLength: facets.maxLength,
    Precision: facets.precision,
    Scale: facets.scale ?? (type === 'Edm.Decimal' ? 'variable' : undefined),
    SRID: facets.srid ?? (type.startsWith('Edm.Geo') ? 'variable' : undefined),
  };
}

function structuredType(type: CsdlStructuredType): string {
  const key = type.key?.map((name) => xmlElement('PropertyRef', { Name: name }));
  const flags = {
    Abstract: type.abstract || undefined,
    OpenType: type.open || undefined,
    HasStream: type.hasStream || undefined,
  };
  return xmlElement(type.kind, { Name: type.name, BaseType: type.baseType, ...flags }, [
    key ? xmlElement('Key', {}, key) : '',
    ...type.properties.map((property) =>
      xmlElement(
        'Property',
        { Name: property.name, ...typeUse(property), DefaultValue: property.defaultValue?.text },
        annotations(property.annotations),
      ),
    ),
    ...type.navigations.map(navigation),
    ...annotations(type.annotations),
  ]);
}

function navigation(property: CsdlNavigation): string {
  const attributes = { Name: property.name, ...typeUse(property), Partner: property.partner };
  return xmlElement('NavigationProperty', property.collection ? { ...attributes, Nullable: undefined } : attributes, [
    ...property.constraints.map(([name, referenced]) =>
      xmlElement('ReferentialConstraint', { Property: name, ReferencedProperty: referenced }),
    ),
    property.cascade ? xmlElement('OnDelete', { Action: 'Cascade' }) : '',
    ...annotations(property.annotations),
  ]);
}

function operation(item: CsdlOperation): string {
  const attributes = {
    Name: item.name,
    IsBound: item.bound || undefined,
    IsComposable: item.composable || undefined,
    EntitySetPath: item.entitySetPath,
  };
  return xmlElement(item.kind, attributes, [
    ...item.parameters.map((parameter) =>
      xmlElement('Parameter', { Name: parameter.name, ...typeUse(parameter) }, annotations(parameter.annotations)),
    ),
    ...annotations(item.annotations),
    item.returns ? xmlElement('ReturnType', typeUse(item.returns)) : '',
  ]);
}

function source(item: CsdlSource): string {
  return xmlElement(item.kind, { Name: item.name, [item.kind === 'Singleton' ? 'Type' : 'EntityType']: item.type }, [
    ...item.bindings.map(([path, target]) => xmlElement('NavigationPropertyBinding', { Path: path, Target: target })),
    ...annotations(item.annotations),
  ]);
}

function annotations(all: Annotations = {}): string[] {
  return Object.entries(all).map(([name, value]) => {
    const [term, qualifier] = name.split('#');
    return valued('Annotation', { Term: term, Qualifier: qualifier }, value);
  });
}

/** Constants and paths are written as attributes, which is the form that every client reads. */
function valued(name: string, attributes: XmlAttributes, value: AnnotationValue): string {
  const [kind, text] = simpleExpression(value) ?? [];
  return kind ? xmlElement(name, { ...attributes, [kind]: text }) : xmlElement(name, attributes, expression(value));
}

function simpleExpression(value: AnnotationValue): [kind: string, text: string] | undefined {
  if (typeof value === 'string') return ['String', value];
  if (typeof value === 'boolean') return ['Bool', String(value)];
  if (typeof value === 'number') return [Number.isSafeInteger(value) ? 'Int' : 'Decimal', String(value)];
  if (value === null || isAnnotationList(value)) return undefined;
  const member = [...PATH_EXPRESSIONS, '$EnumMember'].find((name) => name in value);
  return member === undefined ? undefined : [member.slice(1), String(value[member])];
}

function expression(value: AnnotationValue): string {
  const simple = simpleExpression(value);
  if (simple) return xmlElement(simple[0], {}, escapeXml(simple[1]));
  if (value === null || typeof value !== 'object') return xmlElement('Null', {});
  if (isAnnotationList(value)) return xmlElement('Collection', {}, value.map(expression));
  const { $Type: type, ...members } = value;
  return xmlElement(
    'Record',
    { Type: typeof type === 'string' ? type : undefined },
    Object.entries(members).map(([name, member]) => valued('PropertyValue', { Property: name }, member)),
  );
}
