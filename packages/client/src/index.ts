export {
  type Client,
  type ClientOptions,
  createClient,
  loadModel,
  type RawResponse,
  type RequestOptions,
} from './client.ts';
export { type ErrorDetail, NetworkError, ServiceError } from './http/errors.ts';
export type { Progress } from './http/monitor.ts';
export type { RetryOptions } from './http/retry.ts';
export type { CallOptions, ClientRequest, ConnectionOptions, Interceptor } from './http/transport.ts';
export { readModel } from './model/csdl.ts';
export type { Model } from './model/model.ts';
export { and, not, or } from './query/logic.ts';
export { type Conflict, ConflictError, type Resolution } from './tracking/conflict.ts';
export type { SaveOptions } from './tracking/save.ts';
export type { Changes, ChangesOptions, Removed } from './types/changes.ts';
export type { Context, ContextOptions, EntityState, PendingChange } from './types/context.ts';
export type { Condition, Fields, OptionalCondition } from './types/fields.ts';
export type { EntityQuery, MergeOption, Page, Query, WriteOptions } from './types/queries.ts';
export type { Draft, DynamicEntity, DynamicService, Edm, Structure } from './types/service.ts';
export { countOf, etagOf } from './values/decode.ts';
