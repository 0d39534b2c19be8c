import type { Command, Request } from '../bind/command.ts';
import { bindCommand, bindTarget, READS } from '../bind/command.ts';
import type { Resource } from '../bind/resource.ts';
import type { Binder } from '../bind/scope.ts';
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
  // A token and an id are URLs of their own, and are seldom seen twice.
  if (!READS.includes(request.method) || options.skiptoken !== undefined || options.id !== undefined)
    return bind().command;
  const { resource, command } = READ_PLANS.bind(binder, shapeOf([schema, path, options]), bind);
  found(resource);
  return command;
}
