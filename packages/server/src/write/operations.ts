import type { JsonValue } from '@tradewind/core';
import { callerOf } from '../bind/access.ts';
import { Faults, noteMissing, readMembers, toPlainObject } from '../bind/body/values.ts';
import type { Call } from '../bind/tree.ts';
import type { Operation } from '../model/model.ts';
import type { UntypedInvocation } from '../options/operations.ts';
import { checkCondition } from '../sql/policies.ts';
import { isEntity } from './code/entity-keys.ts';
import { type EntityView, withEntities } from './code/entity-view.ts';
import { unwrapped, validate } from './code/validation.ts';
import { Changes } from './collect/changes.ts';
import { locateAll, locateOne } from './locate/find-entities.ts';
import { arrayResult, callRoutine, queryResult } from './operation-results.ts';
import { renewVersions } from './persist/renew-versions.ts';
import { checkVersion, guard, type Preconditions } from './preconditions.ts';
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

/** A parameter that is left out takes its default. One of an action that has none is null (Protocol, section 11.5.5.1). */
async function invokeRoutine(workspace: Workspace, call: Call, json: ReadonlyMap<string, JsonValue>): Promise<void> {
  const { operation } = call;
  const faults = new Faults();
  const values = readMembers(operation.parameters, json, '', faults);
  for (const each of operation.parameters.properties) {
    if (values.has(each) || each.optional) continue;
    if (operation.kind === 'action' && each.nullable && !each.collection) values.set(each, null);
    else noteMissing(each, '', faults);
  }
  faults.throwAny();
  workspace.reader.tables.results.set(call, await callRoutine(workspace, operation, values));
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
  if (call.operation.options.routine) {
    if (conditions?.ifMatch !== '*') checkVersion(conditions?.ifMatch, undefined);
    return invokeRoutine(workspace, call, json);
  }
  const parameters = await readParameters(call.operation, json);
  return withEntities(workspace, (view) => run(workspace, view, call, parameters, conditions));
}

async function run(
  workspace: Workspace,
  view: EntityView,
  call: Call,
  parameters: Record<string, unknown>,
  conditions: Preconditions | undefined,
): Promise<unknown> {
  const { operation, target } = call;
  const { options, returns, kind, name } = operation;
  const purpose = kind === 'action' ? 'change' : 'refer';
  if (target?.kind === 'collection' && target.via) await locateOne(workspace, target.via.parent, 'refer');
  const one = target?.kind === 'entity' ? await locateOne(workspace, target, purpose) : undefined;
  const bound = one ? [one] : target ? await locateAll(workspace, target, purpose) : [];
  if (conditions && one) guard(conditions, one);
  else if (conditions?.ifMatch !== '*') checkVersion(conditions?.ifMatch, undefined);
  if (kind === 'action' && !bound.every(({ permits }) => permits.update))
    throw workspace.reader.access.denied(`You may not call ${name} on this entity.`);

  const changes = new Changes(workspace.em);
  const entities = await view.load(bound.map((located) => changes.existing(located, '')));
  workspace.work.ranApplicationCode = true;
  const invocation: UntypedInvocation = {
    ...callerOf(workspace.caller),
    progress: workspace.progress,
    entity: one && entities[0],
    entities: target?.kind === 'collection' ? entities : undefined,
    parameters,
  };
  const { tables } = workspace.reader;
  const { results } = tables;
  if (options.query) {
    const query = await options.query(invocation);
    if (returns?.kind === 'entities') {
      const condition = checkCondition(query, `'query' of ${name}`);
      results.set(call, { condition: await tables.filtered(returns.type.meta ?? returns.set.meta, condition) });
    } else results.set(call, queryResult(workspace, operation, query));
    return undefined;
  }
  const result = await options.run?.(invocation);
  if (kind === 'action') {
    await view.flush(false);
    // Of callers who hold one ETag only one may win, even if the action changes only other rows.
    const claimed = conditions?.ifMatch !== undefined && conditions.ifMatch !== '*';
    await renewVersions(workspace, claimed ? bound.filter(({ set }) => set.grants.update) : []);
    await workspace.queue.beforeCode();
  }
  if (returns?.kind === 'entities') {
    const returned = [result ?? []].flat().map(unwrapped);
    if (!returned.every(isEntity)) throw new TypeError(`${name} must return entities of the ORM.`);
    results.set(call, { keys: returned.map((entity) => view.keyOf(returns.set.type, entity)) });
  } else if (returns?.collection) results.set(call, arrayResult(returns, result));
  return result;
}
