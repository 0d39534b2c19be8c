import { EntityCaseNamingStrategy, EntitySchema } from '@mikro-orm/core';
import { embeddedField, propertiesOf, referenceField, scalarField } from './fields.ts';

const KEYS = [
  { id: [{ type: 'integer', autoincrement: false }, (n) => n, String] },
  { code: [{ type: 'string', fieldName: 'The Code' }, (n) => `k${n}`, (value) => `'${value}'`] },
  { guid: [{ type: 'uuid' }, (n) => `0000000${n}-0000-4000-8000-000000000000`, String] },
  {
    area: [{ type: 'integer' }, (n) => n % 2, String],
    slot: [{ type: 'string' }, (n) => `s${n}`, (value) => `'${value}'`],
  },
];

/** The entity that relations lead to, with four rows. Where it has a filter, that hides the last. */
function generateTarget(draw, inverses) {
  const key = Object.entries(draw.pick(KEYS));
  const filtered = draw.chance(0.5);
  const rows = [1, 2, 3, 4].map((n) => {
    const data = {
      ...Object.fromEntries(key.map(([name, [, make]]) => [name, make(n)])),
      rank: [2, null, 1, 3][n - 1],
      off: n === 4,
    };
    const values = key.map(([name]) => data[name]);
    return {
      data,
      key: key.length > 1 ? values : values[0],
      url: `Targets(${key.map(([name, [, , print]]) => `${name}=${print(data[name])}`)})`,
    };
  });
  const target = { rows, keys: key.map(([name]) => name), reach: rows, pick: () => draw.pick(target.reach) };
  target.define = () =>
    new EntitySchema({
      name: 'Target',
      filters: filtered ? { on: { cond: { off: false }, default: true } } : {},
      orderBy: draw.maybe(0.3, () => ({ rank: draw.pick(['asc', 'desc', 'asc nulls first']) })),
      properties: {
        ...Object.fromEntries(key.map(([name, [options]]) => [name, { ...options, primary: true }])),
        rank: { type: 'integer', nullable: true },
        off: { type: 'boolean' },
        ...inverses,
      },
    });
  return target;
}

function relationFields(draw, target, inverses, thing, links) {
  const filters = () => draw.maybe(0.25, () => draw.pick([false, { on: false }]));
  const owner = referenceField(draw, 'owner', target, { filters: filters() });
  if (draw.chance(0.6)) {
    const more = draw.pick([{}, { orderBy: { id: 'desc' } }, { where: { id: { $gt: 1 } } }]);
    inverses.things = { kind: '1:m', entity: thing, mappedBy: 'owner', ...more };
  }
  const order = draw.pick([
    {},
    { fixedOrder: true },
    { orderBy: { rank: 'desc' } },
    { pivotTable: 'My Links' },
    { hidden: true },
  ]);
  const value = () => {
    const rows = draw.distinct(0, 3, target.reach);
    return {
      js: (em) => rows.map(({ key }) => em.getReference(target.schema, key)),
      body: { tags: rows.map(({ url }) => ({ '@id': url })) },
    };
  };
  const tags = {
    name: 'tags',
    options: { kind: 'm:n', entity: () => target.schema, owner: true, ...links, ...order },
    optional: true,
    silent: order.hidden,
    value,
  };
  if (!order.hidden && draw.chance(0.5)) inverses.tagged = { kind: 'm:n', entity: thing, mappedBy: 'tags' };
  return [owner, tags];
}

/** A class with the accessors that the fields need. */
function classFor(name, fields, Base = class {}) {
  const Class = { [name]: Base.name === 'Base' ? class {} : class extends Base {} }[name];
  Object.defineProperty(Class, 'name', { value: name });
  for (const { name } of fields.filter(({ backed }) => backed)) {
    Object.defineProperty(Class.prototype, name, {
      configurable: true,
      get() {
        return this[`_${name}`];
      },
      set(value) {
        this[`_${name}`] = value;
      },
    });
  }
  return Class;
}

const CONFIGURATIONS = [
  { forceUndefined: true },
  { namingStrategy: EntityCaseNamingStrategy },
  { loadStrategy: 'select-in' },
  { disableIdentityMap: true },
  { resultCache: { global: 60_000 } },
  { forceEntityConstructor: true },
  { useBatchInserts: false, useBatchUpdates: false },
  { persistOnCreate: false },
  { processOnCreateHooksEarly: false },
  { populateAfterFlush: false },
  { implicitTransactions: false },
  { flushMode: 'always' },
  { validateRequired: false },
  { embeddables: { prefixMode: 'absolute' } },
];

/** A model drawn from the ORM's options. `classes` are those of the set `Things`, each with all of its fields. */
export function generateModel(draw) {
  const [schemas, inverses, classes] = [[], {}, []];
  const target = generateTarget(draw, inverses);
  const inheritance = draw.pick([undefined, { discriminatorColumn: 'sort' }, { inheritance: 'tpt' }]);
  // The ORM does not load the lazy properties of a table-per-type base.
  const eager = (field) =>
    inheritance?.inheritance ? { ...field, options: { ...field.options, lazy: false } } : field;
  const abstract = Boolean(inheritance) && draw.chance(0.5);
  // In a single table the ORM runs a subclass's `onCreate` for the root class too, and clears the column on the next update.
  const bare = (least) => least === 1 && !abstract && !inheritance.inheritance;
  const valueFields = (least) => [
    ...draw.list(least, least + 2, () => eager(scalarField(draw, draw.name('someValue'), bare(least)))),
    ...draw.list(0, least > 1 ? 2 : 1, () => embeddedField(draw, draw.name('part'), schemas, target)),
  ];
  const define = (name, own, parent, more, extra = {}) => {
    const Class = classFor(name, own, parent?.Class);
    const schema = new EntitySchema({
      class: Class,
      extends: parent?.schema,
      properties: { ...extra, ...propertiesOf(own) },
      ...more,
    });
    schemas.push(schema);
    classes.push({ name, Class, schema, fields: [...(parent?.fields ?? []), ...own], abstract: more?.abstract });
    return classes.at(-1);
  };
  // Without a name for it, the ORM gives each table of a hierarchy a pivot table of its own.
  const links = inheritance?.inheritance && { pivotTable: 'links' };
  const root = define(
    'Thing',
    [...valueFields(3), ...relationFields(draw, target, inverses, () => root.schema, links)],
    undefined,
    {
      ...inheritance,
      abstract,
      orderBy: draw.maybe(0.3, () => ({ id: 'desc' })),
    },
    {
      id: { type: 'integer', primary: true, autoincrement: false },
      ...(draw.chance(0.3) && { version: { type: 'integer', version: true } }),
      ...(draw.chance(0.3) && { twice: { type: 'integer', formula: (columns) => `${columns.id} * 2` } }),
    },
  );
  if (inheritance) {
    // In tables of their own, siblings may give one name different types.
    const shared = inheritance.inheritance ? () => [scalarField(draw, 'size', true)] : () => [];
    // The ORM carries one relation's `filters` over to those that follow it, so they are given the same.
    const { filters } = root.fields.find(({ name }) => name === 'owner').options;
    const left = define('Left', [...valueFields(1), ...shared()], root);
    define('Right', [
      ...valueFields(1),
      ...shared(),
      ...draw.list(0, 1, () => referenceField(draw, 'guard', target, { filters })),
    ], root);
    if (draw.chance(0.5)) define('Leaf', valueFields(1), left);
  }
  target.schema = target.define();
  const configuration = Object.assign({}, ...draw.distinct(0, 3, CONFIGURATIONS));
  return { entities: [...schemas, target.schema], classes, target, configuration };
}
