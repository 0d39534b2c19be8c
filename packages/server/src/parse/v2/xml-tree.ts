import { parseXml, XmlDocumentType, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { excerpt, fault } from '@tradewind/core';
import { type Limits, overLimit } from '../../options/limits.ts';
import { contentTypeOf, type Message, readText } from '../body.ts';

/** An element, with the prefixes of its names resolved. */
export interface Element {
  readonly namespace: string;
  readonly name: string;
  readonly children: readonly Element[];
  readonly text: string;
  attribute(name: string, namespace?: string): string | undefined;
}

type Prefixes = (prefix: string) => string | undefined;

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
/** An inline entry lies within a link, `inline` and a feed, where JSON has an array. */
const ELEMENTS_PER_LEVEL = 2;

function resolve(node: XmlElement, outer: Prefixes, levelsLeft: number, limits: Limits): Element {
  if (levelsLeft < 0) throw overLimit('The body is nested too deeply', 'jsonDepth', limits);
  const { attributes } = node;
  const prefixes: Prefixes = (prefix) => attributes[prefix ? `xmlns:${prefix}` : 'xmlns'] ?? outer(prefix);
  const split = (qualified: string, fallback: string): [namespace: string, name: string] => {
    const colon = qualified.indexOf(':');
    if (colon < 0) return [fallback, qualified];
    const namespace = prefixes(qualified.slice(0, colon));
    if (namespace === undefined) throw fault('InvalidBody', `The prefix of '${excerpt(qualified)}' is not declared.`);
    return [namespace, qualified.slice(colon + 1)];
  };
  const [namespace, name] = split(node.name, prefixes('') ?? '');
  const named = Object.entries(attributes)
    .filter(([key]) => !key.startsWith('xmlns:'))
    .map(([key, value]) => [...split(key, ''), value]);
  return {
    namespace,
    name,
    children: node.children.flatMap((child) =>
      child instanceof XmlElement ? resolve(child, prefixes, levelsLeft - 1, limits) : [],
    ),
    text: node.children.map((child) => (child instanceof XmlText ? child.text : '')).join(''),
    attribute: (wanted, within = '') => named.find(([space, local]) => space === within && local === wanted)?.[2],
  };
}

/** Without a charset in the header, an 8-bit document names its own. */
function decode(message: Message): string {
  const type = contentTypeOf(message);
  const start = String.fromCharCode(...(message.body?.subarray(0, 100) ?? []));
  const declared = /^<\?xml[^>]*\sencoding\s*=\s*["']((?!utf-)[\w.-]+)["']/i.exec(start)?.[1];
  return readText(
    message,
    type && declared ? { ...type, parameters: new Map([['charset', declared], ...type.parameters]) } : type,
  );
}

/** The parser reads no DTD and knows no entity but XML's five, and a document that has a DTD is refused all the same. */
export function readXml(message: Message, limits: Limits): Element {
  const text = decode(message).trimStart();
  try {
    const { root, children } = parseXml(text, { preserveDocumentType: true });
    if (!root || children.some((child) => child instanceof XmlDocumentType))
      throw fault('InvalidBody', 'The body has a document type declaration. Send it without one.');
    const known: Prefixes = (prefix) => (prefix === 'xml' ? XML_NAMESPACE : undefined);
    return resolve(root, known, ELEMENTS_PER_LEVEL * limits.jsonDepth, limits);
  } catch (error) {
    // The parser recurses, and so ends a very deep document by itself.
    if (error instanceof RangeError) throw overLimit('The body is nested too deeply', 'jsonDepth', limits);
    if (!(error instanceof XmlError)) throw error;
    throw fault('InvalidBody', `The body is not XML: ${excerpt(error.message.replace(/\n.*/s, ''))}.`);
  }
}
