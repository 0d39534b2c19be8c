import { useLayoutEffect } from 'preact/hooks';
import { Credentials, type CredentialsProps } from './credentials.tsx';
import { useStored } from './hooks.ts';
import { linkTo } from './route.ts';
import { ROOT } from './service/connection.ts';

export function Header(credentials: CredentialsProps) {
  const [theme, setTheme] = useStored(localStorage, 'tradewind theme');
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);

  return (
    <header>
      <a class="brand" href={linkTo('')}>
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M13 2c5 4 8 9 8 15h-8zM11 6v11H4zM3 19h18l-3 3H6z" />
        </svg>
        Tradewind
      </a>
      <code class="root">{ROOT}</code>
      <Credentials {...credentials} />
      <select aria-label="Theme" value={theme} onChange={({ currentTarget }) => setTheme(currentTarget.value)}>
        <option value="">System</option>
        <option value="light">Light</option>
        <option value="dark">Dark</option>
      </select>
    </header>
  );
}
