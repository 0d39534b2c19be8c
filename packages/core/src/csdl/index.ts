export { writeCsdlJson } from './json.ts';
export type * from './schema.ts';
export { writeCsdlXml } from './xml.ts';
