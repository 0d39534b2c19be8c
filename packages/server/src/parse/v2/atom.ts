import { excerpt, fault, type JsonValue, V2_XML } from '@tradewind/core';
import { type Element, XML_NAMESPACE } from './xml-tree.ts';

/** Gives XML bodies the form that verbose JSON has, with every value as a string. */

const { atom, data, metadata, related, scheme } = V2_XML;

const is = (element: Element, namespace: string, name: string): boolean =>
  element.namespace === namespace && element.name === name;
const childrenOf = ({ children }: Element, namespace: string, name: string): Element[] =>
  children.filter((child) => is(child, namespace, name));
const twice = (name: string): Error =>
  fault('InvalidBody', `${excerpt(name)} is given twice.`, { target: excerpt(name) });

function membersOf({ children }: Element): Map<string, JsonValue> {
  const members = new Map<string, JsonValue>();
  for (const child of children) {
    if (child.namespace !== data)
      throw fault('InvalidBody', `The property ${excerpt(child.name)} must be in the namespace ${data}.`);
    if (members.has(child.name)) throw twice(child.name);
    members.set(child.name, valueOfElement(child));
  }
  return members;
}

function valueOfElement(element: Element): JsonValue {
  if (['true', '1'].includes(element.attribute('null', metadata)?.trim() ?? '')) return null;
  return element.children.length > 0 ? membersOf(element) : element.text;
}

/** A property or a `<uri>`, as an object with that one member. */
export const fromXmlValue = (element: Element): JsonValue => new Map([[element.name, valueOfElement(element)]]);

/** `$1` stands for an earlier request of the batch, whatever the base. */
const absolute = (href: string, base: string | undefined): string =>
  base === undefined || /^(\$|\/|https?:)/i.test(href) ? href : base.replace(/[^/]*$/, '') + href;

/** The entries that a link holds or points at. */
function linked(link: Element, base: string | undefined): JsonValue[] {
  const [inline] = childrenOf(link, metadata, 'inline');
  const href = link.attribute('href')?.trim();
  if (!inline) return href ? [new Map([['__deferred', new Map([['uri', absolute(href, base)]])]])] : [];
  const entries = inline.children.flatMap((child) =>
    is(child, atom, 'feed') ? childrenOf(child, atom, 'entry') : child,
  );
  return entries.map((entry) => fromAtomEntry(entry, base));
}

/** The entries of a navigation property come as an array, also where there can be only one. */
export function fromAtomEntry(entry: Element, outerBase?: string): JsonValue {
  if (!is(entry, atom, 'entry'))
    throw fault('InvalidBody', `Expected an entry in the namespace ${atom}, found '${excerpt(entry.name)}'.`);
  const base = entry.attribute('base', XML_NAMESPACE) ?? outerBase;
  const contents = childrenOf(entry, atom, 'content');
  const stray = contents.flatMap(({ children }) => children).find((child) => !is(child, metadata, 'properties'));
  const [properties, more] = [...contents, entry].flatMap((each) => childrenOf(each, metadata, 'properties'));
  if (stray || more) throw fault('InvalidBody', `An entry has one 'properties', in the namespace ${metadata}.`);
  const members = properties ? membersOf(properties) : new Map<string, JsonValue>();

  const links = new Map<string, JsonValue[]>();
  for (const link of childrenOf(entry, atom, 'link')) {
    const relation = link.attribute('rel') ?? '';
    if (!relation.startsWith(related)) continue;
    const name = relation.slice(related.length);
    if (members.has(name)) throw twice(name);
    const items = links.get(name) ?? [];
    links.set(name, items);
    for (const item of linked(link, base)) items.push(item);
  }
  const type = childrenOf(entry, atom, 'category').find((each) => each.attribute('scheme') === scheme);
  const id = childrenOf(entry, atom, 'id')[0]?.text.trim();
  const control = new Map([
    ['type', type?.attribute('term') ?? null],
    // Atom wants an id of a new entry too, so only one that is a URL can name an entity.
    ['uri', id && !/^(urn|uuid|tag):/i.test(id) ? absolute(id, base) : null],
  ]);
  return new Map<string, JsonValue>([...members, ...links, ['__metadata', control]]);
}
