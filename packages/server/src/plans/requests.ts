import type { QueryOptions } from '@tradewind/core';
import type { Command, Request } from '../bind/command.ts';
import { bindCommand, bindTarget, READS } from '../bind/command.ts';
import type { Resource } from '../bind/resource.ts';
import type { Binder } from '../bind/scope.ts';
import type { Cursor } from '../parse/skip-token.ts';
import { readSkipToken } from '../parse/skip-token.ts';
import { shapeOf } from './query-shape.ts';
import { Plans } from './typed-trees.ts';

interface Bound {
  readonly resource: Resource;
  readonly command: Command;
}

const READ_PLANS = new Plans<Bound>(({ command }) => command.kind === 'read');

/** Binds a request, or finds the plan of a read. `schema` is the database's, and `found` hears of the resource first. */
export function bindRequest(
  binder: Binder,
  request: Request,
  schema: string | undefined,
  found: (resource: Resource) => void,
): Command {
  const bind = (): Bound => {
    const { scope, resource } = bindTarget(binder, request);
    found(resource);
    return { resource, command: bindCommand(scope, resource, request) };
  };
  const { path, options } = request.url;
  const cursor = READS.includes(request.method) && options.id === undefined ? cursorIn(options) : undefined;
  // An id is a URL of its own. Like a delta token, it is seldom seen twice.
  if (!cursor || cursor.it !== undefined || options.deltatoken !== undefined) return bind().command;
  const continued = options.skiptoken !== undefined;
  const shape = shapeOf([schema, path, continued ? { ...options, skiptoken: '' } : options]);
  const { resource, command } = READ_PLANS.bind(binder, shape, bind);
  found(resource);
  if (!continued || command.kind !== 'read' || command.view.kind !== 'collection') return command;
  return { kind: 'read', view: { ...command.view, cursor } };
}

/** Undefined for a faulty token, which the binder reports in its turn. */
function cursorIn(options: QueryOptions): Cursor | undefined {
  try {
    return readSkipToken(options);
  } catch {
    return undefined;
  }
}
