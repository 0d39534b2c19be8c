// A service in a process of its own, so that a test can kill it. It prints its root when it is ready.
import { MikroORM } from '@mikro-orm/postgresql';
import Fastify from 'fastify';
import { entitySet, odata } from '../../src/index.ts';
import { Account, Transfer } from './bank.ts';

const orm = await MikroORM.init({ clientUrl: process.argv[2], entities: [Account, Transfer] });
const app = Fastify();
const entitySets = {
  Accounts: entitySet(Account, { write: true, concurrency: 'required' }),
  Transfers: entitySet(Transfer, { write: true }),
};
await app.register(odata, { prefix: '/odata', orm, entitySets });
console.log(`${await app.listen({ port: 0, host: '127.0.0.1' })}/odata/`);
