import { Edm } from '@tradewind/core';
import type { CustomSetOptions } from '../options/custom-set.ts';
import type { AnyEntity, EntitySetOptions } from '../options/entity-set.ts';
import { DEFAULT_LIMITS } from '../options/limits.ts';
import { RepeatableRequest } from '../options/repeatable-request.ts';
import type { ODataOptions } from '../options/service.ts';
import { checkAsyncOptions } from './check-async-options.ts';
import { checkNames, checkOptions, isIdentifier, mistake } from './mistakes.ts';
import type { Meta } from './model.ts';

const object = ['object'] as const;
const callback = ['function'] as const;
const string = ['string'] as const;
const boolean = ['boolean'] as const;

const SERVICE = {
  // Fastify's own options for `register` arrive with the plugin's.
  prefix: string,
  logLevel: string,
  logSerializers: object,
  orm: object,
  entitySets: object,
  operations: object,
  version: ['number'],
  namespace: string,
  naming: callback,
  triggerMessages: boolean,
  embeddables: object,
  publicUrl: ['string', 'function'],
  entityManager: callback,
  auth: object,
  reloader: callback,
  comments: boolean,
  middleware: object,
  errors: object,
  log: ['boolean', 'object'],
  telemetry: boolean,
  limits: object,
  preparedStatements: boolean,
  repeatability: ['boolean', 'object'],
  respondAsync: object,
  explorer: ['boolean', 'object'],
  annotations: object,
  vocabularies: object,
} as const;

const SET = {
  write: ['boolean', 'object'],
  concurrency: string,
  typeName: string,
  names: object,
  foreignKeys: object,
  properties: object,
  computed: object,
  dynamicProperties: string,
  media: string,
  key: object,
  rowKey: ['boolean', 'object'],
  allow: callback,
  rows: callback,
  trackChanges: boolean,
  hooks: object,
  schema: ['object', 'function'],
  search: ['boolean', 'object'],
  hierarchies: object,
  annotations: object,
  typeAnnotations: object,
} as const;

const PROPERTY = {
  readOnly: boolean,
  immutable: boolean,
  writeOnly: boolean,
  volatile: boolean,
  readable: ['boolean', 'function'],
  writable: ['boolean', 'function'],
  type: string,
  stored: string,
  enum: object,
  stream: ['boolean', 'object'],
  annotations: object,
} as const;

const HOOKS = {
  beforeCreate: callback,
  afterCreate: callback,
  beforeUpdate: callback,
  afterUpdate: callback,
  beforeDelete: callback,
  afterDelete: callback,
  afterCommit: callback,
} as const;

const CUSTOM_SET = {
  typeName: string,
  properties: object,
  key: object,
  computed: object,
  supports: object,
  transactional: boolean,
  allow: callback,
  annotations: object,
  list: callback,
  get: callback,
  create: callback,
  update: callback,
  delete: callback,
  version: callback,
} as const;

const RESERVED_NAMESPACES = ['Edm', 'odata', 'System', 'Transient'];
const given = (value: string | undefined): string[] => (value === undefined ? [] : [value]);

export function checkServiceOptions(options: ODataOptions): void {
  checkOptions('options', options, SERVICE);
  if (typeof options.orm?.getMetadata !== 'function') {
    throw mistake('orm', 'pass the MikroORM instance, after awaiting MikroORM.init().');
  }
  if (
    typeof options.orm.em.getKysely !== 'function' ||
    options.orm.em.getPlatform().getDefaultSchemaName() !== 'public'
  ) {
    throw mistake('orm', 'only PostgreSQL is supported. Import MikroORM from @mikro-orm/postgresql.');
  }
  if (Object.keys({ ...options.entitySets, ...options.operations }).length === 0) {
    throw mistake('entitySets', 'name at least one set, as in { Books: Book }.');
  }
  const { namespace = 'Default', publicUrl, version = 4 } = options;
  if (version !== 2 && version !== 4) throw mistake('version', 'give 2 or 4.');
  if (!namespace.split('.').every(isIdentifier) || RESERVED_NAMESPACES.includes(namespace)) {
    throw mistake(
      'namespace',
      `'${namespace}' is reserved or malformed. Use names joined by dots, as in 'Acme.Sales'.`,
    );
  }
  if (typeof publicUrl === 'string' && !/^https?:\/\/[^\s?#]+$/.test(publicUrl)) {
    throw mistake('publicUrl', "give the service root's absolute URL, as in 'https://example.com/odata/'.");
  }
  for (const list of ['middleware', 'errors'] as const) {
    const items = options[list] ?? [];
    if (!Array.isArray(items) || items.some((item) => typeof item !== 'function')) {
      throw mistake(list, 'give an array of functions.');
    }
  }
  if (options.respondAsync) checkAsyncOptions(options.respondAsync);
  const { repeatability } = options;
  if (typeof repeatability === 'object')
    checkOptions('repeatability', repeatability, { hours: ['number'], callerId: callback });
  if (repeatability && !options.orm.getMetadata().getAll().has(RepeatableRequest.meta.class)) {
    throw mistake(
      'repeatability',
      "add RepeatableRequest to the ORM's 'entities', and create its table with a migration.",
    );
  }
  checkOptions('embeddables', options.embeddables ?? {}, { polymorphic: boolean, relations: boolean });
  if (options.log) checkOptions('log', options.log, { body: ['boolean', 'object'] });
  const body = options.log ? options.log.body : undefined;
  if (typeof body === 'object') checkOptions('log.body', body, { maxLength: ['number'], redact: object });
  if (typeof options.explorer === 'object') checkOptions('explorer', options.explorer, { sql: boolean });
  checkNames('limits', 'a limit', Object.keys(options.limits ?? {}), Object.keys(DEFAULT_LIMITS));
  for (const [name, value] of Object.entries(options.limits ?? {})) {
    if (!Number.isSafeInteger(value) || value < 1) throw mistake(`limits.${name}`, 'give a whole number above zero.');
  }
}

export function checkSetOptions(where: string, meta: Meta, options: EntitySetOptions<AnyEntity>): void {
  checkOptions(where, options, SET);
  checkOptions(`${where}.hooks`, options.hooks ?? {}, HOOKS);
  if (typeof options.write === 'object') {
    checkOptions(`${where}.write`, options.write, { create: boolean, update: boolean, delete: boolean });
  }
  checkNames(where, 'a kind of concurrency', given(options.concurrency), ['required', 'optional']);
  if (options.write && (meta.view || meta.virtual || meta.readonly)) {
    throw mistake(where, `${meta.className} is a view or read-only in the ORM. Remove 'write'.`);
  }
  if (options.trackChanges && (meta.view || meta.virtual || meta.root.inheritanceType === 'tpt')) {
    throw mistake(where, `the rows of ${meta.className} are not those of one table. Remove 'trackChanges'.`);
  }
  if (options.schema && !('~standard' in options.schema)) {
    throw mistake(where, "'schema' must be a Standard Schema, such as one of zod or valibot.");
  }
  if (options.media !== undefined && !options.properties?.[options.media]?.stream)
    throw mistake(where, "'media' must name a property that has the option 'stream'.");
  const search = options.search || {};
  checkOptions(`${where}.search`, search, { properties: object, fullText: string });
  const fields = [
    ...Object.keys({ ...options.names, ...options.foreignKeys, ...options.properties }),
    ...Object.values(options.hierarchies ?? {}),
    ...(options.key ?? []),
    ...given(options.dynamicProperties),
    ...(search.properties ?? []),
  ];
  const known = meta.props.filter(({ embedded }) => !embedded).map(({ name }) => name);
  checkNames(where, `a property of ${meta.className}`, fields, known);
  for (const [field, property = {}] of Object.entries(options.properties ?? {})) {
    const place = `${where}.properties.${field}`;
    checkOptions(place, property, PROPERTY);
    if (property.writeOnly && (property.readOnly || property.readable || meta.properties[field]?.kind !== 'scalar'))
      throw mistake(place, "'writeOnly' is for a scalar property without 'readOnly' and 'readable'.");
    checkNames(place, 'a kind of storage', given(property.stored), ['same', 'ordered', 'opaque']);
    checkNames(
      place,
      'an EDM type',
      given(property.type),
      Object.values(Edm).map(({ name }) => name),
    );
    if (typeof property.stream === 'object') {
      const kinds = {
        contentTypeProperty: string,
        contentType: string,
        accept: object,
        store: object,
        maxBytes: ['number'],
      } as const;
      checkOptions(`${place}.stream`, property.stream, kinds);
    }
  }
}

export function checkCustomSetOptions(where: string, options: CustomSetOptions): void {
  checkOptions(where, options, CUSTOM_SET);
  for (const name of ['typeName', 'properties', 'key', 'list', 'get'] as const) {
    if (options[name] === undefined) throw mistake(where, `a custom set needs '${name}'.`);
  }
  if (options.key.length === 0) throw mistake(where, "'key' must name at least one property.");
  checkNames(where, 'a property', [...options.key, ...(options.computed ?? [])], Object.keys(options.properties));
  const supportable = ['filter', 'search', 'orderby', 'skip', 'top', 'count'];
  checkNames(where, 'an option that a source can support', options.supports ?? [], supportable);
}
