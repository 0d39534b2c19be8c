import { fault } from '@tradewind/core';
import type { EntityInput } from '../bind/body/payload.ts';
import { missingOnCreate } from '../bind/body/required.ts';
import { below, Faults, type Values } from '../bind/body/values.ts';
import { isAbstract } from '../model/entity-types.ts';
import type { Navigation, Property } from '../model/model.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import { Assignment, setData } from './assign.ts';
import { loadDependents } from './dependents.ts';
import { relationFields, setRelation } from './identity.ts';
import { applyLinks } from './links.ts';
import type { Located } from './locate.ts';
import { checkVersion, requireVersion } from './preconditions.ts';
import { heldRelations } from './relations.ts';
import { Settlement } from './settle.ts';
import { isMention, mustExist, Survey } from './survey.ts';
import type { Workspace } from './workspace.ts';

/** An entity that a body's entity hangs from. */
export interface Parent {
  readonly entity: AnyEntity;
  readonly navigation: Navigation;
}

export interface GraphOptions {
  /** PUT: what an existing entity's body leaves out is reset. */
  readonly replace?: boolean;
  /** The request has `If-Match: *`, which also stands for the ETags of nested entities. */
  readonly anyVersion?: boolean;
}

/** Carries a body over to the ORM's entities. Nothing is written until `flush`, which then batches it all. */
export class Graph {
  readonly workspace: Workspace;
  readonly faults = new Faults();
  readonly survey: Survey;
  readonly settlement: Settlement;
  readonly #options: GraphOptions;
  /** Foreign keys to entities of the same body, which can be set only once those are made. */
  readonly #postponed: (() => void)[] = [];
  readonly #doomed: Located[] = [];

  constructor(workspace: Workspace, options: GraphOptions) {
    this.workspace = workspace;
    this.survey = new Survey(workspace, this.faults);
    this.settlement = new Settlement(workspace);
    this.#options = options;
  }

  /** Applies an entity of the body that the URL does not address. Undefined means that a fault was noted. */
  async nested(input: EntityInput, parent?: Parent): Promise<AnyEntity | undefined> {
    const located = this.survey.found.get(input);
    if (!located) {
      if (mustExist(input)) return this.missing(input);
      checkVersion(input.etag, undefined, input.at);
      return this.create(input, parent);
    }
    checkVersion(input.etag, located.version, input.at);
    if (isMention(input)) return located.entity;
    this.requireEtag(input, located);
    await this.update(input, located, parent);
    return located.entity;
  }

  missing({ at, set }: EntityInput): undefined {
    return this.faults.add(
      'InvalidReference',
      at || '@odata.id',
      `${at || '@odata.id'} refers to an entity of ${set.name} that does not exist.`,
    );
  }

  requireEtag({ etag, at }: EntityInput, { set }: Located): void {
    if (!this.#options.anyVersion)
      requireVersion(set, etag, 'the entity\'s "@odata.etag" in the body, or If-Match: *', at);
  }

  async create(input: EntityInput, parent?: Parent): Promise<AnyEntity | undefined> {
    const { em, reader, tracker } = this.workspace;
    const { set, type, at } = input;
    const meta = type.meta ?? set.meta;
    if (isAbstract(meta)) {
      return this.faults.add(
        'MissingValue',
        below(at, '@odata.type'),
        `${type.name} is abstract. Name a derived type in "@odata.type".`,
      );
    }
    const values: Values = new Map([...input.values, ...(this.survey.implied.get(input) ?? [])]);
    const assignment = new Assignment(reader.access, this.faults);
    const data = assignment.data(type, values, undefined, false, at);
    const relations = await heldRelations(this, input, values, undefined, parent);
    const postponed = relations.filter(({ orm, pending }) => pending && !orm.primary);
    for (const relation of relations)
      if (!postponed.includes(relation)) Object.assign(data, relationFields(meta, relation.orm, relation.value()));
    if (this.faults.any) return undefined;

    const entity = em.create<AnyEntity, false, AnyEntity>(meta.class, data, { partial: true, persist: false });
    // Given the key of an entity that it knows, the ORM hands that one back.
    if (em.getUnitOfWork().getOriginalEntityData(entity)) {
      throw fault('DuplicateValue', `Another entity of ${set.name} has the same key.`, { target: at || undefined });
    }
    em.persist(entity);
    for (const { orm, value } of postponed) this.#postponed.push(() => setRelation(entity, orm, value()));
    tracker.name(entity, set, at);
    const missing = missingOnCreate({ ...input, values }, parent?.navigation);
    this.settlement.note({ operation: 'create', set, type, entity, at, delicate: assignment.delicate, missing });
    await applyLinks(this, input, entity, undefined);
    return entity;
  }

  /** `replaced` is a complex property whose value is replaced whole, although the rest is only changed. */
  async update(input: EntityInput, located: Located, parent?: Parent, replaced?: Property): Promise<void> {
    const { em, reader } = this.workspace;
    const { entity, type } = located;
    // A value for a key or an immutable property is ignored (Protocol, section 11.4.3).
    const values: Values = new Map(
      [...input.values].filter(([each]) => !type.keys.includes(each) && !each.options.immutable),
    );
    const assignment = new Assignment(reader.access, this.faults, replaced);
    const data = assignment.data(type, values, entity, this.#options.replace ?? false, input.at);
    this.change(located, input.at, assignment);
    if (!this.faults.any) setData(em, type, entity, data);
    for (const { orm, value, pending } of await heldRelations(this, input, values, located, parent)) {
      if (pending) this.#postponed.push(() => setRelation(entity, orm, value()));
      else setRelation(entity, orm, value());
    }
    await applyLinks(this, input, entity, located);
  }

  /** Checks the caller's right to change an entity, and sees to it that its ETag changes. */
  change(located: Located, at: string, assignment?: Assignment): void {
    const { set, type, entity, key } = located;
    this.permit(located, 'update', at);
    this.workspace.tracker.name(entity, set, at);
    this.settlement.note({
      operation: 'update',
      set,
      type,
      entity,
      key,
      at,
      delicate: assignment?.delicate ?? [],
      missing: [],
    });
  }

  remove(located: Located, at: string): void {
    this.permit(located, 'delete', at);
    this.workspace.tracker.name(located.entity, located.set, at);
    this.#doomed.push(located);
  }

  permit({ set, permits }: Located, operation: 'update' | 'delete', at: string): void {
    const { access } = this.workspace.reader;
    access.reach(set, operation);
    if (!permits[operation])
      throw fault('Forbidden', `You may not ${operation} this entity of ${set.name}.`, { target: at || undefined });
  }

  async flush(): Promise<void> {
    const { em } = this.workspace;
    this.faults.throwAny();
    for (const set of this.#postponed) set();
    const doomed = this.#doomed.map(({ entity }) => entity);
    await loadDependents(em, doomed);
    for (const entity of doomed) em.remove(entity);
    await this.settlement.flush(new Set(doomed));
  }
}
