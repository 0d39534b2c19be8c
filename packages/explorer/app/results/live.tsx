import { useEffect, useRef, useState } from 'preact/hooks';
import type { Catalog, Source } from '../service/catalog.ts';
import type { Connection } from '../service/connection.ts';

/** So that a busy table can still be read. */
const PAUSE_MS = 250;

interface Props {
  catalog: Catalog;
  connection: Connection;
  source: Source;
  /** Whether the page is being read. */
  busy: boolean;
  reload(): void;
  onFailure(error: unknown): void;
}

/**
 * Reads the page again whenever its set changes. A delta alone could not tell which rows a page of a sorted result has
 * now, nor its count or its aggregates.
 */
export function LiveSwitch({ catalog, connection, source, busy, reload, onFailure }: Props) {
  const [on, setOn] = useState(false);
  const [stale, setStale] = useState(false);
  const latest = useRef({ reload, onFailure });
  latest.current = { reload, onFailure };

  useEffect(() => {
    if (!on) return undefined;
    const controller = new AbortController();
    const follow = async (): Promise<void> => {
      for await (const _ of connection.watch(catalog, source, controller.signal)) setStale(true);
    };
    follow().catch((error: unknown) => {
      if (controller.signal.aborted) return;
      setOn(false);
      latest.current.onFailure(error);
    });
    return () => controller.abort();
  }, [on, catalog, connection, source]);

  useEffect(() => {
    if (!on || !stale || busy) return undefined;
    const timer = setTimeout(() => {
      setStale(false);
      latest.current.reload();
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [on, stale, busy]);

  return (
    <button
      type="button"
      class="live"
      role="switch"
      aria-checked={on}
      title={`Follow the changes of ${source.name}`}
      onClick={() => setOn(!on)}
    >
      Live
    </button>
  );
}
