import { Dependencies } from './dependencies.ts';
import { child, children, holds, numberAt, RANGE, standsFor, type TreeNode } from './node-tree.ts';

/** The column of a table that a view's column shows as it is. */
export interface Origin {
  readonly table: number;
  readonly column: string;
  /** Tells apart the uses of one table in a query. */
  readonly use: string;
}

export interface ColumnFacts {
  readonly origin: Origin | undefined;
  readonly nullable: boolean;
}

/** What is proven of the rows of a table or a query. Columns go by their numbers. */
export interface Facts {
  readonly columns: ReadonlyMap<number, ColumnFacts>;
  /** Each is unique, and never null. */
  readonly keys: readonly (readonly number[])[];
}

/** What the analysis needs of the catalog. */
export interface Knowledge {
  factsOf(relation: number): Facts | undefined;
  readonly equalities: ReadonlySet<number>;
}

const JOIN = { inner: 0, left: 1, right: 3 };
/** Types whose values are equal in the one just where they are in the other: the integers, and `text` and `varchar`. */
const FAMILIES = [
  [20, 21, 23],
  [25, 1043],
];

const sameFamily = (a: number, b: number): boolean =>
  a === b || FAMILIES.some((family) => family.includes(a) && family.includes(b));

/** A column of an item of `from`. */
interface Place {
  readonly item: number;
  readonly column: number;
}

const nameOf = ({ item, column }: Place): string => `${item}.${column}`;

/** Proves what it can of one `select`. A construct that it does not know gives no key and no origin. */
class Analysis {
  readonly #query: TreeNode;
  readonly #knowledge: Knowledge;
  readonly #range: readonly TreeNode[];
  readonly #dependencies = new Dependencies();
  readonly #items = new Map<number, Facts | undefined>();
  /** The items that an outer join may replace by nulls. */
  readonly #optional = new Set<number>();

  constructor(query: TreeNode, knowledge: Knowledge) {
    this.#query = query;
    this.#knowledge = knowledge;
    this.#range = children(query, 'rtable');
  }

  facts(): Facts {
    const query = this.#query;
    const plain = !query.fields.get('setOperations') && !query.fields.get('groupingSets');
    const rows = this.#join(child(query, 'jointree'), false);
    const targets = children(query, 'targetList');
    const outputs = targets
      .filter((target) => !holds(target, 'resjunk'))
      .map((target) => {
        const expression = child(target, 'expr');
        const place = plain ? this.#placeOf(expression) : undefined;
        const number = numberAt(target, 'resno');
        return { number, place, facts: this.#factsAt(place) };
      });
    const columns = new Map(outputs.map(({ number, facts }) => [number, facts]));
    if (!plain || holds(query, 'hasTargetSRFs')) return { columns, keys: [] };

    // A result's rows differ in the rows that they are made of, and in what they are grouped or made distinct by.
    const goals = [rows.map(String)];
    for (const clause of ['groupClause', 'distinctClause']) {
      const goal = children(query, clause).map((each) => {
        const target = targets.find((t) => numberAt(t, 'ressortgroupref') === numberAt(each, 'tleSortGroupRef'));
        const place = this.#placeOf(child(target, 'expr'));
        return place ? nameOf(place) : 'unknown';
      });
      if (goal.length > 0) goals.push(goal);
    }
    const usable = outputs.flatMap(({ number, place, facts }) => (place && !facts.nullable ? { number, place } : []));
    const identify = (key: typeof usable): boolean => {
      const given = key.map(({ place }) => nameOf(place));
      return key.length > 0 && goals.some((goal) => this.#dependencies.fix(given, goal));
    };
    if (!identify(usable)) return { columns, keys: [] };
    // Columns are dropped from the last to the first, and those of the tables' own keys after all others.
    const inKey = ({ place }: (typeof usable)[number]): number =>
      Number(this.#items.get(place.item)?.keys[0]?.includes(place.column) ?? false);
    let key = usable;
    for (const each of usable.toReversed().sort((a, b) => inKey(a) - inKey(b))) {
      const shorter = key.filter((other) => other !== each);
      if (identify(shorter)) key = shorter;
    }
    return { columns, keys: [key.map(({ number }) => number)] };
  }

  /** Notes the dependencies of a part of `from`, and returns its items. */
  #join(node: TreeNode | undefined, optional: boolean): number[] {
    if (node?.tag === 'RANGETBLREF') return [this.#open(numberAt(node, 'rtindex'), optional)];
    const kind = node?.tag === 'JOINEXPR' ? numberAt(node, 'jointype') : JOIN.inner;
    if (kind === JOIN.inner) {
      const parts = ['fromlist', 'larg', 'rarg'].flatMap((name) => children(node, name));
      const items = parts.flatMap((part) => this.#join(part, optional));
      for (const [one, other] of this.#equalities(child(node, 'quals')))
        if (other || !optional) this.#dependencies.add(other ? [nameOf(other)] : [], nameOf(one));
      return items;
    }
    const left = this.#join(child(node, 'larg'), optional || kind !== JOIN.left);
    const right = this.#join(child(node, 'rarg'), optional || kind !== JOIN.right);
    const kept = kind === JOIN.left ? left : kind === JOIN.right ? right : undefined;
    // All the matches of one kept row have the value that the condition asks for.
    for (const [one, other] of this.#equalities(child(node, 'quals')))
      if (kept && !kept.includes(one.item) && (!other || kept.includes(other.item)))
        this.#dependencies.add(kept.map(String), nameOf(one));
    return [...left, ...right];
  }

  #open(item: number, optional: boolean): number {
    const entry = this.#range[item - 1];
    const facts = entry && this.#factsOfEntry(entry);
    this.#items.set(item, facts);
    if (optional) this.#optional.add(item);
    for (const column of facts?.columns.keys() ?? []) this.#dependencies.add([String(item)], nameOf({ item, column }));
    // The key of a lateral subquery holds for one outer row only.
    for (const key of entry && !holds(entry, 'lateral') ? (facts?.keys ?? []) : [])
      this.#dependencies.add(
        key.map((column) => nameOf({ item, column })),
        String(item),
      );
    return item;
  }

  #factsOfEntry(entry: TreeNode): Facts | undefined {
    const kind = numberAt(entry, 'rtekind');
    if (kind === RANGE.relation) return this.#knowledge.factsOf(numberAt(entry, 'relid'));
    const isOwnCte = kind === RANGE.cte && numberAt(entry, 'ctelevelsup') === 0;
    const cte = children(this.#query, 'cteList').find(
      ({ fields }) => fields.get('ctename') === entry.fields.get('ctename'),
    );
    const query = kind === RANGE.subquery ? child(entry, 'subquery') : isOwnCte ? child(cte, 'ctequery') : undefined;
    return query && queryFacts(query, this.#knowledge);
  }

  /** Each column that a condition sets equal to another, or to a constant. */
  #equalities(condition: TreeNode | undefined): [Place, Place | undefined][] {
    const operands = children(condition, 'args');
    if (condition?.tag === 'BOOLEXPR' && condition.fields.get('boolop') === 'and')
      return operands.flatMap((each) => this.#equalities(each));
    if (condition?.tag !== 'OPEXPR' || !this.#knowledge.equalities.has(numberAt(condition, 'opno'))) return [];
    const sides = operands.map((each) => (each.tag === 'RELABELTYPE' ? child(each, 'arg') : each));
    const types = [
      ...operands.flatMap((each) => (each.tag === 'RELABELTYPE' ? numberAt(each, 'resulttype') : [])),
      ...sides.map((each) => numberAt(each, each?.tag === 'CONST' ? 'consttype' : 'vartype')),
    ];
    // Under another type or collation, values may be equal that a unique index tells apart.
    const exact =
      types.every((type) => sameFamily(type, types[0] ?? 0)) &&
      sides.every(
        (each) => each?.tag === 'CONST' || numberAt(each, 'varcollid') === numberAt(condition, 'inputcollid'),
      );
    return (exact ? sides : []).flatMap((side, i): [Place, Place | undefined][] => {
      const [one, other] = [this.#placeOf(side), this.#placeOf(sides[1 - i])];
      return one && (other || sides[1 - i]?.tag === 'CONST') ? [[one, other]] : [];
    });
  }

  #placeOf(node: TreeNode | undefined): Place | undefined {
    if (node?.tag !== 'VAR' || numberAt(node, 'varlevelsup') !== 0) return undefined;
    const behind = standsFor(this.#range[numberAt(node, 'varno') - 1], numberAt(node, 'varattno'));
    if (behind) return this.#placeOf(behind);
    const [item, column] = [numberAt(node, 'varno'), numberAt(node, 'varattno')];
    return this.#items.has(item) && column > 0 ? { item, column } : undefined;
  }

  #factsAt(place: Place | undefined): ColumnFacts {
    const facts = place && this.#items.get(place.item)?.columns.get(place.column);
    if (!facts) return { origin: undefined, nullable: true };
    const { origin, nullable } = facts;
    return {
      origin: origin && { ...origin, use: `${place.item}/${origin.use}` },
      nullable: nullable || this.#optional.has(place.item),
    };
  }
}

const KNOWN = new WeakMap<TreeNode, Facts>();

export function queryFacts(query: TreeNode, knowledge: Knowledge): Facts {
  const facts = KNOWN.get(query) ?? new Analysis(query, knowledge).facts();
  KNOWN.set(query, facts);
  return facts;
}
