import { Edm, escapeXml, isSpatial, XML_DECLARATION, type XmlAttributes, xmlElement } from '@tradewind/core';
import { unsupported } from '../../bind/scope.ts';
import type { Tuple } from '../../database/wire.ts';
import { MEDIA, mediaOf } from '../../model/model.ts';
import type { ODataResponse } from '../../options/context.ts';
import { toEtag } from '../../parse/etags.ts';
import type { ExpandField, Page, Result } from '../../read/pages.ts';
import {
  type Cell,
  keyOf,
  type LaidField,
  type Layout,
  pathOf,
  readItems,
  typeOf,
  variantOf,
  versionIn,
} from '../../sql/layout.ts';
import { Budget } from '../budget.ts';
import { entityPath, lastingOptions, nestedNextLink } from '../links.ts';
import type { Style } from '../style.ts';

const NS = 'http://docs.oasis-open.org/odata/ns';
export const METADATA_NAMESPACE = `${NS}/metadata`;
const PREFIXES = { 'xmlns:m': METADATA_NAMESPACE, 'xmlns:d': `${NS}/data` };
const ATOM = { xmlns: 'http://www.w3.org/2005/Atom', ...PREFIXES };

export const xml = (type: string, document: string): ODataResponse => ({
  status: 200,
  headers: { 'content-type': type },
  body: XML_DECLARATION + document,
});

const text = (name: string, value: string, attributes: XmlAttributes = {}): string =>
  xmlElement(name, attributes, escapeXml(value));
const typeName = (name: string): string => (name.startsWith('Edm.') ? name.slice(4) : `#${name}`);

function valueElement(name: string, item: Layout | Cell, tuple: Tuple, attributes: XmlAttributes = {}): string {
  if (item.kind === 'layout') {
    if (item.fields.some(({ kind }) => kind === 'expand'))
      throw unsupported('An expansion inside a complex value in XML');
    const actual = variantOf(item, tuple) ?? item.type;
    return xmlElement(name, { ...attributes, 'm:type': actual && `#${actual.qualifiedName}` }, properties(item, tuple));
  }
  const { type, column } = item;
  if (isSpatial(type)) throw unsupported('A geographic or geometric value in XML');
  const value = tuple[column] ?? null;
  const typed = { ...attributes, 'm:type': type.name === Edm.String.name ? undefined : typeName(type.name) };
  return value === null ? xmlElement(name, { ...typed, 'm:null': true }) : text(name, type.fromSql(value), typed);
}

function propertyElement(name: string, field: LaidField, tuple: Tuple, attributes: XmlAttributes = {}): string {
  switch (field.kind) {
    case 'value':
      return valueElement(name, field.cell, tuple, attributes);
    case 'object':
      if (field.exists !== undefined && tuple[field.exists] === null)
        return xmlElement(name, { ...attributes, 'm:null': true });
      return valueElement(name, field.layout, tuple, attributes);
    case 'items': {
      const { item } = field;
      if (field.count !== undefined) throw unsupported('A count of a collection property in XML');
      const of = item.kind === 'cell' ? item.type.name.replace(/^Edm\./, '') : item.type?.qualifiedName;
      return xmlElement(
        name,
        { ...attributes, 'm:type': `#Collection(${of})` },
        readItems(tuple[field.column]).map((each) => valueElement('m:element', item, each)),
      );
    }
    default:
      return '';
  }
}

const present = ({ fields }: Layout, tuple: Tuple): LaidField[] =>
  fields.filter(({ when }) => when === undefined || tuple[when] !== null);

const properties = (layout: Layout, tuple: Tuple): string[] =>
  present(layout, tuple).map((field) => propertyElement(`d:${field.name}`, field, tuple));

export function writeXmlProperty({ root }: Style, field: LaidField, tuple: Tuple, fragment: string): ODataResponse {
  return xml(
    'application/xml',
    propertyElement('m:value', field, tuple, { ...PREFIXES, 'm:context': `${root}$metadata#${fragment}` }),
  );
}

interface Document {
  readonly fragment: string;
  readonly single: boolean;
  readonly next: string | undefined;
  readonly it: ((root: Tuple) => string) | undefined;
}

/** Writes a feed or an entry in the OData 4.0 Atom format, which is read-only here. */
export function writeAtom(
  style: Style,
  { item, page, expansions }: Result<Layout>,
  { fragment, single, next, it }: Document,
): ODataResponse {
  const { root, limits } = style;
  const updated = text('updated', new Date().toISOString());
  const ancestors: string[] = [];
  const budget = new Budget(limits);
  let top: Tuple = [];

  const entry = (layout: Layout, tuple: Tuple, attributes: XmlAttributes, breaksCycles: boolean): string => {
    const { entity } = layout;
    budget.row(tuple.reduce((sum, value) => sum + (value?.length ?? 0) + 60, 500));
    if (!entity || tuple[entity.key[0]?.column ?? 0] === null) throw unsupported('An aggregated result in Atom');
    if (layout === item) top = tuple;
    const url = root + entityPath(entity.set, keyOf(entity, tuple));
    if (layout.reference || (breaksCycles && ancestors.includes(url)))
      return xmlElement('m:ref', { ...attributes, id: url });
    ancestors.push(url);
    const links = present(layout, tuple).map((field) => link(field, tuple, url));
    ancestors.pop();
    const values = xmlElement('m:properties', {}, properties(layout, tuple));
    return xmlElement('entry', { ...attributes, 'm:etag': toEtag(versionIn(entity, tuple)) }, [
      text('id', url),
      xmlElement('category', { term: `#${typeOf(entity, tuple).qualifiedName}`, scheme: `${NS}/scheme` }),
      xmlElement('link', { rel: 'edit', href: url }),
      ...links,
      `<title/>${updated}<author><name/></author>`,
      mediaOf(typeOf(entity, tuple))
        ? xmlElement('content', { src: `${url}/${MEDIA}` }) + values
        : xmlElement('content', { type: 'application/xml' }, values),
    ]);
  };

  const feed = (
    id: string,
    title: string,
    rows: Page | undefined,
    write: (tuple: Tuple) => string,
    more: string | undefined,
    attributes: XmlAttributes,
  ): string =>
    xmlElement('feed', attributes, [
      rows?.count === undefined ? '' : text('m:count', rows.count),
      text('id', id) + text('title', title) + updated + xmlElement('link', { rel: 'self', href: id }),
      ...(rows?.tuples.map(write) ?? []),
      more === undefined ? '' : xmlElement('link', { rel: 'next', href: more }),
    ]);

  const inline = (field: ExpandField, tuple: Tuple, parent: string): string => {
    const { expansion } = field;
    const { layout, pageOf } = expansions.get(field) ?? {};
    const rows = pageOf?.(tuple);
    const write = (each: Tuple): string => (layout ? entry(layout, each, {}, expansion.breaksCycles) : '');
    if (!expansion.navigation.collection) return xmlElement('m:inline', {}, rows?.tuples.map(write));
    const more = rows && nestedNextLink(parent, expansion, rows, it?.(top), lastingOptions(style.url));
    return xmlElement('m:inline', {}, feed(`${parent}/${pathOf(field)}`, field.name, rows, write, more, {}));
  };

  const link = (field: LaidField, tuple: Tuple, url: string): string => {
    const { name } = field;
    const href = `${url}/${pathOf(field)}`;
    if (name === MEDIA) return xmlElement('link', { rel: 'edit-media', href });
    if (field.kind === 'stream') return xmlElement('link', { rel: `${NS}/mediaresource/${name}`, title: name, href });
    if (field.kind === 'address' || (field.kind === 'object' && field.layout.entity))
      throw unsupported('A joined entity in Atom');
    if (field.kind !== 'link' && field.kind !== 'expand') return '';
    const { collection } = field.kind === 'link' ? field.navigation : field.expansion.navigation;
    const attributes = {
      rel: `${NS}/related/${name}`,
      type: `application/atom+xml;type=${collection ? 'feed' : 'entry'}`,
      title: name,
      href,
    };
    return xmlElement('link', attributes, field.kind === 'expand' ? inline(field, tuple, url) : '');
  };

  const attributes = { ...ATOM, 'xml:base': root, 'm:context': `${root}$metadata#${fragment}` };
  const type = (kind: string): string =>
    style.format.kind === 'xml' ? 'application/xml' : `application/atom+xml;type=${kind}`;
  if (single) return xml(type('entry'), entry(item, page.tuples[0] ?? [], attributes, false));
  const self = root + (style.url.split('?')[0] ?? '');
  return xml(
    type('feed'),
    feed(self, item.entity?.set.name ?? '', page, (tuple) => entry(item, tuple, {}, false), next, attributes),
  );
}
