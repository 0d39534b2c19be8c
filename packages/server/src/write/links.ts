import { Collection } from '@mikro-orm/core';
import { fault } from '@tradewind/core';
import type { EntityInput, LinkInput } from '../bind/body/payload.ts';
import { below } from '../bind/body/values.ts';
import { joined, keyedRows, relatedRows, rowInstance } from '../bind/nodes.ts';
import type { Navigation } from '../model/model.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import { populate } from './dependents.ts';
import type { Graph } from './graph.ts';
import { relationValue, setRelation } from './identity.ts';
import { type Located, locate } from './locate.ts';
import { checkVersion } from './preconditions.ts';
import { unwrapped } from './validation.ts';
import type { Workspace } from './workspace.ts';

/** Applies the links that other rows hold: the foreign keys of related entities, and pivot rows. */
export async function applyLinks(
  graph: Graph,
  input: EntityInput,
  entity: AnyEntity,
  located: Located | undefined,
): Promise<void> {
  for (const link of input.links) {
    if (link.navigation.holder === 'source' || (located && link.navigation.options.immutable)) continue;
    await applyLink(graph, link, entity, located, input.at);
  }
}

/** Returns the entities that the link's inputs stand for. `strict` is for `$ref`, which removes links and never rows. */
export async function applyLink(
  graph: Graph,
  link: LinkInput,
  entity: AnyEntity,
  located: Located | undefined,
  at: string,
  strict = false,
): Promise<AnyEntity[]> {
  const { navigation, mode, entities } = link;
  const { workspace, survey } = graph;
  const place = below(at, navigation.name);
  const removals = entities.filter(({ removed }) => removed);
  const current =
    located && (mode === 'set' || removals.length > 0)
      ? await related(
          workspace,
          located,
          navigation,
          mode === 'set' ? undefined : removals.flatMap((each) => survey.found.get(each) ?? []),
        )
      : [];
  const pivot =
    navigation.holder === 'pivot' ? await openCollection(workspace, entity, located, navigation) : undefined;

  const unlink = (other: Located, input?: EntityInput): void => {
    const { inverse, orm } = navigation;
    const where = input?.at ?? place;
    const dependent = !pivot && (orm.orphanRemoval || inverse?.primary);
    if (input?.removed === 'deleted' || (dependent && !strict)) {
      if (input) graph.requireEtag(input, other);
      graph.remove(other, where);
    } else if (pivot) {
      pivot.remove(other.entity);
      graph.settlement.noteLink(other);
    } else if (inverse?.nullable && !inverse.primary && !fixed(other, navigation)) {
      graph.change(other, where);
      setRelation(other.entity, inverse, null);
    } else {
      graph.faults.add(
        'ConstraintViolated',
        where,
        `An entity of ${other.set.name} cannot be without its ${navigation.source.name}. Delete it, or link it to another.`,
      );
    }
  };

  const kept = new Set(entities.map((input) => survey.found.get(input)?.entity));
  if (mode === 'set') for (const other of current) if (!kept.has(other.entity)) unlink(other);
  const members = new Set(current.map((each) => each.entity));
  const applied: AnyEntity[] = [];
  for (const input of entities) {
    const found = survey.found.get(input);
    if (input.removed) {
      if (found && members.has(found.entity)) {
        checkVersion(input.etag, found.version, input.at);
        unlink(found, input);
      } else if (strict) throw fault('NotFound', `The entity is not among the ${navigation.name}.`);
      else
        graph.faults.add(
          'InvalidReference',
          input.at,
          `${input.at} is not among the ${navigation.name}, so it cannot be removed.`,
        );
      continue;
    }
    const other = await graph.nested(input, { entity, navigation });
    if (!other) continue;
    applied.push(other);
    if (pivot && !graph.faults.any && !pivot.contains(other)) {
      pivot.add(other);
      if (found) graph.settlement.noteLink(found);
    } else if (found && !pivot) adopt(graph, navigation, entity, found, input.at);
  }
  return applied;
}

const fixed = ({ type }: Located, { inverse }: Navigation): boolean =>
  type.navigations.some(({ field, options }) => field === inverse?.name && options.immutable);

/** Points an existing entity at a new parent. */
function adopt(graph: Graph, navigation: Navigation, parent: AnyEntity, child: Located, at: string): void {
  const { inverse } = navigation;
  if (!inverse) return;
  const value = relationValue(inverse, parent);
  if (unwrapped(child.entity[inverse.name]) === value) return;
  if (inverse.primary || fixed(child, navigation)) {
    graph.faults.add(
      'InvalidValue',
      at || navigation.name,
      `An entity of ${child.set.name} cannot be moved to another ${navigation.source.name}.`,
    );
    return;
  }
  graph.change(child, at);
  setRelation(child.entity, inverse, value);
}

/** The related entities that the caller can see. Hidden ones keep their links, whatever the body says. */
async function related(
  workspace: Workspace,
  { set, key, type }: Located,
  navigation: Navigation,
  only: readonly Located[] | undefined,
): Promise<Located[]> {
  const parent = keyedRows(set, [key]);
  const rows = joined(parent, relatedRows({ ...rowInstance(parent), type } as const, navigation));
  const grip = navigation.holder === 'pivot' || only ? 'refer' : 'lock';
  return only?.length === 0 ? [] : locate(workspace, navigation.set, rows, grip);
}

/** A many-to-many link belongs to its owning side, so changing it from the other needs that side's grant too. */
async function openCollection(
  { em, reader }: Workspace,
  entity: AnyEntity,
  located: Located | undefined,
  { orm, set, field }: Navigation,
): Promise<Collection<AnyEntity> | undefined> {
  if (!orm.owner) reader.access.reach(set, 'update');
  if (located) await populate(em, [entity], [`${field}:ref`]);
  const collection = entity[field];
  return collection instanceof Collection ? collection : new Collection(entity);
}
