/** The service says in the page that it takes database logins. */
export const TAKES_LOGIN = 'basic' in document.body.dataset;
export const SCHEME = TAKES_LOGIN ? 'Basic' : 'Bearer';

/** People paste the whole header value too, and a header cannot hold what is not ASCII. */
const bareToken = (text: string): string => text.replace(/^\s*Bearer\s+/i, '').replace(/[^!-~]/g, '');

const encode = (text: string): string => btoa(String.fromCharCode(...new TextEncoder().encode(text)));
const decode = (token: string): string =>
  new TextDecoder().decode(Uint8Array.from(atob(token), (each) => each.charCodeAt(0)));

export interface CredentialsProps {
  /** What follows the scheme in `Authorization`. */
  token: string;
  /** The service has refused it, or has not answered yet. */
  unconfirmed: boolean;
  onToken(token: string): void;
}

function Login({ token, unconfirmed, onToken }: CredentialsProps) {
  if (token && !unconfirmed) {
    return (
      <div class="login">
        <span>{decode(token).split(':')[0]}</span>
        <button type="button" onClick={() => onToken('')}>
          Sign out
        </button>
      </div>
    );
  }
  const submit = (event: Event & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    const fields = new FormData(event.currentTarget);
    onToken(encode(`${fields.get('user')}:${fields.get('password')}`));
  };
  return (
    <form class="login" onSubmit={submit}>
      <input name="user" aria-label="User name" placeholder="User name" autocomplete="username" required />
      <input
        name="password"
        type="password"
        aria-label="Password"
        placeholder="Password"
        autocomplete="current-password"
        required
      />
      <button type="submit">Sign in</button>
    </form>
  );
}

export function Credentials({ token, unconfirmed, onToken }: CredentialsProps) {
  return TAKES_LOGIN ? (
    <Login token={token} unconfirmed={unconfirmed} onToken={onToken} />
  ) : (
    <input
      type="password"
      aria-label="Bearer token"
      placeholder="Bearer token"
      autocomplete="off"
      defaultValue={token}
      onChange={({ currentTarget }) => onToken(bareToken(currentTarget.value))}
    />
  );
}
