import { excerpt, fault, type JsonValue, ODataError, type ODataUrl, type QueryOptions } from '@tradewind/core';
import { MEDIA } from '../model/model.ts';
import type { OperationKind } from '../options/context.ts';
import { invalidSkipToken, readSkipToken } from '../parse/skip-token.ts';
import { readUrl } from '../parse/url.ts';
import { bindChange, type Change, type Content, notAllowed } from './body/change.ts';
import { asObject, PayloadReader } from './body/payload.ts';
import { bindChanges, type Changes } from './changes.ts';
import { bindImport, type Import, isImport } from './csv/import.ts';
import { resultRows } from './nodes.ts';
import { checkOptions, SHAPING } from './query/query.ts';
import { bindResource, type CustomResource, type Resource, wholeSet } from './resource.ts';
import { bindValuesView } from './result-views.ts';
import { Binder, emptyScope, type Operand, type Scope, unsupported } from './scope.ts';
import type { Call, Entities } from './tree.ts';
import { bindView, checkSchemaVersion, type Readable, type RowView, type View } from './view.ts';

/** All that a request asks for, checked against the model and the caller's policy. */
export type Command =
  | { readonly kind: 'service' | 'metadata' | 'openapi' | 'batch' }
  | { readonly kind: 'read'; readonly view: View }
  | Changes
  /** `view` serves a result that is made of entities. */
  | {
      readonly kind: 'call';
      readonly call: Call;
      readonly parameters: ReadonlyMap<string, JsonValue>;
      readonly view: View | undefined;
    }
  | { readonly kind: 'change'; readonly change: Change }
  | ({ readonly kind: 'import' } & Import)
  /** The sets of `$all` that are still to be read. */
  | { readonly kind: 'all'; readonly views: readonly { readonly name: string; readonly view: RowView }[] }
  | { readonly kind: 'custom'; readonly resource: CustomResource; readonly scope: Scope };

export interface Request extends Content {
  readonly method: string;
  readonly url: ODataUrl;
  /** Whether an update may create an entity that is missing. */
  readonly upserts: boolean;
  /**
   * Makes an entity's id, which may be absolute or refer to another part of a batch, relative to the service root.
   * A relative one has a second reading, for where the first addresses nothing.
   */
  readId(id: string): readonly [string, string | undefined];
}

export const READS = ['GET', 'HEAD'];

export function operationOf(resource: Resource, method: string): OperationKind {
  if (resource.kind === 'openapi') return 'metadata';
  if (resource.kind === 'service' || resource.kind === 'metadata' || resource.kind === 'batch') return resource.kind;
  if (resource.kind === 'call') return resource.call.operation.kind;
  if (READS.includes(method)) return 'rows' in resource && resource.rows.kind === 'result' ? 'function' : 'read';
  const ofEntities =
    ['collection', 'entity', 'each'].includes(resource.kind) || (resource.kind === 'custom' && !resource.property);
  if (ofEntities && method === 'POST') return 'create';
  const ofMedia = resource.kind === 'property' && resource.property.name === MEDIA;
  return (ofEntities || ofMedia) && method === 'DELETE' ? 'delete' : 'update';
}

/** The entity that a URL in a body, an option or a token stands for. */
function entityAt(binder: Binder, relative: string): Entities {
  const url = readUrl(relative, binder.limits);
  const calls = binder.calls.length;
  const resource = bindResource(emptyScope(binder, url.options.aliases), url);
  if (resource.kind !== 'entity' || binder.calls.length > calls)
    throw fault('InvalidReference', 'It does not address one entity.');
  checkOptions(url.options, [], "an entity's id");
  return resource;
}

function entityWithId({ model, access, limits }: Binder, [first, second]: ReturnType<Request['readId']>): Entities {
  // Each id is a URL of its own, with its own share of the limits.
  const at = (url: string): Entities => entityAt(new Binder(model, access, limits), url);
  try {
    return at(first);
  } catch (error) {
    if (second === undefined || !(error instanceof ODataError) || ![400, 404].includes(error.status)) throw error;
    try {
      return at(second);
    } catch {
      throw error;
    }
  }
}

export function bindTarget(binder: Binder, request: Request): { scope: Scope; resource: Resource } {
  const { url } = request;
  const scope = emptyScope(binder, url.options.aliases);
  const [first, ...rest] = url.path;
  if (first?.kind !== 'keyword' || first.keyword !== '$entity') return { scope, resource: bindResource(scope, url) };
  if (url.options.id === undefined) throw fault('InvalidOption', '$entity needs $id.', { target: '$id' });
  if (!READS.includes(request.method)) throw notAllowed(request.method, READS);
  const resource = bindResource(scope, {
    ...url,
    path: [...readUrl(request.readId(url.options.id)[0], binder.limits).path, ...rest],
  });
  if (resource.kind !== 'entity')
    throw fault('NotFound', `'${excerpt(url.options.id)}' is not the id of an entity.`, { target: '$id' });
  return { scope, resource };
}

export function bindCommand(scope: Scope, resource: Resource, request: Request): Command {
  const { method, url } = request;
  const [first] = url.path;
  const options =
    first?.kind === 'keyword' && first.keyword === '$entity' ? { ...url.options, id: undefined } : url.options;
  checkSchemaVersion(options);
  switch (resource.kind) {
    case 'service':
    case 'metadata':
    case 'openapi':
    case 'batch': {
      const methods = resource.kind === 'batch' ? ['POST'] : READS;
      if (!methods.includes(method)) throw notAllowed(method, methods);
      checkOptions(options, ['format', 'schemaversion'], resource.kind === 'batch' ? '$batch' : 'this document');
      return { kind: resource.kind };
    }
    case 'all':
      if (!READS.includes(method)) throw notAllowed(method, READS);
      return bindAll(scope, options);
    case 'custom':
      return { kind: 'custom', resource, scope };
    case 'call':
      return bindCall(scope, resource, request);
    default:
      return READS.includes(method) ? bindRead(scope, resource, options) : bindWrite(scope, resource, request);
  }
}

function bindAll(scope: Scope, options: QueryOptions): Command {
  const { model, access } = scope.binder;
  const lacking = (['filter', 'orderby', 'skip', 'count', 'select', 'expand'] as const).find(
    (name) => options[name] !== undefined,
  );
  if (lacking) throw unsupported(`$${lacking} on $all without a type`);
  checkOptions(options, ['search', 'top', 'skiptoken', 'format', 'schemaversion'], '$all');
  const { it: current, ...cursor } = readSkipToken(options);
  const sets = [...model.sets.values()].filter((set) => set.kind === 'table');
  const served = sets.filter(
    (set) => !set.singleton && access.permits(set) && !(options.search && set.options.search === false),
  );
  const start = current === undefined ? 0 : served.findIndex(({ name }) => name === current);
  if (start < 0) throw invalidSkipToken();
  const views = served.slice(start).map((set, i) => ({
    name: set.name,
    view: bindView(scope, wholeSet(access.reach(set)), options, i === 0 ? cursor : {}),
  }));
  return { kind: 'all', views };
}

function bindRead(scope: Scope, resource: Readable, options: QueryOptions): Command {
  if (options.deltatoken !== undefined) return bindChanges(scope, resource, options);
  const cursor = readSkipToken(options);
  if (cursor.it === undefined) return { kind: 'read', view: bindView(scope, resource, options, cursor) };
  const { rows, type, set } = entityAt(scope.binder, cursor.it);
  const it = (): Operand => ({ kind: 'instance', instance: { kind: 'single', rows, type, set } });
  return { kind: 'read', view: bindView({ ...scope, it }, resource, options, cursor) };
}

function bindCall(scope: Scope, { call, counted }: Resource & { kind: 'call' }, request: Request): Command {
  const { kind, returns, name } = call.operation;
  const { options } = request.url;
  const methods = kind === 'action' ? ['POST'] : READS;
  if (!methods.includes(request.method)) throw notAllowed(request.method, methods);
  const parameters = kind === 'action' ? asObject(request.readBody({ kind: 'parameters' })) : call.parameters;
  if (returns?.kind === 'property') {
    const view = bindValuesView(scope, call, returns, options, counted ?? false);
    if (!view || kind === 'action') return { kind: 'call', call, parameters, view };
    scope.binder.calls.push(call);
    return { kind: 'read', view };
  }
  if (!returns) {
    checkOptions(options, ['format', 'schemaversion'], `the result of ${name}`);
    return { kind: 'call', call, parameters, view: undefined };
  }
  const { set, type, collection } = returns;
  checkOptions({ skiptoken: options.skiptoken }, [], `the result of ${name}`);
  const view = bindView(
    scope,
    { kind: collection ? 'collection' : 'entity', set, type, rows: resultRows(call, set, type) },
    options,
  );
  return { kind: 'call', call, parameters, view };
}

function bindWrite(scope: Scope, resource: Readable, request: Request): Command {
  const { calls } = scope.binder;
  const { options } = request.url;
  if (calls.length > 0) throw notAllowed(request.method, READS);
  const newReader = (): PayloadReader =>
    new PayloadReader(scope.binder, (id) => entityWithId(scope.binder, request.readId(id)));
  if (isImport(resource, request)) return { kind: 'import', ...bindImport(scope, resource, request, newReader) };
  const payload = newReader();
  const existing = resource.kind === 'entity' && !request.upserts && request.method !== 'DELETE';
  const change = bindChange(scope, payload, existing ? { ...resource, narrowed: true } : resource, {
    ...request,
    options,
  });
  const shaped = ['create', 'update', 'delta'].includes(change.kind) || (change.kind === 'each' && change.input);
  checkOptions(
    options,
    ['format', 'schemaversion', ...(shaped ? SHAPING : []), ...(change.kind === 'link' ? (['id'] as const) : [])],
    `this ${request.method}`,
  );
  return { kind: 'change', change };
}
