import type { IncomingMessage, Server } from 'node:http';
import { requireOf } from '../install.ts';

// The part of the peer's interface that is used. Its own declarations are not there when the workspace is checked.
export type Class = new () => object;
export type Decorator = (target: object, member?: string, parameter?: number) => void;
export interface Context {
  readonly request: IncomingMessage;
}

export type Syntax = {
  readonly type: string;
  readonly value: { readonly options?: { readonly type: string }[] };
} | null;

type Primitive = 'String' | 'Int16' | 'Int32' | 'Decimal' | 'Single' | 'Boolean' | 'DateTimeOffset';

interface ServerLibrary {
  readonly Edm: Record<Primitive | 'Key', Decorator> & {
    EntityType(type: Class): Decorator;
    Collection(element: Decorator): Decorator;
  };
  readonly odata: Record<'POST' | 'PATCH' | 'key' | 'query' | 'body' | 'result' | 'context', Decorator> & {
    readonly GET: Decorator & ((navigation: string) => Decorator);
    controller(controller: Class, entitySet: string, type: Class): Decorator;
  };
  readonly ODataController: Class;
  readonly ODataServer: Class & { create(path: string, port: number, host: string): Server };
}

interface SqlLibrary {
  createQuery(syntax: Syntax): {
    select: string;
    where: string;
    orderby: string;
    readonly parameters: unknown[];
    readonly inlinecount?: boolean;
    from(table: string): string;
  };
}

const require = requireOf('peer');
export const { Edm, odata, ODataController, ODataServer }: ServerLibrary = require('odata-v4-server');
export const { createQuery }: SqlLibrary = require('odata-v4-pg');
