import { existsSync, readFileSync } from 'node:fs';
import { validateXML } from 'xmllint-wasm';

const FOLDER = new URL('../../../../../shared/odata/', import.meta.url);

/** Reads one of OASIS's files from the folder beside the checkout, or skips the test where that is absent. */
export function sharedFile(context, name) {
  if (existsSync(FOLDER)) return readFileSync(new URL(name, FOLDER), 'utf8');
  if (process.env.TRADEWIND_REQUIRE_SHARED) throw new Error(`../shared/odata/${name} is missing.`);
  return context.skip(`../shared/odata/${name} is not there.`);
}

/** What the CSDL schemas find wrong with a metadata document. */
export async function csdlFaults(context, document) {
  const [edmx, edm] = ['edmx.xsd', 'edm.xsd'].map((fileName) => ({
    fileName,
    contents: sharedFile(context, fileName),
  }));
  const { errors } = await validateXML({
    xml: [{ fileName: 'metadata.xml', contents: document }],
    schema: [edmx],
    preload: [edm],
  });
  return errors.map(({ message }) => message);
}
