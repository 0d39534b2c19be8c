import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onEnd } from './service.ts';

/**
 * The network between a service and its database. While `mode` is `silent` nothing gets through, and while it is
 * `resetting` a connection is reset when it is next used. `turns` counts the times that a client spoke after the server.
 */
export async function relayTo(databaseUrl) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const sockets = new Set();
  const server = createServer((client) => {
    const backend = connect(target);
    let answered = true;
    client.on('data', (chunk) => {
      if (relay.mode === 'resetting') client.resetAndDestroy();
      if (relay.mode !== 'open') return;
      if (answered) relay.turns++;
      answered = false;
      backend.write(chunk);
    });
    backend.on('data', () => {
      answered = true;
    });
    backend.pipe(client);
    for (const socket of [client, backend]) sockets.add(socket.on('error', () => undefined));
    backend.on('close', () => client.destroy());
    client.on('close', () => relay.mode === 'silent' || backend.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onEnd(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  url.port = server.address().port;
  const relay = { url: url.href, mode: 'open', turns: 0 };
  return relay;
}
