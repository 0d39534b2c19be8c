import { DriverException } from '@mikro-orm/core';
import type { Caller } from '../options/context.ts';

const WITHOUT_USER = new WeakSet<object>();

/** Notes an exception of a policy's rule, and gives it back. A rule such as `user.admin` throws where nobody is signed in. */
export function ruleFailure({ user }: Caller, error: unknown): unknown {
  if (!user && error instanceof Error && !(error instanceof DriverException)) WITHOUT_USER.add(error);
  return error;
}

export const lackedUser = (error: unknown): boolean => error instanceof Error && WITHOUT_USER.has(error);
