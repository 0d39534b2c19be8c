import { NetworkError } from './errors.ts';

/** When a call is repeated. Reads are, after a network failure, 429, 502, 503 or 504. Writes are only after 429. */
export interface RetryOptions {
  /** How often a call is repeated at the most. Default 2. */
  readonly retries?: number;
  /** The wait before the first repeat where there is no `Retry-After`. It doubles each time. Default 250. */
  readonly delayMs?: number;
  /** A call whose `Retry-After` asks for longer fails at once. Default 30,000. */
  readonly maxDelayMs?: number;
}

const UNAVAILABLE = [502, 503, 504];

export function retryAfterMs(response: Pick<Response, 'headers'>): number | undefined {
  const header = response.headers.get('retry-after')?.trim() ?? '';
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0);
}

export function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', finish);
      resolve();
    };
    const timer = setTimeout(finish, signal?.aborted ? 0 : ms);
    signal?.addEventListener('abort', finish);
  });
}

/** Only 429 says that a request was not carried out: a gateway may answer 503 after the service has committed. */
export async function withRetries(
  attempt: () => Promise<Response>,
  { safe, signal }: { readonly safe: boolean; readonly signal?: AbortSignal | undefined },
  { retries = 2, delayMs = 250, maxDelayMs = 30_000 }: RetryOptions,
): Promise<Response> {
  for (let done = 0; ; done++) {
    signal?.throwIfAborted();
    let wait = Math.min(delayMs * 2 ** done * (1 + Math.random() / 2), maxDelayMs);
    try {
      const response = await attempt();
      const repeatable = response.status === 429 || (safe && UNAVAILABLE.includes(response.status));
      wait = retryAfterMs(response) ?? wait;
      if (!repeatable || done >= retries || wait > maxDelayMs) return response;
      await response.body?.cancel();
    } catch (error) {
      if (!(error instanceof NetworkError && safe) || done >= retries) throw error;
    }
    await pause(wait, signal);
  }
}
