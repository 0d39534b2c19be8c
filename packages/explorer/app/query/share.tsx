import { useState } from 'preact/hooks';
import { SCHEME, TAKES_LOGIN } from '../credentials.tsx';
import { linkTo } from '../route.ts';
import { absolute, ROOT } from '../service/connection.ts';

const CURL_CREDENTIALS = TAKES_LOGIN ? ' --user "$PGUSER"' : ' -H "Authorization: Bearer $TOKEN"';

/** A shell leaves alone what is in single quotes, apart from a single quote. The token is never copied. */
function curl(url: string, hasToken: boolean): string {
  const target = absolute(url).replaceAll("'", '%27');
  return `curl --globoff '${target}'${hasToken ? CURL_CREDENTIALS : ''}`;
}

function clientCode(url: string, hasToken: boolean, givesRows: boolean): string {
  const headers = hasToken ? `, headers: { authorization: '${SCHEME} ' + token }` : '';
  const literal = JSON.stringify(url);
  return `import { createClient } from 'tradewind-odata/client';

const client = createClient({ url: ${JSON.stringify(ROOT)}${headers} });
const result = await ${givesRows ? `client.fromUrl(${literal}).toArray()` : `client.request(${literal})`};
`;
}

interface Props {
  url: string;
  hasToken: boolean;
  givesRows: boolean;
}

export function Share({ url, hasToken, givesRows }: Props) {
  const [copied, setCopied] = useState<{ name: string; url: string; byHand?: string }>();
  const forms = {
    link: () => new URL(linkTo(url), location.href).href,
    curl: () => curl(url, hasToken),
    code: () => clientCode(url, hasToken, givesRows),
  };
  const copy = async (name: string, text: string): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied({ name, url });
    } catch {
      // A page that came over plain HTTP from another machine has no clipboard.
      setCopied({ name, url, byHand: text });
    }
  };
  const last = copied?.url === url ? copied : undefined;
  return (
    <div class="share">
      <span class="muted" role="status">
        {last && !last.byHand && `Copied the ${last.name}`}
      </span>
      {Object.entries(forms).map(([name, text]) => (
        <button key={name} type="button" onClick={() => copy(name, text())}>
          Copy {name}
        </button>
      ))}
      {last?.byHand && (
        <textarea
          readOnly
          rows={4}
          aria-label="Text to copy"
          value={last.byHand}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
      )}
    </div>
  );
}
