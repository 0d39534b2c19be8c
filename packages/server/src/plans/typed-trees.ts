import { LRUCache } from 'lru-cache';
import type { Permissions } from '../bind/access.ts';
import type { Binder } from '../bind/scope.ts';
import { hasUserSql } from '../model/custom-types.ts';
import type { Model } from '../model/model.ts';
import { Arguments } from './arguments.ts';
import type { QueryShape } from './query-shape.ts';

interface Plan<Tree> {
  readonly tree: Tree;
  readonly permissions: Permissions;
  readonly open: Arguments;
  readonly carriesRoot: boolean;
  readonly size: number;
}

interface Store<Tree> {
  /** How often each shape has come since it last got a plan, and found none that fits. */
  readonly misses: LRUCache<string, number>;
  readonly plans: LRUCache<string, readonly Plan<Tree>[]>;
}

const MAX_KEY = 4000;
/** In nodes and selected members: what any plan counts for, the most for one, and the most for all of a service's. */
const [BASE_SIZE, MAX_SIZE, TOTAL_SIZE] = [15, 1000, 20_000];
/** Plans of one shape, for callers with different rights and for literals that are part of the tree. */
const VARIANTS = 4;
/** A plan that is soon dropped again only makes work for the garbage collector, so a shape has to earn it. */
const [MISSES_WITH_ROOM, MISSES_TO_DISPLACE] = [2, 8];

/** Keeps the typed trees of the shapes that were used last. The later stages keep what they make of such a tree. */
export class Plans<Tree> {
  readonly #stores = new WeakMap<Model, Store<Tree>>();
  readonly #isLasting: (tree: Tree) => boolean;

  /** `isLasting` says whether a tree holds nothing of its request but its literals and the caller's rights. */
  constructor(isLasting: (tree: Tree) => boolean = () => true) {
    this.#isLasting = isLasting;
  }

  /** Gives what `bind` gives, and leaves the binder as `bind` would. */
  bind(binder: Binder, { key, literals }: QueryShape, bind: () => Tree): Tree {
    if (key.length > MAX_KEY) return bind();
    const { misses, plans } = this.#storeOf(binder.model);
    const variants = plans.get(key);
    for (const { tree, permissions, open, carriesRoot } of variants ?? []) {
      const values = open.valuesFor(literals);
      if (!values || !binder.access.regain(permissions)) continue;
      binder.carriesRoot = carriesRoot;
      binder.plan = { arguments: values };
      return tree;
    }
    const missed = (misses.get(key) ?? 0) + 1;
    const hasRoom = variants?.length !== VARIANTS && plans.calculatedSize + MAX_SIZE < TOTAL_SIZE;
    const earned = missed >= (hasRoom ? MISSES_WITH_ROOM : MISSES_TO_DISPLACE);
    misses.set(key, earned ? 0 : missed);
    if (!earned) return bind();

    const open = new Arguments(literals);
    binder.open = open;
    const [tree, permissions] = binder.access.record(bind);
    binder.open = undefined;
    const { carriesRoot, calls } = binder;
    const size = BASE_SIZE + binder.size + binder.fields;
    // A custom type is the application's code, and may write other SQL for each caller.
    if (!this.#isLasting(tree) || calls.length > 0 || size > MAX_SIZE || [...permissions.sets].some(hasUserSql))
      return tree;
    binder.plan = { arguments: open.values };
    const plan = { tree, permissions, open, carriesRoot, size };
    plans.set(key, [plan, ...(variants ?? []).slice(0, VARIANTS - 1)]);
    return tree;
  }

  #storeOf(model: Model): Store<Tree> {
    const known = this.#stores.get(model);
    if (known) return known;
    const store: Store<Tree> = {
      misses: new LRUCache({ max: 1000 }),
      plans: new LRUCache({
        maxSize: TOTAL_SIZE,
        sizeCalculation: (variants) => variants.reduce((sum, { size }) => sum + size, 0),
      }),
    };
    this.#stores.set(model, store);
    return store;
  }
}
