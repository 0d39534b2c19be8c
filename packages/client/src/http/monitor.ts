import { isRecord } from '../values/members.ts';
import { invalidResponse, type Reply } from './reply.ts';
import { pause, retryAfterMs } from './retry.ts';

/** What a status monitor says of work that is not finished. Other services say nothing, which shows as `running`. */
export interface Progress {
  readonly status: 'queued' | 'running';
  readonly done?: number;
  readonly total?: number;
  readonly message?: string;
}

/** Sends a request to the monitor. */
export type AskMonitor = (method: 'GET' | 'DELETE', url: string, signal: AbortSignal | undefined) => Promise<Reply>;

function progressIn({ text }: Reply): Progress {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    // A monitor need not have a body.
  }
  const { status, done, total, message } = isRecord(json) ? json : {};
  return {
    status: status === 'queued' ? status : 'running',
    ...(typeof done === 'number' && { done }),
    ...(typeof total === 'number' && { total }),
    ...(typeof message === 'string' && { message }),
  };
}

/** The result comes as an HTTP message, or as the monitor's own response with its status in `AsyncResult`. */
function resultIn(reply: Reply, url: string): Reply {
  const { headers, text } = reply;
  if (!/^application\/http\b/i.test(headers.get('content-type') ?? ''))
    return { ...reply, url, status: Number(headers.get('asyncresult') ?? reply.status) };
  const [, status, fields = '', body = ''] =
    /^HTTP\/\S+ (\d{3}).*((?:\r?\n.+)*)(?:\r?\n){0,2}([\s\S]*)/.exec(text) ?? [];
  if (status === undefined) throw invalidResponse(reply, 'is not an HTTP message');
  const own = new Headers();
  for (const [, name = '', value = ''] of fields.matchAll(/^([\w-]+):(.*)$/gm)) own.append(name, value);
  return { url, status: Number(status), headers: own, text: body };
}

/** Follows an accepted request to its result (Protocol, section 11.6). An abort asks the service to cancel it. */
export async function awaitResult(
  accepted: Reply,
  ask: AskMonitor,
  signal: AbortSignal | undefined,
  onProgress: ((progress: Progress) => void) | undefined,
): Promise<Reply> {
  let [reply, monitor] = [accepted, accepted.url];
  try {
    while (reply.status === 202) {
      monitor = new URL(reply.headers.get('location') ?? monitor, reply.url).href;
      onProgress?.(progressIn(reply));
      await pause(Math.max(retryAfterMs(reply) ?? 1000, 100), signal);
      reply = await ask('GET', monitor, signal);
    }
  } catch (error) {
    if (signal?.aborted) await ask('DELETE', monitor, AbortSignal.timeout(5000)).catch(() => undefined);
    throw error;
  }
  return resultIn(reply, accepted.url);
}
