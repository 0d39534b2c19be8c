import { sourceHome } from '../model/homes.ts';
import type { Service } from '../query/reader.ts';
import { QueryRoot } from '../query/root.ts';
import type { ContextOptions, EntityState, PendingChange } from '../types/context.ts';
import { controls } from '../values/decode.ts';
import type { Members } from '../values/members.ts';
import { type Changes, discover, findChanges } from './changes.ts';
import type { Entry } from './entry.ts';
import { Save, type SaveOptions } from './save.ts';
import { Store } from './store.ts';

function describe({ values, links, deleted }: Changes): PendingChange[] {
  const properties = new Map(Array.from(values, ([entry, own]) => [entry, new Set(Object.keys(own))]));
  for (const { from, navigation } of links)
    properties.set(from, (properties.get(from) ?? new Set()).add(navigation.name));
  const change = ({ entity, shape }: Entry, state: PendingChange['state'], names: Iterable<string>): PendingChange => ({
    entity,
    type: shape.name,
    state,
    properties: [...names],
  });
  return [
    ...Array.from(properties, ([entry, names]) => change(entry, entry.isNew ? 'added' : 'modified', names)),
    ...deleted.map((entry) => change(entry, 'deleted', [])),
  ];
}

/** Stands behind `Context`, whose comments say what each method does. */
export class TrackingContext extends QueryRoot {
  readonly #store: Store;
  readonly #options: ContextOptions;
  #saving: Promise<unknown> = Promise.resolve();

  constructor({ schema, transport }: Service, options: ContextOptions) {
    const store = new Store(schema, transport, options.merge ?? 'preserveChanges');
    super({ schema, transport, tracking: store });
    this.#store = store;
    this.#options = options;
  }

  add(set: string, values: Members): Members {
    const store = this.#store;
    const source = store.schema.source(set);
    const known = store.entries.get(values);
    if (source.singleton) throw new TypeError(`${set} is a singleton, so nothing can be added to it.`);
    if (known && !known.isNew) throw new TypeError(`${known.url} exists already. To copy it, add a new object.`);
    controls.delete(values);
    store.track(values, source.type, sourceHome(source));
    return values;
  }

  addTo(owner: object, name: string, values: Members): Members {
    const entry = this.#entry(owner);
    const navigation = entry.shape.members.get(name);
    if (!navigation?.navigation) throw new TypeError(`'${name}' is not a navigation property of ${entry.shape.name}.`);
    entry.show(navigation, navigation.collection ? [...(entry.related(navigation) ?? []), values] : [values]);
    return values;
  }

  remove(entity: object): void {
    const entry = this.#entry(entity);
    if (entry.isNew) this.#store.drop([entry]);
    else entry.removed = true;
  }

  detach(entity: object): void {
    this.#store.drop([this.#entry(entity)]);
  }

  revert(entity: object): void {
    this.#store.revert(this.#entry(entity));
  }

  revertAll(): void {
    const entries = [...this.#store.entries.values()];
    for (const entry of entries) if (!entry.isNew) entry.restore();
    this.#store.drop(entries.filter(({ isNew }) => isNew));
  }

  stateOf(entity: object): EntityState {
    const change = this.changes().find((each) => each.entity === entity);
    return change?.state ?? (this.#store.entries.has(entity) ? 'unchanged' : 'detached');
  }

  changes(): PendingChange[] {
    return describe(findChanges(this.#store));
  }

  /** Saves run one after another, so that a double click does not create an entity twice. */
  saveChanges(options: SaveOptions = {}): Promise<void> {
    const save = this.#saving.then(async () => {
      options.signal?.throwIfAborted();
      await this.#runHook();
      await new Save(this.#store, findChanges(this.#store), options).run();
    });
    this.#saving = save.catch(() => undefined);
    return save;
  }

  /** The hook may change other entities, which then get their turn. */
  async #runHook(): Promise<void> {
    const { beforeSerialize } = this.#options;
    const done = new Set<object>();
    while (beforeSerialize) {
      const due = this.changes().filter(({ state, entity }) => state !== 'deleted' && !done.has(entity));
      if (due.length === 0) return;
      for (const change of due) {
        done.add(change.entity);
        await beforeSerialize(change);
      }
    }
  }

  #entry(entity: object): Entry {
    if (!this.#store.entries.has(entity)) discover(this.#store);
    return this.#store.entryOf(entity);
  }
}
