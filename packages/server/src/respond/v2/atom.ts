import { Edm, escapeXml, V2_XML, v2Type, XML_DECLARATION, type XmlAttributes, xmlElement } from '@tradewind/core';
import type { Entry, Feed, Link, Member, Notation, Value } from './resources.ts';

const { atom, data, metadata, related, scheme } = V2_XML;
/** For a document whose root is a value. */
const PLAIN = { xmlns: data, 'xmlns:m': metadata };

export const textElement = (name: string, text: string, attributes: XmlAttributes = {}): string =>
  xmlElement(name, attributes, escapeXml(text));

function valueElement(prefix: string, [local, value]: Member, outer: XmlAttributes = {}): string {
  const name = prefix + local;
  if (value.kind === 'list')
    return xmlElement(
      name,
      outer,
      value.items.map((item) => valueElement(prefix, ['element', item])),
    );
  if (value.kind === 'complex') {
    const attributes = { ...outer, 'm:type': value.type, 'm:null': value.members ? undefined : true };
    return xmlElement(
      name,
      attributes,
      value.members?.map((member) => valueElement(prefix, member)),
    );
  }
  const type = v2Type(value.type);
  const attributes = { ...outer, 'm:type': type.name === Edm.String.name ? undefined : type.name };
  if (value.value === null) return xmlElement(name, { ...attributes, 'm:null': true });
  const text = type.text(value.value);
  // .NET's reader drops text that is only white space, unless it is told to keep it.
  return textElement(name, text, text === text.trim() ? attributes : { ...attributes, 'xml:space': 'preserve' });
}

/** A media entity's properties stand beside its content. */
function contentOf({ path, etag, mediaType, properties }: Entry): string {
  const values = xmlElement(
    'm:properties',
    {},
    properties.map((member) => valueElement('d:', member)),
  );
  if (mediaType === undefined) return xmlElement('content', { type: 'application/xml' }, values);
  const href = `${path}/$value`;
  const editing = xmlElement('link', { rel: 'edit-media', href, 'm:etag': etag });
  return editing + xmlElement('content', { type: mediaType, src: href }) + values;
}

/** Atom for entities, and plain XML for the rest. */
export function xmlNotation(root: string): Notation {
  const updated = textElement('updated', new Date().toISOString());

  const link = ({ name, path, collection, inline }: Link): string => {
    const type = `application/atom+xml;type=${collection ? 'feed' : 'entry'}`;
    const content = inline === undefined ? '' : xmlElement('m:inline', {}, inline ? entities(inline) : '');
    return xmlElement('link', { rel: related + name, type, title: name, href: path }, content);
  };

  const entry = (each: Entry, attributes: XmlAttributes): string => {
    const { path, type, etag, links } = each;
    return xmlElement('entry', { ...attributes, 'm:etag': etag }, [
      textElement('id', root + path),
      `<title type="text"/>${updated}<author><name/></author>`,
      xmlElement('link', { rel: 'edit', title: type.slice(type.lastIndexOf('.') + 1), href: path }),
      ...links.map(link),
      xmlElement('category', { term: type, scheme }),
      contentOf(each),
    ]);
  };

  const feed = ({ path, title, entries, count, next }: Feed, attributes: XmlAttributes): string =>
    xmlElement('feed', attributes, [
      textElement('title', title, { type: 'text' }) + textElement('id', root + path) + updated,
      entries.length === 0 ? '<author><name/></author>' : '',
      xmlElement('link', { rel: 'self', title, href: path }),
      count === undefined ? '' : textElement('m:count', count),
      ...entries.map((each) => entry(each, {})),
      next === undefined ? '' : xmlElement('link', { rel: 'next', href: next }),
    ]);

  const entities = (content: Feed | Entry, attributes: XmlAttributes = {}): string =>
    content.kind === 'feed' ? feed(content, attributes) : entry(content, attributes);

  const links = (content: Feed | Entry): string =>
    content.kind === 'entry'
      ? textElement('uri', root + content.path, { xmlns: data })
      : xmlElement('links', PLAIN, [
          content.count === undefined ? '' : textElement('m:count', content.count),
          ...content.entries.map(({ path }) => textElement('uri', root + path)),
          content.next === undefined ? '' : textElement('next', content.next),
        ]);

  return {
    entities: (content) =>
      XML_DECLARATION + entities(content, { 'xml:base': root, 'xmlns:d': data, 'xmlns:m': metadata, xmlns: atom }),
    links: (content) => XML_DECLARATION + links(content),
    value: (name: string, value: Value) => XML_DECLARATION + valueElement('', [name, value], PLAIN),
  };
}
