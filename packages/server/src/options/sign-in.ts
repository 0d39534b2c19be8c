interface Roles {
  /** The role of callers who send no credentials. Without it they get 401. */
  readonly anonymous?: string;
}

/** Bearer tokens. The claim `role` names the database role, and all claims are in the setting `request.jwt.claims`. */
export interface JwtSignIn extends Roles {
  readonly scheme: 'jwt';
  /** The roles that a token may name. */
  readonly roles: readonly string[];
  /** The key of tokens that are signed with HMAC, of 32 characters or more. */
  readonly secret?: string;
  /** The URL of the issuer's public keys. */
  readonly jwks?: string;
  readonly issuer?: string;
  readonly audience?: string;
  /** Where the challenge sends a client to get a token. Default: what follows from `issuer`. */
  readonly authorizationUri?: string;
}

/** HTTP Basic, with the name and the password of a database login. */
export interface BasicSignIn extends Roles {
  readonly scheme: 'basic';
  /** The logins that may sign in. Default: all whose role the connecting user may take. */
  readonly roles?: readonly string[];
}

/** How a caller comes by the database role whose grants and row-level security are the policy. */
export type SignInOptions = JwtSignIn | BasicSignIn;
