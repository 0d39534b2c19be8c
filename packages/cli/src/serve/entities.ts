import { EntitySchema } from '@mikro-orm/postgresql';
import { entitySet, type ODataOptions } from '@tradewind/server';
import type { Entity } from '../blueprint/entity.ts';

type Row = Record<string, unknown>;

/** Makes the ORM's entities and the plugin's sets from a blueprint. */
export function realize(blueprint: readonly Entity[]): {
  entities: EntitySchema[];
  entitySets: ODataOptions['entitySets'];
} {
  const schemas = new Map<Entity, EntitySchema<Row>>();
  const schemaOf = (entity: Entity): EntitySchema<Row> => {
    const schema = schemas.get(entity) ?? define(entity, schemaOf);
    schemas.set(entity, schema);
    return schema;
  };
  const sets = blueprint.flatMap((entity) =>
    entity.set ? [[entity.set.name, entitySet(schemaOf(entity), entity.set.options)] as const] : [],
  );
  return { entities: blueprint.map(schemaOf), entitySets: Object.fromEntries(sets) };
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
