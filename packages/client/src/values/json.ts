import { LosslessNumber } from 'lossless-json';

const [QUOTE, MINUS, ZERO, NINE, BACKSLASH] = [0x22, 0x2d, 0x30, 0x39, 0x5c];
const NUMBER = /[\d.eE+-]+/y;

/**
 * Parses JSON, with its numbers as they were written. The engine's parser sees each as its place in a list, which
 * spares the bundle a parser of its own.
 */
export function parseExactly(text: string): unknown {
  const numbers: LosslessNumber[] = [];
  let numbered = '';
  let copied = 0;
  for (let at = 0, inString = false; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) inString = !inString;
    else if (code === BACKSLASH) at++;
    else if (!inString && (code === MINUS || (code >= ZERO && code <= NINE))) {
      NUMBER.lastIndex = at;
      NUMBER.test(text);
      numbered += text.slice(copied, at) + numbers.length;
      copied = NUMBER.lastIndex;
      numbers.push(new LosslessNumber(text.slice(at, copied)));
      at = copied - 1;
    }
  }
  const restore = (value: unknown): unknown => {
    if (typeof value === 'number') return numbers[value];
    if (typeof value !== 'object' || value === null) return value;
    for (const name of Object.keys(value)) {
      const member: unknown = Reflect.get(value, name);
      if (typeof member !== 'string') Reflect.set(value, name, restore(member));
    }
    return value;
  };
  return restore(JSON.parse(numbered + text.slice(copied)));
}
