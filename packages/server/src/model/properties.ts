import { ReferenceKind } from '@mikro-orm/core';
import { Edm, type ScalarType } from '@tradewind/core';
import type { AnyEntity, PropertyOptions } from '../options/entity-set.ts';
import type { Builder } from './builder.ts';
import { buildComplexType } from './complex-types.ts';
import { isConverted } from './custom-types.ts';
import { rankOf } from './declared-order.ts';
import { initialOf } from './initial-values.ts';
import { fromPlain } from './js-values.ts';
import { mistake } from './mistakes.ts';
import { isAtOrBelow, type Meta, type OrmProperty, type Property, type Storage, type Stream } from './model.ts';
import { describeScalar } from './scalars.ts';
import { exposedName } from './table-per-type.ts';

/** Where a property stands. */
export interface Place {
  /** The entity whose table holds it. */
  readonly meta: Meta;
  readonly owner: string;
  readonly name: string;
  readonly options: PropertyOptions<AnyEntity>;
  /** The values that the class's own initializers give, in two fresh instances. */
  readonly initial: readonly AnyEntity[];
  /** For a member of an embeddable: its declaration there, which the entity's flattened copy overrides in part. */
  readonly declared?: OrmProperty;
  readonly embeddable?: Meta;
  readonly inJson?: boolean;
}

export function buildProperty(builder: Builder, orm: OrmProperty, place: Place): Property | undefined {
  const { options, declared = orm } = place;
  const initial = place.initial.map((instance) => initialOf(instance, declared.name)).filter((value) => value != null);
  const supplied = declared.default != null || (declared.defaultRaw ?? 'null') !== 'null' || declared.onCreate;
  const common = {
    kind: 'property',
    name: place.name,
    field: declared.name,
    nullable: declared.nullable === true || orm.formula !== undefined,
    assignable: true,
    generated: Boolean(supplied) || initial.length > 0,
    options,
  } as const;
  if (orm.kind === ReferenceKind.EMBEDDED) {
    const type = buildComplexType(builder, orm, place);
    if (!type) return undefined;
    const storage = place.inJson
      ? jsonMember(orm)
      : orm.object
        ? jsonColumn(place.meta, orm)
        : ({ kind: 'inline' } as const);
    const collection = orm.array === true;
    const computed = options.readOnly === true;
    return { ...common, type, collection, facets: {}, storage, computed, toJs: String, isExact: () => true };
  }

  const { reading, writable, ...scalar } = describeScalar(
    builder,
    place.owner,
    place.inJson ? asJsonMember(builder, orm, place) : orm,
    options,
  );
  const { sqlType, read } = reading;
  let storage: Storage = { ...columnIn(place.meta, orm), sqlType, read };
  if (orm.formula) storage = { kind: 'formula', meta: place.meta, orm, sqlType, read };
  if (place.inJson) storage = jsonMember(orm);
  const byService = orm.formula || orm.generated || orm.version || orm.autoincrement;
  const isDiscriminator = orm.name === place.meta.root.discriminatorColumn && !place.declared;
  const identityByDefault = /^by default/i.test(String(orm.generated));
  const computed =
    options.readOnly === true ||
    !writable ||
    isDiscriminator ||
    (orm.getter === true && orm.setter !== true) ||
    (Boolean(byService) && !(identityByDefault && !orm.primary));
  return {
    ...common,
    ...scalar,
    storage,
    computed,
    generated: common.generated || Boolean(byService),
    defaultValue: scalar.collection || computed ? undefined : constantDefault(scalar.type, declared, initial),
    rank: rankOf(builder, orm, storage),
    stream: options.stream && describeStream(place, orm, scalar.type),
  };
}

export const jsonMember = (orm: OrmProperty): Storage => ({
  kind: 'json',
  names: [...new Set([orm.fieldNames[0] ?? orm.name, orm.embedded?.[1] ?? orm.name])],
});

/** Whether some entity keeps the embeddable in columns. All its uses share one type. */
const isEverInline = ({ metadata }: Builder, embeddable: Meta | undefined): boolean =>
  [...metadata.getAll().values()].some(
    (meta) =>
      !meta.embeddable &&
      meta.props.some(
        (orm) =>
          !orm.object &&
          (orm.targetMeta?.polymorphs ?? [orm.targetMeta]).some((each) => isAtOrBelow(metadata, each, embeddable)),
      ),
  );

/** JSON keeps all of a JavaScript number, where the ORM's column for it would be an integer or a `real`. */
function asJsonMember(builder: Builder, orm: OrmProperty, { embeddable }: Place): OrmProperty {
  const [column = ''] = orm.columnTypes;
  const narrowed = column === 'real' || (column === 'int' && /^number$/i.test(orm.type));
  return narrowed && !isEverInline(builder, embeddable) ? { ...orm, columnTypes: ['float8'] } : orm;
}

function columnIn(meta: Meta, orm: OrmProperty): { kind: 'column'; column: string; as: string | undefined } {
  const column = orm.fieldNames[0] ?? orm.name;
  return { kind: 'column', column, as: exposedName(meta, column) };
}

const jsonColumn = (meta: Meta, orm: OrmProperty): Storage => ({
  ...columnIn(meta, orm),
  sqlType: 'jsonb',
  read: (sql) => `${sql}::jsonb`,
});

function constantDefault(type: ScalarType, orm: OrmProperty, initial: readonly unknown[]): string | undefined {
  if (orm.onCreate || orm.primary) return undefined;
  const [first, second] = initial;
  if (first !== undefined) return typeof first !== 'object' && first === second ? fromPlain(type, first) : undefined;
  if (isConverted(type)) return undefined;
  const literal = /^(?:'((?:[^']|'')*)'(?:::[\w ]+)?|(-?\d+(?:\.\d+)?|true|false))$/i.exec(orm.defaultRaw ?? '');
  return literal ? type.parse(literal[1]?.replaceAll("''", "'") ?? literal[2] ?? '') : undefined;
}

const UUID_LENGTH = 36;

function describeStream({ meta, owner, options }: Place, orm: OrmProperty, type: ScalarType): Stream {
  const where = `${owner}.${orm.name}`;
  const given = typeof options.stream === 'object' ? options.stream : {};
  const { store } = given;
  if (type !== (store ? Edm.String : Edm.Binary))
    throw mistake(where, "'stream' needs a bytea column, or with a 'store' a string column for the file's id.");
  if (store && [store.write, store.size, store.read, store.remove].some((each) => typeof each !== 'function'))
    throw mistake(where, "a 'store' has the functions write, size, read and remove.");
  if (store && (orm.length ?? UUID_LENGTH) < UUID_LENGTH)
    throw mistake(where, `the id of a file needs ${UUID_LENGTH} characters.`);
  const contentTypeField = meta.props.find(({ name }) => name === given.contentTypeProperty);
  if (given.contentTypeProperty !== undefined && contentTypeField?.runtimeType !== 'string') {
    throw mistake(
      where,
      `'contentTypeProperty' must name a string property, and '${given.contentTypeProperty}' is none.`,
    );
  }
  const contentType = given.contentType ?? 'application/octet-stream';
  return { contentTypeField, contentType, accept: given.accept, maxBytes: given.maxBytes, store };
}
