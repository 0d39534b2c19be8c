import { PrimitiveLiteral } from 'odata-v4-parser/lib/primitiveLiteral.js';
import type { LiteralType } from './syntax.ts';

type Rule = (codes: number[], index: number) => { readonly next: number } | undefined;

/** The library's rules read a prefix of an array, so each is given one short literal and must use all of it. */
function matches(rule: Rule, text: string): boolean {
  const codes: number[] = [];
  for (let index = 0; index < text.length; index++) codes.push(text.charCodeAt(index));
  return rule(codes, 0)?.next === text.length;
}

/** The grammar allows a leap second, which the library does not know. */
function withoutLeapSecond(text: string): string {
  return text.includes(':60') ? text.replace(/((?:^|T)\d\d:\d\d):60/, '$1:59') : text;
}

// The library cannot judge these two: it refuses `PT1H`, takes `P1`, and takes any text at all as binary.
const DURATION = /^-?P(?!$)(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?$/;
const BASE64URL = /^([\w-]*)(={0,2})$/;
/** By the length of the last group: the characters that leave its spare bits zero, and its padding. */
const BASE64_ENDINGS = [/^$/, /(?!)/, /^.[AQgw](?:==)?$/, /^..[AEIMQUYcgkosw048]=?$/];

function isBase64Url(text: string): boolean {
  const length = BASE64URL.exec(text)?.[1]?.length;
  return length !== undefined && BASE64_ENDINGS[length % 4]?.test(text.slice(length - (length % 4))) === true;
}

export interface LiteralForm {
  readonly type: LiteralType;
  /** For error messages. */
  readonly description: string;
  /** The value as the tree holds it, or undefined if the text is not of this form. */
  readonly read: (text: string) => string | undefined;
}

function form(
  type: LiteralType,
  description: string,
  accepts: (text: string) => boolean,
  normalize = (text: string) => text,
): LiteralForm {
  const read = (text: string) => {
    const value = normalize(text);
    return accepts(value) ? value : undefined;
  };
  return { type, description, read };
}

/** The space is a `+` that was sent unencoded in a query. */
const normalizeInstant = (text: string) => text.toUpperCase().replace(/ (?=\d\d:\d\d$)/, '+');
const isInstant = (text: string) => matches(PrimitiveLiteral.dateTimeOffsetValue, withoutLeapSecond(text));

export const FORMS = {
  guid: form('Edm.Guid', 'a GUID', (text) => text.length === 36 && matches(PrimitiveLiteral.guidValue, text)),
  date: form('Edm.Date', 'a date such as 2024-12-31', (text) => matches(PrimitiveLiteral.dateValue, text)),
  time: form('Edm.TimeOfDay', 'a time such as 23:59:59', (text) =>
    matches(PrimitiveLiteral.timeOfDayValue, withoutLeapSecond(text)),
  ),
  instant: form('Edm.DateTimeOffset', 'a time stamp such as 2024-12-31T23:59:59Z', isInstant, normalizeInstant),
  /** OData 3's `datetime'…'`, which is in UTC unless it says otherwise. */
  localInstant: form('Edm.DateTimeOffset', 'a time stamp such as 2024-12-31T23:59:59', isInstant, (text) => {
    const value = normalizeInstant(text);
    return /(?:Z|[+-]\d\d:\d\d)$/.test(value) ? value : `${value}Z`;
  }),
  duration: form(
    'Edm.Duration',
    'a duration such as P1DT2H30M',
    (text) => DURATION.test(text),
    (text) => text.toUpperCase(),
  ),
  binary: form('Edm.Binary', 'base64url text', isBase64Url),
};
