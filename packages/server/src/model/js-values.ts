import { Buffer } from 'node:buffer';
import {
  canonicalDecimal,
  durationSeconds,
  Edm,
  instantToDate,
  isEnumType,
  isSpatial,
  type ScalarType,
} from '@tradewind/core';

const toNumber = (value: string): number => Number(value.replace('INF', 'Infinity'));
const toBuffer = (value: string): Buffer => Buffer.from(value, 'base64url');

const PLAIN: Readonly<Record<string, (value: string) => unknown>> = {
  'Edm.Binary': toBuffer,
  'Edm.Boolean': (value) => value === 'true',
  'Edm.Byte': toNumber,
  'Edm.DateTimeOffset': instantToDate,
  'Edm.Double': toNumber,
  'Edm.Int16': toNumber,
  'Edm.Int32': toNumber,
  'Edm.Int64': BigInt,
  'Edm.SByte': toNumber,
  'Edm.Single': toNumber,
  'Edm.Untyped': JSON.parse,
};

/** A canonical value as operations and custom sources see it. */
export function toPlain(type: ScalarType, value: string): unknown {
  const convert = isSpatial(type) ? JSON.parse : PLAIN[type.name];
  return convert ? convert(value) : value;
}

/** The canonical text of a JavaScript value, or undefined where it is no value of the type. */
export function fromPlain(type: ScalarType, value: unknown): string | undefined {
  if (type.json === 'raw') return isSpatial(type) ? type.parse(JSON.stringify(value)) : JSON.stringify(value);
  if (value instanceof Uint8Array) return type.parse(Buffer.from(value).toString('base64url'));
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) return undefined;
    return type.parse(value.toISOString().slice(0, type.name === Edm.Date.name ? 10 : undefined));
  }
  if (typeof value === 'number') return type.parse(String(value).replace('Infinity', 'INF'));
  return typeof value === 'string' || typeof value === 'bigint' || typeof value === 'boolean'
    ? type.parse(String(value))
    : undefined;
}

/** A duration as PostgreSQL prints it, which is the form that the ORM's interval type reads. */
function intervalText(value: string): string {
  const [whole = '0', fraction] = (durationSeconds(value) ?? '0').replace('-', '').split('.');
  const sign = value.startsWith('-') ? '-' : '';
  const total = BigInt(whole);
  const clock = [(total / 3600n) % 24n, (total / 60n) % 60n, total % 60n].map((part) => String(part).padStart(2, '0'));
  const days = total >= 86_400n ? `${sign}${total / 86_400n} days ` : '';
  return `${days}${sign}${clock.join(':')}${fraction ? `.${fraction.slice(0, 6)}` : ''}`;
}

/** A canonical value as the driver would hand it to the ORM, given the type that the entity declares for it. */
export function toDriver(type: ScalarType, value: string, runtimeType?: string): unknown {
  if (isEnumType(type)) return type.sql === 'text' ? type.toSql(value) : Number(type.toSql(value));
  if (isSpatial(type)) return type.toSql(value);
  if (type === Edm.Duration) return intervalText(value);
  if (type === Edm.Date && runtimeType === 'Date') return instantToDate(`${value}T00:00:00Z`);
  if (type.json === 'raw' || type === Edm.Binary) return toPlain(type, value);
  if (runtimeType === 'string' || type === Edm.Date) return type.toSql(value);
  if (type.json !== 'wide') return toPlain(type, value);
  if (runtimeType === 'number') return toNumber(value);
  return runtimeType === 'bigint' ? BigInt(value) : value;
}

/** Whether a JavaScript value holds all of the canonical value that it was made from. */
export function holdsWhole(type: ScalarType, value: string, js: unknown): boolean {
  if (type.json === 'raw') return isSpatial(type) || !/[\d.]{16}|\d[eE][+-]?\d{3}/.test(value);
  if (js instanceof Date) return !/\.\d{4}/.test(value);
  if (typeof js === 'number' && !Number.isFinite(js)) return false;
  return typeof js !== 'number' || type.json !== 'wide' || canonicalDecimal(String(js)) === value;
}
