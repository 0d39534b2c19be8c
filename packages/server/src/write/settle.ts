import { fault, ODataError } from '@tradewind/core';
import { below, Faults, noteMissing } from '../bind/body/values.ts';
import { keyedRows, setRows, withValues } from '../bind/nodes.ts';
import type { Key } from '../bind/tree.ts';
import { type EntityType, type Navigation, type Property, propertyAt, type TableSet } from '../model/model.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import { type Delicate, stillHolds } from './assign.ts';
import { keyOfEntity } from './identity.ts';
import { type Located, locate } from './locate.ts';
import { anyOutside, renewVersions, storeExactly } from './statements.ts';
import type { Workspace } from './workspace.ts';

export interface Written {
  readonly operation: 'create' | 'update';
  readonly set: TableSet;
  readonly type: EntityType;
  readonly entity: AnyEntity;
  /** Undefined until a new entity is inserted. */
  readonly key?: Key;
  readonly at: string;
  readonly delicate: readonly Delicate[];
  /** Required values that the body lacks, and that a hook may still supply. */
  readonly missing: readonly Property[];
}

interface ForeignKey {
  readonly navigation: Navigation;
  readonly properties: readonly Property[];
  readonly values: Key;
  readonly at: string;
}

function groupBy<Item, Group>(items: readonly Item[], groupOf: (item: Item) => Group): Map<Group, Item[]> {
  const groups = new Map<Group, Item[]>();
  for (const item of items) {
    const group = groups.get(groupOf(item)) ?? [];
    groups.set(groupOf(item), group);
    group.push(item);
  }
  return groups;
}

const keyOfWritten = ({ key, set, entity }: Written): Key => key ?? keyOfEntity(set.type, entity);

/** Flushes a request's changes, and does what the ORM leaves undone: exact values, new ETags, and the policy's checks. */
export class Settlement {
  readonly #workspace: Workspace;
  readonly #written: Written[] = [];
  readonly #linked: Located[] = [];
  readonly #foreignKeys: ForeignKey[] = [];

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  note(written: Written): void {
    this.#written.push(written);
  }

  /** An entity at the far end of a link that was added or removed. */
  noteLink(located: Located): void {
    if (located.set.grants.update) this.#linked.push(located);
  }

  noteForeignKey(navigation: Navigation, properties: readonly Property[], values: Key, at: string): void {
    this.#foreignKeys.push({ navigation, properties, values, at });
  }

  async flush(deleted: ReadonlySet<AnyEntity>): Promise<void> {
    const { tracker, reader } = this.#workspace;
    const written = this.#written.filter(({ entity }) => !deleted.has(entity));
    await this.#checkForeignKeys();
    try {
      await tracker.flush();
    } catch (error) {
      // Whatever the ORM or the database says of a missing value, the client is told its name.
      if (!(error instanceof ODataError) && /is required|not-null/.test(String(error))) this.#throwMissing(written);
      throw error;
    }

    const unwritten = written.filter(
      ({ operation, entity }) => operation === 'update' && !tracker.written(entity)?.length,
    );
    const renewed = [...unwritten.map((each) => ({ set: each.set, key: keyOfWritten(each) })), ...this.#linked];
    for (const [set, rows] of groupBy(renewed, (each) => each.set))
      await renewVersions(
        reader,
        set,
        rows.map(({ key }) => key),
      );
    await this.#storeExactly(written);
    for (const operation of ['create', 'update'] as const) {
      for (const [set, rows] of groupBy(
        written.filter((each) => each.operation === operation),
        (each) => each.set,
      )) {
        const boundary = await reader.tables.loadBoundary(set, operation);
        if (boundary && (await anyOutside(reader, set, rows.map(keyOfWritten), boundary))) {
          throw fault(
            'Forbidden',
            `The change would put an entity of ${set.name} outside of those that you may ${operation}.`,
          );
        }
      }
    }
  }

  #throwMissing(written: readonly Written[]): void {
    const faults = new Faults();
    for (const { missing, entity, at } of written) {
      for (const property of missing) if ((entity[property.field] ?? null) === null) noteMissing(property, at, faults);
    }
    faults.throwAny();
  }

  async #storeExactly(written: readonly Written[]): Promise<void> {
    const { tracker, reader } = this.#workspace;
    const pending = written.flatMap((each) => {
      const passedOver = ({ path }: Delicate): boolean =>
        each.operation === 'update' && (path.length > 1 || !tracker.written(each.entity)?.includes(path[0] ?? ''));
      const needed = each.delicate.filter(
        (value) => (!value.faithful || passedOver(value)) && stillHolds(each.entity, value),
      );
      return needed.map(({ property, sql }) => ({
        set: each.set,
        property,
        row: [keyOfWritten(each), sql] as const,
      }));
    });
    for (const [set, inSet] of groupBy(pending, (each) => each.set)) {
      for (const [property, rows] of groupBy(inSet, (each) => each.property))
        await storeExactly(
          reader,
          set,
          property,
          rows.map(({ row }) => row),
        );
    }
  }

  /**
   * The database refuses a key of a row that is missing, and a hidden row must look the same. So where a set hides
   * rows, or no constraint guards the key, it is looked up first.
   */
  async #checkForeignKeys(): Promise<void> {
    const workspace = this.#workspace;
    const { tables } = workspace.reader;
    const faults = new Faults();
    for (const [navigation, all] of groupBy(this.#foreignKeys, (each) => each.navigation)) {
      const { set, join, orm } = navigation;
      await tables.load([set]);
      if (!tables.isRestricted(set) && orm.createForeignKeyConstraint !== false) continue;
      const referenced = join.to.flatMap((column) => propertyAt(set.type, column) ?? []);
      const primary =
        referenced.length === set.type.keys.length && referenced.every((each, i) => each === set.type.keys[i]);
      const found = new Set(
        primary
          ? (
              await locate(
                workspace,
                set,
                keyedRows(
                  set,
                  all.map(({ values }) => values),
                ),
                'refer',
              )
            ).map(({ position }) => position)
          : [],
      );
      for (const [i, { properties, values, at }] of all.entries()) {
        if (primary ? found.has(i) : await workspace.reader.exists(withValues(setRows(set), referenced, values)))
          continue;
        const names = properties.map(({ name }) => name).join(',');
        faults.add(
          'InvalidReference',
          below(at, names),
          `${below(at, names)} refers to an entity that does not exist.`,
        );
      }
    }
    faults.throwAny();
  }
}
