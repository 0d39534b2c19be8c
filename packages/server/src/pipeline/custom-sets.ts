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
import { type CustomSet, type Property, scalarOf } from '../model/model.ts';
import type { ODataResponse } from '../options/context.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import { readJson } from '../parse/body.ts';
import { toEtag } from '../parse/etags.ts';
import { readSkipToken } from '../parse/skip-token.ts';
import { notFound } from '../read/addressed-rows.ts';
import { json } from '../respond/json/payloads.ts';
import { canonical, plainMembers, plainToJson } from '../respond/json/plain-values.ts';
import { entityPath, nextLink } from '../respond/links.ts';
import { noContent, plainText, rawValue } from '../respond/read-results.ts';
import { contextMember, control, countValue, jsonObject } from '../respond/style.ts';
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

const keyOfRow = ({ type }: CustomSet, row: AnyEntity): Key => type.keys.map((key) => canonical(key, row[key.name]));

const keyObject = ({ type }: CustomSet, key: Key): AnyEntity =>
  Object.fromEntries(type.keys.map((each, i) => [each.name, each.toJs(key[i] ?? '')]));

function rowMembers({ style }: Task, set: CustomSet, properties: readonly Property[], row: AnyEntity): string {
  const { metadata } = style.format;
  const member = (name: string, value: string): string => `"${control(style, name)}":${JSON.stringify(value)},`;
  const version = metadata === 'none' ? undefined : set.options.version?.(row);
  const identity =
    metadata === 'full'
      ? member('type', `#${set.type.qualifiedName}`) + member('id', style.root + entityPath(set, keyOfRow(set, row)))
      : '';
  return (
    identity + (version === undefined ? '' : member('etag', toEtag(version))) + plainMembers(style, properties, row)
  );
}

function fragmentOf(set: CustomSet, properties: readonly Property[]): string {
  const list =
    properties.length < set.type.properties.length
      ? `(${properties.map(({ name }) => encodeURIComponent(name)).join(',')})`
      : '';
  return encodeURIComponent(set.name) + list;
}

function etagOf({ options }: CustomSet, row: AnyEntity): Record<string, string> {
  return options.version ? { etag: toEtag(options.version(row)) } : {};
}

function entity(task: Task, scope: Scope, set: CustomSet, row: AnyEntity): ODataResponse {
  const properties = selectedProperties(scope, set, task.options);
  const context = contextMember(task.style, `${fragmentOf(set, properties)}/$entity`);
  const response = json(task.style, jsonObject(context + rowMembers(task, set, properties, row)));
  return { ...response, headers: { ...response.headers, ...etagOf(set, row) } };
}

async function list(task: Task, { resource: { set, suffix }, scope }: CustomCommand): Promise<ODataResponse> {
  const { style, options, exchange, preferences } = task;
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
  if (suffix) return plainText(String(count));

  const found = rows.slice(passedOver, passedOver + wanted);
  const served = found.slice(0, size);
  const next = nextLink(
    style.root,
    style.url,
    options,
    { tuples: served.map(() => []), next: found.length > size ? { skip: skip + size } : undefined },
    undefined,
  );
  const properties = selectedProperties(scope, set, options);
  const members = [
    contextMember(style, fragmentOf(set, properties)),
    options.count ? `"${control(style, 'count')}":${countValue(style, String(count))},` : '',
    `"value":[${served.map((row) => jsonObject(rowMembers(task, set, properties, row))).join(',')}],`,
    next === undefined ? '' : `"${control(style, 'nextLink')}":${JSON.stringify(next)},`,
  ];
  return json(style, jsonObject(members.join('')));
}

async function get(
  task: Task,
  { resource: { set, property, suffix }, scope }: CustomCommand,
  key: Key,
): Promise<ODataResponse> {
  const { style, exchange } = task;
  const row = await set.options.get({ ...callerOf(exchange), key: keyObject(set, key) });
  if (!row) throw notFound({ set });
  if (!property) return entity(task, scope, set, row);
  const value = row[property.name] ?? null;
  if (value === null && !property.collection) return noContent();
  if (suffix) return rawValue(scalarOf(property), canonical(property, value));
  const context = contextMember(style, `${entityPath(set, key)}/${encodeURIComponent(property.name)}`);
  const { type, collection } = property;
  return json(
    style,
    jsonObject(
      context +
        (type.kind === 'complex' && !collection
          ? plainMembers(style, type.properties, value)
          : `"value":${plainToJson(style, property, value)},`),
    ),
  );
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
  const given = readMembers(type, asObject(readJson(exchange, exchange.limits)), '', faults);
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
  return completed(task, response, key ? undefined : entityPath(set, keyOfRow(set, row)));
}
