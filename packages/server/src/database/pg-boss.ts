import type { PgBoss } from 'pg-boss';

export type { PgBoss };

/** It is an optional peer dependency. */
export async function loadPgBoss(): Promise<typeof PgBoss> {
  try {
    return (await import('pg-boss')).PgBoss;
  } catch (cause) {
    throw new Error("Tradewind: 'respondAsync' needs the package pg-boss. Install it.", { cause });
  }
}
