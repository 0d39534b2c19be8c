import { type Model, readModel } from '@tradewind/client';
import { xml2json } from 'odata-csdl';
import { Failure } from '../failure.ts';
import { reasonOf, type Source } from './source.ts';

/** What the bytes show wins over a label: editors change a file's encoding and leave its declaration (XML, appendix F). */
function encodingOf({ bytes, charset }: Source): string {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  const head = new TextDecoder().decode(bytes.subarray(0, 200));
  const label = charset ?? /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
  return label === undefined || /^utf-?(?:8|16)/i.test(label) ? 'utf-8' : label;
}

function decode(source: Source): string {
  const encoding = encodingOf(source);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(source.bytes);
  } catch {
    throw new Failure(
      `${source.name} cannot be read as ${encoding}. Save it as UTF-8, or name its encoding in the XML declaration.`,
    );
  }
}

/** The converter notes the line on its errors. */
function describe(error: unknown): string {
  const { message, parser }: { message?: unknown; parser?: { line?: number } } = Object(error);
  const line = parser?.line === undefined ? '' : ` (line ${parser.line})`;
  return `${String(message).replace(/\n.*/s, '').replace(/\.$/, '')}${line}`;
}

function fromXml(text: string, name: string, warn: (line: string) => void): unknown {
  // The converter keeps names as the keys of plain objects, where this one would vanish.
  if (/=\s*["']__proto__["']/.test(text))
    throw new Failure(`${name} names something __proto__, which can only be read from CSDL JSON.`);
  const messages: Error[] = [];
  try {
    const csdl = xml2json(text, { messages });
    for (const message of messages) warn(`${name}: ${describe(message)}.`);
    return csdl;
  } catch (error) {
    throw new Failure(`${name} is not CSDL XML: ${describe(error)}.`);
  }
}

/** Reads CSDL XML or CSDL JSON. */
export function readDocument(source: Source, warn: (line: string) => void): Model {
  const { name } = source;
  const text = decode(source).trimEnd();
  const start = text.trimStart();
  if (!/^[<{]/.test(start)) throw new Failure(`${name} is ${start ? 'neither CSDL XML nor CSDL JSON' : 'empty'}.`);
  try {
    return readModel(start.startsWith('<') ? fromXml(text, name, warn) : JSON.parse(start));
  } catch (error) {
    throw error instanceof Failure ? error : new Failure(`${name}: ${reasonOf(error)}`);
  }
}
