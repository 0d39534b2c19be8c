import { AsyncLocalStorage } from 'node:async_hooks';
import type { Readable } from 'node:stream';
import { type Configuration, RequestContext } from '@mikro-orm/core';
import { EntityManager } from '@mikro-orm/postgresql';
import { excerpt, fault } from '@tradewind/core';
import type { FastifyBaseLogger, FastifyRequest } from 'fastify';
import { Access } from '../bind/access.ts';
import { bindTarget, operationOf, type Request } from '../bind/command.ts';
import { type Resource, setOf } from '../bind/resource.ts';
import { Binder } from '../bind/scope.ts';
import type { Intake } from '../database/intake.ts';
import type { Session } from '../database/session.ts';
import type { Progress } from '../options/async-requests.ts';
import type { ODataContext, ODataState, OperationKind } from '../options/context.ts';
import type { Limits } from '../options/limits.ts';
import type { Headers } from '../parse/headers.ts';
import { readingsOf } from '../parse/url.ts';
import { subscriberFor } from '../write/code/hooks.ts';
import type { UnitOfWork, Workspace } from '../write/workspace.ts';
import type { Job } from './async/job.ts';
import type { JobQueue } from './async/queue.ts';
import type { Disconnection } from './disconnection.ts';
import type { Service } from './service.ts';
import type { TracedStatement } from './sql-trace.ts';

/** What an HTTP request and the parts of its batch share. */
export interface Origin {
  readonly service: Service;
  readonly request: FastifyRequest;
  /** The service root that links are built on. */
  readonly root: string;
  /** The roots that a client may have used: the public one, and the one that the request came to. */
  readonly roots: readonly string[];
  readonly disconnection: Disconnection;
  readonly intake: Intake;
  /** The queue that takes the request, if it prefers that. */
  readonly jobs?: JobQueue;
  /** Set where a worker has taken the request from there. */
  readonly job?: Job;
  /** A large upload, which stands in for the request's body. */
  readonly unread?: Readable;
}

export interface Envelope {
  readonly id: string;
  readonly method: string;
  readonly url: string;
  readonly headers: Headers;
  readonly body: Uint8Array | undefined;
}

/** What a request has as a part of a batch. */
export interface Part {
  readonly contentId: string | undefined;
  /** Its place among the batch's requests, from 0. */
  readonly position: number;
  /** Replaces a leading `$1` by the URL that it stands for. */
  resolve(url: string): string;
  readonly following?: Workspace['following'];
  /** The change set's transaction, and whether other requests are in it too. */
  readonly group?: {
    readonly work: UnitOfWork;
    readonly shared: boolean;
    readonly lines: ((rolledBack: boolean) => void)[];
  };
}

const CURRENT = new AsyncLocalStorage<Exchange>();

/** The OData request that the calling code runs for, if there is one. It stays the same across `await`. */
export function currentContext(): ODataContext | undefined {
  return CURRENT.getStore();
}

/** One OData request on its way through the service. The application sees it as an `ODataContext`. */
export class Exchange implements ODataContext, Session {
  readonly origin: Origin;
  readonly id: string;
  readonly body: Uint8Array | undefined;
  readonly em: EntityManager;
  readonly part: Part | undefined;
  readonly state: ODataState;
  method: string;
  url: string;
  headers: Headers;
  statements = 0;
  /** The statements themselves, where the explorer has asked for them. */
  traced: TracedStatement[] | undefined;
  /** The transaction that is open for this request. */
  work: UnitOfWork | undefined;
  /** Whether errors are to be written as XML. */
  wantsXml = false;
  /** What the URL addresses. Null where it addresses nothing. */
  resource: Resource | null | undefined;

  constructor(origin: Origin, envelope: Envelope, em: EntityManager, part?: Part, state: ODataState = {}) {
    this.origin = origin;
    this.id = envelope.id;
    this.method = envelope.method;
    this.url = envelope.url;
    this.headers = envelope.headers;
    this.body = envelope.body;
    this.em = em;
    this.part = part;
    this.state = state;
  }

  get service(): Service {
    return this.origin.service;
  }

  get request(): FastifyRequest {
    return this.origin.request;
  }

  get user(): ODataContext['user'] {
    return Reflect.get(this.request, 'user') ?? undefined;
  }

  get log(): FastifyBaseLogger {
    return this.request.log;
  }

  get signal(): AbortSignal {
    return this.origin.disconnection.signal;
  }

  get disconnected(): boolean {
    return this.origin.disconnection.happened;
  }

  get limits(): Limits {
    return this.service.limits;
  }

  get preparedStatements(): boolean | undefined {
    return this.service.options.preparedStatements;
  }

  get intake(): Intake {
    return this.origin.intake;
  }

  get isBatchPart(): boolean {
    return this.part !== undefined;
  }

  get operation(): OperationKind | undefined {
    const resource = this.addressed();
    return resource && operationOf(resource, this.method);
  }

  get entitySet(): string | undefined {
    const resource = this.addressed();
    return resource && setOf(resource)?.name;
  }

  /** Only a job has anyone to tell. */
  progress(progress: Progress): void {
    if (this.origin.job) this.origin.job.progress = progress;
  }

  onDisconnect(listener: () => void): () => void {
    return this.origin.disconnection.listen(listener);
  }

  run<T>(work: () => T): T {
    return CURRENT.run(this, work);
  }

  parse(): Request {
    return this.service.protocol.read(this);
  }

  readId(id: string): ReturnType<Request['readId']> {
    const [first, second] = readingsOf(this.origin.roots, this.url, this.part?.resolve(id) ?? id);
    if (first === undefined) throw fault('InvalidReference', `'${excerpt(id)}' lies outside this service.`);
    return [first, second];
  }

  /** Middleware runs before the binder, and may be what signs the user in, so this looks without a policy. */
  addressed(): Resource | undefined {
    if (this.resource === undefined) {
      try {
        this.resource = bindTarget(
          new Binder(this.service.model, new Access(undefined), this.limits),
          this.parse(),
        ).resource;
      } catch {
        this.resource = null;
      }
    }
    return this.resource ?? undefined;
  }
}

const SUBSCRIBER = subscriberFor(() => CURRENT.getStore()?.work);

/** Gives work an EntityManager of its own, which `orm.em` and `RequestContext` then stand for. */
export function withFork<T>(
  { subscribes }: Pick<Service, 'subscribes'>,
  base: EntityManager,
  work: (em: EntityManager) => T,
): T {
  countStatements(base.config);
  return RequestContext.create(
    base,
    () => {
      const em = RequestContext.getEntityManager(base.name);
      if (!(em instanceof EntityManager))
        throw new TypeError('The ORM and this plugin use different copies of @mikro-orm/postgresql.');
      if (subscribes) em.getEventManager().registerSubscriber(SUBSCRIBER);
      return work(em);
    },
    { cloneEventManager: subscribes },
  );
}

const COUNTED = new WeakSet<object>();

/** Every statement passes the ORM's `onQuery` hook, the application's too, so that is where they are counted. */
export function countStatements(config: Pick<Configuration, 'get' | 'set'>): void {
  if (COUNTED.has(config)) return;
  COUNTED.add(config);
  const own = config.get('onQuery');
  config.set('onQuery', (sql: string, parameters: readonly unknown[]) => {
    const exchange = CURRENT.getStore();
    if (exchange) exchange.statements++;
    exchange?.traced?.push({ sql, parameters });
    return own(sql, parameters);
  });
}
