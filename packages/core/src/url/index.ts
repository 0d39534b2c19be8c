export { type SyntaxLimits, UrlSyntaxError } from './error.ts';
export { systemOptionName } from './options.ts';
export { parseExpression, parseUrl } from './parse.ts';
export { printExpression } from './print-expression.ts';
export { printOptions } from './print-options.ts';
export { printQuery, printUrl } from './print-url.ts';
export { type QueryPart, splitQuery } from './query.ts';
export type * from './syntax.ts';
