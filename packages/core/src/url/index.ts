export { type SyntaxLimits, UrlSyntaxError } from './error.ts';
export { systemOptionName } from './options.ts';
export { parseExpression, parseUrl } from './parse.ts';
export { type QueryPart, splitQuery } from './query.ts';
export type * from './syntax.ts';
