import { BlockList, isIP } from 'node:net';
import type { FastifyRequest } from 'fastify';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[(.*)\]$/, '$1');
  const version = isIP(address);
  return version === 0 ? /(^|\.)localhost$/i.test(host) : LOOPBACK.check(address, version === 6 ? 'ipv6' : 'ipv4');
}

/** A web page can reach a loopback port by pointing its own host name there, and then gives itself away by that name. */
export const refuseForeignHosts =
  (publicHost: string | undefined) =>
  async ({ headers: { host = '' } }: FastifyRequest): Promise<void> => {
    // Not `request.hostname`, which behind a trusted proxy comes from a header that a page can set.
    const name = host.replace(/:\d*$/, '');
    if (isLoopback(name) || name.toLowerCase() === publicHost) return;
    const message =
      'This service answers to localhost only. Start it with --host or --public-url to serve other names.';
    throw Object.assign(new Error(message), { statusCode: 403 });
  };
