import {
  type EntitySet,
  type EntityType,
  isSubtype,
  type Model,
  type Navigation,
  type Property,
  partnerOf,
  propertyAt,
} from '../model.ts';
import { claimName } from './function-imports.ts';
import { declaredSets, isDeclared, ownMembers, structuredTypes } from './members.ts';

export interface End {
  readonly role: string;
  readonly type: EntityType;
  readonly multiplicity: '0..1' | '1' | '*';
}

/** A relation. `navigation` leads from the first end to the second, and `partner` back. */
export interface Association {
  readonly name: string;
  readonly navigation: Navigation;
  readonly partner: Navigation | undefined;
  readonly ends: readonly [End, End];
  /** The first end's foreign key, where it is served and refers to the second end's key. */
  readonly foreignKey: readonly Property[] | undefined;
  /** The sets that hold the first end. */
  readonly sets: readonly EntitySet[];
}

const multiplicityOf = ({ collection, nullable }: Navigation): End['multiplicity'] =>
  collection ? '*' : nullable ? '0..1' : '1';

function foreignKeyOf({ holder, join, source, type }: Navigation): Property[] | undefined {
  if (holder !== 'source' || join.to.length !== type.keys.length) return undefined;
  const referenced = join.to.map((column) => propertyAt(type, column));
  const own = type.keys.map((key) => propertyAt(source, join.from[referenced.indexOf(key)]));
  return own.every((each) => each !== undefined) ? own : undefined;
}

export function associationsOf(model: Model): Association[] {
  const owners = new Map<Navigation, EntityType>();
  for (const type of structuredTypes(model)) {
    for (const member of ownMembers(type))
      if (type.kind === 'entity' && member.kind === 'navigation' && isDeclared(member)) owners.set(member, type);
  }
  const setsOf = (type: EntityType): EntitySet[] =>
    declaredSets(model).filter((set) => isSubtype(set.type, type) || isSubtype(type, set.type));
  // A set can hold an end only once, so where several sets have a type, each direction is an association of its own.
  const pairedWith = (navigation: Navigation): Navigation | undefined => {
    const partner = partnerOf(navigation);
    const mutual =
      partner && partner !== navigation && partnerOf(partner) === navigation && owners.get(partner) === navigation.type;
    const alone = mutual && [navigation, partner].every(({ type }) => setsOf(type).length === 1);
    return alone && owners.get(navigation) === partner.type ? partner : undefined;
  };

  const taken = new Set([...model.types.keys(), ...model.sets.keys(), ...model.operations.map(({ name }) => name)]);
  const done = new Set<Navigation | undefined>();
  const holdersFirst = [...owners].sort(([a], [b]) => Number(b.holder === 'source') - Number(a.holder === 'source'));
  return holdersFirst.flatMap(([navigation, owner]): Association[] => {
    if (done.has(navigation)) return [];
    const partner = pairedWith(navigation);
    done.add(partner);
    const { type, holder } = navigation;
    const foreignKey = foreignKeyOf(navigation);
    // A dependent whose whole key is the foreign key exists once at most.
    const single = holder === 'target' || (foreignKey && owner.keys.every((key) => foreignKey.includes(key)));
    const ends: [End, End] = [
      { role: owner.name, type: owner, multiplicity: partner ? multiplicityOf(partner) : single ? '0..1' : '*' },
      { role: type === owner ? `${type.name}1` : type.name, type, multiplicity: multiplicityOf(navigation) },
    ];
    const name = claimName(taken, `${owner.name}_${navigation.name}`);
    return [{ name, navigation, partner, ends, foreignKey, sets: setsOf(owner) }];
  });
}
