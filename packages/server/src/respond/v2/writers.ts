import { Edm, fault, type QueryOptions, V2_XML, v2Type, xmlElement } from '@tradewind/core';
import type { View } from '../../bind/view.ts';
import type { Property } from '../../model/model.ts';
import { declaredSets } from '../../model/v2/members.ts';
import type { ODataResponse } from '../../options/context.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import { overLimit } from '../../options/limits.ts';
import { toEtag } from '../../parse/etags.ts';
import type { Surface } from '../../parse/v2/url.ts';
import type { Result } from '../../read/pages.ts';
import { xml } from '../atom/feed.ts';
import { tagged } from '../documents.ts';
import { keyOfRow } from '../json/plain-results.ts';
import { fieldAt, plainText, rawValue, versionOf } from '../read-results.ts';
import type { Style } from '../style.ts';
import type { SourceSelection, Writers } from '../writers.ts';
import { textElement, xmlNotation } from './atom.ts';
import { entriesOf } from './entries.ts';
import { entityPath, nextLink, requestPath } from './links.ts';
import { writeMetadata } from './metadata.ts';
import {
  type Entry,
  type Feed,
  fieldValue,
  itemOf,
  type Notation,
  plainValue,
  type Value,
  withJsonTexts,
} from './resources.ts';
import { jsonNotation } from './verbose-json.ts';

const JSON_TYPE = 'application/json;charset=utf-8';
const XML_TYPE = 'application/xml;charset=utf-8';

function answer({ format, root }: Style, write: (notation: Notation) => string, atomType = XML_TYPE): ODataResponse {
  const type = format.kind === 'json' ? JSON_TYPE : format.kind === 'atom' ? atomType : XML_TYPE;
  const body = write(format.kind === 'json' ? jsonNotation(root) : xmlNotation(root));
  return { status: 200, headers: { 'content-type': type }, body };
}

const entities = (style: Style, content: Feed | Entry): ODataResponse =>
  answer(style, (notation) => notation.entities(content), `application/atom+xml;type=${content.kind};charset=utf-8`);

/** A null property is written as such, and has no raw value. */
function property(style: Style, { name }: Property, value: Value, raw: boolean): ODataResponse {
  if (!raw) return answer(style, (notation) => notation.value(name, value));
  if (value.kind !== 'scalar' || value.value === null) throw fault('NotFound', `${name} is null.`, { target: name });
  return rawValue(value.type, value.type === Edm.Binary ? value.value : v2Type(value.type).text(value.value));
}

function rows(
  style: Style,
  view: Exclude<View, { kind: 'count' }>,
  result: Result,
  options: QueryOptions,
): ODataResponse {
  const { item, page, expansions } = result;
  const [first = []] = page.tuples;
  if (item.kind !== 'layout') throw new TypeError('A view has structured rows.');
  if ('path' in view) {
    const last = view.path.at(-1);
    const field = fieldAt(
      item,
      view.path.map(({ name }) => name),
      first,
    );
    if (!last) throw new TypeError('A property has a path.');
    const value = (field && fieldValue(field, first)) ?? withJsonTexts(plainValue({ ...last, nullable: true }, null));
    return property(style, last, value, view.kind === 'value');
  }
  const entryOf = entriesOf(style, expansions);
  const content: Feed | Entry =
    view.kind === 'entity'
      ? entryOf(item, first)
      : {
          kind: 'feed',
          path: requestPath(style),
          title: item.entity?.set.name ?? '',
          entries: page.tuples.map((tuple) => entryOf(item, tuple)),
          count: page.count,
          next: nextLink(style, options, page),
        };
  return item.reference ? answer(style, (notation) => notation.links(content)) : entities(style, content);
}

function sourceEntry({ set, properties }: SourceSelection, row: AnyEntity): Entry {
  const version = set.options.version?.(row);
  return {
    kind: 'entry',
    path: entityPath(set, keyOfRow(set, row)),
    type: set.type.qualifiedName,
    etag: version === undefined ? undefined : toEtag(version),
    properties: properties.map((each) => [each.name, withJsonTexts(plainValue(each, row[each.name]))]),
    links: [],
  };
}

function serviceDocument({ format, root }: Style, names: readonly string[]): ODataResponse {
  if (format.kind === 'json')
    return { status: 200, headers: { 'content-type': JSON_TYPE }, body: JSON.stringify({ d: { EntitySets: names } }) };
  const collections = names.map((name) =>
    xmlElement('collection', { href: encodeURIComponent(name) }, textElement('atom:title', name)),
  );
  const attributes = { 'xml:base': root, 'xmlns:atom': V2_XML.atom, xmlns: 'http://www.w3.org/2007/app' };
  return xml(
    format.kind === 'atom' ? 'application/atomsvc+xml;charset=utf-8' : XML_TYPE,
    xmlElement(
      'service',
      attributes,
      xmlElement('workspace', {}, [textElement('atom:title', 'Default'), ...collections]),
    ),
  );
}

export function v2Writers({ model, imports }: Surface): Writers {
  const metadata = tagged(XML_TYPE, writeMetadata(model, imports));
  const sets = declaredSets(model).map(({ name }) => name);
  const names = new Map([...imports].map(([name, { operation }]) => [operation, name]));
  return {
    entityPath,
    document: (kind, _, style) =>
      kind === 'service' ? serviceDocument(style, sets) : { ...metadata, headers: { ...metadata.headers } },
    view(style, view, result, options) {
      if ('result' in view && view.result) {
        const { operation, returns } = view.result;
        const { item, page } = result;
        // OData 2 has no next link for values.
        if (page.next) throw overLimit('The result has more rows than a page', 'pageSize', style.limits);
        const items = page.tuples.map((tuple) => itemOf(item, tuple, false));
        const value: Value = returns.collection
          ? { kind: 'list', items }
          : (items[0] ?? plainValue({ ...returns, nullable: true }, null));
        return answer(style, (notation) => notation.value(names.get(operation) ?? operation.name, value));
      }
      const response = rows(style, view, result, options);
      const isReference = result.item.kind === 'layout' && result.item.reference;
      const version = view.kind === 'collection' || isReference ? undefined : versionOf(result);
      if (version !== undefined) response.headers.etag = toEtag(version);
      return response;
    },
    // In OData 2, `$skip` and `$top` apply to a count too, which is how LINQ's `Take(n).Count()` is sent.
    count: (count, { skip = 0, top = Number.POSITIVE_INFINITY }) =>
      plainText(String(Math.min(Math.max(Number(count) - skip, 0), top))),
    result(style, operation, returns, given) {
      const value = plainValue(returns, given);
      const served = value.kind === 'list' ? { ...value, items: value.items.map(withJsonTexts) } : withJsonTexts(value);
      return answer(style, (notation) => notation.value(names.get(operation) ?? operation.name, served));
    },
    sourceRow: (style, selection, row) => entities(style, sourceEntry(selection, row)),
    sourcePage: (style, selection, { rows: found, count, next }, options) =>
      entities(style, {
        kind: 'feed',
        path: requestPath(style),
        title: selection.set.name,
        entries: found.map((row) => sourceEntry(selection, row)),
        count,
        next: nextLink(style, options, { tuples: found.map(() => []), next }),
      }),
    sourceProperty: (style, of, value) =>
      property(style, of.property, withJsonTexts(plainValue(of.property, value)), of.raw),
  };
}
