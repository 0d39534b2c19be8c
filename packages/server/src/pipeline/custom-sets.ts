import { fault } from '@tradewind/core';
import { callerOf } from '../bind/access.ts';
import { notAllowed } from '../bind/body/change.ts';
import { asObject } from '../bind/body/payload.ts';
import { Faults, readMembers, toPlainObject } from '../bind/body/values.ts';
import type { Command } from '../bind/command.ts';
import { checkOptions } from '../bind/query/query.ts';
import { bindSourceQuery, selectedProperties } from '../bind/query/source-query.ts';
import { type Scope, unsupported } from '../bind/scope.ts';
import type { Key } from '../bind/tree.ts';
import type { CustomSet } from '../model/model.ts';
import type { ODataResponse } from '../options/context.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import { toEtag } from '../parse/etags.ts';
import { readSkipToken } from '../parse/skip-token.ts';
import { notFound } from '../read/addressed-rows.ts';
import { keyOfRow } from '../respond/json/plain-results.ts';
import { noContent } from '../respond/read-results.ts';
import { conditionally } from './reads.ts';
import { rejected } from './repeatability.ts';
import { type Task, writing } from './task.ts';
import { completed } from './writes.ts';

type CustomCommand = Command & { kind: 'custom' };

const OPERATIONS = {
  GET: 'read',
  HEAD: 'read',
  POST: 'create',
  PATCH: 'update',
  PUT: 'update',
  DELETE: 'delete',
} as const;

/** Answers a request to a set that the application's handlers serve. */
export async function answerCustom(task: Task, command: CustomCommand): Promise<ODataResponse> {
  const { exchange, binder } = task;
  const { set, key, property, suffix } = command.resource;
  const writes = property || suffix ? [] : key ? (['PATCH', 'PUT', 'DELETE'] as const) : (['POST'] as const);
  const allowed = ['GET', 'HEAD', ...writes.filter((method) => set.grants[OPERATIONS[method]])] as const;
  const method = allowed.find((each) => each === exchange.method);
  if (!method) throw notAllowed(exchange.method, allowed);
  const operation = OPERATIONS[method];
  binder.access.reach(set, operation);
  if (!key && operation === 'read') return list(task, command);
  checkOptions(
    task.options,
    ['format', 'schemaversion', ...(property || operation === 'delete' ? [] : (['select'] as const))],
    `this request to ${set.name}`,
  );
  if (key && operation === 'read') return conditionally(task, await get(task, command, key));
  if (set.options.transactional) {
    return writing(task, ({ work }) => {
      work.ranApplicationCode = true;
      return write(task, command);
    });
  }
  if (task.repeatable)
    throw rejected(
      'NotImplemented',
      `${set.name} is not written in a transaction, so its requests are not repeatable.`,
    );
  const group = exchange.part?.group;
  if (group?.shared)
    throw unsupported(`${set.name} cannot undo a change, so a change set that has it among other requests`);
  if (group) group.work.ranApplicationCode = true;
  return write(task, command);
}

const keyObject = ({ type }: CustomSet, key: Key): AnyEntity =>
  Object.fromEntries(type.keys.map((each, i) => [each.name, each.toJs(key[i] ?? '')]));

function etagOf({ options }: CustomSet, row: AnyEntity): Record<string, string> {
  return options.version ? { etag: toEtag(options.version(row)) } : {};
}

function entity(task: Task, scope: Scope, set: CustomSet, row: AnyEntity): ODataResponse {
  const properties = selectedProperties(scope, set, task.options);
  const response = task.writers.sourceRow(task.style, { set, properties }, row);
  return { ...response, headers: { ...response.headers, ...etagOf(set, row) } };
}

async function list(task: Task, { resource: { set, suffix }, scope }: CustomCommand): Promise<ODataResponse> {
  const { style, options, exchange, preferences, writers } = task;
  const counted = suffix === 'count' ? { ...options, count: true } : options;
  const asked = bindSourceQuery(scope, set, counted);
  const supports = (option: 'skip' | 'top'): boolean => set.options.supports?.includes(option) ?? false;
  const { pageSize, maxPageSize } = style.limits;
  const size = Math.min(
    preferences.maxPageSize?.value ?? (asked.top === undefined ? pageSize : maxPageSize),
    maxPageSize,
  );
  // The service pages by `skip` and `top`, as far as the source takes them, and cuts the rest out of what it is given.
  const skip = (asked.skip ?? 0) + (readSkipToken(options).skip ?? 0);
  const passedOver = supports('skip') ? 0 : skip;
  const wanted = suffix ? 0 : Math.min(asked.top ?? size + 1, size + 1);
  const query = {
    ...asked,
    skip: (supports('skip') && skip) || undefined,
    top: supports('top') ? passedOver + wanted : undefined,
  };
  const { rows, count } = await set.options.list({ ...callerOf(exchange), query });
  if (counted.count && !Number.isSafeInteger(count)) throw new TypeError(`'list' of ${set.name} gave no count.`);
  if (suffix) return writers.count(String(count), options);

  const found = rows.slice(passedOver, passedOver + wanted);
  const page = {
    rows: found.slice(0, size),
    count: options.count ? String(count) : undefined,
    next: found.length > size ? { skip: skip + size } : undefined,
  };
  return writers.sourcePage(style, { set, properties: selectedProperties(scope, set, options) }, page, options);
}

async function get(
  task: Task,
  { resource: { set, property, suffix }, scope }: CustomCommand,
  key: Key,
): Promise<ODataResponse> {
  const { style, exchange, writers } = task;
  const row = await set.options.get({ ...callerOf(exchange), key: keyObject(set, key) });
  if (!row) throw notFound({ set });
  if (!property) return entity(task, scope, set, row);
  return writers.sourceProperty(style, { set, key, property, raw: suffix !== undefined }, row[property.name] ?? null);
}

async function write(task: Task, { resource: { set, key }, scope }: CustomCommand): Promise<ODataResponse> {
  const { exchange, conditions, preferences } = task;
  const { options, type } = set;
  const caller = callerOf(exchange);
  const ifMatch = conditions.ifMatch === '*' ? undefined : conditions.ifMatch;
  if (ifMatch && !(options.version && key))
    throw fault('PreconditionFailed', `This resource of ${set.name} has no ETag.`);
  if (conditions.ifNoneMatch && key) throw unsupported(`If-None-Match on a change to ${set.name}`);
  const keyed = key && { ...caller, key: keyObject(set, key), ifMatch };
  if (keyed && exchange.method === 'DELETE') {
    if (!(await options.delete?.(keyed))) throw notFound({ set });
    return noContent();
  }

  selectedProperties(scope, set, task.options);
  const faults = new Faults();
  const given = readMembers(type, asObject(task.request.readBody({ kind: 'entity', type })), '', faults);
  const changeable = key ? { ...type, properties: type.properties.filter((each) => !type.keys.includes(each)) } : type;
  const values = toPlainObject(changeable, given, exchange.method !== 'PATCH', '', faults);
  faults.throwAny();
  let row = keyed
    ? await options.update?.({ ...keyed, changes: values })
    : await options.create?.({ ...caller, values });
  if (!row) throw keyed ? notFound({ set }) : new TypeError(`'create' of ${set.name} gave no row.`);
  if (row === true && keyed && (preferences.return === 'representation' || task.options.select))
    row = await options.get(keyed);
  if (!row || row === true) return completed(task, noContent(), undefined);
  const response = preferences.return === 'minimal' ? noContent(etagOf(set, row)) : entity(task, scope, set, row);
  return completed(task, response, key ? undefined : task.writers.entityPath(set, keyOfRow(set, row)));
}
