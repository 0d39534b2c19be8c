import { MikroORM } from '@mikro-orm/postgresql';
import Fastify from 'fastify';
import { odata } from '../../src/index.ts';
import { Entry, ledger } from './ledger.ts';

// A worker apart from the web server. Its jobs hang at the given places, and say so.
const [clientUrl, queue, ...places] = process.argv.slice(2);
const orm = await MikroORM.init({ clientUrl, entities: [Entry] });
const pause = (place) => places.includes(place) && new Promise(() => console.log(place));
await Fastify()
  .register(odata, ledger(orm, { queue, workers: 3 }, pause))
  .ready();
