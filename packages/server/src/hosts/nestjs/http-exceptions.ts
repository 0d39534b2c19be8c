import { HttpException } from '@nestjs/common';
import type { ErrorDescription } from '@tradewind/core';
import { codeOfStatus } from '../../pipeline/status-codes.ts';

/** Nest's exceptions keep their status and their message. A list of messages, as a validator gives, becomes details. */
export function describeHttpException(error: unknown): ErrorDescription | undefined {
  if (!(error instanceof HttpException)) return undefined;
  const status = error.getStatus();
  if (status < 400) return undefined;
  const code = codeOfStatus(status);
  const messages: unknown = Reflect.get(Object(error.getResponse()), 'message');
  const details = Array.isArray(messages) ? messages.map((each) => ({ code, message: String(each) })) : [];
  return { status, code, message: details.map(({ message }) => message).join('; ') || error.message, details };
}
