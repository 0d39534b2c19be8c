import {
  excerpt,
  fault,
  type JsonValue,
  type ODataUrl,
  parseUrl,
  type Segment,
  splitQuery,
  V2_GRAMMAR,
} from '@tradewind/core';
import type { Model, StructuredType } from '../../model/model.ts';
import type { FunctionImport } from '../../model/v2/function-imports.ts';
import { findMember } from '../../model/v2/members.ts';
import type { Limits } from '../../options/limits.ts';
import { withinUrlLimits } from '../url.ts';
import { readCall } from './calls.ts';
import { asValueOf, withDates } from './dates.ts';
import { nestedShaping } from './shaping.ts';

/** What the URLs of a service are read against. */
export interface Surface {
  readonly model: Model;
  readonly imports: ReadonlyMap<string, FunctionImport>;
  readonly limits: Limits;
}

export interface V2Url extends ODataUrl {
  /** Those of a function import. */
  readonly parameters: Map<string, JsonValue>;
}

const OPTIONS = ['$expand', '$filter', '$format', '$inlinecount', '$orderby', '$select', '$skip', '$skiptoken', '$top'];
const KEYWORDS = ['$batch', '$metadata', '$value'];

const isLinks = (segment: Segment): boolean => segment.kind === 'text' && segment.text === '$links';
const notFound = (name: string): Error =>
  fault('NotFound', `The OData 2 service has no '${excerpt(name)}'.`, { target: excerpt(name) });

/** An option without `$` is never a system option, so it may be a parameter named `top` or `id`. */
function parse(url: string, limits: Limits): ODataUrl {
  const mark = url.indexOf('?');
  const parts = mark < 0 ? [] : splitQuery(url.slice(mark + 1));
  const marked = parts.map(({ name, raw }) => {
    if (!name.trimStart().startsWith('$')) return `-${raw}`;
    if (OPTIONS.includes(name.trim().toLowerCase())) return raw;
    const message = `OData 2 has no ${excerpt(name)}. It has ${OPTIONS.join(', ')}.`;
    throw fault('InvalidOption', message, { target: excerpt(name) });
  });
  const path = mark < 0 ? url : url.slice(0, mark);
  const parsed = parseUrl(`${path}?${marked.join('&')}`, { depth: limits.expressionDepth, extension: V2_GRAMMAR });
  return { ...parsed, custom: parsed.custom.map(([name, value]) => [name.slice(1), value]) };
}

/** Follows the segments after a set or a call. What names nothing is passed on, for the binder to refuse. */
function follow(
  { model }: Surface,
  start: StructuredType | undefined,
  segments: readonly Segment[],
): { path: Segment[]; type: StructuredType | undefined } {
  const path: Segment[] = [];
  let type = start;
  for (const segment of segments) {
    if (segment.kind === 'name') {
      const found = type && findMember(type, segment.name);
      const cast = type?.derived.find(({ qualifiedName }) => qualifiedName === segment.name);
      const { member } = found ?? {};
      const isOperation = model.operations.some((each) => [each.name, each.qualifiedName].includes(segment.name));
      if (member ? member.kind === 'navigation' && member.set.singleton : isOperation) throw notFound(segment.name);
      if (found?.cast) path.push({ ...segment, name: found.cast });
      type = cast ?? (member?.type.kind === 'scalar' ? undefined : member?.type);
      path.push(segment);
    } else if (segment.kind === 'arguments') {
      const keys = type?.kind === 'entity' ? type.keys : [];
      const keyNamed = (name: string | undefined) => keys.find((key) => name === undefined || key.name === name);
      const args = segment.args.map((each) => ({ ...each, value: asValueOf(keyNamed(each.name), each.value) }));
      if (args.length > 0) path.push({ ...segment, args });
    } else if (segment.kind === 'filter' || (segment.kind === 'keyword' && !KEYWORDS.includes(segment.keyword))) {
      throw notFound(segment.kind === 'filter' ? '$filter' : segment.keyword);
    } else path.push(segment);
  }
  return { path, type };
}

/** `A(1)/$links/B(2)` is `A(1)/B(2)/$ref`. */
function withReferences(path: readonly Segment[]): readonly Segment[] {
  const at = path.findIndex(isLinks);
  if (at < 0) return path;
  const rest = path.slice(at + 1);
  const steps = rest.filter((each) => each.kind !== 'name' || !each.name.includes('.')).map(({ kind }) => kind);
  if (!['name', 'name,arguments', 'name,count'].includes(steps.join()))
    throw fault('BadRequest', '$links is followed by one navigation property, as in Orders(1)/$links/Customer.');
  const reference: Segment[] = steps.includes('count') ? [] : [{ kind: 'keyword', at: 0, keyword: '$ref' }];
  return [...path.slice(0, at), ...rest, ...reference];
}

/** Reads a URL of OData 2 into the syntax tree that OData 4 has for the same request. */
export function readV2Url(surface: Surface, url: string): V2Url {
  const { model, imports, limits } = surface;
  return withinUrlLimits(url, limits, () => {
    const { path: given, options, custom } = parse(url, limits);
    const [first, ...rest] = given;
    const name = first?.kind === 'name' ? first.name : undefined;
    const [set, imported] = name === undefined ? [] : [model.sets.get(name), imports.get(name)];
    if (name !== undefined && !imported && (!set || set.singleton)) throw notFound(name);
    if (first?.kind === 'crossjoin') throw notFound('$crossjoin');
    if (imported && rest[0]?.kind === 'arguments' && rest[0].args.some((each) => each.name !== undefined))
      throw fault('InvalidParameter', `In OData 2, the parameters of ${name} are query options: ${name}?name=value.`);

    const call = imported && readCall(imported, custom, limits);
    const returns = imported?.operation.returns;
    const start = set?.type ?? (returns?.kind === 'entities' ? returns.type : undefined);
    const { path, type } = follow(surface, start, name === undefined ? given : rest);
    const head = call?.path ?? (set && first ? [first] : []);
    const { select, expand, filter, ...others } = options;
    return {
      path: withReferences([...head, ...path]),
      options: {
        ...others,
        ...(filter && { filter: type ? withDates(type, filter) : filter }),
        ...nestedShaping(type, { select, expand }, limits),
      },
      custom: [],
      parameters: call?.parameters ?? new Map(),
    };
  });
}
