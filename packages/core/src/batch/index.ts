export { BatchSyntaxError } from './error.ts';
export type * from './messages.ts';
export { readJsonBatch } from './read-json.ts';
export { readMultipartBatch } from './read-multipart.ts';
export { writeJsonBatch } from './write-json.ts';
export { writeMultipartBatch } from './write-multipart.ts';
