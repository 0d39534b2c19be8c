import type { JsonValue } from '@tradewind/core';
import { callerOf } from '../bind/access.ts';
import { Faults, readMembers, toPlainObject } from '../bind/body/values.ts';
import type { Call } from '../bind/tree.ts';
import type { Operation } from '../model/model.ts';
import type { UntypedInvocation } from '../options/operations.ts';
import { checkCondition } from '../sql/tables.ts';
import { guard, locateOne } from './change.ts';
import { isEntity, keyOfEntity } from './identity.ts';
import { locate } from './locate.ts';
import { checkVersion, type Preconditions } from './preconditions.ts';
import { Settlement } from './settle.ts';
import { unwrapped, validate } from './validation.ts';
import type { Workspace } from './workspace.ts';

async function readParameters(
  { parameters: type }: Operation,
  json: ReadonlyMap<string, JsonValue>,
): Promise<Record<string, unknown>> {
  const faults = new Faults();
  const parameters = toPlainObject(type, readMembers(type, json, '', faults), true, '', faults);
  faults.throwAny();
  for (const { name, schema, type: own } of type.properties) {
    if (schema && parameters[name] !== null)
      await validate(schema, parameters[name], own.kind === 'complex' ? own : undefined, name, faults);
  }
  faults.throwAny();
  return parameters;
}

/**
 * Runs an action or a function, and returns its result. Entities that it returns are noted for the query that serves
 * them, so that the caller's options and policy apply to them as to any others.
 */
export async function invoke(
  workspace: Workspace,
  call: Call,
  json: ReadonlyMap<string, JsonValue>,
  conditions?: Preconditions,
): Promise<unknown> {
  const { operation, target } = call;
  const { options, returns, kind, name } = operation;
  const parameters = await readParameters(operation, json);
  const grip = kind === 'action' ? 'lock' : 'load';
  const one = target?.kind === 'entity' ? await locateOne(workspace, target, grip) : undefined;
  if (target?.kind === 'collection' && target.via) await locateOne(workspace, target.via.parent, 'refer');
  const many = target?.kind === 'collection' ? await locate(workspace, target.set, target.rows, grip) : undefined;
  const bound = one ? [one] : (many ?? []);
  if (conditions && one) guard(conditions, one);
  else if (conditions?.ifMatch !== '*') checkVersion(conditions?.ifMatch, undefined);

  const settlement = new Settlement(workspace);
  if (kind === 'action') {
    for (const located of bound) {
      if (!located.permits.update) throw workspace.reader.access.denied(`You may not call ${name} on this entity.`);
      // Of callers who hold one ETag only one may win, even if the action changes only other rows.
      if (conditions?.ifMatch !== undefined && conditions.ifMatch !== '*') settlement.noteLink(located);
    }
  }

  workspace.work.ranApplicationCode = true;
  const invocation: UntypedInvocation = {
    ...callerOf(workspace.caller),
    entity: one?.entity,
    entities: many?.map(({ entity }) => entity),
    parameters,
  };
  const { results } = workspace.reader.tables;
  if (options.query) {
    results.set(call, { condition: checkCondition(await options.query(invocation), `'query' of ${name}`) });
    return undefined;
  }
  const result = await options.run?.(invocation);
  if (kind === 'action') await settlement.flush(new Set());
  if (returns?.kind === 'entities') {
    const entities = [result ?? []].flat().map(unwrapped);
    if (!entities.every(isEntity)) throw new TypeError(`${name} must return entities of the ORM.`);
    results.set(call, { keys: entities.map((entity) => keyOfEntity(returns.set.type, entity)) });
  }
  return result;
}
