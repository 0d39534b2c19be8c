export * from './url/index.ts';
