import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { Controls } from './host.ts';
import { installPeer } from './peer/install.ts';

export const SERVER_NAMES = ['tradewind', 'floor', 'peer'] as const;
export type ServerName = (typeof SERVER_NAMES)[number];

const MODULES = { tradewind: './tradewind.ts', floor: './floor/server.ts', peer: './peer/server.ts' };

type Control<Name extends keyof Controls> = Required<Controls>[Name];

export interface Server extends AsyncDisposable {
  readonly name: ServerName;
  readonly origin: URL;
  /** One question at a time. */
  ask<Name extends keyof Controls>(
    name: Name,
    ...args: Parameters<Control<Name>>
  ): Promise<Awaited<ReturnType<Control<Name>>>>;
}

/** Starts a server in a process of its own, on a free loopback port. */
export async function launch(name: ServerName, databaseUrl: string): Promise<Server> {
  if (name === 'peer') installPeer();
  const child = fork(new URL(MODULES[name], import.meta.url), {
    // The young generation is bounded as the sample's start command bounds it.
    execArgv: ['--conditions=tradewind-source', '--expose-gc', '--max-semi-space-size=16'],
    env: { ...process.env, DATABASE_URL: databaseUrl, NODE_ENV: 'production' },
  });
  const ended = once(child, 'exit');
  const answer = async () => {
    const message = await Promise.race([once(child, 'message'), ended.then(() => undefined)]);
    if (!message) throw new Error(`The process of ${name} has ended.`);
    return message[0].answer;
  };
  return {
    name,
    origin: new URL(await answer()),
    ask(question, ...args) {
      child.send({ name: question, args });
      return answer();
    },
    async [Symbol.asyncDispose]() {
      child.kill();
      await ended;
    },
  };
}
