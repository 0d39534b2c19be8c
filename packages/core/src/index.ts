export * from './batch/index.ts';
export * from './csdl/index.ts';
export * from './edm/index.ts';
export * from './errors.ts';
export * from './json/index.ts';
export * from './url/index.ts';
export * from './v2/index.ts';
export * from './xml.ts';
