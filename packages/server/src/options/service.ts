import type { EntityName, MikroORM } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import type { Annotations, ErrorDescription, Vocabulary } from '@tradewind/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { AsyncOptions } from './async-requests.ts';
import type { Middleware } from './context.ts';
import type { CustomSetDeclaration } from './custom-set.ts';
import type { Awaitable, EntitySetDeclaration } from './entity-set.ts';
import type { Limits } from './limits.ts';
import type { OperationDeclaration } from './operations.ts';
import type { RepeatabilityOptions } from './repeatable-request.ts';
import type { SignInOptions } from './sign-in.ts';

/** Describes an exception for the client, or returns nothing to leave it to the next mapper. */
export type ErrorMapper = (error: unknown) => ErrorDescription | undefined;

export interface LogOptions {
  /** Adds the request body to the line of a failed request. */
  readonly body?:
    | boolean
    | {
        /** The length at which the body is cut. Default 2048. */
        readonly maxLength?: number;
        /** More member names whose values are masked, beside those that look like secrets. */
        readonly redact?: readonly string[];
      };
}

export interface ODataOptions {
  /** The MikroORM instance, on the PostgreSQL driver. */
  readonly orm: Pick<MikroORM, 'getMetadata' | 'config'> & { readonly em: EntityManager };
  /** The entity sets and singletons, by name. */
  readonly entitySets: Readonly<Record<string, EntityName | EntitySetDeclaration | CustomSetDeclaration>>;
  /** Actions and functions, by name. A list holds overloads, which differ in their binding or their parameters. */
  readonly operations?: Readonly<Record<string, OperationDeclaration | readonly OperationDeclaration[]>>;
  /** The version of OData that this root speaks. Default 4. To serve both, register the same options at two prefixes. */
  readonly version?: 2 | 4;
  /** The namespace of the model's types. Default `Default`. */
  readonly namespace?: string;
  /** Gives the OData name of an entity's property. Default: the same name. */
  naming?(propertyName: string): string;
  /** Serves polymorphic embeddables, and the relations inside embeddables. Default: both are left out. */
  readonly embeddables?: { readonly polymorphic?: boolean; readonly relations?: boolean };
  /** The absolute URL of the service root that links are built on. Default: from the request's protocol and host. */
  readonly publicUrl?: string | ((request: FastifyRequest) => string);
  /** Chooses the EntityManager that a request's own is forked from, for tenants. Default: `orm.em`. */
  entityManager?(request: FastifyRequest, reply: FastifyReply): Awaitable<EntityManager>;
  /** Signs callers in, and runs each request as its caller's database role. Default: the application's own hooks do. */
  readonly auth?: SignInOptions;
  /** Is given the function that replaces the model while the service runs. */
  reloader?(reload: Reload): void;
  /** Serves the `comment` of each entity and property as its `Core.Description`. */
  readonly comments?: boolean;
  /** Runs around each request and each part of a batch. The first is outermost. */
  readonly middleware?: readonly Middleware[];
  /** Turns the application's exceptions into OData errors. See `mapError`. */
  readonly errors?: readonly ErrorMapper[];
  /** Passes on the message with which a trigger refuses a change. Default false, since it may quote hidden values. */
  readonly triggerMessages?: boolean;
  /** `false` turns the line for each request off. */
  readonly log?: false | LogOptions;
  /** `false` reports no spans or metrics, although an OpenTelemetry SDK is registered. */
  readonly telemetry?: boolean;
  readonly limits?: Partial<Limits>;
  /** By default statements are prepared unless a pooler lies between. `true` is for a pooler that tracks them. */
  readonly preparedStatements?: boolean;
  /** Serves a page for trying the service at `$explorer`. With `sql`, any caller can see their requests' statements. */
  readonly explorer?: boolean | { readonly sql?: boolean };
  /** Turns on OData Repeatable Requests. The ORM needs the entity `RepeatableRequest`. */
  readonly repeatability?: boolean | RepeatabilityOptions;
  /** Turns on `Prefer: respond-async`. It needs the package `pg-boss`. */
  readonly respondAsync?: AsyncOptions;
  /** Annotations of the entity container. */
  readonly annotations?: Annotations;
  /** The vocabularies that annotations use, beside OASIS's Core, Capabilities, Aggregation, Measures and Validation. */
  readonly vocabularies?: readonly Vocabulary[];
}

/** The options that a reload replaces. */
export type ServiceModel = Pick<ODataOptions, 'orm' | 'entitySets' | 'operations'>;

/**
 * Serves another model from the next request on. It throws, and changes nothing, where the model has a mistake. Its
 * promise settles when the last request of the old model has ended, and the old ORM can be closed.
 */
export type Reload = (model: ServiceModel) => Promise<void>;

/** Maps one exception class, and its subclasses, to an OData error. */
export function mapError<Failure>(
  type: abstract new (...args: never[]) => Failure,
  describe: (error: Failure) => ErrorDescription,
): ErrorMapper {
  return (error) => (error instanceof type ? describe(error) : undefined);
}

/** A `naming` that turns `companyName` and `company_name` into `CompanyName`. */
export function pascalCase(name: string): string {
  return name.replace(/(?:^|_+)(\p{L})/gu, (_, letter: string) => letter.toUpperCase());
}
