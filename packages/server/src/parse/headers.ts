import { excerpt, fault } from '@tradewind/core';

export type Headers = Readonly<Record<string, string | undefined>>;
export type Version = '4.0' | '4.01';

/** One member of a list such as `Accept` or `Prefer`. Names are in lower case. */
export interface HeaderItem {
  readonly name: string;
  readonly value: string | undefined;
  readonly parameters: ReadonlyMap<string, string>;
}

const split = (text: string, separator: RegExp): string[] => text.match(separator) ?? [];
const ITEMS = /(?:"[^"]*"|[^,])+/g;
const PARAMETERS = /(?:"[^"]*"|[^;])+/g;

function pair(text: string): [string, string | undefined] {
  const at = text.indexOf('=');
  if (at < 0) return [text.trim().toLowerCase(), undefined];
  return [
    text.slice(0, at).trim().toLowerCase(),
    text
      .slice(at + 1)
      .trim()
      .replace(/^"(.*)"$/s, '$1'),
  ];
}

/** V8 keeps an object with no prototype at all in its slow form. */
const NO_MEMBERS: object = Object.freeze(Object.create(null));

/** Headers to be filled, in which every name is only a name. */
export const blankHeaders = (): Record<string, string | undefined> => Object.create(NO_MEMBERS);

/** The members of a list, as they were written. */
export const listItems = (header: string | undefined): string[] =>
  split(header ?? '', ITEMS).map((item) => item.trim());

const LONE_NAME = /^[\w*+./-]+$/;
const NO_PARAMETERS: HeaderItem['parameters'] = new Map();

export function readList(header: string | undefined): HeaderItem[] {
  if (header !== undefined && LONE_NAME.test(header))
    return [{ name: header.toLowerCase(), value: undefined, parameters: NO_PARAMETERS }];
  return split(header ?? '', ITEMS).map((item) => {
    const [[name, value] = ['', undefined], ...parameters] = split(item, PARAMETERS).map(pair);
    return { name, value, parameters: new Map(parameters.map(([key, text]) => [key, text ?? ''])) };
  });
}

/** Answers are in 4.0 form unless the client says that it reads 4.01. */
export function responseVersion(headers: Headers): Version {
  const asked = headers['odata-maxversion'] ?? headers['odata-version'];
  return asked !== undefined && Number.parseFloat(asked) >= 4.01 ? '4.01' : '4.0';
}

export function checkHeaders(headers: Headers): void {
  const refuse = (name: string, mend: string): never => {
    const message = `${name}: ${excerpt(headers[name.toLowerCase()] ?? '')} is not supported. ${mend}`;
    throw fault('InvalidHeader', message, { target: name });
  };
  const { 'odata-maxversion': max, 'odata-version': version } = headers;
  if (max !== undefined && !(Number.parseFloat(max) >= 4)) refuse('OData-MaxVersion', 'Send 4.0 or 4.01.');
  if (version !== undefined && !/^4\.01?\s*(;|$)/.test(version.trim())) refuse('OData-Version', 'Send 4.0 or 4.01.');
  // Protocol, section 8.2.6.
  if (headers.isolation !== undefined || headers['odata-isolation'] !== undefined) {
    throw fault('PreconditionFailed', 'A snapshot that lasts across pages (Isolation) is not supported.');
  }
}

/** A preference that the service understands, with the spelling to echo in `Preference-Applied`. */
interface Preferred<Value> {
  readonly name: string;
  readonly value: Value;
}

export type Omission = 'nulls' | 'defaults';

export interface Preferences {
  readonly omitValues?: Preferred<Omission>;
  /** Patterns such as `Core.*` and `-UI.Hidden#phone`. */
  readonly includeAnnotations?: Preferred<readonly string[]>;
  readonly return?: 'minimal' | 'representation';
  readonly maxPageSize?: Preferred<number>;
  readonly continueOnError?: Preferred<boolean>;
  readonly trackChanges?: { readonly name: string };
}

const ANNOTATION_PATTERN = /^-?(?:\*|\w+(?:\.\w+)*\.(?:\w+|\*))(?:#\w+)?$/;

/** Preferences that are unknown or malformed are ignored, as RFC 7240 asks. */
export function readPreferences(header: string | undefined): Preferences {
  if (header === undefined) return {};
  const items = readList(header);
  const find = (name: string): HeaderItem | undefined =>
    items.find((item) => item.name === name) ?? items.find((item) => item.name === `odata.${name}`);
  const returned = find('return')?.value?.toLowerCase();
  const size = find('maxpagesize');
  const goOn = find('continue-on-error');
  const omit = find('omit-values');
  const omitted = omit?.value?.toLowerCase();
  const annotations = find('include-annotations');
  const patterns = listItems(annotations?.value).filter((pattern) => ANNOTATION_PATTERN.test(pattern));
  return {
    omitValues:
      omit && (omitted === 'nulls' || omitted === 'defaults') ? { name: omit.name, value: omitted } : undefined,
    includeAnnotations: annotations && patterns.length > 0 ? { name: annotations.name, value: patterns } : undefined,
    return: returned === 'minimal' || returned === 'representation' ? returned : undefined,
    maxPageSize:
      size && /^0*[1-9]\d*$/.test(size.value ?? '') ? { name: size.name, value: Number(size.value) } : undefined,
    trackChanges: find('track-changes'),
    continueOnError: goOn && { name: goOn.name, value: goOn.value?.toLowerCase() !== 'false' },
  };
}
