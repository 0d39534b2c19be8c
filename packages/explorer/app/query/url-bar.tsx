import { ROOT } from '../service/connection.ts';
import type { Parsed } from './syntax.ts';

interface Props {
  text: string;
  fault: Parsed['fault'];
  onInput(text: string): void;
  onRun(): void;
}

/** A text area cannot style its text, so the mark is on a copy that lies under it, and that also gives it its height. */
export function UrlBar({ text, fault, onInput, onRun }: Props) {
  const at = fault?.at ?? text.length;
  const marked = /^(?:[\p{L}\p{N}_$]+|.?)/su.exec(text.slice(at))?.[0] ?? '';
  const submit = (event: Event): void => {
    event.preventDefault();
    onRun();
  };
  return (
    <form class="url-bar" onSubmit={submit}>
      <div class="url">
        <div class="mirror" aria-hidden="true">
          {text.slice(0, at)}
          {fault && <mark>{marked || ' '}</mark>}
          {text.slice(at + marked.length)}{' '}
        </div>
        <textarea
          rows={1}
          aria-label="URL"
          aria-invalid={fault !== undefined}
          aria-describedby="url-fault"
          spellcheck={false}
          autocapitalize="off"
          value={text}
          onInput={({ currentTarget: { value } }) =>
            onInput((value.startsWith(ROOT) ? value.slice(ROOT.length) : value).replace(/\s*\n\s*/g, ' '))
          }
          onKeyDown={(event) => event.key === 'Enter' && !event.isComposing && submit(event)}
        />
      </div>
      <button type="submit" class="primary" disabled={fault !== undefined}>
        Run
      </button>
      <p id="url-fault" class="fault" aria-live="polite">
        {fault?.message}
      </p>
    </form>
  );
}
