import { type JsonValue, stringifyJson } from '@tradewind/core';
import { changesOf, type Entry, type Field } from '../editor/entries.ts';
import type { Catalog, Operation } from '../service/catalog.ts';
import { literalOf, textOf } from '../service/values.ts';

/** The page's own address for the form of an operation. No resource has such a path. */
export const FORM = '$form/';

export const formOf = (index: number, { name }: Operation): string => `${FORM}${name}/${index}`;

/** The operation that an address names. Its number tells overloads apart. */
export function operationAt({ operations }: Catalog, url: string): Operation | undefined {
  const [name, index] = url.slice(FORM.length).split('/');
  const numbered = operations[Number(index)];
  return numbered?.name === name ? numbered : operations.find((each) => each.name === name);
}

export const fieldsOf = (catalog: Catalog, { parameters }: Operation): Field[] =>
  parameters.map((property) => {
    const structured = catalog.isStructured(property);
    return { property, locked: false, structured, choices: structured ? undefined : catalog.choices(property.type) };
  });

/** What was entered, and a hint for each parameter that is wrong or missing. An empty one with a default is left out. */
export function argumentsOf(fields: readonly Field[], { parameters }: Operation, entries: ReadonlyMap<string, Entry>) {
  const given = new Map(entries);
  for (const { name, optional } of parameters) if (optional && given.get(name) === '') given.delete(name);
  const { values, hints } = changesOf(fields, new Map(), given);
  for (const { name, optional, nullable, type } of parameters) {
    if (optional || given.has(name)) continue;
    if (type === 'Edm.String') values.set(name, '');
    else hints.set(name, `Enter a value${nullable ? ', or choose null' : ''}.`);
  }
  return { values, hints };
}

/** Only what would end a value, or the URL, is escaped. */
const escaped = (text: string): string => text.replace(/[%&#?+/\\\p{Cc}]/gu, encodeURIComponent);

/** The URL that calls a function. JSON cannot stand in a path, and goes into an alias. */
export function functionUrl(path: string, fields: readonly Field[], values: ReadonlyMap<string, JsonValue>): string {
  const aliases: string[] = [];
  const args = fields.flatMap(({ property: { name, type }, structured }) => {
    const value = values.get(name);
    if (value === undefined) return [];
    if (value === null) return `${name}=null`;
    if (!structured) return `${name}=${escaped(literalOf(type, textOf(value)))}`;
    aliases.push(`@${name}=${escaped(stringifyJson(value))}`);
    return `${name}=@${name}`;
  });
  return `${path}(${args.join()})${aliases.length > 0 ? `?${aliases.join('&')}` : ''}`;
}
