import { Edm, V2_XML, v2Type, XML_DECLARATION, type XmlAttributes, xmlElement } from '@tradewind/core';
import { CONTAINER_NAME } from '../../model/builder.ts';
import { isAbstract } from '../../model/entity-types.ts';
import {
  type EntitySet,
  type Model,
  mediaOf,
  type Navigation,
  type Operation,
  type Property,
  type StructuredType,
} from '../../model/model.ts';
import { type Association, associationsOf } from '../../model/v2/associations.ts';
import { claimName, type FunctionImport } from '../../model/v2/function-imports.ts';
import {
  declaredSets,
  isDeclared,
  isJsonText,
  ownMembers,
  structuredTypes,
  typeNameOf,
} from '../../model/v2/members.ts';

const EDMX = 'http://schemas.microsoft.com/ado/2007/06/edmx';
const CSDL = 'http://schemas.microsoft.com/ado/2008/09/edm';
const STORE = 'http://schemas.microsoft.com/ado/2009/02/edm/annotation';
const SAP = 'http://www.sap.com/Protocols/SAPData';

const isPlain = (property: Property): boolean => property.type.kind === 'scalar' && !isJsonText(property);

function facetsOf(property: Property): XmlAttributes {
  if (!isPlain(property) || property.type.name === Edm.Duration.name) return {};
  const { maxLength, precision, scale } = property.facets;
  return { MaxLength: maxLength, Precision: precision, Scale: scale };
}

function propertyElement(owner: StructuredType, property: Property): string {
  const { name, type, nullable, computed, field } = property;
  const isKey = owner.kind === 'entity' && owner.keys.includes(property);
  const isVersion = owner.kind === 'entity' && isPlain(property) && owner.meta?.versionProperty === field;
  // CSDL 2 requires this of a complex property, although its value may be null.
  const required = isKey || !nullable || (type.kind === 'complex' && !isJsonText(property));
  return xmlElement('Property', {
    Name: name,
    Type: typeNameOf(property),
    Nullable: !required,
    ...facetsOf(property),
    ConcurrencyMode: isVersion ? 'Fixed' : undefined,
    'store:StoreGeneratedPattern': computed ? (isKey ? 'Identity' : 'Computed') : undefined,
    'sap:display-format': type.name === Edm.Date.name && isPlain(property) ? 'Date' : undefined,
  });
}

const references = (properties: readonly Property[]): string[] =>
  properties.map(({ name }) => xmlElement('PropertyRef', { Name: name }));

function typeElement(type: StructuredType, navigationElement: (navigation: Navigation) => string): string {
  const members = ownMembers(type).filter(isDeclared);
  const properties = members.flatMap((each) => (each.kind === 'property' ? propertyElement(type, each) : []));
  if (type.kind === 'complex')
    return type.base || type.derived.length > 0 ? '' : xmlElement('ComplexType', { Name: type.name }, properties);
  const { name, base, meta, keys } = type;
  const attributes = { Name: name, BaseType: base?.qualifiedName, Abstract: (meta && isAbstract(meta)) || undefined };
  const hasStream = mediaOf(type) && !(base && mediaOf(base)) ? true : undefined;
  return xmlElement('EntityType', { ...attributes, 'm:HasStream': hasStream }, [
    base ? '' : xmlElement('Key', {}, references(keys)),
    ...properties,
    ...members.flatMap((each) => (each.kind === 'navigation' ? navigationElement(each) : [])),
  ]);
}

function associationElement({ name, ends, foreignKey }: Association): string {
  const [dependent, principal] = ends;
  return xmlElement('Association', { Name: name }, [
    ...ends.map(({ role, type, multiplicity }) =>
      xmlElement('End', { Role: role, Type: type.qualifiedName, Multiplicity: multiplicity }),
    ),
    foreignKey
      ? xmlElement('ReferentialConstraint', {}, [
          xmlElement('Principal', { Role: principal.role }, references(principal.type.keys)),
          xmlElement('Dependent', { Role: dependent.role }, references(foreignKey)),
        ])
      : '',
  ]);
}

function setElement({ name, type, grants }: EntitySet): string {
  const unless = (granted: boolean): false | undefined => (granted ? undefined : false);
  return xmlElement('EntitySet', {
    Name: name,
    EntityType: type.qualifiedName,
    'sap:creatable': unless(grants.create),
    'sap:updatable': unless(grants.update),
    'sap:deletable': unless(grants.delete),
  });
}

function returnTypeOf(returns: NonNullable<Operation['returns']>): string {
  const { type, collection } = returns;
  const name = type.kind === 'scalar' ? v2Type(type).name : type.qualifiedName;
  return collection ? `Collection(${name})` : name;
}

function importElement({ name, operation, key }: FunctionImport): string {
  const { kind, returns, binding, parameters } = operation;
  const parameter = (own: string, property: Property, nullable: boolean): string =>
    xmlElement('Parameter', {
      Name: own,
      Type: isPlain(property) ? typeNameOf(property) : Edm.String.name,
      Mode: 'In',
      Nullable: nullable,
      ...facetsOf(property),
    });
  const attributes = {
    Name: name,
    ReturnType: returns && returnTypeOf(returns),
    EntitySet: returns?.kind === 'entities' ? returns.set.name : undefined,
    'm:HttpMethod': kind === 'action' ? 'POST' : 'GET',
    'sap:action-for': kind === 'action' && key.size > 0 ? binding?.type.qualifiedName : undefined,
  };
  return xmlElement('FunctionImport', attributes, [
    ...[...key].map(([own, property]) => parameter(own, property, false)),
    ...parameters.properties.map((each) => parameter(each.name, each, each.nullable)),
  ]);
}

/** The metadata document, in EDMX 1.0 and CSDL 2.0. */
export function writeMetadata(model: Model, imports: ReadonlyMap<string, FunctionImport>): string {
  const { namespace } = model;
  const associations = associationsOf(model);
  const navigationElement = (navigation: Navigation): string => {
    const association = associations.find((each) => each.navigation === navigation || each.partner === navigation);
    const [from, to] =
      (association?.navigation === navigation ? association.ends : association?.ends.toReversed()) ?? [];
    return xmlElement('NavigationProperty', {
      Name: navigation.name,
      Relationship: `${namespace}.${association?.name}`,
      FromRole: from?.role,
      ToRole: to?.role,
    });
  };
  const taken = new Set([...model.sets.keys(), ...imports.keys()]);
  const associationSets = associations.flatMap(({ name, ends: [from, to], navigation, sets }) =>
    sets.map((set) =>
      xmlElement('AssociationSet', { Name: claimName(taken, name), Association: `${namespace}.${name}` }, [
        xmlElement('End', { Role: from.role, EntitySet: set.name }),
        xmlElement('End', { Role: to.role, EntitySet: navigation.set.name }),
      ]),
    ),
  );
  const schema = xmlElement('Schema', { Namespace: namespace, xmlns: CSDL }, [
    ...structuredTypes(model).map((type) => typeElement(type, navigationElement)),
    ...associations.map(associationElement),
    xmlElement('EntityContainer', { Name: CONTAINER_NAME, 'm:IsDefaultEntityContainer': true }, [
      ...declaredSets(model).map(setElement),
      ...associationSets,
      ...[...imports.values()].map(importElement),
    ]),
  ]);
  const prefixes = { 'xmlns:edmx': EDMX, 'xmlns:m': V2_XML.metadata, 'xmlns:store': STORE, 'xmlns:sap': SAP };
  const services = xmlElement('edmx:DataServices', { 'm:DataServiceVersion': '2.0' }, schema);
  return XML_DECLARATION + xmlElement('edmx:Edmx', { Version: '1.0', ...prefixes }, services);
}
