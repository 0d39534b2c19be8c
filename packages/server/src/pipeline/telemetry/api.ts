import type * as OpenTelemetry from '@opentelemetry/api';

export type Api = typeof OpenTelemetry;

/** The name under which spans and metrics are reported. */
export const SCOPE = 'tradewind-odata';

let loaded: Api | undefined;

export const openTelemetry = (): Api | undefined => loaded;

/** The package is an optional peer. An application without it has no SDK to report to either. */
export async function loadOpenTelemetry(): Promise<void> {
  loaded ??= await import('@opentelemetry/api').catch(() => undefined);
}
