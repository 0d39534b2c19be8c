import { Buffer } from 'node:buffer';
import { connect, Socket } from 'node:net';
import type { PoolClient } from 'pg';

export const processIdOf = (client: PoolClient): string => String(Reflect.get(client, 'processID'));

export const isConnecting = (client: PoolClient): boolean => Reflect.get(client, '_connecting') === true;

/** Whether it waits for the server. */
export const isBusy = (client: PoolClient): boolean => !Reflect.get(client, 'readyForQuery');

export const receivedBytes = ({ connection: { stream } }: PoolClient): number =>
  stream instanceof Socket ? stream.bytesRead : 0;

/** Closes a connection without waiting for the server, which then rolls back. What runs on it fails. */
export function dropConnection(client: PoolClient): void {
  client.connection.stream.destroy();
}

const CANCELLED = new WeakSet<PoolClient>();

export const wasCancelled = (client: PoolClient): boolean => CANCELLED.has(client);

const CANCEL_REQUEST = 80_877_102;

/**
 * Asks the server to stop what a client is running. The protocol's own cancel request needs no connection from the
 * pool, which has none to spare at just the time when queries pile up.
 */
export function cancelQuery(client: PoolClient): Promise<void> {
  CANCELLED.add(client);
  const [host, port, ...key] = ['host', 'port', 'processID', 'secretKey'].map((name): unknown =>
    Reflect.get(client, name),
  );
  const message = Buffer.alloc(16);
  for (const [i, number] of [message.length, CANCEL_REQUEST, ...key].entries())
    message.writeInt32BE(Number(number), i * 4);
  const socket = String(host).startsWith('/')
    ? connect(`${host}/.s.PGSQL.${port}`)
    : connect(Number(port), String(host));
  socket.setTimeout(2000, () => socket.destroy());
  // If the server cannot be reached, there is no query left to stop.
  socket.on('error', () => undefined);
  socket.resume().write(message);
  return new Promise((resolve) => socket.once('close', () => resolve()));
}
