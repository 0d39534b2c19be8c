import type { EntityInput, LinkInput } from '../bind/body/payload.ts';
import { below, type Values } from '../bind/body/values.ts';
import type { OrmProperty, Reference } from '../model/model.ts';
import type { Graph, Parent } from './graph.ts';
import { identity, relatedBy, relationValue } from './identity.ts';
import type { Located } from './locate.ts';
import { unwrapped } from './validation.ts';

export interface HeldRelation {
  readonly orm: OrmProperty;
  value(): unknown;
  /** Its target is made later in the same body. A reference to it now would take the new entity's place. */
  readonly pending?: boolean;
}

/** The new values of the relations whose foreign keys an entity holds: from its place, a link or the keys themselves. */
export async function heldRelations(
  graph: Graph,
  input: EntityInput,
  values: Values,
  located: Located | undefined,
  parent: Parent | undefined,
): Promise<HeldRelation[]> {
  const relations: (HeldRelation | undefined)[] = [];
  for (const reference of (located?.type ?? input.type).references) {
    const { orm } = reference;
    const link = input.links.find(({ navigation }) => navigation.holder === 'source' && navigation.field === orm.name);
    if (parent?.navigation.holder === 'target' && parent.navigation.inverse?.name === orm.name) {
      const [other] = link?.entities ?? [];
      if (link && (!other || graph.survey.found.get(other)?.entity !== parent.entity)) {
        const at = below(input.at, link.navigation.name);
        graph.faults.add('InvalidValue', at, `${at} contradicts the place that the entity is sent in.`);
      }
      if (!located) relations.push({ orm, value: () => relationValue(orm, parent.entity) });
    } else {
      // A link wins over a foreign key (Protocol, section 11.4.3).
      relations.push(
        link ? await byLink(graph, input, link, located) : byForeignKey(graph, input, reference, values, located),
      );
    }
  }
  return relations.filter((relation) => relation !== undefined);
}

async function byLink(
  graph: Graph,
  input: EntityInput,
  { navigation, entities: [target] }: LinkInput,
  located: Located | undefined,
): Promise<HeldRelation | undefined> {
  const { orm } = navigation;
  const at = below(input.at, navigation.name);
  if (!target && !navigation.nullable)
    return graph.faults.refuse(at, null, 'is not allowed, since the relation is required');
  const entity = target && (await graph.nested(target));
  if (target && !entity) return undefined;
  const value = entity ? relationValue(orm, entity) : null;
  if (located && (value === unwrapped(located.entity[orm.name]) || navigation.options.immutable)) return undefined;
  if (located && orm.primary)
    return graph.faults.add('InvalidValue', at, `${at} is part of the key, so it cannot be changed.`);

  return { orm, value: () => value };
}

function byForeignKey(
  graph: Graph,
  input: EntityInput,
  { orm, target, foreignKeys = [] }: Reference,
  values: Values,
  located: Located | undefined,
): HeldRelation | undefined {
  if (!foreignKeys.some((key) => values.has(key) && !key.computed)) return undefined;
  const type = located?.type ?? input.type;
  const texts = foreignKeys.map((key) => (values.has(key) ? values.get(key) : located?.foreignKeys.get(key)));
  const stored = (relation: HeldRelation): HeldRelation | undefined => (orm.persist === false ? undefined : relation);
  if (!texts.every((text) => typeof text === 'string')) {
    // A column that the relation shares, such as a tenant's, keeps its value when the relation is null.
    const stray = foreignKeys.find(
      (key, i) => key.field === orm.name && !type.keys.includes(key) && typeof texts[i] === 'string',
    );
    if (!stray) return stored({ orm, value: () => null });
    const names = foreignKeys.map(({ name }) => name).join(', ');
    return graph.faults.add(
      'InvalidValue',
      below(input.at, stray.name),
      `Give a value for all of ${names}, or null for all of them.`,
    );
  }
  const navigation = type.navigations.find(({ field }) => field === orm.name);
  const pending = navigation !== undefined && graph.survey.planned.has(identity(navigation.set, texts));
  if (navigation && !pending && foreignKeys.some((key, i) => located?.foreignKeys.get(key) !== texts[i])) {
    graph.settlement.noteForeignKey(navigation, foreignKeys, texts, input.at);
  }
  const value = (): unknown =>
    relatedBy(
      graph.workspace.em,
      orm,
      target,
      foreignKeys.map((key, i) => key.toJs(texts[i] ?? '')),
    );
  return stored({ orm, value, pending });
}
