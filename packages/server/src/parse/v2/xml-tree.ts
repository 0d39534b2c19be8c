import { parseXml, XmlDocumentType, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { excerpt, fault } from '@tradewind/core';
import { type Limits, overLimit } from '../../options/limits.ts';
import { contentTypeOf, type Message, readText } from '../body.ts';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
/** An inline entry lies within a link, `inline` and a feed, where JSON has an array. */
const ELEMENTS_PER_LEVEL = 2;
/** An element or an attribute takes far more memory than its few bytes, so each counts as this many. */
const BYTES_PER_NODE = 64;
const FREE_NODES = 1000;

/** An element, with the prefixes of its names resolved. */
export class Element {
  readonly namespace: string;
  readonly name: string;
  readonly children: readonly Element[];
  readonly #node: XmlElement;
  readonly #parent: Element | undefined;

  constructor(node: XmlElement, limits: Limits, parent?: Element, depth = 0) {
    if (depth > ELEMENTS_PER_LEVEL * limits.jsonDepth) throw tooDeep(limits);
    this.#node = node;
    this.#parent = parent;
    const colon = node.name.indexOf(':');
    this.name = node.name.slice(colon + 1);
    this.namespace = this.#namespaceOf(colon < 0 ? '' : node.name.slice(0, colon));
    const children = node.children.filter((child) => child instanceof XmlElement);
    this.children = children.map((child) => new Element(child, limits, this, depth + 1));
  }

  get text(): string {
    return this.#node.children.map((child) => (child instanceof XmlText ? child.text : '')).join('');
  }

  attribute(name: string, namespace?: string): string | undefined {
    const { attributes } = this.#node;
    if (namespace === undefined) return attributes[name];
    const matches = (key: string): boolean =>
      key.endsWith(`:${name}`) &&
      !key.startsWith('xmlns:') &&
      this.#namespaceOf(key.slice(0, -name.length - 1)) === namespace;
    const found = Object.keys(attributes).find(matches);
    return found && attributes[found];
  }

  #namespaceOf(prefix: string): string {
    const declared = prefix === 'xml' ? XML_NAMESPACE : this.#node.attributes[prefix ? `xmlns:${prefix}` : 'xmlns'];
    if (declared !== undefined) return declared;
    if (this.#parent) return this.#parent.#namespaceOf(prefix);
    if (prefix) throw fault('InvalidBody', `The prefix '${excerpt(prefix)}' is not declared.`);
    return '';
  }
}

const tooDeep = (limits: Limits): Error => overLimit('The body is nested too deeply', 'jsonDepth', limits);

function checkSize(text: string, limits: Limits): void {
  const nodes = /<(?!\/)|=\s*["']/g;
  for (let left = FREE_NODES + limits.bodyBytes / BYTES_PER_NODE; nodes.test(text); left--)
    if (left < 1) throw overLimit('The body has too many elements and attributes', 'bodyBytes', limits);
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
  checkSize(text, limits);
  try {
    const { root, children } = parseXml(text, { preserveDocumentType: true });
    if (!root || children.some((child) => child instanceof XmlDocumentType))
      throw fault('InvalidBody', 'The body has a document type declaration. Send it without one.');
    return new Element(root, limits);
  } catch (error) {
    // The parser recurses, and so ends a very deep document by itself.
    if (error instanceof RangeError) throw tooDeep(limits);
    if (!(error instanceof XmlError)) throw error;
    throw fault('InvalidBody', `The body is not XML: ${excerpt(error.message.replace(/\n.*/s, ''))}.`);
  }
}
