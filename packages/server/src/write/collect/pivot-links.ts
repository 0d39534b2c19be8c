import type { Model, Navigation } from '../../model/model.ts';
import type { Mention, MentionedLink } from '../locate/mentions.ts';
import type { Located } from '../locate/select-rows.ts';
import { type Pending, paced } from '../many-rows.ts';
import { type Cell, cellFrom, type RowWrite } from '../persist/row-write.ts';
import type { Changes, Row } from './changes.ts';
import { pivotSet } from './pivot-entities.ts';

interface End {
  readonly row: Row;
  readonly located: Located | undefined;
}

interface Pair {
  readonly navigation: Navigation;
  readonly near: End;
  readonly far: End;
  readonly at: string;
  readonly exists: boolean;
  readonly mentions: Mention[];
  /** Undefined where the pair is only left out of a list, which any other mention of it outweighs. */
  wanted: boolean | undefined;
  /** Whether it is made anew, to take another place in a fixed order. */
  reordered: boolean;
}

/** Collects many-to-many links. From whichever end a body names one, it is one pair, and an update of its owning side. */
export class PivotLinks {
  readonly #model: Model;
  readonly #changes: Changes;
  /** By owner, by the other end, and by the pivot table. */
  readonly #byOwner = new Map<Row, Map<Row, Map<string, Pair>>>();
  readonly #pairs = new Set<Pair>();
  readonly #changing = new Set<Mention>();

  constructor(model: Model, changes: Changes) {
    this.#model = model;
    this.#changes = changes;
  }

  #pair(navigation: Navigation, near: End, far: End, exists: boolean, at: string): Pair {
    const [owner, other] = navigation.orm.owner ? [near.row, far.row] : [far.row, near.row];
    const byOther = this.#byOwner.get(owner) ?? new Map<Row, Map<string, Pair>>();
    const byPivot = byOther.get(other) ?? new Map<string, Pair>();
    const name = navigation.join.pivot?.meta.uniqueName ?? '';
    const pair = byPivot.get(name) ?? {
      navigation,
      near,
      far,
      at,
      exists,
      mentions: [],
      wanted: undefined,
      reordered: false,
    };
    this.#byOwner.set(owner, byOther.set(other, byPivot.set(name, pair)));
    this.#pairs.add(pair);
    return pair;
  }

  /** Returns the entities that the link removes although they are not related. */
  note(
    mention: Mention,
    row: Row,
    link: MentionedLink,
    rowOf: (mention: Mention) => Row | undefined,
    at: string,
  ): Mention[] {
    const { navigation, entities, linked } = link;
    const near = { row, located: mention.located };
    const members = new Map(link.members.map((located) => [this.#changes.existing(located, at), located]));
    const strangers = entities.filter((each) => each.input.removed && !linked.has(each));
    const listed = new Set<Pair>();
    for (const each of entities) {
      const other = rowOf(each);
      if (!other) continue;
      const pair = this.#pair(
        navigation,
        near,
        { row: other, located: each.located },
        linked.has(each),
        each.input.at || at,
      );
      pair.wanted = !each.input.removed;
      pair.mentions.push(mention);
      listed.add(pair);
    }
    const current = [...members].map(([other, located]) =>
      this.#pair(navigation, near, { row: other, located }, true, at),
    );
    for (const pair of current) pair.mentions.push(mention);
    if (navigation.orm.fixedOrder && navigation.orm.owner && link.mode === 'set') {
      const order = [...listed];
      const kept = current.filter((pair) => listed.has(pair));
      const reordered = kept.some((pair, i) => pair !== order[i]);
      for (const pair of reordered ? order : []) {
        pair.reordered = true;
        this.#pairs.delete(pair);
        this.#pairs.add(pair);
      }
    }
    return strangers;
  }

  /** Whether any of a mention's links is made or removed. */
  changes(mention: Mention): boolean {
    return this.#changing.has(mention);
  }

  settle(): Pending {
    return paced(this.#pairs, (pair) => {
      const { navigation, near, far, exists, wanted = false, reordered, at } = pair;
      if (exists === wanted && !reordered) return;
      for (const mention of pair.mentions) this.#changing.add(mention);
      if (exists) this.#add(pair, 'delete');
      if (wanted) this.#add(pair, 'create');
      const [owner, other] = navigation.orm.owner ? [near, far] : [far, near];
      // A link that goes with a deleted entity follows that delete.
      if (!wanted && (owner.row.verb === 'delete' || other.row.verb === 'delete')) return;
      if (owner.located) this.#changes.reach(owner.row, owner.located, owner === near ? owner.row.at : at);
      owner.row.verb ??= 'update';
      if (far.located?.set.grants.update) far.row.renewal ??= 'far';
    });
  }

  #add({ navigation, near, far, at }: Pair, verb: 'create' | 'delete'): void {
    const { from, to, pivot } = navigation.join;
    if (!pivot) return;
    const cells = new Map<string, Cell>([
      ...pivot.from.map((name, i): [string, Cell] => [name, cellFrom(near.row, from[i] ?? '')]),
      ...pivot.to.map((name, i): [string, Cell] => [name, cellFrom(far.row, to[i] ?? '')]),
    ]);
    const stored =
      verb === 'delete'
        ? [...cells].map(([name, cell]) => [name, typeof cell === 'string' ? cell : null] as const)
        : [];
    const write: RowWrite = {
      verb,
      meta: pivot.meta,
      table: this.#changes.tableOf(pivot.meta),
      set: pivotSet(this.#model, pivot.meta, verb),
      at,
      cells: verb === 'create' ? cells : new Map(),
      columns: new Map(stored),
      key: undefined,
      foundBy: [...cells.keys()],
    };
    this.#changes.links.push({ navigation, near: near.row, far: far.row, write });
  }
}
