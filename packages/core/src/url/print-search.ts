import { printQuoted } from './print-expression.ts';
import type { Search } from './syntax.ts';

const BINDING: Readonly<Record<Search['kind'], number>> = { or: 1, and: 2, not: 3, word: 4, phrase: 4 };
const OPERATOR_WORD = /^(?:AND|OR|NOT)$/;

function printOperand(search: Search, floor: number): string {
  const text = printSearch(search);
  const looksLikeOperator = search.kind === 'word' && OPERATOR_WORD.test(text);
  return BINDING[search.kind] < floor || looksLikeOperator ? `(${text})` : text;
}

export function printSearch(search: Search): string {
  switch (search.kind) {
    case 'word':
      return search.text;
    case 'phrase':
      // A phrase has no escapes. Only the form for unfinished searches can hold these.
      return search.text === '' || search.text.includes('"') ? printQuoted(search.text) : `"${search.text}"`;
    case 'not':
      return `NOT ${printOperand(search.operand, BINDING.not)}`;
    case 'and':
    case 'or':
      return search.operands
        .map((each) => printOperand(each, BINDING[search.kind] + 1))
        .join(` ${search.kind.toUpperCase()} `);
  }
}
