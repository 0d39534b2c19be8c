import { countDigits } from './decimal.ts';
import type { ScalarType } from './scalar-type.ts';

/** The bounds on a value beyond its type (CSDL, section 7.2). */
export interface Facets {
  /** Characters of a string, or bytes of a binary value. */
  readonly maxLength?: number;
  /** Digits of a decimal, or digits after the second of a time. */
  readonly precision?: number;
  /** Digits after the point of a decimal. */
  readonly scale?: number;
  /** The coordinate system of a shape. Without it, each value has its own. */
  readonly srid?: number;
}

/** PostgreSQL keeps microseconds, and .NET always sends a seventh digit, which is not held against it. */
const MICROSECONDS = 6;

/** Says how a canonical value breaks the facets, if it does. */
export function facetBreach(
  type: ScalarType,
  { maxLength, precision, scale }: Facets,
  value: string,
): string | undefined {
  switch (type.name) {
    case 'Edm.String':
      return maxLength !== undefined && value.length > maxLength && [...value].length > maxLength
        ? `is longer than ${maxLength} characters`
        : undefined;
    case 'Edm.Binary':
      return maxLength !== undefined && Math.floor((value.length * 3) / 4) > maxLength
        ? `is longer than ${maxLength} bytes`
        : undefined;
    case 'Edm.Decimal': {
      const { whole, fraction } = countDigits(value);
      if (scale !== undefined && fraction > scale) return `has more than ${scale} digits after the point`;
      if (precision === undefined || whole + (scale ?? fraction) <= precision) return undefined;
      return scale === undefined
        ? `has more than ${precision} digits`
        : `has more than ${precision - scale} digits before the point`;
    }
    case 'Edm.DateTimeOffset':
    case 'Edm.Duration':
    case 'Edm.TimeOfDay': {
      const digits = /\.(\d+)/.exec(value)?.[1]?.length ?? 0;
      return precision !== undefined && precision < MICROSECONDS && digits > precision
        ? `has more than ${precision} digits after the second`
        : undefined;
    }
    default:
      return undefined;
  }
}
