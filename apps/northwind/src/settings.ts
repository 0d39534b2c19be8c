import { resolve } from 'node:path';
import { StartupError } from './startup-error.ts';

const LOG_LEVELS = ['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent'];
const MOST_ORDERS = 10_000_000;

export interface Settings {
  readonly host: string;
  readonly port: number;
  readonly logLevel: string;
  /** Without it, the embedded database runs in `dataDir`. */
  readonly databaseUrl: string | undefined;
  readonly dataDir: string;
  /** Without it, `orders` orders are generated. */
  readonly csvFolder: string | undefined;
  readonly orders: number;
  /** With it, `/sales/` is served too. */
  readonly jwtSecret: string | undefined;
}

/** Reads the environment. A variable that is empty counts as not set. */
export function readSettings(env: NodeJS.ProcessEnv): Settings {
  const text = (name: string) => env[name]?.trim() || undefined;

  const wholeNumber = (name: string, most: number) => {
    const value = text(name);
    if (value === undefined) return undefined;
    if (/^\d+$/.test(value) && Number(value) <= most) return Number(value);
    throw new StartupError(`${name} is "${value}", but must be a whole number from 0 to ${most}.`);
  };

  // npm runs scripts in the package's folder, and keeps the folder that the user typed in as INIT_CWD.
  const path = (name: string) => {
    const value = text(name);
    return value && resolve(env.INIT_CWD ?? '.', value);
  };

  const logLevel = text('LOG_LEVEL')?.toLowerCase() ?? 'info';
  if (!LOG_LEVELS.includes(logLevel)) {
    throw new StartupError(`LOG_LEVEL is "${text('LOG_LEVEL')}", but must be one of ${LOG_LEVELS.join(', ')}.`);
  }

  const databaseUrl = text('DATABASE_URL');
  if (databaseUrl !== undefined && !isDatabaseUrl(databaseUrl)) {
    // The value may hold a password, so it is not repeated.
    throw new StartupError('DATABASE_URL must look like postgresql://user:password@host:5432/database.');
  }

  return {
    host: text('HOST') ?? '127.0.0.1',
    port: wholeNumber('PORT', 65_535) ?? 3000,
    logLevel,
    databaseUrl,
    dataDir: path('DATA_DIR') ?? resolve(import.meta.dirname, '../.data'),
    csvFolder: path('NORTHWIND_DATA'),
    orders: wholeNumber('NORTHWIND_ORDERS', MOST_ORDERS) ?? 830,
    jwtSecret: text('JWT_SECRET'),
  };
}

function isDatabaseUrl(text: string): boolean {
  const url = URL.parse(text);
  const hasStrayPercent = /%(?![\da-f]{2})/i.test(text);
  return url !== null && /^postgres(ql)?:$/.test(url.protocol) && url.pathname.length > 1 && !hasStrayPercent;
}
