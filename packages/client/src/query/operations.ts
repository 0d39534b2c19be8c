import { onlyHome, sourceHome } from '../model/homes.ts';
import type { Operation } from '../model/model.ts';
import type { Schema } from '../model/schema.ts';
import type { MergeOption, WriteOptions } from '../types/queries.ts';
import { decode, wrapped } from '../values/decode.ts';
import { encode, toJson } from '../values/encode.ts';
import { literal } from '../values/literal.ts';
import { isRecord, type Members, member, recordsIn } from '../values/members.ts';
import { encodeValue } from './options.ts';
import { appendPages, completeJson, decodeRow, entityIn, itemsOf, nextLinkIn, type Service } from './reader.ts';
import { pathOf, type Target } from './target.ts';

/** `bound` is undefined at the service root. The overload that is bound to the most derived type wins. */
function findOperation(schema: Schema, bound: Target | undefined, name: string, values: Members): Operation {
  const lineage = bound?.shape?.lineage ?? [];
  const distance = ({ binding }: Operation): number => lineage.indexOf(binding?.type ?? '');
  const overloads = schema.model.operations
    .filter((each) => each.name === name || each.name.slice(each.name.lastIndexOf('.') + 1) === name)
    .filter((each) =>
      bound ? distance(each) >= 0 && Boolean(each.binding?.collection) === bound.collection : !each.binding,
    )
    .sort((a, b) => distance(a) - distance(b) || a.parameters.length - b.parameters.length);
  if (overloads.length === 0) throw new TypeError(`${bound?.shape?.name ?? 'The service'} has no operation '${name}'.`);
  const given = Object.keys(values).filter((key) => values[key] !== undefined);
  const fitting = overloads.filter(({ parameters }) =>
    given.every((key) => parameters.some((each) => each.name === key)),
  );
  const complete = (lenient: boolean) =>
    fitting.find(({ parameters }) =>
      parameters.every((each) => given.includes(each.name) || each.optional || (lenient && each.nullable)),
    );
  const found = complete(false) ?? complete(true);
  if (found) return found;
  const signatures = overloads.map(({ parameters }) => `(${parameters.map((each) => each.name).join(', ')})`);
  throw new TypeError(`${name} takes ${signatures.join(' or ')}, not (${given.join(', ')}).`);
}

function resultTarget(schema: Schema, bound: Target | undefined, operation: Operation, values: Members): Target {
  const query = [...(bound?.query ?? [])];
  let path = (bound ? `${pathOf(bound)}/` : '') + encodeURIComponent(operation.name);
  if (operation.kind === 'function') {
    const pairs = operation.parameters.flatMap((parameter) => {
      const value = member(values, parameter.name);
      if (value === undefined && parameter.optional) return [];
      const name = encodeURIComponent(parameter.name);
      if (!Array.isArray(value) && !isRecord(value)) {
        return `${name}=${encodeURIComponent(literal(schema, parameter.type, value ?? null))}`;
      }
      // JSON can only be passed through an alias (URL Conventions, section 5.1.1.14.2).
      const alias = `@p${query.length + 1}`;
      query.push(`${alias}=${encodeValue(toJson(encode(schema, parameter, value)))}`);
      return `${name}=${alias}`;
    });
    path += `(${pairs.join(',')})`;
  }
  const { type = '', collection = false } = operation.returns ?? {};
  const source = schema.sources.get(operation.source ?? '');
  return {
    path,
    shape: schema.shape(type),
    collection,
    home: source ? sourceHome(source) : onlyHome(schema, type),
    query,
  };
}

export function functionTarget(schema: Schema, bound: Target | undefined, name: string, values: Members): Target {
  const operation = findOperation(schema, bound, name, values);
  if (operation.kind !== 'function') throw new TypeError(`${name} is an action. Invoke it with call().`);
  return resultTarget(schema, bound, operation, values);
}

export interface Invocation {
  readonly bound?: Target;
  readonly name: string;
  readonly values: Members;
  readonly merge?: MergeOption | undefined;
}

export async function invoke(
  service: Service,
  { bound, name, values, merge }: Invocation,
  options: WriteOptions,
): Promise<unknown> {
  const { schema, transport, tracking } = service;
  const operation = findOperation(schema, bound, name, values);
  const { returns, parameters } = operation;
  const target = resultTarget(schema, bound, operation, values);
  const url = pathOf(target) + (target.query.length > 0 ? `?${target.query.join('&')}` : '');
  const body = () =>
    Object.fromEntries(parameters.map((each) => [each.name, encode(schema, each, member(values, each.name))]));
  const call = operation.kind === 'action' ? { method: 'POST', body: body() } : { method: 'GET' };
  const reply = await transport.send({ ...call, url, etag: options.etag }, options);
  if (!returns) return undefined;

  const json = await completeJson(transport, reply, options);
  if (!json) return returns.collection ? [] : null;
  const { shape } = target;
  const track = (rows: Members[]): Members[] =>
    shape?.entity && target.home && tracking ? tracking.absorb(rows, target, merge) : rows;
  if (!returns.collection) {
    return shape
      ? track([entityIn(schema, shape, reply, json)])[0]
      : decode(schema, returns.type, wrapped(json) ?? null);
  }
  const items = itemsOf(reply, json);
  await appendPages(transport, reply, items, nextLinkIn(reply, json), options);
  return shape?.entity
    ? track(recordsIn(items).map((item) => decodeRow(schema, shape, item)))
    : decode(schema, returns.type, items);
}
