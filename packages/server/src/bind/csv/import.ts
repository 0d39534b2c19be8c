import { MEDIA } from '../../model/model.ts';
import { contentTypeOf, type Message } from '../../parse/body.ts';
import { allowedMethods, notAllowed } from '../body/change.ts';
import type { PayloadReader } from '../body/payload.ts';
import type { Request } from '../command.ts';
import { checkOptions } from '../query/query.ts';
import type { Scope } from '../scope.ts';
import type { Entities } from '../tree.ts';
import type { Readable } from '../view.ts';

/** A CSV file for a collection. Its rows are bound a slice at a time, as they are written. */
export interface Import {
  readonly target: Entities;
  /** Whether rows are looked up by their keys. If not, each is new. */
  readonly upsert: boolean;
  readonly message: Message;
  /** Gives a reader that has counted no entity yet. */
  newReader(): PayloadReader;
}

type Collection = Readable & Entities & { kind: 'collection' };

/** What is posted to a set of media entities is the content of one, whatever its type. */
export const isImport = (resource: Readable, request: Request): resource is Collection =>
  resource.kind === 'collection' &&
  contentTypeOf(request)?.name === 'text/csv' &&
  !(request.method === 'POST' && resource.type.members.has(MEDIA));

export function bindImport(scope: Scope, target: Collection, request: Request, newReader: Import['newReader']): Import {
  const { access } = scope.binder;
  const allowed = allowedMethods(target);
  if (!allowed.includes(request.method)) throw notAllowed(request.method, allowed);
  checkOptions(request.url.options, ['format', 'schemaversion'], 'an import');
  const upsert = request.method === 'PATCH';
  if (target.via) access.reach(target.via.navigation, 'update');
  // Which of the two grants an upsert needs is known only for each row, but without either the file is not worth reading.
  access.reach(target.set, upsert && !access.permits(target.set, 'create') ? 'update' : 'create');
  return { target, upsert, message: request, newReader };
}
