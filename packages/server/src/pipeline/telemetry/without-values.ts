const MAX_STATEMENT = 4096;

/** What is not closed runs to the end, so that cutting a long statement cannot turn a literal inside out. */
const TOKENS = new RegExp(
  [
    /"[^"]*(?:"|$)/,
    /[eE]'(?:[^'\\]|\\[\s\S]?|'')*(?:'|$)/,
    /'(?:[^']|'')*(?:'|$)/,
    /(\$(?:[\p{L}_][\p{L}\w]*)?\$)[\s\S]*?(?:\1|$)/u,
    /--.*|\/\*[\s\S]*?(?:\*\/(?![\s\S]*\*\/)|$)/,
    /[$\p{L}_][$\p{L}\w]*/u,
    /\.?\d[\w.]*(?:(?<=[eE])[+-]\d+)?/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

const isName = (token: string): boolean =>
  /^("|\$\d+$|[\p{L}_][$\p{L}\w]*$)/u.test(token) && !/^(true|false)$/i.test(token);

/** SQL with `?` for each literal and comment. The ORM writes values into its text, and so do policies. */
export const withoutLiterals = (sql: string): string =>
  sql.slice(0, MAX_STATEMENT).replace(TOKENS, (token) => (isName(token) ? token : '?'));

/** The frames of a stack. Its message quotes values, and may have lines that look like frames. */
export function framesOf({ stack = '', message }: Error): string {
  const isFrame = (line: string): boolean => /^ +at .*:\d+:\d+\)?$/.test(line) && !message.includes(line.trim());
  return stack.split('\n').filter(isFrame).join('\n');
}
