import { pascalCase, type RoutineOptions, type RoutineValue } from '@tradewind/server';
import { qualifiedName } from '../inspect/catalog.ts';
import type { Argument, Routine, Routines, ValueType } from '../inspect/routines.ts';
import { edmTypeOf } from './column-types.ts';
import type { Entity } from './entity.ts';
import { Names, odataName } from './names.ts';

/** One function or procedure of the database, as `routine` takes it. Where it returns entities, `result` names them. */
export interface Overload {
  readonly options: RoutineOptions;
  readonly result?: { readonly entity: Entity; readonly collection: boolean };
}

export interface Operation {
  readonly name: string;
  readonly overloads: Overload[];
}

/** What the operations share with the sets. */
export interface Surroundings {
  readonly types: Names;
  readonly sets: readonly string[];
  /** The entity that serves a table. */
  entityOf(relation: number): Entity | undefined;
  readonly isQualified: boolean;
}

interface Member {
  readonly name: string;
  readonly type: number;
}

const isInput = ({ mode }: Argument): boolean => mode === 'i' || mode === 'b' || mode === 'v';
const isOutput = ({ mode }: Argument): boolean => mode === 'o' || mode === 'b' || mode === 't';

const typeIn = ({ types }: Routines, id: number): ValueType => {
  const type = types.get(id);
  if (!type) throw new TypeError(`The type ${id} was not read.`);
  return type;
};

const returnsNothing = (catalog: Routines, { returns }: Routine): boolean => typeIn(catalog, returns).sql === 'void';

/** A function without a result is called for its effect, whatever it declares. */
export const isAction = (catalog: Routines, routine: Routine): boolean =>
  routine.isProcedure || routine.isVolatile || returnsNothing(catalog, routine);

/** Why a routine cannot be served. */
export function obstacleOf(catalog: Routines, routine: Routine): string | undefined {
  const outputs = routine.arguments.filter(isOutput);
  const result = outputs.length > 0 || returnsNothing(catalog, routine) ? [] : [routine.returns];
  const odd = [...routine.arguments.map(({ type }) => type), ...result]
    .map((id) => typeIn(catalog, id))
    .find(({ isPseudo, type }) => isPseudo || type.name === 'refcursor');
  if (odd) return `the type ${odd.sql} is not supported`;
  const placeless = routine.arguments.some(({ name, mode }) => name === '' || mode === 'v');
  return routine.isProcedure && placeless && outputs.some(({ mode }) => mode === 'o')
    ? 'beside an out parameter, every parameter needs a name and none can be variadic'
    : undefined;
}

/** Describes routines' parameters and results, and names their complex types. */
class Describer {
  readonly #catalog: Routines;
  readonly #around: Surroundings;
  readonly #typeNames = new Map<string, string>();

  constructor(catalog: Routines, around: Surroundings) {
    this.#catalog = catalog;
    this.#around = around;
  }

  overload(routine: Routine): Overload {
    const { schema, name, comment } = routine;
    const kind = routine.isProcedure ? 'procedure' : isAction(this.#catalog, routine) ? 'action' : 'function';
    const inputs = routine.arguments.filter(isInput);
    const names = new Names();
    const parameters = inputs.map(({ name: own, type, mode }, i): [string, RoutineValue] => {
      const served = names.claim(own === '' ? `arg${i + 1}` : odataName(own));
      const optional = i >= inputs.length - routine.defaults || undefined;
      const sqlName = own === served ? undefined : own;
      return [served, { ...this.#value(type), sqlName, optional, variadic: mode === 'v' || undefined }];
    });
    const { returns, result } = this.#result(routine);
    const annotations = comment === null ? undefined : { 'Core.Description': comment };
    return {
      options: { kind, schema, name, parameters: Object.fromEntries(parameters), returns, annotations },
      result,
    };
  }

  #result(routine: Routine): { returns?: RoutineValue; result?: Overload['result'] } {
    const outputs = routine.arguments.filter(isOutput);
    const type = typeIn(this.#catalog, routine.returns);
    const collection = routine.returnsSet || undefined;
    const rows = (members: readonly Member[]): { returns: RoutineValue } => ({
      returns: { type: this.#complex(`${routine.name}_result`, members), collection, nullable: !collection },
    });
    const isRow = routine.isProcedure || outputs.length > 1 || (outputs[0]?.mode === 't' && !type.members);
    if (isRow && outputs.length > 0)
      return rows(outputs.map(({ name, type }, i) => ({ name: name || `column${i + 1}`, type })));
    if (type.sql === 'void') return {};
    // OData has no collection of collections.
    if (collection && type.dimensions > 0) return rows([{ name: outputs[0]?.name || 'value', type: routine.returns }]);
    // The rows of a `security definer` may be ones that the caller cannot reach in their table.
    const entity = routine.isDefiner || type.dimensions > 0 ? undefined : this.#around.entityOf(type.relation);
    if (entity) return { result: { entity, collection: routine.returnsSet } };
    const value = this.#value(routine.returns);
    return { returns: collection ? { ...value, collection, nullable: undefined } : value };
  }

  /** A composite value inside another is JSON, and a type that OData lacks is its text. */
  #value(id: number, nested = false): RoutineValue {
    const { sql: sqlType, members, type: base, dimensions } = typeIn(this.#catalog, id);
    const shape = { sqlType, collection: dimensions > 0 || undefined, nullable: true };
    if (!members) return { type: edmTypeOf({ type: base, dimensions }), ...shape };
    return nested
      ? { type: 'Edm.Untyped', sqlType, nullable: true }
      : { type: this.#complex(base.name, members), ...shape };
  }

  #complex(wanted: string, members: readonly Member[]): Exclude<RoutineValue['type'], string> {
    const names = new Names();
    const properties = members.map(({ name, type }): [string, RoutineValue] => {
      const served = names.claim(odataName(name));
      return [served, { ...this.#value(type, true), sqlName: served === name ? undefined : name }];
    });
    const id = JSON.stringify([wanted, properties]);
    const plain = odataName(pascalCase(odataName(wanted)));
    const name = this.#typeNames.get(id) ?? this.#around.types.claim(plain, `${plain}Value`);
    this.#typeNames.set(id, name);
    return { name, properties: Object.fromEntries(properties) };
  }
}

const typeName = ({ type, collection }: RoutineValue): string =>
  `${typeof type === 'string' ? type : type.name}${collection ? '[]' : ''}`;

/** OData's overloads are functions with one result type that differ in their parameters' names, and in their types. */
function canShareName(a: Overload, b: Overload): boolean {
  const traits = ({ options: { parameters = {}, returns }, result }: Overload): string[] => [
    result
      ? `${result.entity.options.name} ${result.collection}`
      : typeof returns === 'object' && 'type' in returns
        ? typeName(returns)
        : '',
    Object.keys(parameters).sort().join(),
    Object.values(parameters).map(typeName).join(),
  ];
  const [mine, theirs] = [traits(a), traits(b)];
  return (
    [a, b].every(({ options }) => options.kind === 'function') &&
    mine.every((each, i) => (each === theirs[i]) === (i === 0))
  );
}

export function buildOperations(catalog: Routines, routines: readonly Routine[], around: Surroundings): Operation[] {
  const describer = new Describer(catalog, around);
  // Functions are named first, so that `--write` renames none of them.
  const ordered = routines.toSorted((a, b) => Number(isAction(catalog, a)) - Number(isAction(catalog, b)));
  const described = ordered.map((routine) => [routine, describer.overload(routine)] as const);
  const names = new Names([...around.sets, ...around.types.taken]);
  const families = new Map<string, Operation[]>();
  for (const [routine, overload] of described) {
    const family = families.get(qualifiedName(routine)) ?? [];
    families.set(qualifiedName(routine), family);
    const fitting = family.find(({ overloads }) => overloads.every((other) => canShareName(other, overload)));
    if (fitting) {
      fitting.overloads.push(overload);
      continue;
    }
    const plain =
      around.isQualified && routine.schema !== 'public' ? `${routine.schema}_${routine.name}` : routine.name;
    const inputs = routine.arguments
      .filter(isInput)
      .map(({ type }) => typeIn(catalog, type).sql.replace('[]', ' array'));
    const suffix = family.length > 0 && inputs.length > 0 ? inputs.join('_') : overload.options.kind;
    family.push({ name: names.claim(odataName(plain), odataName(`${plain}_${suffix}`)), overloads: [overload] });
  }
  return [...families.values()].flat();
}
