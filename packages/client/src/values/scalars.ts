/** How the client holds and writes each EDM primitive type. */
interface Scalar {
  /** The JavaScript form. A `decimal` and a `text` are both strings, but only a decimal is a JSON number too. */
  readonly held: 'boolean' | 'number' | 'bigint' | 'decimal' | 'text';
  /** What its text must look like. A literal without quotes is safe only because it has matched this. */
  readonly form: RegExp;
  /** The word before a quoted literal. Without one, the literal is bare. */
  readonly prefix?: string;
}

const NUMBER = /^(?:[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?|-?INF|NaN)$/i;
const DATE = String.raw`-?\d{4,}-\d\d-\d\d`;
const TIME = String.raw`\d\d:\d\d(?::\d\d(?:\.\d+)?)?`;
const number: Scalar = { held: 'number', form: NUMBER };

export const SCALARS: ReadonlyMap<string, Scalar> = new Map<string, Scalar>([
  ['Edm.Binary', { held: 'text', form: /^[\w+/-]*={0,2}$/, prefix: 'binary' }],
  ['Edm.Boolean', { held: 'boolean', form: /^(?:true|false)$/ }],
  ['Edm.Byte', number],
  ['Edm.Date', { held: 'text', form: new RegExp(`^${DATE}$`) }],
  ['Edm.DateTimeOffset', { held: 'text', form: new RegExp(`^${DATE}T${TIME}(?:Z|[+-]\\d\\d:\\d\\d)$`, 'i') }],
  ['Edm.Decimal', { held: 'decimal', form: NUMBER }],
  ['Edm.Double', number],
  ['Edm.Duration', { held: 'text', form: /^[+-]?P[\d.DTHMS]+$/i, prefix: 'duration' }],
  ['Edm.Guid', { held: 'text', form: /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i }],
  ['Edm.Int16', number],
  ['Edm.Int32', number],
  ['Edm.Int64', { held: 'bigint', form: /^[+-]?\d+$/ }],
  ['Edm.SByte', number],
  ['Edm.Single', number],
  ['Edm.String', { held: 'text', form: /^/, prefix: '' }],
  ['Edm.TimeOfDay', { held: 'text', form: new RegExp(`^${TIME}$`) }],
]);

export function notA(type: string, value: unknown): TypeError {
  return new TypeError(`${typeof value === 'string' ? `'${value}'` : String(value)} is not a value of ${type}.`);
}

function asText(type: string, value: unknown): string | undefined {
  if (value instanceof Date) return type === 'Edm.DateTimeOffset' ? value.toISOString() : undefined;
  if (typeof value === 'string') return value;
  if (SCALARS.get(type)?.held === 'text' || typeof value === 'object') return undefined;
  // Past 2^53 a number has lost digits before it gets here.
  if (type === 'Edm.Int64' && typeof value === 'number' && !Number.isSafeInteger(value)) return undefined;
  return String(value).replace('Infinity', 'INF');
}

/** The value in OData's notation for the type, unquoted. */
export function scalarText(type: string, value: unknown): string {
  const text = asText(type, value);
  if (text === undefined || !SCALARS.get(type)?.form.test(text)) throw notA(type, value);
  return text;
}
