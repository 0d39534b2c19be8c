// A service in a process of its own, so that a test can kill it or limit its heap. It prints its root when it is ready.
import { MikroORM } from '@mikro-orm/postgresql';
import Fastify from 'fastify';
import { entitySet, folderStore, odata } from '../../src/index.ts';
import { Page, Scan } from './archive.ts';
import { Account, Transfer } from './bank.ts';

const MODELS = {
  bank: {
    Accounts: entitySet(Account, { write: true, concurrency: 'required' }),
    Transfers: entitySet(Transfer, { write: true }),
  },
  archive: { Pages: entitySet(Page, { write: true, hooks: { beforeUpdate: () => undefined } }) },
  scans: {
    Scans: entitySet(Scan, {
      write: true,
      properties: { bytes: { stream: true }, file: { stream: { store: folderStore(process.env.SCANS ?? 'scans') } } },
    }),
  },
};

const [model, clientUrl] = process.argv.slice(2);
const orm = await MikroORM.init({ clientUrl, entities: [Account, Transfer, Page, Scan] });
const app = Fastify();
const limits = { connectionMs: 60_000, uploadBytes: 60_000_000 };
await app.register(odata, { prefix: '/odata', orm, entitySets: MODELS[model], limits });
console.log(`${await app.listen({ port: 0, host: '127.0.0.1' })}/odata/`);
