import type { Annotations, AnnotationValue, Vocabulary } from '@tradewind/core';
import type { Limits } from '../options/limits.ts';
import { isConverted } from './custom-types.ts';
import {
  type CustomSet,
  type EntitySet,
  type EntityType,
  MEDIA,
  type Member,
  mediaOf,
  type Property,
  type TableSet,
} from './model.ts';

const oasis = (alias: string): Vocabulary => ({
  alias,
  namespace: `Org.OData.${alias}.V1`,
  uri: `https://oasis-tcs.github.io/odata-vocabularies/vocabularies/Org.OData.${alias}.V1.xml`,
});

export const STANDARD_VOCABULARIES = [
  'Core',
  'Capabilities',
  'Aggregation',
  'Measures',
  'Repeatability',
  'Validation',
].map(oasis);

const paths = (properties: readonly Property[]): AnnotationValue =>
  properties.map(({ name }) => ({ $PropertyPath: name }));

/** Leaves out the terms that do not apply. */
function defined(all: Readonly<Record<string, AnnotationValue | undefined>>): Annotations {
  return Object.fromEntries(
    Object.entries(all).flatMap(([term, value]) => (value === undefined ? [] : [[term, value]])),
  );
}

export function memberAnnotations(member: Member): Annotations {
  const { options } = member;
  const property = member.kind === 'property' ? member : undefined;
  const computed = property ? property.computed : options.readOnly;
  return {
    ...defined({
      'Core.Computed': computed || undefined,
      'Core.ComputedDefaultValue':
        (!computed && property?.generated && !options.writeOnly && property.defaultValue === undefined) || undefined,
      'Core.Immutable': options.immutable || undefined,
      'Core.Permissions': options.readable === false ? { $EnumMember: 'Core.Permission/Write' } : undefined,
      'Core.AcceptableMediaTypes': property?.stream?.accept,
      'Validation.AllowedValues': property?.allowed?.map((value) => ({
        Value: property.type.name === 'Edm.String' ? value : Number(value),
      })),
    }),
    ...options.annotations,
  };
}

export function typeAnnotations(type: EntityType): Annotations {
  const { alternateKeys, base, options, keys, navigations } = type;
  const own = alternateKeys.filter((key) => !key.every((property) => base?.properties.includes(property)));
  const hierarchies = Object.entries(options.hierarchies ?? {}).map(([qualifier, field]) => [
    `Aggregation.RecursiveHierarchy#${qualifier}`,
    {
      NodeProperty: { $PropertyPath: keys[0]?.name ?? '' },
      ParentNavigationProperty: {
        $NavigationPropertyPath: navigations.find((each) => each.field === field)?.name ?? '',
      },
    },
  ]);
  const alternates = own.map((key) => ({
    Key: key.map(({ name }) => ({ Name: { $PropertyPath: name }, Alias: name })),
  }));
  return {
    ...defined({
      'Core.AlternateKeys': own.length > 0 ? alternates : undefined,
      'Core.AcceptableMediaTypes': mediaOf(type)?.stream?.accept,
    }),
    ...Object.fromEntries(hierarchies),
    ...options.typeAnnotations,
  };
}

export function setAnnotations(set: EntitySet, limits: Limits): Annotations {
  const { grants, type, singleton } = set;
  const upsertable = set.kind === 'table' && grants.create && !type.keys.some((key) => key.generated || key.computed);
  const many = set.kind === 'table' && !singleton;
  return {
    ...defined({
      'Capabilities.InsertRestrictions': singleton ? undefined : { Insertable: grants.create },
      'Capabilities.UpdateRestrictions': {
        Updatable: grants.update,
        Upsertable: upsertable,
        DeltaUpdateSupported: many && grants.update,
      },
      'Capabilities.DeleteRestrictions': { Deletable: grants.delete },
    }),
    ...(set.kind === 'table' ? tableAnnotations(set, limits) : customAnnotations(set)),
    ...set.options.annotations,
  };
}

function tableAnnotations({ type, options, meta, singleton }: TableSet, limits: Limits): Annotations {
  const comparability = (property: Property): string => {
    if (property.options.readable === false || property.computation) return 'none';
    return property.type.kind === 'scalar' && isConverted(property.type) ? property.type.comparable : 'ordered';
  };
  const declared = type.properties.filter(({ holdsDynamic, name }) => !holdsDynamic && name !== MEDIA);
  const unfilterable = declared.filter((each) => comparability(each) === 'none');
  const unsortable = declared.filter((each) => comparability(each) !== 'ordered' || each.collection);
  const version = type.properties.filter(({ field }) => field === meta.versionProperty);
  return defined({
    'Core.OptimisticConcurrency': options.concurrency === 'required' ? paths(version) : undefined,
    'Capabilities.ChangeTracking': options.trackChanges ? { Supported: true, ExpandableProperties: [] } : undefined,
    'Capabilities.ExpandRestrictions': { MaxLevels: limits.expandDepth },
    'Capabilities.SearchRestrictions': singleton ? undefined : { Searchable: options.search !== false },
    'Capabilities.FilterRestrictions':
      unfilterable.length > 0 ? { NonFilterableProperties: paths(unfilterable) } : undefined,
    'Capabilities.SortRestrictions': unsortable.length > 0 ? { NonSortableProperties: paths(unsortable) } : undefined,
    'Aggregation.ApplySupported': singleton ? undefined : { Transformations: TRANSFORMATIONS },
  });
}

function customAnnotations({ options: { supports = [] } }: CustomSet): Annotations {
  return {
    'Capabilities.FilterRestrictions': { Filterable: supports.includes('filter') },
    'Capabilities.SortRestrictions': { Sortable: supports.includes('orderby') },
    'Capabilities.SearchRestrictions': { Searchable: supports.includes('search') },
    'Capabilities.CountRestrictions': { Countable: supports.includes('count') },
    'Capabilities.ExpandRestrictions': { Expandable: false },
    'Capabilities.TopSupported': supports.includes('top'),
    'Capabilities.SkipSupported': supports.includes('skip'),
  };
}

const TRANSFORMATIONS = [
  ...['aggregate', 'groupby', 'concat', 'identity', 'filter', 'search', 'compute', 'orderby', 'skip', 'top'],
  ...['topcount', 'topsum', 'toppercent', 'bottomcount', 'bottomsum', 'bottompercent', 'ancestors', 'descendants'],
  ...['join', 'outerjoin'],
];

export const CONTAINER_ANNOTATIONS: Annotations = {
  'Core.ODataVersions': '4.0 4.01',
  'Core.ConventionalIDs': true,
  'Core.DereferenceableIDs': true,
  'Capabilities.ConformanceLevel': { $EnumMember: 'Capabilities.ConformanceLevelType/Advanced' },
  'Capabilities.SupportedFormats': [
    'application/json',
    'application/json;IEEE754Compatible=true',
    'application/atom+xml',
    'text/csv',
  ],
  'Capabilities.SupportedMetadataFormats': ['application/xml', 'application/json'],
  'Capabilities.KeyAsSegmentSupported': true,
  'Capabilities.QuerySegmentSupported': true,
  'Capabilities.CrossJoinSupported': true,
  'Capabilities.BatchSupported': true,
  'Capabilities.BatchSupport': {
    Supported: true,
    ContinueOnErrorSupported: true,
    ReferencesInRequestBodiesSupported: true,
    ReferencesAcrossChangeSetsSupported: true,
    EtagReferencesSupported: true,
    SupportedFormats: ['multipart/mixed', 'application/json'],
  },
  'Capabilities.DeepInsertSupport': { Supported: true, ContentIDSupported: false },
  'Capabilities.DeepUpdateSupport': { Supported: true, ContentIDSupported: false },
};
