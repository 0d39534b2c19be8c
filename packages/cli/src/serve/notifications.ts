import pg from 'pg';

const CHANNEL = 'tradewind';
const RETRY_MS = { first: 250, most: 30_000 };
const CONNECT_MS = 10_000;

export interface Listener {
  /** Settles once the first attempt to listen has ended. */
  readonly ready: Promise<void>;
  stop(): void;
}

/**
 * Calls back on each `NOTIFY tradewind`, over a connection of its own. One that is lost is made again, and calls back
 * too, since a notification may have been missed meanwhile.
 */
export function listenForChanges(url: string, changed: () => void, failed: (error: unknown) => void): Listener {
  let client: pg.Client | undefined;
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;

  const connect = async (failures: number): Promise<void> => {
    const own = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_MS, keepAlive: true });
    client = own;
    let next = failures + 1;
    own.on('error', () => undefined).on('notification', changed);
    own.once('end', () => {
      if (!stopped) timer = setTimeout(connect, Math.min(RETRY_MS.first * 2 ** next, RETRY_MS.most), next).unref();
    });
    try {
      await own.connect();
      await own.query(`listen ${CHANNEL}`);
      next = 1;
      if (failures > 0) changed();
    } catch (error) {
      if (failures === 0 && !stopped) failed(error);
      void own.end().catch(() => undefined);
    }
  };

  return {
    ready: connect(0),
    stop() {
      stopped = true;
      clearTimeout(timer);
      void client?.end().catch(() => undefined);
    },
  };
}
