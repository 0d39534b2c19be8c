export { type ErrorDescription, type ErrorDetail, ODataError } from '@tradewind/core';
export { type ChangeTrackingOptions, changeTrackingSql } from './database/changes/install.ts';
export { corsOptions } from './hosts/fastify/cors.ts';
export { odata, odata as default } from './hosts/fastify/plugin.ts';
export { type Limiter, limitFailedLogins, rateLimit } from './hosts/fastify/rate-limit.ts';
export { type TenantDatabaseOptions, type TenantDatabases, tenantDatabases } from './hosts/fastify/tenant-databases.ts';
export type { AsyncOptions, Progress } from './options/async-requests.ts';
export { type ComputedDeclaration, computed } from './options/computed.ts';
export type { Caller, Middleware, ODataContext, ODataResponse, ODataState, OperationKind } from './options/context.ts';
export {
  type CustomSetDeclaration,
  customSet,
  type SourceExpression,
  type SourceQuery,
  type SourceSearch,
} from './options/custom-set.ts';
export {
  type EntitySetDeclaration,
  type EntitySetOptions,
  entitySet,
  type HookContext,
  type Hooks,
  type PolicyContext,
  type PropertyOptions,
  type SetOperation,
  singleton,
} from './options/entity-set.ts';
export { type FileStore, folderStore } from './options/file-store.ts';
export type { DeclaredLimits as Limits } from './options/limits.ts';
export { action, func, type OperationDeclaration } from './options/operations.ts';
export { RepeatableRequest, type StoredResponse } from './options/repeatable-request.ts';
export { type RoutineOptions, type RoutineValue, routine } from './options/routines.ts';
export { type ErrorMapper, mapError, type ODataOptions, pascalCase, type Reload } from './options/service.ts';
export type { SignInOptions } from './options/sign-in.ts';
export { currentContext } from './pipeline/exchange.ts';
