import { excerpt, fault } from '@tradewind/core';
import { unsupported } from '../scope.ts';

const WORD = 'A-Za-z0-9_';
const BOUNDARY = `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`;
const NO_BOUNDARY = `(?:(?<=[${WORD}])(?=[${WORD}])|(?<![${WORD}])(?![${WORD}]))`;
const SPACE = '\\t-\\r \\u00a0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000\\ufeff';

/** PostgreSQL's own classes follow the locale, and ECMAScript's do not. */
const CLASSES: Readonly<Record<string, string>> = { d: '0-9', w: WORD, s: SPACE };
const TOKEN = /\\(?:x[\da-f]{2}|u[\da-f]{4}|.)|\(\?<(?![=!])[^>]*>|\[\^?\]|\{\d+(?:,\d*)?\}|./gisu;

/** Rewrites an ECMAScript pattern, which `matchesPattern` takes, so that PostgreSQL reads the same in it. */
export function toPostgresPattern(pattern: string): string {
  try {
    new RegExp(pattern);
  } catch {
    throw fault('InvalidValue', `'${excerpt(pattern)}' is not a regular expression.`);
  }
  let inClass = false;
  return pattern.replace(TOKEN, (token) => {
    if (token.startsWith('\\')) return rewriteEscape(token, inClass);
    if (inClass) {
      inClass = !token.endsWith(']');
      return token.replaceAll('[', '\\[');
    }
    if (token === '[]') return '(?!.|$)';
    if (token === '[^]') return '.';
    if (token.startsWith('(?<')) return '(';
    inClass = token === '[';
    if (token === '{') return '\\{';
    return token === '.' ? '[^\\n\\r\\u2028\\u2029]' : token;
  });
}

function rewriteEscape(token: string, inClass: boolean): string {
  const letter = token.slice(1);
  const members = CLASSES[letter.toLowerCase()];
  const negated = letter !== letter.toLowerCase();
  if (members && !(inClass && negated)) return inClass ? members : `[${negated ? '^' : ''}${members}]`;
  if (members || /^[fnrtv]$|^u.{4}$|^[^\p{L}\d]$/u.test(letter) || (!inClass && /^[1-9]$/.test(letter))) return token;
  if (/^x..$/.test(letter)) return `\\u00${letter.slice(1)}`;
  if (!inClass && letter.toLowerCase() === 'b') return negated ? NO_BOUNDARY : BOUNDARY;
  throw unsupported(`The escape ${token} in a pattern`);
}
