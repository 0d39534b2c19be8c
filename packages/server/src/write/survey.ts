import { excerpt, fault } from '@tradewind/core';
import { canonicalKey } from '../bind/body/change.ts';
import type { EntityInput } from '../bind/body/payload.ts';
import { fillsValues, missingOnCreate } from '../bind/body/required.ts';
import { below, type Faults, noteMissing } from '../bind/body/values.ts';
import { keyedRows } from '../bind/nodes.ts';
import type { Key } from '../bind/tree.ts';
import { columnOf, isSubtype, type Navigation, type Property, propertyAt, type TableSet } from '../model/model.ts';
import { identity } from './identity.ts';
import { type Grip, type Located, locate } from './locate.ts';
import type { Workspace } from './workspace.ts';

/** Whether an input only points at an entity, and says nothing about it. */
export const isMention = ({ values, links, type }: EntityInput): boolean =>
  links.length === 0 && [...values.keys()].every((property) => type.keys.includes(property));

/** Whether an input is a fault, and no new entity, where nothing is found for it. */
export const mustExist = (input: EntityInput): boolean =>
  Boolean(input.id || input.removed) || (isMention(input) && [...input.values.keys()].some(({ computed }) => computed));

/** The entity of a POST is new, and that of a PATCH is located by the URL. Any other may be either. */
type Role = 'new' | 'nested' | Located;

interface Lookup {
  readonly input: EntityInput;
  readonly key: Key;
  readonly grip: Grip;
}

/** Finds out which entities of a body exist, with a statement for each set and not for each entity. */
export class Survey {
  readonly found = new Map<EntityInput, Located>();
  /** The values that an input takes from its parent and its links, beside its own. */
  readonly implied = new Map<EntityInput, Map<Property, string>>();
  /** The entities that the body will create, where their keys are known. */
  readonly planned = new Set<string>();
  readonly #workspace: Workspace;
  readonly #faults: Faults;
  readonly #lookups = new Map<TableSet, Lookup[]>();
  readonly #byUrl: Omit<Lookup, 'key'>[] = [];
  readonly #certainlyNew = new Set<EntityInput>();
  readonly #all: { input: EntityInput; role: Role; key: Key | undefined; via: Navigation | undefined }[] = [];

  constructor(workspace: Workspace, faults: Faults) {
    this.#workspace = workspace;
    this.#faults = faults;
  }

  /**
   * Notes an input and all below it. In a POST (`creating`), only an `@id` or a bare key means an existing entity, so
   * that sending a taken key is a conflict and never an overwrite.
   */
  add(input: EntityInput, role: Role, creating: boolean, parent?: [EntityInput, Navigation]): void {
    const implied = this.#imply(input, typeof role === 'object' ? role : undefined, parent);
    const given = input.type.keys.map((key) => implied.get(key) ?? input.values.get(key));
    const key = given.every((value) => typeof value === 'string') ? given : undefined;
    const changed =
      !isMention(input) || input.removed !== undefined || input.etag !== undefined || parent?.[1].holder === 'target';
    // A link to other columns than the key takes their values from the loaded entity.
    const byKey = parent?.[1].join.to.every((column) => input.type.keys.some((each) => columnOf(each) === column));
    const grip = changed ? 'lock' : byKey === false ? 'load' : 'refer';
    if (typeof role === 'object') this.found.set(input, role);
    else if (input.id && !canonicalKey(input.id)) this.#byUrl.push({ input, grip });
    else if (key && role === 'nested' && (input.id || !creating || isMention(input))) {
      const lookups = this.#lookups.get(input.set) ?? [];
      this.#lookups.set(input.set, lookups);
      lookups.push({ input, key, grip });
    } else this.#certainlyNew.add(input);
    this.#all.push({ input, role, key, via: parent?.[1] });
    for (const { navigation, entities } of input.links) {
      for (const entity of entities) this.add(entity, 'nested', creating && !input.id, [input, navigation]);
    }
  }

  async run(): Promise<void> {
    for (const [set, lookups] of this.#lookups) {
      for (const grip of ['lock', 'load', 'refer'] as const) {
        const wanted = lookups.filter((lookup) => lookup.grip === grip);
        if (wanted.length === 0) continue;
        for (const located of await locate(
          this.#workspace,
          set,
          keyedRows(
            set,
            wanted.map(({ key }) => key),
          ),
          grip,
        )) {
          const input = wanted[located.position ?? -1]?.input;
          if (input) this.found.set(input, located);
        }
      }
    }
    this.#lookups.clear();
    for (const { input, grip } of this.#byUrl.splice(0)) {
      const [located] = input.id ? await locate(this.#workspace, input.id.set, input.id.rows, grip) : [];
      if (located) this.found.set(input, located);
    }
    for (const { input } of this.#all) {
      const located = this.found.get(input);
      if (located && !isSubtype(located.type, input.type)) {
        this.#faults.add(
          'InvalidValue',
          below(input.at, '@odata.type'),
          `The entity is a ${located.type.name}, and cannot become a ${input.type.name}.`,
        );
      }
    }
    this.#checkNewEntities();
    this.#faults.throwAny();
  }

  #checkNewEntities(): void {
    const events = this.#workspace.em.getEventManager();
    for (const { input, role, key, via } of this.#all.splice(0)) {
      if (this.found.has(input) || (role === 'nested' && mustExist(input))) continue;
      this.#workspace.reader.access.reach(input.set, 'create');
      const values = new Map([...input.values, ...(this.implied.get(input) ?? [])]);
      const missing = missingOnCreate({ ...input, values }, via);
      if (missing.length > 0 && !fillsValues(input, (event) => events.hasListeners(event, input.set.meta))) {
        for (const property of missing) noteMissing(property, input.at, this.#faults);
      }
      if (!key || input.type.keys.some(({ computed }) => computed)) continue;
      const id = identity(input.set, key);
      if (this.planned.has(id))
        throw fault('DuplicateValue', `The body creates ${input.set.name}(${excerpt(key.join())}) twice.`, {
          target: input.at,
        });
      this.planned.add(id);
    }
  }

  #imply(
    input: EntityInput,
    located: Located | undefined,
    parent: [EntityInput, Navigation] | undefined,
  ): Map<Property, string> {
    const { type, at } = input;
    const implied = new Map<Property, string>();
    this.implied.set(input, implied);
    const imply = (property: Property | undefined, value: unknown, binding: boolean): void => {
      if (!property || typeof value !== 'string') return;
      const other = implied.get(property) ?? input.values.get(property);
      if (binding && other !== undefined && other !== null && other !== value) {
        const target = below(at, property.name);
        this.#faults.add(
          'InvalidValue',
          target,
          `${target}: ${excerpt(String(other))} contradicts ${excerpt(value)}, which the entity's place gives it.`,
        );
      }
      implied.set(property, value);
    };

    const own = located?.key ?? (input.id && canonicalKey(input.id));
    for (const [i, key] of type.keys.entries()) imply(key, own?.[i], !located);
    for (const {
      navigation,
      entities: [target],
    } of input.links) {
      if (navigation.holder !== 'source' || !target || own) continue;
      const theirs = target.id && canonicalKey(target.id);
      navigation.join.from.forEach((column, i) => {
        const referenced = propertyAt(target.type, navigation.join.to[i]);
        const value =
          referenced &&
          (theirs?.[target.type.keys.indexOf(referenced)] ??
            (referenced.computed ? undefined : target.values.get(referenced)));
        imply(propertyAt(type, column), value, false);
      });
    }
    const [owner, via] = parent ?? [];
    if (owner && via?.holder === 'target') {
      via.join.to.forEach((column, i) => {
        const referenced = propertyAt(owner.type, via.join.from[i]);
        const value =
          referenced &&
          (this.implied.get(owner)?.get(referenced) ??
            (referenced.computed && this.#certainlyNew.has(owner) ? undefined : owner.values.get(referenced)));
        const property = propertyAt(type, column);
        // An entity that is named by its id moves to the new parent, unless that would change its key.
        if (property && (!input.id || type.keys.includes(property))) imply(property, value, true);
      });
    }
    return implied;
  }
}
