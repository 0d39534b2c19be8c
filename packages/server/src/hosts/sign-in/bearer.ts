import { Buffer } from 'node:buffer';
import { fault, type ODataError } from '@tradewind/core';
import type { JWTVerifyGetKey, JWTVerifyResult } from 'jose';
import type { JwtSignIn } from '../../options/sign-in.ts';
import type { Scheme } from './scheme.ts';

/** For clocks that differ. */
const TOLERANCE_S = 30;
const ENTRA = /^https:\/\/(?:login\.microsoftonline\.com|sts\.windows\.net)\/([\w.-]+)/;

/** Power Query's organisational sign-in goes to the address that the challenge names. */
function challengeOf({ authorizationUri, issuer = '' }: JwtSignIn): string {
  const tenant = ENTRA.exec(issuer)?.[1];
  const uri = authorizationUri ?? (tenant ? `https://login.microsoftonline.com/${tenant}/oauth2/authorize` : issuer);
  return /^https?:\/\//.test(uri) && URL.canParse(uri)
    ? `Bearer authorization_uri="${new URL(uri).href.replace(/["\\]/g, encodeURIComponent)}"`
    : 'Bearer realm="odata"';
}

export async function bearerScheme(options: JwtSignIn): Promise<Scheme> {
  const { createRemoteJWKSet, errors, jwtVerify } = await import('jose');
  const { secret, jwks, issuer, audience } = options;
  const challenge = challengeOf(options);
  const invalid = (why: string): ODataError =>
    fault('Unauthorized', `The token ${why}.`, {
      headers: { 'www-authenticate': `${challenge}, error="invalid_token"` },
    });

  const shared = secret === undefined ? undefined : new TextEncoder().encode(secret);
  const published = jwks === undefined ? undefined : createRemoteJWKSet(new URL(jwks));
  // The algorithm chooses between the two sources, so that a public key can never serve as a secret.
  const keyFor: JWTVerifyGetKey = async (header, token) => {
    const isShared = String(header.alg).startsWith('HS');
    if (isShared && shared) return shared;
    if (isShared || !published) throw new errors.JOSEAlgNotAllowed();
    return published(header, token).catch((cause: unknown) => {
      const kinds = [errors.JWKSNoMatchingKey, errors.JWKSMultipleMatchingKeys, errors.JOSENotSupported];
      if (kinds.some((kind) => cause instanceof kind)) throw cause;
      const message = "The keys of the tokens' issuer cannot be fetched. Try again shortly.";
      throw Object.assign(fault('ServiceUnavailable', message, { headers: { 'retry-after': '5' } }), { cause });
    });
  };

  const demands = { issuer, audience, clockTolerance: TOLERANCE_S };
  // A token need not name its key, and while an issuer changes keys it publishes several.
  const verify = (token: string): Promise<JWTVerifyResult> =>
    jwtVerify(token, keyFor, demands).catch(async (error: unknown) => {
      if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
      for await (const key of error) {
        try {
          return await jwtVerify(token, key, demands);
        } catch (failure) {
          if (!(failure instanceof errors.JWSSignatureVerificationFailed)) throw failure;
        }
      }
      throw error;
    });

  const refuse = (error: unknown): never => {
    if (error instanceof errors.JWTExpired) throw invalid('has expired');
    if (error instanceof errors.JWTClaimValidationFailed) throw invalid(`has a wrong '${error.claim}', or none`);
    // For a key that does not fit the token's algorithm, jose throws a TypeError.
    if (error instanceof errors.JOSEError || error instanceof TypeError)
      throw invalid('is malformed, or not signed with a known key');
    throw error;
  };

  return {
    name: 'Bearer',
    challenge,
    async identify(token) {
      const { payload } = await verify(token).catch(refuse);
      const { role } = payload;
      if (typeof role !== 'string') throw fault('Forbidden', "The token has no 'role' that is a string.");
      // The token's own text keeps every digit of a large number.
      return { role, claims: Buffer.from(token.split('.')[1] ?? '', 'base64url').toString(), user: payload };
    },
  };
}
