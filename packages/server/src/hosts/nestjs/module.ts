import { MikroORM } from '@mikro-orm/core';
import {
  All,
  type ArgumentsHost,
  type CanActivate,
  Controller,
  type DynamicModule,
  type FactoryProvider,
  Inject,
  Logger,
  Module,
  type ModuleMetadata,
  Req,
  Res,
  type Type,
  UseFilters,
  UseGuards,
} from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { mistake } from '../../model/mistakes.ts';
import type { Awaitable } from '../../options/entity-set.ts';
import { type InnerApp, type InnerOptions, startInnerApp } from '../node/inner-app.ts';
import { describeHttpException } from './http-exceptions.ts';
import { handOver, LeaveBodyUnread, type NestRequest, type NestResponse, prepareAdapter } from './platforms.ts';

/** The plugin's options. Without `orm`, it is the one that `MikroOrmModule` provides. */
export interface ODataModuleOptions extends Omit<InnerOptions, 'orm'> {
  readonly orm?: InnerOptions['orm'];
}

/** Where the service is, and who gets in. */
export interface ODataRoute {
  /** As for `@Controller`. Default `odata`. */
  readonly path?: string;
  /** They run after the global guards, once for each HTTP request. */
  readonly guards?: readonly (CanActivate | Type<CanActivate>)[];
  /** Decorators of the route's method, such as one whose metadata a guard reads. */
  readonly decorators?: readonly MethodDecorator[];
  /** The modules that export what the guards and the factory inject. */
  readonly imports?: ModuleMetadata['imports'];
}

interface Factory extends Pick<FactoryProvider, 'inject'> {
  useFactory(...providers: never[]): Awaitable<ODataModuleOptions>;
}

const OPTIONS = Symbol('ODataModuleOptions');
const ROUTE = Symbol('ODataRoute');
const INNER = Symbol('ODataService');

/** Serves OData from a NestJS application, on Express or Fastify. Import it once for each service. */
export class ODataModule {
  readonly #inner: InnerApp;

  constructor(inner: InnerApp) {
    this.#inner = inner;
  }

  static forRoot({ path, guards, decorators, imports, ...options }: ODataRoute & ODataModuleOptions): DynamicModule {
    return ODataModule.forRootAsync({ path, guards, decorators, imports, useFactory: () => options });
  }

  /** The options come from a factory, so hooks, policies and operations can use the providers that it is given. */
  static forRootAsync({ useFactory, inject, ...route }: ODataRoute & Factory): DynamicModule {
    const [controller, routing] = controllerFor(route);
    return {
      module: ODataModule,
      imports: route.imports,
      controllers: [controller],
      providers: [
        routing,
        { provide: OPTIONS, useFactory, inject },
        { provide: INNER, useFactory: start, inject: [OPTIONS, { token: MikroORM, optional: true }] },
      ],
    };
  }

  /** Nest next waits for its server's responses, which a live query would hold up, and then the ORM is closed. */
  beforeApplicationShutdown(): Promise<void> {
    return this.#inner.windDown();
  }

  onApplicationShutdown(): Promise<void> {
    return this.#inner.close();
  }
}
Module({})(ODataModule);
Inject(INNER)(ODataModule, undefined, 0);

function start(options: ODataModuleOptions, provided: InnerOptions['orm'] | undefined): Promise<InnerApp> {
  const orm = options.orm ?? provided;
  if (!orm) throw mistake('orm', "import MikroOrmModule.forRoot(), or pass the MikroORM instance as 'orm'.");
  return startInnerApp({
    logger: { level: 'error', stream: { write: logThroughNest } },
    ...options,
    orm,
    errors: [...(options.errors ?? []), describeHttpException],
  });
}

function logThroughNest(line: string): void {
  const { msg, id, method, url, status, err } = JSON.parse(line);
  new Logger('OData').error([msg, id, method, url, status].filter(Boolean).join(' '), err?.stack);
}

/** A controller like any other, so that Nest's middleware, guards and global prefix apply as they do elsewhere. */
function controllerFor({ path = 'odata', guards = [], decorators = [] }: ODataRoute): [Type, FactoryProvider] {
  /** What a guard throws is answered as an OData error too. */
  class ODataFilter {
    readonly #inner: InnerApp;

    constructor(inner: InnerApp) {
      this.#inner = inner;
    }

    catch(error: unknown, host: ArgumentsHost): Promise<void> {
      const http = host.switchToHttp();
      return handOver(this.#inner, http.getRequest(), http.getResponse(), { error });
    }
  }

  class ODataController {
    readonly #inner: InnerApp;

    constructor(inner: InnerApp) {
      this.#inner = inner;
    }

    serve(request: NestRequest, response: NestResponse): Promise<void> {
      return handOver(this.#inner, request, response);
    }
  }

  const { prototype } = ODataController;
  const method = { value: prototype.serve };
  for (const each of [ODataFilter, ODataController]) Inject(INNER)(each, undefined, 0);
  Req()(prototype, 'serve', 0);
  Res()(prototype, 'serve', 1);
  const route = [LeaveBodyUnread, UseFilters(ODataFilter), UseGuards(...guards), ...decorators];
  for (const decorate of route) decorate(prototype, 'serve', method);
  // A decorator may have wrapped the method.
  prototype.serve = method.value;
  Controller(path)(ODataController);
  // The platforms spell a wildcard differently. Providers are made before routes are read, which a controller need not be.
  const useFactory = (host: HttpAdapterHost): void =>
    prepareAdapter(host, (wildcard) => All(['', wildcard])(prototype, 'serve', method));
  return [ODataController, { provide: ROUTE, useFactory, inject: [HttpAdapterHost] }];
}
