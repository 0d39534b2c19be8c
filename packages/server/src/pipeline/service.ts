import type { CsdlSchema } from '@tradewind/core';
import { followColumnGrants } from '../bind/column-grants.ts';
import { usePlainFields } from '../database/plain-fields.ts';
import { useQuickForks } from '../database/quick-forks.ts';
import { useQuickSnapshots } from '../database/quick-snapshots.ts';
import { buildModel } from '../model/build.ts';
import type { Meta, Model } from '../model/model.ts';
import { describeModel } from '../model/schema.ts';
import { DEFAULT_LIMITS, type Limits } from '../options/limits.ts';
import type { ODataOptions } from '../options/service.ts';
import { noteGlobalManager } from '../sql/write-boundary.ts';
import { anyHooks } from '../write/code/hooks.ts';
import { countStatements } from './exchange.ts';
import type { Protocol } from './protocols/protocol.ts';
import { version2 } from './protocols/version-2.ts';
import { VERSION_4 } from './protocols/version-4.ts';

/** What is fixed when the plugin is registered. */
export interface Service {
  readonly options: ODataOptions;
  readonly model: Model;
  readonly schema: CsdlSchema;
  readonly limits: Limits;
  readonly protocol: Protocol;
  /** Whether requests need an event manager of their own, for the subscriber that serves hooks. */
  readonly subscribes: boolean;
}

function writtenClasses({ sets }: Model): Meta[] {
  const written = [...sets.values()].filter(({ grants }) => grants.create || grants.update || grants.delete);
  return written.flatMap(({ type }) => [type, ...type.derived]).flatMap(({ meta }) => meta ?? []);
}

export function createService(options: ODataOptions): Service {
  const model = buildModel(options);
  if (options.auth) followColumnGrants(model.sets.values());
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  if (options.limits?.maxPageSize === undefined) limits.maxPageSize = Math.max(limits.maxPageSize, limits.pageSize);
  limits.uploadBytes = options.limits?.uploadBytes ?? limits.bodyBytes;
  limits.idleMs = options.limits?.idleMs ?? limits.statementMs;
  noteGlobalManager(options.orm.em);
  countStatements(options.orm.config);
  useQuickForks(options.orm.config);
  const written = writtenClasses(model);
  for (const meta of written) usePlainFields(meta);
  useQuickSnapshots(options.orm.em.getComparator(), written);
  return {
    options,
    model,
    schema: describeModel(model, limits, options),
    limits,
    protocol: options.version === 2 ? version2(model, limits) : VERSION_4,
    subscribes: anyHooks(model),
  };
}
