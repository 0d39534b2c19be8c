import { BigIntType, DecimalType, EntitySchema, Type } from '@mikro-orm/core';

/**
 * Random properties. A field has the ORM's `options`, and `value()` gives one value twice: as `js` for the entity, and as
 * the members of a `body`.
 */

class Cents extends Type {
  convertToDatabaseValue(euros) {
    return euros == null ? euros : Math.round(euros * 100);
  }
  convertToJSValue(cents) {
    return cents == null ? cents : cents / 100;
  }
  getColumnType() {
    return 'int';
  }
}

const same = (value) => [value, value];
const WORDS = ['a', "it's", 'Ü ?', 'x\\y', '"q"', ''];

/** Options, and a maker of `[js, json]`. */
const scalars = ({ int, pick, list }) => [
  [{ type: 'string' }, () => same(pick(WORDS))],
  [{ type: 'text' }, () => same(pick(WORDS))],
  [{ type: 'integer' }, () => same(int(-9, 9))],
  [{ type: 'smallint' }, () => same(int(0, 9))],
  [{ type: 'boolean' }, () => same(pick([true, false]))],
  [{ type: 'double' }, () => same(int(-99, 99) / 7)],
  [{ type: 'float' }, () => same(int(-99, 99) / 4)],
  [{ type: new BigIntType() }, () => ((n) => [n, String(n)])(2n ** 60n + BigInt(int(0, 9)))],
  [{ type: new BigIntType('number') }, () => same(int(0, 9) * 2 ** 33)],
  [{ type: 'decimal', precision: 8, scale: 2 }, () => same(`${int(1, 99)}.${int(1, 9)}5`)],
  [{ type: new DecimalType('number'), precision: 8, scale: 2 }, () => same(int(1, 99) / 4)],
  [{ type: 'uuid' }, () => same(`0000000${int(0, 9)}-0000-4000-8000-000000000000`)],
  [{ type: 'date' }, () => same(`2024-0${int(1, 9)}-28`)],
  [{ type: 'time' }, () => same(`0${int(0, 9)}:30:15`)],
  ...[
    { type: 'datetime', length: 3 },
    { type: 'datetime', columnType: 'timestamp(3)' },
  ].map((options) => [
    options,
    () => ((date) => [date, date.toISOString()])(new Date(1.7e12 + int(0, 999) * 86_400_123)),
  ]),
  [{ type: 'blob' }, () => ((bytes) => [bytes, bytes.toString('base64url')])(Buffer.from([255, int(0, 255)]))],
  [{ type: 'json' }, () => same(pick([{ a: int(0, 9) }, [1, 'b'], { deep: { x: null } }]))],
  [{ enum: true, type: 'string', items: ['low', 'high'] }, () => same(pick(['low', 'high']))],
  [{ enum: true, type: 'number', items: [1, 5] }, () => same(pick([1, 5]))],
  [{ type: 'string[]' }, () => same(list(0, 2, () => pick(['a', 'b c', "it's"])))],
  [{ type: 'number[]' }, () => same(list(0, 3, () => int(0, 99) / 2))],
  [{ enum: true, array: true, type: 'string', items: ['r', 'w'] }, () => same(list(0, 2, () => pick(['r', 'w'])))],
  [{ type: Cents }, () => same(int(0, 999) / 4)],
];

/**
 * The ORM loses the instance of a type where it copies the members of a polymorphic embeddable, and finds a change in
 * every `Buffer` that it has read from JSON. So a member of an embeddable is neither.
 */
export function scalarField(draw, name, embedded = false) {
  const [given, make] = draw.pick(
    scalars(draw).filter(([{ type }]) => !embedded || !(type instanceof Type || type === 'blob')),
  );
  const nullable = draw.chance(0.4);
  const options = { ...given, nullable };
  const isArray = Array.isArray(make()[0]) && given.type !== 'json';
  const [constant] = make();
  let [optional, silent, backed] = [nullable, false, false];
  draw.oneOf(
    () => {},
    () => {},
    () => Object.assign(options, { fieldName: `Col ${name}` }),
    !embedded && (() => Object.assign(options, { lazy: true })),
    !embedded && (() => Object.assign(options, { lazy: true, ref: true })),
    !embedded && (() => (optional = Boolean(Object.assign(options, { onCreate: () => constant })))),
    !embedded && (() => Object.assign(options, { onUpdate: () => constant })),
    !embedded && (() => (backed = Boolean(Object.assign(options, { accessor: `_${name}` })))),
    !embedded &&
      typeof constant === 'number' &&
      typeof given.type === 'string' &&
      (() => (optional = Boolean(Object.assign(options, { default: constant })))),
    !embedded && (() => (silent = Boolean(Object.assign(options, { hidden: true, onCreate: () => constant })))),
  );
  const value = () => {
    const [js, json] = nullable && !isArray && draw.chance(0.2) ? [null, null] : make();
    // A null array is served as empty, and what is sent back as it was served is no change.
    if (nullable && isArray && js.length === 0) return value();
    return { js: () => js, body: { [name]: json } };
  };
  return { name, options, optional, silent, backed, value };
}

/** A to-one relation. `target` has the entity's `name`, and `pick()` gives one of its rows that no filter hides. */
export function referenceField(draw, name, target, more = {}) {
  const nullable = draw.chance(0.5);
  const options = { kind: 'm:1', entity: () => target.schema, nullable, ref: draw.chance(0.3), ...more };
  const value = () => {
    const row = nullable && draw.chance(0.2) ? undefined : target.pick();
    const byKey = Object.fromEntries(
      target.keys.map((key) => [name + key[0].toUpperCase() + key.slice(1), row?.data[key] ?? null]),
    );
    return {
      js: (em) => (row ? em.getReference(target.schema, row.key) : null),
      body: row && draw.chance(0.5) ? { [`${name}@odata.bind`]: row.url } : byKey,
    };
  };
  return { name, options, optional: nullable, value };
}

export const propertiesOf = (fields) => Object.fromEntries(fields.map(({ name, options }) => [name, options]));

/** Values for the fields, as the data of an entity and as a body. */
export function valuesOf(fields) {
  const values = fields.map((field) => [field.name, field.value()]);
  return {
    js: (em) => Object.fromEntries(values.map(([name, { js }]) => [name, js(em)])),
    body: Object.assign({}, ...values.map(([, { body }]) => body)),
  };
}

/** An embeddable, plain or polymorphic, in columns or in JSON. Its classes are added to `schemas`. */
export function embeddedField(draw, name, schemas, target, within = { depth: 0, json: false }) {
  const form = draw.pick(
    within.json ? [{}, { array: true }] : [{}, { prefix: `${name}__` }, { object: true }, { array: true }],
  );
  const json = within.json || Boolean(form.object || form.array);
  const membersOf = () => [
    {
      name: draw.name('mark'),
      options: { type: 'integer' },
      value() {
        return { js: () => 1, body: { [this.name]: 1 } };
      },
    },
    ...draw.list(1, 2, () => scalarField(draw, draw.name('someMember'), true)),
    ...(target.keys.length === 1 && draw.chance(0.3) ? [referenceField(draw, `${draw.name('link')}To`, target)] : []),
    ...(within.depth === 0 && draw.chance(0.3)
      ? [embeddedField(draw, draw.name('inner'), schemas, target, { depth: 1, json })]
      : []),
  ];
  const define = (fields, more) => {
    const schema = new EntitySchema({
      name: draw.name('Part'),
      embeddable: true,
      properties: propertiesOf(fields),
      ...more,
    });
    schemas.push(schema);
    return schema;
  };
  const common = membersOf();
  const kind = { name: 'kind', options: { type: 'string' } };
  const base =
    within.depth === 0 &&
    draw.chance(0.35) &&
    define([kind, ...common], { abstract: true, discriminatorColumn: 'kind' });
  const variants = !base
    ? [{ schema: define(common), fields: common }]
    : ['one', 'two'].map((tag) => {
        const own = membersOf().map((field) => ({ ...field, options: { ...field.options, nullable: true } }));
        return { tag, schema: define(own, { extends: base, discriminatorValue: tag }), fields: [...common, ...own] };
      });
  const nullable = !form.array && draw.chance(0.5);
  const one = () => {
    const { tag, schema, fields } = draw.pick(variants);
    const { js, body } = valuesOf(fields);
    return {
      js: (em) => ({ ...js(em), ...(tag && { kind: tag }) }),
      body: { ...(tag && { '@odata.type': `#Default.${schema.name}` }), ...body },
    };
  };
  const value = () => {
    if (nullable && draw.chance(0.25)) return { js: () => null, body: { [name]: null } };
    const items = draw.list(form.array ? 0 : 1, form.array ? 2 : 1, one);
    const shaped = (all) => (form.array ? all : all[0]);
    return {
      js: (em) => shaped(items.map(({ js }) => js(em))),
      body: { [name]: shaped(items.map(({ body }) => body)) },
    };
  };
  const entity = () => (base ? variants.map(({ schema }) => schema) : variants[0].schema);
  return { name, options: { kind: 'embedded', entity, nullable, ...form }, optional: nullable, value };
}

/** The fields that a new entity needs, and some of the others. */
export const enoughOf = (draw, fields) =>
  fields.filter(({ optional, silent }) => !silent && !(optional && draw.chance(0.3)));
