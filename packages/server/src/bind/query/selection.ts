import { type ExpandItem, excerpt, fault, type QueryOptions, type SelectItem } from '@tradewind/core';
import type { Member, StructuredType } from '../../model/model.ts';
import { dynamicHolder } from '../../model/open-types.ts';
import { exists, logical, propertyOf, slotOf } from '../nodes.ts';
import { mismatch, type Operand, type Scope, unsupported } from '../scope.ts';
import type { Expr, Field, Instance, Selection } from '../tree.ts';
import { bindExpansion, writeOutStars } from './expansion.ts';
import { asInstance } from './expression.ts';
import { coveringFormulas } from './formulas.ts';
import { EXISTENCE, existence, memberOperand, stepByName } from './path.ts';
import { bindQuery, checkOptions, NARROWING, PAGING, withAliases } from './query.ts';
import { sharedSelection } from './shared-selection.ts';
import { slotsAt } from './slot-index.ts';

/** What `$select` and `$expand` say about one member. */
interface Wish {
  readonly name: string;
  /** The instance that has the member, which for a derived type's member is a cast. */
  readonly owner: Operand;
  /** Undefined where all of the member is selected. */
  select: SelectItem[] | undefined;
  readonly expand: ExpandItem[];
  options: QueryOptions;
  /** Whether `$select` names it. */
  named?: boolean;
}

const NO_OPTIONS: QueryOptions = {};

function entityOf(operand: Operand): Selection['entity'] {
  const instance = asInstance(operand);
  return instance?.set && instance.type.kind === 'entity'
    ? { instance, set: instance.set, type: instance.type }
    : undefined;
}

export function referenceTo(row: Operand): Selection {
  const entity = entityOf(row);
  if (!entity) throw mismatch('Only entities have references.');
  return { kind: 'selection', entity, type: entity.type, reference: true, complete: false, fields: [] };
}

export function bindSelection(scope: Scope, row: Operand, options: QueryOptions, depth: number): Selection {
  const entity = row.kind === 'instance' && !options.select && !options.expand ? entityOf(row) : undefined;
  const shared = entity && sharedSelection(scope, entity, (own) => bindWishes(scope, own, NO_OPTIONS, depth));
  return shared ?? coveringFormulas(scope.binder.access, bindWishes(scope, row, options, depth), false);
}

/** Protocol, section 11.2.5.1. */
function noteSelected(wish: Wish, options: QueryOptions): void {
  wish.named = true;
  if (Object.keys(options).length === 0) return;
  if (wish.options !== NO_OPTIONS)
    throw fault('InvalidOption', `${wish.name} has options in two places. Give them in one.`, { target: '$select' });
  wish.options = options;
}

function bindWishes(scope: Scope, row: Operand, options: QueryOptions, depth: number): Selection {
  const wishes = new Map<string | Member, Wish>();
  const wish = (owner: Operand, name: string, select: SelectItem[] | undefined): Wish => {
    // Sibling types may each have a member of one name.
    const id =
      (owner === row || asInstance(row)?.type.members.has(name) ? name : asInstance(owner)?.type.members.get(name)) ??
      name;
    const known = wishes.get(id) ?? { name, owner, select, expand: [], options: NO_OPTIONS };
    wishes.set(id, known);
    if (!select) known.select = undefined;
    else if (known.select && known.select !== select) known.select.push(...select);
    return known;
  };

  const everything = !options.select || options.select.some(({ path }) => path.join() === '*');
  if (everything) for (const [owner, name] of impliedMembers(scope, row)) wish(owner, name, undefined);
  for (const item of options.select ?? []) {
    const { owner, name, rest } = locate(scope, row, item.path);
    if (name === '*' || isOperation(scope, owner, name)) continue;
    if (rest.length > 0) wish(owner, name, [{ ...item, path: rest }]);
    else noteSelected(wish(owner, name, item.options.select && [...item.options.select]), item.options);
  }
  for (const item of writeOutStars(scope, asInstance(row)?.type, options.expand ?? [])) {
    const { owner, name, rest } = locate(scope, row, item.path);
    wish(owner, name, []).expand.push({ ...item, path: rest });
  }

  const fields = [...wishes.values()].map((each) => bindField(scope, row, each, depth));
  if (everything) fields.push(...dynamicFields(scope, row));
  scope.binder.fields += fields.length;
  // Expansions come last, after the properties that identify their parent.
  const ordered = [
    ...fields.filter(({ kind }) => kind !== 'expand'),
    ...fields.filter(({ kind }) => kind === 'expand'),
  ];
  const from = asInstance(row);
  const type = from?.type;
  const variants = (from?.type.kind === 'complex' ? from.type.derived.toReversed() : []).flatMap((each) =>
    from ? { type: each, when: exists({ kind: 'derived', from, type: each, set: undefined }) } : [],
  );
  const complete = everything && type !== undefined;
  const withheld = complete
    ? type.properties.filter((each) => !each.holdsDynamic && !scope.binder.access.permits(each)).map(({ name }) => name)
    : [];
  return {
    kind: 'selection',
    entity: entityOf(row),
    type,
    reference: false,
    complete,
    fields: ordered,
    withheld,
    variants,
  };
}

/** What `*` stands for: all that the caller can read, of the type and of those derived from it, and every slot. */
function impliedMembers({ binder }: Scope, row: Operand): [Operand, string][] {
  const instance = asInstance(row);
  const readable = (type: StructuredType): Member[] =>
    [...type.members.values()].filter((each) => binder.access.permits(each));
  const own = instance ? readable(instance.type).map(({ name }): [Operand, string] => [row, name]) : [];
  const derived = (instance?.type.derived ?? []).flatMap((type): [Operand, string][] => {
    if (!instance) return [];
    const cast: Operand = { kind: 'instance', instance: { kind: 'derived', from: instance, type, set: instance.set } };
    const added = readable(type).filter(({ name }) => !type.base?.members.has(name));
    return added.map(({ name }): [Operand, string] => [cast, name]);
  });
  const slots =
    row.kind === 'slots' ? slotsAt(row.shape, row.path).flatMap(({ path }) => path?.[row.path.length] ?? []) : [];
  return [
    ...own,
    ...derived,
    ...slots.filter((name) => name !== EXISTENCE).map((name): [Operand, string] => [row, name]),
  ];
}

/** The column of an open type, or those of the open types that are derived from a closed one. */
function dynamicFields({ binder }: Scope, row: Operand): Field[] {
  const from = asInstance(row);
  if (!from) return [];
  return [from.type, ...from.type.derived].flatMap((type): Field[] => {
    const holder = dynamicHolder(type);
    const inherited = type !== from.type && type.base && dynamicHolder(type.base);
    if (!holder || inherited || !binder.access.permits(holder)) return [];
    const of: Instance = type === from.type ? from : { kind: 'derived', from, type, set: from.set };
    const when = of === from ? undefined : exists(of);
    return [{ kind: 'value', name: holder.name, when, value: propertyOf(of, holder), dynamic: false, spread: true }];
  });
}

/** Takes a leading type cast off a path. */
function locate(scope: Scope, row: Operand, path: readonly string[]): { owner: Operand; name: string; rest: string[] } {
  const [name = '', ...rest] = path;
  if (name.startsWith('@')) throw unsupported('Selecting or expanding an annotation');
  const instance = asInstance(row);
  if (name === '$value' && !instance?.type.members.has(name))
    throw fault('InvalidOption', 'This is no media entity, so there is no $value to expand.');
  if (rest.length === 0 || !instance || !scope.binder.findCast(instance.type, name)) return { owner: row, name, rest };
  return locate(scope, stepByName(scope, { kind: 'instance', instance }, name), rest);
}

/** Operations are not advertised in payloads, so selecting one adds nothing (Protocol, section 11.2.5.1). */
function isOperation({ binder: { model } }: Scope, owner: Operand, name: string): boolean {
  if (asInstance(owner)?.type.members.has(name)) return false;
  return (
    name === `${model.namespace}.*` ||
    model.operations.some((each) => each.binding && [each.name, each.qualifiedName].includes(name))
  );
}

function bindField(scope: Scope, row: Operand, wish: Wish, depth: number): Field {
  const { name, owner, select, expand } = wish;
  const instance = asInstance(owner);
  const declared = instance?.type.members.get(name);
  const partial = instance?.kind === 'derived' || (instance?.kind === 'carried' && instance.slot.present);
  const ofType = instance && (owner !== row || partial) ? exists(instance) : undefined;
  const slots = owner.kind === 'slots' ? slotsAt(owner.shape, [...owner.path, name]) : [];

  if (!instance || (slots.length > 0 && !(declared?.kind === 'navigation' && expand.length > 0))) {
    // It is written for the rows that have one of its slots, and for those that have it as a declared property.
    const cases = slots.map(({ present }) =>
      present && owner.kind === 'slots' ? slotOf(owner.variable, present) : undefined,
    );
    if (declared?.kind === 'property') cases.push(ofType);
    const when = cases.every((each) => each !== undefined) ? logical('or', cases) : undefined;
    const operand = stepByName(scope, owner, name);
    const entity = entityOf(operand);
    const linked = slots.some((slot) => slot.kind === 'entity' && slot.linked) && expand.length === 0;
    return entity && linked
      ? { kind: 'address', name, when, selection: referenceTo(operand) }
      : bindContent(scope, operand, wish, when, depth);
  }

  const member = scope.binder.access.member(instance.type, name, expand.length === 0);
  const common = { name, when: ofType };
  if (member.kind === 'property') {
    if (member.stream?.store && expand.length > 0)
      throw unsupported(`Expanding ${name}, which is kept outside the database,`);
    if (member.stream) return { ...common, kind: 'stream', of: instance, property: member, inline: expand.length > 0 };
    const content: Operand = member.computation
      ? { kind: 'value', value: propertyOf(instance, member) }
      : memberOperand(instance, member);
    return bindContent(scope, content, wish, ofType, depth);
  }
  if (select?.length || Object.keys(wish.options).length > 0) {
    throw fault('InvalidOption', `To choose from ${name}, write $expand=${name}($select=…).`, { target: '$select' });
  }
  const [item, again] = expand;
  if (again) throw fault('InvalidOption', `${name} is expanded twice.`, { target: '$expand' });
  return item
    ? { ...common, ...bindExpansion(scope, row, instance, member, item, depth), selected: wish.named }
    : { name, when: ofType, kind: 'link', navigation: member };
}

function bindContent(outer: Scope, operand: Operand, wish: Wish, when: Expr | undefined, depth: number): Field {
  const { name, select, options } = wish;
  const scope = withAliases(outer, options);
  const direct = wish.expand.find(({ path }) => path.length === 0);
  const below = wish.expand.filter((item) => item !== direct);
  if (operand.kind === 'value' ? wish.expand.length > 0 : direct && operand.kind !== 'slots') {
    throw fault('InvalidOption', `${name} is no navigation property, so it cannot be expanded.`, { target: '$expand' });
  }
  if (operand.kind === 'value') {
    const [inner] = select ?? [];
    if (inner)
      throw fault('UnknownProperty', `${name} has no '${excerpt(inner.path.join('/'))}'.`, { target: '$select' });
    if (options !== NO_OPTIONS) checkOptions(options, [], `the property ${name}`);
    const { value } = operand;
    return { name, when, kind: 'value', value, dynamic: value.kind === 'slot' && value.slot.dynamic };
  }
  if (operand.kind === 'rows') {
    checkOptions(options, ['select', 'compute', ...NARROWING, ...PAGING], `the collection ${name}`);
    const inner = { ...options, select, expand: below.length > 0 ? below : undefined };
    return { name, when, kind: 'items', query: bindQuery(scope, operand.rows, inner, { depth }) };
  }
  // What `groupby` reached through a navigation property is written without `$expand`, which may still narrow it.
  if (options.compute) throw unsupported(`$compute on the single value ${name}`);
  checkOptions(options, ['select'], name);
  checkOptions({ ...direct?.options }, ['select', 'expand'], name);
  if (direct?.suffix) throw unsupported(`${direct.suffix} on a grouped entity`);
  const nested = {
    select: direct ? direct.options.select : select,
    expand: [...below, ...(direct?.options.expand ?? [])],
  };
  // Of an entity that was not itself grouped by, only the grouped values are in the result.
  const part =
    operand.kind === 'slots' && operand.whole?.kind === 'navigation' ? { ...operand, whole: undefined } : operand;

  const selection = bindSelection(scope, part, nested, depth);
  return { name, when, kind: 'object', exists: existence(operand), selection };
}
