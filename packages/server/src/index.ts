export { type ErrorDescription, type ErrorDetail, ODataError } from '@tradewind/core';
export { corsOptions } from './hosts/fastify/cors.ts';
export { odata, odata as default } from './hosts/fastify/plugin.ts';
export { limitFailedLogins, rateLimit } from './hosts/fastify/rate-limit.ts';
export { tenantDatabases } from './hosts/fastify/tenant-databases.ts';
export type { Caller, Middleware, ODataContext, ODataResponse } from './options/context.ts';
export { customSet, type SourceExpression, type SourceQuery } from './options/custom-set.ts';
export {
  type EntitySetOptions,
  entitySet,
  type HookContext,
  type Hooks,
  type PolicyContext,
  singleton,
} from './options/entity-set.ts';
export type { DeclaredLimits as Limits } from './options/limits.ts';
export { action, func } from './options/operations.ts';
export { RepeatableRequest } from './options/repeatable-request.ts';
export { mapError, type ODataOptions, pascalCase } from './options/service.ts';
export { currentContext } from './pipeline/exchange.ts';
