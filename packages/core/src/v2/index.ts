export { V2_GRAMMAR } from './grammar.ts';
export * from './namespaces.ts';
export * from './types.ts';
