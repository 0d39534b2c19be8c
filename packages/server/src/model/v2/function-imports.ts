import type { Model, Operation, Property } from '../model.ts';
import { returnsSingleton } from './members.ts';

/** An operation as OData 2 calls it: on the service root, with its parameters as query options. */
export interface FunctionImport {
  readonly name: string;
  readonly operation: Operation;
  /** For an operation that is bound to an entity: the key properties, by the names of their parameters. */
  readonly key: ReadonlyMap<string, Property>;
}

/** Gives the wanted name, or the first one after it that is still free, and takes it. */
export function claimName(taken: Set<string>, wanted: string): string {
  let name = wanted;
  for (let count = 1; taken.has(name); count++) name = wanted + count;
  taken.add(name);
  return name;
}

/** A container has no overloads, so one that shares its name gets that of its type or set before it. */
export function functionImportsOf({ operations, sets }: Model): Map<string, FunctionImport> {
  const isShared = ({ name }: Operation): boolean =>
    sets.has(name) || operations.filter((each) => each.name === name).length > 1;
  const taken = new Set([...sets.keys(), ...operations.map(({ name }) => name)]);
  const imports = operations.map((operation): FunctionImport => {
    const { binding, parameters } = operation;
    const isFirst = operations.find((each) => !each.binding && each.name === operation.name) === operation;
    if (!binding)
      return { name: isFirst ? operation.name : claimName(taken, operation.name), operation, key: new Map() };
    const { set, type, collection } = binding;
    const owner = collection && type === set.type ? set.name : type.name;
    const names = new Set(parameters.members.keys());
    const key = (collection || set.singleton ? [] : type.keys).map(
      (each) => [claimName(names, names.has(each.name) ? `${type.name}_${each.name}` : each.name), each] as const,
    );
    const name = isShared(operation) ? claimName(taken, `${owner}_${operation.name}`) : operation.name;
    return { name, operation, key: new Map(key) };
  });
  const served = imports.filter(({ operation }) => !returnsSingleton(operation));
  return new Map(served.map((each) => [each.name, each]));
}
