import { toUrlAlphabet } from '../edm/binary.ts';
import type { GrammarExtension } from '../url/error.ts';
import type { LiteralForm } from '../url/literal-forms.ts';
import { timeAfterMidnight } from './types.ts';

const HEX: LiteralForm = {
  type: 'Edm.Binary',
  description: 'pairs of hexadecimal digits',
  read: (text) =>
    text.length % 2 === 0 && /^[\da-f]*$/i.test(text)
      ? toUrlAlphabet(btoa(text.replace(/../g, (pair) => String.fromCharCode(Number.parseInt(pair, 16)))))
      : undefined,
};

const TIME: LiteralForm = { type: 'Edm.TimeOfDay', description: 'a time such as PT13H20M', read: timeAfterMidnight };

/** What only OData 2 has. The parser takes `guid'…'`, `datetime'…'`, `substringof` and the like from any client. */
export const V2_GRAMMAR: GrammarExtension = {
  prefixes: new Map([
    ['x', HEX],
    ['binary', HEX],
    ['time', TIME],
  ]),
  functions: new Map([['replace', 3]]),
  typeNames: new Map([
    ['Edm.DateTime', 'Edm.DateTimeOffset'],
    ['Edm.Time', 'Edm.TimeOfDay'],
  ]),
};
