import { type Configuration, EntityManager, ObjectHydrator } from '@mikro-orm/core';
import { columnType } from './column-types.ts';
import type { Meta, OrmProperty } from './model.ts';

/**
 * Every option and attribute in MikroORM's types, and what the service makes of it. Reads do not pass through the ORM,
 * so whatever is missing here would be passed over. A test compares the table with the installed ORM's declarations.
 */

/** An option that the service cannot follow. `applies` tells whether a given value of it would make a difference. */
export interface Objection<Subject> {
  readonly outcome: 'warned' | 'refused';
  applies(subject: Subject): boolean;
  readonly why: string;
}

/** For `left out`, the model builder drops the member with a warning. */
export type Treatment<Subject> = 'honoured' | 'no bearing' | 'left out' | Objection<Subject>;

export type Table<Subject> = Readonly<Record<string, Treatment<Subject>>>;

const all = (treatment: Treatment<never> & string, names: string): Table<unknown> =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, treatment]));

const HIDE = "Make it 'hidden', or give it 'readable', if clients must not see its value.";

export const PROPERTY_OPTIONS: Table<OrmProperty> = {
  // Columns and values.
  ...all(
    'honoured',
    `name fieldName fieldNames columnType columnTypes type runtimeType customType customTypes length precision scale
    hasConvertToJSValueSQL hasConvertToDatabaseValueSQL array enum items nativeEnumName nullable optional primary unique
    formula persist hydrate hidden accessor getter setter ref lazy customOrder collation`,
  ),
  // What a write stores.
  ...all('honoured', 'autoincrement default defaultRaw generated onCreate onUpdate returning version concurrencyCheck'),
  // Relations.
  ...all(
    'honoured',
    `kind entity target targetMeta owner inversedBy mappedBy mapToPk targetKey joinColumn joinColumns ownColumns
    inverseJoinColumn inverseJoinColumns referenceColumnName referencedColumnNames referencedPKs pivotTable pivotEntity
    where filters orderBy fixedOrder fixedOrderColumn cascade orphanRemoval deleteRule`,
  ),
  // Embeddables and inheritance.
  ...all(
    'honoured',
    `embeddable embedded embeddedPath embeddedProps object prefix prefixMode inherited renamedFrom stiMerged
    stiFieldNames stiFieldNameMap userDefined`,
  ),
  ...all(
    'left out',
    'polymorphic polymorphTargets discriminator discriminatorColumn discriminatorMap discriminatorValue through',
  ),
  // The database enforces these, or only the schema generator reads them.
  ...all(
    'no bearing',
    `index check comment extra unsigned ignoreSchemaChanges updateRule deferMode createForeignKeyConstraint
    foreignKeyName referencedTableName`,
  ),
  // How the ORM loads and names things for the application. A client has `$expand`, and the service `names`.
  ...all('no bearing', 'eager strategy fieldNameRaw getterName serializedName serializedPrimaryKey'),
  serializer: {
    outcome: 'warned',
    applies: ({ serializer }) => serializer !== undefined,
    why: `is not called, so the stored value is served. ${HIDE}`,
  },
  groups: {
    outcome: 'warned',
    applies: ({ groups }) => Boolean(groups?.length),
    why: `play no part, so it is served to every caller. ${HIDE}`,
  },
};

export interface Entity {
  readonly meta: Meta;
  readonly em: EntityManager;
}

/** Only a call tells what a virtual entity's callback gives. One that fails may need something of a request. */
function givesRows({ meta: { virtual, expression }, em }: Entity): boolean {
  if (!virtual || typeof expression !== 'function') return false;
  try {
    const result = expression(em.fork(), {}, {});
    if (result instanceof Promise) result.catch(() => {});
    return result instanceof Promise || Array.isArray(result);
  } catch {
    return false;
  }
}

export const ENTITY_OPTIONS: Table<Entity> = {
  ...all(
    'honoured',
    `name className class prototype tableName collection schema properties props relations primaryKeys compositePK
    simplePK uniques indexes filters orderBy readonly view virtual materialized embeddable pivotTable hooks
    versionProperty concurrencyCheckKeys constructorParams forceConstructor`,
  ),
  // Inheritance.
  ...all(
    'honoured',
    `abstract extends root inheritance inheritanceType discriminator discriminatorColumn discriminatorFieldName
    discriminatorMap discriminatorValue polymorphs tptParent tptChildren allTPTDescendants tptDiscriminatorColumn ownProps`,
  ),
  ...all('left out', 'polymorphicDiscriminatorMap'),
  // The database enforces these, or only the schema generator reads them.
  ...all('no bearing', 'checks triggers hasTriggers policies rowLevelSecurity partitionBy withData comment'),
  // The application's own way to its entities.
  ...all('no bearing', 'repository repositoryClass serializedPrimaryKey'),
  // What the ORM derives from the rest, for its own use.
  ...all(
    'no bearing',
    `_id path compiledName propertyOrder bidirectionalRelations referencingProperties targetKeys comparableProps
    trackingProps hydrateProps validateProps uniqueProps getterProps selfReferencing hasUniqueProps definedProperties
    tptParentProp tptInverseProp`,
  ),
  expression: {
    outcome: 'refused',
    applies: givesRows,
    why: 'must give SQL or a QueryBuilder, and not run a query. Serve such an entity through customSet().',
  },
};

export const FILTER_OPTIONS: Table<never> = all('honoured', 'name cond default entity args strict rls');

/** The ORM's configuration, and the properties that the service serves. */
export interface Setup {
  readonly config: Configuration;
  readonly served: readonly OrmProperty[];
}

const processIsUtc = (): boolean =>
  [0, 6].every((month) => new Date(new Date().getFullYear(), month).getTimezoneOffset() === 0);

/** The ORM writes a `Date` in the process's zone, unless `timezone` is `Z`, and reads a bare one in `timezone`. */
function shiftsTimestamps({ config, served }: Setup): boolean {
  const zone = config.getPlatform().getTimezone() ?? 'local';
  if (zone === 'Z' || (processIsUtc() && /^(local|[+-]00:?(00)?)$/.test(zone))) return false;
  return served.some(
    ({ columnTypes, runtimeType, object }) =>
      !object && runtimeType !== 'string' && columnType(columnTypes?.[0] ?? '', runtimeType).sqlType === 'timestamp',
  );
}

const READERS = ['find', 'findOne', 'findAll', 'count'];

function overridesReads({ config }: Setup): boolean {
  let prototype: object | null | undefined = config.get('entityManager')?.prototype;
  for (; prototype && prototype !== EntityManager.prototype; prototype = Reflect.getPrototypeOf(prototype)) {
    if (Object.getOwnPropertyNames(prototype).some((name) => READERS.includes(name))) return true;
  }
  return false;
}

export const CONFIGURATION_OPTIONS: Table<Setup> = {
  // Connections.
  ...all(
    'honoured',
    `driver dbName schema name clientUrl host port user password pool driverOptions onCreateConnection
    onReserveConnection sessionContext onQuery logger loggerFactory debug`,
  ),
  // The model, and which rows exist.
  ...all(
    'honoured',
    `entities entitiesTs discovery metadataProvider namingStrategy embeddables filters autoJoinRefsForFilters`,
  ),
  // Writes.
  ...all(
    'honoured',
    `subscribers forceEntityConstructor forceUndefined initNullableProperties processOnCreateHooksEarly
    propagationOnPrototype context contextName`,
  ),
  // The service always reads the database, and writes in a transaction, whatever these say.
  ...all(
    'no bearing',
    `disableIdentityMap resultCache implicitTransactions disableTransactions flushMode persistOnCreate assign
    upsertManaged validateRequired useBatchInserts useBatchUpdates batchSize populateAfterFlush allowGlobalContext
    ignoreUndefinedInQuery replicas preferReadReplicas`,
  ),
  // How the ORM loads and serializes entities for the application.
  ...all(
    'no bearing',
    `loadStrategy dataloader populateWhere autoJoinOneToOneOwner serialization entityRepository findOneOrFailHandler
    findExactlyOneOrFailHandler routines extensions compiledFunctions`,
  ),
  // The ORM's start, tools and log, and other databases.
  ...all(
    'no bearing',
    `ensureDatabase ensureIndexes migrations schemaGenerator entityGenerator seeder metadataCache preferTs baseDir
    preferEnvVars dynamicImportProvider verbose colors highlighter ignoreDeprecations slowQueryThreshold
    slowQueryLoggerFactory charset collate multipleStatements attachDatabases`,
  ),
  forceUtcTimezone: {
    outcome: 'refused',
    applies: (setup) => !setup.config.get('timezone') && shiftsTimestamps(setup),
    why: "is off, and the service takes a 'timestamp' column to be UTC. Turn it on, or use 'timestamptz'.",
  },
  timezone: {
    outcome: 'refused',
    applies: shiftsTimestamps,
    why: "is not UTC, which the service takes a 'timestamp' column to be. Turn 'forceUtcTimezone' on, or use 'timestamptz'.",
  },
  filtersOnRelations: {
    outcome: 'warned',
    applies: ({ config }) => config.get('filtersOnRelations') === false,
    why: "is off, but a filtered row stays hidden along every relation. Give a relation 'filters: false' to show it.",
  },
  hydrator: {
    outcome: 'warned',
    applies: ({ config }) => config.get('hydrator') !== ObjectHydrator,
    why: 'plays no part in reads, which make no entities. Convert values in a custom type.',
  },
  entityManager: {
    outcome: 'warned',
    applies: overridesReads,
    why: "overrides methods that reads do not call. Restrict rows with an ORM filter or with 'rows'.",
  },
};
