import { plainJson } from '../values/decode.ts';
import { parseExactly } from '../values/json.ts';
import { isRecord, type Members, recordsIn } from '../values/members.ts';
import { type ErrorDetail, ServiceError } from './errors.ts';

/** A response, or one part of a batch's, read to its end. */
export interface Reply {
  /** The absolute URL that was asked. */
  readonly url: string;
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
}

export function invalidResponse({ url, status, headers }: Reply, problem: string, cause?: unknown): ServiceError {
  // The query is left out, as it may hold a key.
  const message = `The response from ${url.replace(/\?.*/s, '')} ${problem}.`;
  return new ServiceError({ status, headers, code: 'InvalidResponse', message }, { cause });
}

/** The body with its numbers as they were written. Undefined if there is none. */
export function jsonOf(reply: Reply): unknown {
  try {
    return reply.text.trim() === '' ? undefined : parseExactly(reply.text);
  } catch (cause) {
    throw invalidResponse(reply, `is not JSON (Content-Type: ${reply.headers.get('content-type')})`, cause);
  }
}

function readDetail({ code, message, target }: Members): ErrorDetail {
  // Services that grew out of OData 3 wrap the message with its language.
  const text = isRecord(message) ? message.value : message;
  return {
    code: String(code ?? ''),
    message: String(text ?? ''),
    target: typeof target === 'string' ? target : undefined,
  };
}

function errorBody(reply: Reply): Members | undefined {
  try {
    const json = plainJson(jsonOf(reply));
    return isRecord(json) && isRecord(json.error) ? json.error : undefined;
  } catch {
    return undefined;
  }
}

/** Gives the reply back if it is a success, and throws the service's error if not. */
export function succeeded(reply: Reply): Reply {
  const { status, headers } = reply;
  if (status < 300 || status === 304) return reply;
  const error = errorBody(reply);
  const excerpt = reply.text.trim().slice(0, 200);
  const plain = { code: 'HttpError', message: `The service answered ${status}${excerpt ? `: ${excerpt}` : '.'}` };
  const details = recordsIn(error?.details).map(readDetail);
  throw new ServiceError({
    status,
    headers,
    details,
    innerError: error?.innererror,
    ...(error ? readDetail(error) : plain),
  });
}
