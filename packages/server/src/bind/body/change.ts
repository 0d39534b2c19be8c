import { Buffer } from 'node:buffer';
import { Edm, excerpt, fault, type JsonValue, type ODataError, type QueryOptions } from '@tradewind/core';
import { MEDIA, mediaOf, type Navigation, type Property, partnerOf } from '../../model/model.ts';
import { contentTypeOf, type Expected, type Message, type Permits, readText, type Shown } from '../../parse/body.ts';
import type { PropertyResource } from '../resource.ts';
import { type Scope, unsupported } from '../scope.ts';
import type { Entities, Key } from '../tree.ts';
import type { Readable } from '../view.ts';
import { asObject, type EntityInput, emptyInput, type LinkInput, type PayloadReader } from './payload.ts';
import { noteMissingInTree, resetByPut } from './required.ts';
import { bindUpload, type Upload } from './uploads.ts';
import { isRequired, noteMissing, type Value } from './values.ts';

/** What a request wants changed. */
export type Change = { readonly target: Entities; readonly upload?: Upload } & (
  | { readonly kind: 'create'; readonly input: EntityInput }
  | { readonly kind: 'update'; readonly input: EntityInput; readonly replace: boolean }
  | { readonly kind: 'delete' }
  /** `append` adds to a collection. */
  | {
      readonly kind: 'property';
      readonly resource: PropertyResource;
      readonly value: Value;
      readonly mode: 'replace' | 'merge' | 'append';
      readonly raw: boolean;
    }
  /** `target` is the entity that the navigation property belongs to. */
  | { readonly kind: 'link'; readonly link: LinkInput }
  /** `posted` entities are all new, whatever their keys. */
  | { readonly kind: 'delta'; readonly inputs: readonly EntityInput[]; readonly posted?: boolean }
  /** Without an input, each is deleted. */
  | { readonly kind: 'each'; readonly input: EntityInput | undefined }
);

export const isOfMany = ({ kind }: Change): boolean => kind === 'each' || kind === 'delta';

export interface Content extends Message {
  /** The body as the JSON of OData 4. */
  readBody(expected: Expected): JsonValue;
  /** Set where clients update by sending back the whole entity, as it was shown to them. */
  readonly shown?: Shown;
}

export interface WriteRequest extends Content {
  readonly method: string;
  readonly options: QueryOptions;
}

/** The methods that a resource takes, for `Allow`. */
export function allowedMethods(resource: Readable): string[] {
  const all = (granted: boolean, ...methods: string[]): string[] => (granted ? methods : []);
  const read = ['GET', 'HEAD'];
  switch (resource.kind) {
    case 'collection': {
      const { grants } = resource.set;
      const whole = !resource.narrowed;
      return [
        ...read,
        ...all(whole && grants.create, 'POST'),
        ...all(whole && (grants.create || grants.update || grants.delete), 'PATCH'),
      ];
    }
    case 'entity': {
      const { grants } = resource.set;
      return [
        ...read,
        ...all(grants.update || (grants.create && isUpsertable(resource)), 'PATCH', 'PUT'),
        ...all(grants.delete, 'DELETE'),
      ];
    }
    case 'each':
      return [...all(resource.of.set.grants.update, 'PATCH'), ...all(resource.of.set.grants.delete, 'DELETE')];
    case 'value':
      return allowedMethods(resource.of);
    case 'property': {
      const { entity, path, property } = resource;
      const fixed = path.some((each) => each.computed || each.options.immutable || entity.type.keys.includes(each));
      const { update, delete: removes } = entity.set.grants;
      if (property.name === MEDIA) return [...read, ...all(update && !fixed, 'PUT'), ...all(removes, 'DELETE')];
      return [...read, ...all(update && !fixed, 'PUT', 'DELETE', property.collection ? 'POST' : 'PATCH')];
    }
    case 'ref': {
      const { via, kind, key, narrowed } = resource.of;
      if (!via || narrowed || via.navigation.options.readOnly || partnerOf(via.navigation)?.options.readOnly)
        return read;
      const { holder, set, orm } = via.navigation;
      const granted = (holder === 'target' || (holder === 'pivot' && !orm.owner) ? set : via.parent.set).grants.update;
      return [...read, ...all(granted, 'DELETE', ...all(!key, 'PUT', kind === 'collection' ? 'POST' : 'PATCH'))];
    }
    default:
      return read;
  }
}

/** An entity whose key the service generates cannot be created at a URL (Protocol, section 11.4.4). */
export function isUpsertable(target: Entities): boolean {
  return canonicalKey(target) !== undefined && !target.type.keys.some((each) => each.generated || each.computed);
}

/** The key of an entity that is addressed by its set and its primary key, and by nothing else. */
export function canonicalKey({ key, via, narrowed, type }: Entities): Key | undefined {
  const primary =
    key?.properties.length === type.keys.length && key.properties.every((each, i) => each === type.keys[i]);
  return primary && !via && !narrowed ? key.values : undefined;
}

export function notAllowed(method: string, allowed: readonly string[]): ODataError {
  const allow = allowed.join(', ');
  return fault(
    'MethodNotAllowed',
    `${excerpt(method)} is not allowed here. This resource takes ${allow || 'no method'}.`,
    { headers: { allow } },
  );
}

export function bindChange(scope: Scope, payload: PayloadReader, resource: Readable, request: WriteRequest): Change {
  const allowed = allowedMethods(resource);
  if (!allowed.includes(request.method)) throw notAllowed(request.method, allowed);
  const change = readChange(scope, payload, resource, request);
  payload.faults.throwAny();
  return change;
}

function readChange(scope: Scope, payload: PayloadReader, resource: Readable, request: WriteRequest): Change {
  const { access } = scope.binder;
  const { method } = request;
  const permits: Permits = (property, operation) => access.permits(property, operation);
  const entity = (of: Entities, via?: Navigation, shown?: Shown): EntityInput =>
    payload.root(of, request.readBody({ kind: 'entity', type: of.type, via, permits }), shown);
  switch (resource.kind) {
    case 'collection': {
      if (resource.via) access.reach(resource.via.navigation, 'update');
      if (method === 'PATCH')
        return {
          kind: 'delta',
          target: resource,
          inputs: payload.collection(resource, request.readBody({ kind: 'entities' }), true),
        };
      access.reach(resource.set, 'create');
      const media = mediaOf(resource.type);
      // The body is the content, whatever its type (Protocol, section 11.4.7.1).
      if (media?.stream) {
        const input = { ...emptyInput(resource), values: new Map([[access.reach(media, 'update'), '']]) };
        return { kind: 'create', target: resource, input, upload: bindUpload(media, media.stream, request) };
      }
      const input = entity(resource, resource.via?.navigation);
      if (payload.faults.any) noteMissingInTree(input, resource.via?.navigation, payload.faults);
      return { kind: 'create', target: resource, input };
    }
    case 'entity': {
      // Whether an upsert needs the grant to create or to update is not known yet.
      if (method === 'DELETE' || !isUpsertable(resource))
        access.reach(resource.set, method === 'DELETE' ? 'delete' : 'update');
      if (method === 'DELETE') return { kind: 'delete', target: resource };
      const input = entity(resource, undefined, request.shown);
      const replace = method === 'PUT';
      if (replace && payload.faults.any) {
        for (const each of resetByPut(input.type, input.values, access).filter(isRequired))
          noteMissing(each, '', payload.faults);
      }
      // In a 4.0 request an ETag in the body means nothing, and grids send back the one that they first read.
      if (!request.headers['odata-version']?.startsWith('4.01')) input.etag = undefined;
      return { kind: 'update', target: resource, input, replace };
    }
    case 'each':
      access.reach(resource.of.set, method === 'DELETE' ? 'delete' : 'update');
      return {
        kind: 'each',
        target: resource.of,
        input: method === 'DELETE' ? undefined : entity(resource.of),
      };
    case 'ref':
      return readLink(scope, payload, resource.of, request, () => request.readBody({ kind: 'reference' }));
    case 'value':
      return readProperty(scope, payload, resource.of, request, true);
    case 'property':
      // A media entity goes with its content (Protocol, section 11.4.7.3).
      if (method === 'DELETE' && resource.property.name === MEDIA)
        return readChange(scope, payload, resource.entity, request);
      return readProperty(scope, payload, resource, request, resource.property.stream !== undefined);
    default:
      throw unsupported(`${method} on this resource`);
  }
}

function readLink(
  scope: Scope,
  payload: PayloadReader,
  of: Entities,
  { method, options }: WriteRequest,
  json: () => JsonValue,
): Change {
  if (!of.via) throw unsupported('$ref on an entity set');
  const { parent: target, navigation } = of.via;
  scope.binder.access.reach(navigation, 'update');
  const link = (mode: LinkInput['mode'], entities: EntityInput[]): Change => ({
    kind: 'link',
    target,
    link: { navigation, mode, entities, inline: false },
  });
  if (options.id !== undefined && (method !== 'DELETE' || of.kind !== 'collection')) {
    throw fault('InvalidOption', '$id is for removing one reference from a collection.', { target: '$id' });
  }
  if (method === 'DELETE') {
    const one =
      options.id === undefined ? of.key && { ...emptyInput(of), id: of } : payload.reference(of, options.id, '$id');
    return one ? link('change', [{ ...one, removed: 'changed' }]) : link('set', []);
  }
  if (method === 'POST' || of.kind === 'entity')
    return link(method === 'POST' ? 'change' : 'set', [payload.referenceIn(of, json(), '')]);
  const items = asObject(json()).get('value');
  if (!Array.isArray(items)) throw fault('InvalidBody', 'The body must hold an array of references in "value".');
  return link(
    'set',
    items.map((item, i) => payload.referenceIn(of, item, `value/${i}`)),
  );
}

function readProperty(
  scope: Scope,
  payload: PayloadReader,
  resource: PropertyResource,
  request: WriteRequest,
  raw: boolean,
): Change {
  const { access } = scope.binder;
  const { entity: target, path, property } = resource;
  const { method } = request;
  access.reach(target.set, 'update');
  for (const each of path) access.reach(each, 'update');
  if (property.stream && method !== 'DELETE') {
    const upload = bindUpload(property, property.stream, request);
    return { kind: 'property', target, resource, value: '', mode: 'replace', raw, upload };
  }
  let json: JsonValue = property.collection ? [] : null;
  if (method !== 'DELETE')
    json = raw
      ? request.readBody({ kind: 'raw', property, value: rawValue(property, request) })
      : unwrap(property, request.readBody({ kind: 'property', property }), method);
  const value = payload.value(property, json, path.map(({ name }) => name).join('/')) ?? null;
  const mode = method === 'POST' ? 'append' : method === 'PATCH' ? 'merge' : 'replace';
  return { kind: 'property', target, resource, value, mode, raw };
}

/** A complex value is the body itself, and any other stands in its `value`. */
function unwrap({ type, collection }: Property, body: JsonValue, method: string): JsonValue {
  const one = method === 'POST' || !collection;
  const value = type.kind === 'complex' && one ? body : asObject(body).get('value');
  if (value === undefined) throw fault('InvalidBody', 'The body must hold the new value in "value".');
  return method === 'POST' ? [value] : value;
}

function rawValue({ type }: Property, message: Message): JsonValue {
  if (type === Edm.Binary) return Buffer.from(message.body ?? []).toString('base64url');
  const given = contentTypeOf(message)?.name;
  if (given !== 'text/plain')
    throw fault('UnsupportedMediaType', 'A raw value is sent as text/plain.', { target: 'Content-Type' });
  const text = readText(message);
  if (type === Edm.Untyped) throw unsupported('A raw value for untyped JSON');
  return type === Edm.Boolean && (text === 'true' || text === 'false') ? text === 'true' : text;
}
