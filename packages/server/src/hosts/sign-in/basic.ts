import { Buffer, isUtf8 } from 'node:buffer';
import { createHmac, randomBytes } from 'node:crypto';
import { fault } from '@tradewind/core';
import { LRUCache } from 'lru-cache';
import { type LoginVerdict, tryLogin } from '../../database/logins.ts';
import type { Limits } from '../../options/limits.ts';
import type { Scheme } from './scheme.ts';

/** How long a password that was right is not tried again. */
const TRUST_MS = 10_000;
const WINDOW_MS = 60_000;
/** Failures within the window: of one name from one address, and of all names from one address. */
const MOST = { login: 5, address: 20 };

/** Counts attempts until they have succeeded, or a burst of guesses would all pass before the first had failed. */
class Throttle {
  readonly #counts = new LRUCache<string, { count: number }>({ max: 100_000, ttl: WINDOW_MS });

  check(key: string, most: number): void {
    if ((this.#counts.get(key)?.count ?? 0) < most) return;
    const seconds = Math.max(1, Math.ceil(this.#counts.getRemainingTTL(key) / 1000));
    throw fault('TooManyRequests', `Too many failed logins. Try again in ${seconds} s.`, {
      headers: { 'retry-after': String(seconds) },
    });
  }

  /** Returns the function that takes the attempt back. */
  count(key: string): () => void {
    const entry = this.#counts.get(key) ?? { count: 0 };
    if (entry.count++ === 0) this.#counts.set(key, entry);
    return () => void entry.count--;
  }
}

function readCredentials(encoded: string): [name: string, password: string] {
  const bytes = Buffer.from(encoded, 'base64');
  // Older clients on Windows send Latin-1, whatever the challenge asks for.
  const [, name, password] = /^([^:\0]+):([^\0]+)$/.exec(bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1')) ?? [];
  if (name === undefined || password === undefined) throw fault('Unauthorized', 'Give a user name and a password.');
  return [name, password];
}

export function basicScheme({ connectionMs }: Limits): Scheme {
  const throttle = new Throttle();
  const salt = randomBytes(32);
  const verdicts = new WeakMap<object, LRUCache<string, Promise<LoginVerdict>>>();

  return {
    name: 'Basic',
    challenge: 'Basic realm="odata", charset="UTF-8"',
    async identify(encoded, { ip, log }, em) {
      const [name, password] = readCredentials(encoded);
      const keys = { login: `${ip} ${name.slice(0, 64)}`, address: ip };
      // This comes before what is remembered, or guesses could be tried against that without a limit.
      throttle.check(keys.login, MOST.login);
      throttle.check(keys.address, MOST.address);

      const database = em.getConnection('write');
      const known = verdicts.get(database) ?? new LRUCache({ max: 10_000, ttl: TRUST_MS });
      verdicts.set(database, known);
      const id = createHmac('sha256', salt).update(`${name}:${password}`).digest('base64');
      const attempt = async (): Promise<LoginVerdict> => {
        const refunds = Object.values(keys).map((key) => throttle.count(key));
        let verdict: LoginVerdict | undefined;
        try {
          verdict = await tryLogin(em, name, password, connectionMs);
          return verdict;
        } finally {
          if (verdict !== 'accepted') known.delete(id);
          if (verdict === 'accepted' || verdict === undefined) for (const refund of refunds) refund();
        }
      };
      const pending = known.get(id) ?? attempt();
      if (!known.has(id)) known.set(id, pending);
      const verdict = await pending;
      if (verdict === 'unasked')
        log.warn({ login: name }, 'PostgreSQL asks no password of this login, so it is refused. See pg_hba.conf.');
      if (verdict !== 'accepted') throw fault('Unauthorized', 'The user name or the password is wrong.');
      return { role: name, claims: JSON.stringify({ role: name }), user: { role: name } };
    },
  };
}
