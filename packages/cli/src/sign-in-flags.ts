import type { SignInOptions } from '@tradewind/server';
import { listFrom } from './database-flags.ts';
import { Failure } from './failure.ts';
import type { Callers } from './inspect/connection.ts';

export const SIGN_IN_FLAGS = {
  auth: { type: 'string' },
  roles: { type: 'string', multiple: true },
  anonymous: { type: 'string' },
  jwks: { type: 'string' },
  issuer: { type: 'string' },
  audience: { type: 'string' },
  'authorization-uri': { type: 'string' },
} as const;

export const SIGN_IN_HELP = `Sign-in, with PostgreSQL's grants and row-level security as the policy:
  --auth <jwt|basic>    Tokens, or database logins. Default: no sign-in
  --roles <names>       The roles that a token may name, or the logins that may sign in
  --anonymous <role>    The role of callers without credentials. Default: they get 401
  --jwks <url>          The issuer's public keys, beside or in place of TRADEWIND_JWT_SECRET
  --issuer <text>       The 'iss' that a token must have
  --audience <text>     The 'aud' that a token must have
  --authorization-uri <url>  Where Power Query signs in. Default: from --issuer`;

type Flags = { readonly [Name in Exclude<keyof typeof SIGN_IN_FLAGS, 'roles'>]?: string } & {
  readonly roles?: string[];
};

const OF_TOKENS = ['jwks', 'issuer', 'audience', 'authorization-uri'] as const;

/** A flag that would have no effect is an error: whoever gave it takes the service for protected. */
export function signInFrom(
  flags: Flags,
  secret = process.env.TRADEWIND_JWT_SECRET || undefined,
): SignInOptions | undefined {
  const { auth, anonymous, jwks, issuer, audience } = flags;
  const roles = flags.roles && listFrom(flags.roles);
  if (auth !== undefined && auth !== 'jwt' && auth !== 'basic') throw new Failure('--auth must be jwt or basic.');
  const idle = [...(auth === 'jwt' ? [] : OF_TOKENS), ...(auth ? [] : (['roles', 'anonymous'] as const))];
  for (const flag of idle.filter((each) => flags[each] !== undefined))
    throw new Failure(`--${flag} needs --auth${OF_TOKENS.some((each) => each === flag) ? ' jwt' : ''}.`);
  if (auth !== 'jwt') return auth && { scheme: auth, roles, anonymous };
  if (!roles) throw new Failure('--auth jwt needs --roles, the database roles that a token may name.');
  if (secret === undefined && jwks === undefined) throw new Failure('--auth jwt needs TRADEWIND_JWT_SECRET or --jwks.');
  if (secret !== undefined && secret.length < 32)
    throw new Failure('TRADEWIND_JWT_SECRET needs 32 characters or more.');
  return {
    scheme: auth,
    roles,
    anonymous,
    secret,
    jwks,
    issuer,
    audience,
    authorizationUri: flags['authorization-uri'],
  };
}

export function callersOf(auth: SignInOptions | undefined): Callers {
  if (!auth) return 'self';
  return auth.roles ? [...auth.roles, ...(auth.anonymous === undefined ? [] : [auth.anonymous])] : 'any';
}
