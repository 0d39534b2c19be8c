import { Edm, v2Type } from '@tradewind/core';
import {
  type EntitySet,
  MEDIA,
  type Member,
  type Model,
  type Operation,
  type Property,
  type StructuredType,
} from '../model.ts';
import { dynamicHolder } from '../open-types.ts';

/** What OData 2 can say of a model's sets and members. */

/** Collections, untyped JSON and polymorphic embeddables are strings that hold their JSON. */
export const isJsonText = ({ type, collection }: Property): boolean =>
  collection || (type.kind === 'scalar' && type.json === 'raw') || (type.kind === 'complex' && type.derived.length > 0);

export function typeNameOf(property: Property): string {
  const { type } = property;
  if (isJsonText(property)) return Edm.String.name;
  return type.kind === 'complex' ? type.qualifiedName : v2Type(type).name;
}

/** Why OData 2 cannot declare the member, if it cannot. */
function obstacle(member: Member): string | undefined {
  if (member.kind === 'property') return member.stream && 'named streams';
  if (member.within) return 'relations inside complex types';
  return member.set.singleton ? 'singletons' : undefined;
}

export const isDeclared = (member: Member): boolean => obstacle(member) === undefined;

export const returnsSingleton = ({ returns }: Operation): boolean =>
  returns?.kind === 'entities' && returns.set.singleton;

export const declaredSets = ({ sets }: Model): EntitySet[] => [...sets.values()].filter((set) => !set.singleton);

export const structuredTypes = ({ types }: Model): StructuredType[] =>
  [...types.values()].filter((type) => type.kind !== 'scalar');

export const ownMembers = ({ members, base }: StructuredType): Member[] =>
  [...members.values()].filter(({ name }) => !base?.members.has(name));

/** A line for each part of the model that is left out. */
export function omissionsOf(model: Model): string[] {
  const line = (name: string, lacking: string): string => `${name} is left out of OData 2, which has no ${lacking}.`;
  const singletons = [...model.sets.values()].filter((set) => set.singleton);
  return [
    ...singletons.map(({ name }) => line(name, 'singletons')),
    ...model.operations.filter(returnsSingleton).map(({ name }) => line(name, 'singletons')),
    ...structuredTypes(model)
      .filter(dynamicHolder)
      .map(({ name }) => `The dynamic properties of ${name} are left out of OData 2.`),
    ...structuredTypes(model).flatMap((type) =>
      ownMembers(type).flatMap((member) => {
        const lacking = obstacle(member);
        return lacking && member.name !== MEDIA ? line(`${type.name}.${member.name}`, lacking) : [];
      }),
    ),
  ];
}

/** OData 2 has no casts, so it names a member of a derived type as any other. `cast` is what OData 4 puts before it. */
export function findMember(type: StructuredType, name: string): { member: Member; cast?: string } | undefined {
  const owner = [type, ...type.derived].find((each) => ownMembers(each).some((member) => member.name === name));
  const member = type.members.get(name) ?? owner?.members.get(name);
  return member && { member, cast: type.members.has(name) ? undefined : owner?.qualifiedName };
}
