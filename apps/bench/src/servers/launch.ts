import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { Controls } from './host.ts';
import { installPeer } from './install.ts';

export const SERVER_NAMES = ['tradewind', 'floor', 'peer', 'postgraphile'] as const;
export type ServerName = (typeof SERVER_NAMES)[number];

/** The servers of one application, as paths from this folder. */
export type Modules = Readonly<Partial<Record<ServerName, string>>>;

export const NORTHWIND_SERVERS: Modules = {
  tradewind: './tradewind.ts',
  floor: './floor/server.ts',
  peer: './peer/server.ts',
};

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
export async function launch(name: ServerName, databaseUrl: string, modules = NORTHWIND_SERVERS): Promise<Server> {
  const module = modules[name];
  if (!module) throw new Error(`${name} does not serve this application.`);
  if (name === 'peer' || name === 'postgraphile') installPeer(name);
  const child = fork(new URL(module, import.meta.url), {
    execArgv: ['--conditions=tradewind-source'],
    env: { ...process.env, DATABASE_URL: databaseUrl, NODE_ENV: 'production', NODE_OPTIONS: '' },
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
