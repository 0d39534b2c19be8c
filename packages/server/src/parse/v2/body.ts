import { Edm, excerpt, fault, forXml, type JsonValue, toMilliseconds } from '@tradewind/core';
import type { Limits } from '../../options/limits.ts';
import { contentTypeOf, type Expected, type Message, readJson, readText, type Shown } from '../body.ts';
import { fromAtomEntry, fromXmlValue } from './atom.ts';
import { EntryReader } from './entries.ts';
import { respell } from './values.ts';
import { readXml } from './xml-tree.ts';

const XML_TYPES = ['application/atom+xml', 'application/xml', 'text/xml'];

export const hasXmlBody = (message: Message): boolean => XML_TYPES.includes(contentTypeOf(message)?.name ?? '');

/** XML cannot carry most control characters, and the dates of verbose JSON end at the millisecond. */
export const shownBy =
  (message: Message): Shown =>
  ({ name }, value) => {
    if (name === Edm.String.name) return hasXmlBody(message) ? forXml(value) : value;
    return name === Edm.DateTimeOffset.name && !hasXmlBody(message) ? toMilliseconds(value) : value;
  };

/** Any body in the form of verbose JSON. `isMember` tells whether a `d` is a property, or the wrapper of a response. */
function verbose(message: Message, limits: Limits, isEntry: boolean, isMember: boolean): JsonValue {
  if (!message.body?.length) throw fault('InvalidBody', 'The request needs a body.');
  if (hasXmlBody(message)) return (isEntry ? fromAtomEntry : fromXmlValue)(readXml(message, limits));
  const type = contentTypeOf(message)?.name;
  if (type !== 'application/json') {
    const given = type === undefined ? 'There is no Content-Type' : `The Content-Type is '${excerpt(type)}'`;
    const wanted = isEntry ? 'application/atom+xml' : 'application/xml';
    throw fault('UnsupportedMediaType', `${given}. Send ${wanted} or application/json.`, { target: 'Content-Type' });
  }
  const json = readJson(message, limits);
  const wrapped = json instanceof Map && json.size === 1 && !isMember ? json.get('d') : undefined;
  return wrapped ?? json;
}

function only(json: JsonValue, name: string): JsonValue {
  const value = json instanceof Map && json.size === 1 ? json.get(name) : undefined;
  if (value === undefined) throw fault('InvalidBody', `The body must hold '${name}', and nothing else.`);
  return value;
}

/** Reads a body of OData 2 into the JSON that OData 4 has for the same request. */
export function readV2Body(
  message: Message & { readonly method: string },
  expected: Expected,
  parameters: JsonValue,
  limits: Limits,
): JsonValue {
  const posted = message.method === 'POST';
  switch (expected.kind) {
    case 'entity': {
      const { type, via, permits = () => true } = expected;
      return new EntryReader(limits, posted, permits).read(
        type,
        verbose(message, limits, true, type.members.has('d')),
        via,
      );
    }
    case 'reference': {
      const uri = only(verbose(message, limits, false, false), 'uri');
      return new Map([['@id', typeof uri === 'string' ? uri.trim() : uri]]);
    }
    case 'property': {
      const { property } = expected;
      if (posted) break;
      const json = only(verbose(message, limits, false, property.name === 'd'), property.name);
      const value = respell(property, json, limits);
      return property.type.kind === 'complex' && !property.collection ? value : new Map([['value', value]]);
    }
    case 'raw':
      return respell(expected.property, expected.value, limits);
    case 'parameters':
      if (!/^(\{\s*\})?$/.test(readText(message).trim()))
        throw fault(
          'InvalidBody',
          'In OData 2, the parameters of a function import are query options, and it has no body.',
        );
      return parameters;
    case 'entities':
      break;
  }
  throw fault('NotImplemented', `OData 2 has no ${message.method} for this collection.`);
}
