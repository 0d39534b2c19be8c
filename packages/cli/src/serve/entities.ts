import { EntitySchema } from '@mikro-orm/postgresql';
import { entitySet, type ODataOptions, routine } from '@tradewind/server';
import type { Blueprint } from '../blueprint/build.ts';
import type { Entity } from '../blueprint/entity.ts';

type Row = Record<string, unknown>;

/** Makes the ORM's entities and the plugin's sets and operations from a blueprint. */
export function realize({ entities, operations }: Blueprint): Pick<ODataOptions, 'entitySets' | 'operations'> & {
  entities: EntitySchema[];
} {
  const schemas = new Map<Entity, EntitySchema<Row>>();
  const schemaOf = (entity: Entity): EntitySchema<Row> => {
    const schema = schemas.get(entity) ?? define(entity, schemaOf);
    schemas.set(entity, schema);
    return schema;
  };
  const sets = entities.flatMap((entity) =>
    entity.set ? [[entity.set.name, entitySet(schemaOf(entity), entity.set.options)] as const] : [],
  );
  const routines = operations.map(({ name, overloads }) => [
    name,
    overloads.map(({ options, result }) => {
      if (!result) return routine(options);
      return routine({ ...options, returns: result.collection ? [schemaOf(result.entity)] : schemaOf(result.entity) });
    }),
  ]);
  return {
    entities: entities.map(schemaOf),
    entitySets: Object.fromEntries(sets),
    operations: Object.fromEntries(routines),
  };
}

function define(
  { options, fields, uniques }: Entity,
  schemaOf: (entity: Entity) => EntitySchema<Row>,
): EntitySchema<Row> {
  const properties = [...fields].map(([name, field]) => {
    // The ORM fills in options only where they are absent, and `undefined` counts as given.
    const given = Object.fromEntries(Object.entries(field.options).filter(([, value]) => value !== undefined));
    if (field.kind === 'scalar') return [name, given];
    const { target, pivot } = field;
    return [name, { ...given, entity: () => schemaOf(target), ...(pivot && { pivotEntity: () => schemaOf(pivot) }) }];
  });
  return new EntitySchema<Row>({
    ...options,
    properties: Object.fromEntries(properties),
    uniques: uniques.map((names) => ({ properties: names })),
  });
}
