import type { SignInOptions } from '@tradewind/server';
import { inspectDatabase } from '../inspect/connection.ts';
import { callersOf } from '../sign-in-flags.ts';
import { warn } from '../terminal.ts';
import { type Blueprint, buildBlueprint, type Wishes } from './build.ts';

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Reads the database, and prints what is left out and what is unsafe. */
export async function readBlueprint(url: string, wishes: Wishes, auth: SignInOptions | undefined): Promise<Blueprint> {
  const blueprint = buildBlueprint(await inspectDatabase(url, callersOf(auth), wishes.views), wishes);
  for (const line of blueprint.notes) warn(line);
  if (!auth && process.env.TRADEWIND_JWT_SECRET)
    warn('Warning: TRADEWIND_JWT_SECRET is set, but without --auth jwt nobody has to sign in.');
  for (const [view, table] of auth ? blueprint.bypasses : []) {
    warn(
      `Warning: ${view} bypasses the row-level security of ${table}, so all who may read it see every row. ` +
        'Give a view security_invoker, or leave it out with --exclude.',
    );
  }
  return blueprint;
}

/** The line that says what more there is. Undefined where there is nothing. */
export function whatFlagsWouldAdd(
  { withheld: { views, functions, actions } }: Blueprint,
  wishes: Wishes,
): string | undefined {
  const routines = wishes.write ? functions + actions : functions;
  const parts = [
    views > 0 && `--views would add ${counted(views, 'set')}`,
    routines > 0 && `--functions would add ${counted(routines, wishes.write ? 'operation' : 'function')}`,
    actions > 0 &&
      !wishes.write &&
      `${wishes.functions ? '' : '--functions with '}--write would add ${counted(actions, 'action')}`,
  ].filter((part) => part !== false);
  return parts.length > 0 ? `${parts.join(', ').replace(/, (?!.*, )/, ', and ')}.` : undefined;
}
