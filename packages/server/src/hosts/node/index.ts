export { type HandlerOptions, type ODataHandler, odataHandler } from './handler.ts';
