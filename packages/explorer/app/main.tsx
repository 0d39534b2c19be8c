import { render } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { Diagram } from './diagram.tsx';
import { Header } from './header.tsx';
import { useLoad, useStored } from './hooks.ts';
import { FORM, operationAt } from './operations/calls.ts';
import { OperationForm } from './operations/form.tsx';
import { Problem } from './problem.tsx';
import { useRoute } from './route.ts';
import { Connection, ROOT } from './service/connection.ts';
import { Sidebar } from './sidebar.tsx';
import { Workbench } from './workbench.tsx';

function Explorer() {
  const [token, setToken] = useStored(sessionStorage, `tradewind token ${ROOT}`);
  // The same login is worth sending again, as after a 429.
  const [attempts, setAttempts] = useState(0);
  const connection = useMemo(() => new Connection(token), [token, attempts]);
  const signIn = (next: string): void => {
    setToken(next);
    setAttempts(attempts + 1);
  };
  const { value: catalog, error } = useLoad((signal) => connection.catalog(signal), [connection]);
  const [route, go] = useRoute();
  const operation = catalog && route.url.startsWith(FORM) ? operationAt(catalog, route.url) : undefined;
  const set = operation?.name ?? /^[^(/?]*/.exec(route.url)?.[0] ?? '';
  useEffect(() => {
    document.title = set ? `${set} · Tradewind explorer` : 'Tradewind explorer';
  }, [set]);

  return (
    <>
      <button type="button" class="skip" onClick={() => document.querySelector('main')?.focus()}>
        Skip to content
      </button>
      <Header token={token} unconfirmed={!catalog} onToken={signIn} />
      {catalog ? <Sidebar catalog={catalog} current={operation ? route.url : set} /> : <nav />}
      <main tabIndex={-1}>
        {error !== undefined && <Problem error={error} />}
        {catalog && route.url === '' && <Diagram catalog={catalog} />}
        {catalog && operation && (
          <OperationForm key={route.url} catalog={catalog} connection={connection} operation={operation} go={go} />
        )}
        {catalog && route.url !== '' && !operation && (
          <Workbench catalog={catalog} connection={connection} route={route} go={go} />
        )}
      </main>
    </>
  );
}

const page = document.createElement('div');
page.className = 'page';
document.body.append(page);
render(<Explorer />, page);
