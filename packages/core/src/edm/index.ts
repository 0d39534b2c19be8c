export { canonicalDecimal } from './decimal.ts';
export * from './enumeration.ts';
export * from './facets.ts';
export * from './primitives.ts';
export * from './scalar-type.ts';
export { SHAPE_KINDS } from './spatial/shape.ts';
export * from './spatial/types.ts';
export { durationSeconds, instantToDate, MAX_INSTANT, MIN_INSTANT, offsetMinutes } from './temporal.ts';
