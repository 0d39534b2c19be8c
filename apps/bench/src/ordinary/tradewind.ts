import { type InferEntity, MikroORM } from '@mikro-orm/postgresql';
import { type Caller, entitySet, type Middleware, odata } from '@tradewind/server';
import Fastify from 'fastify';
import { announce, databaseUrl, LOOPBACK, POOL_SIZE, roleOf } from '../servers/host.ts';
import { Customer, Line, Order } from './entities.ts';

// Idle connections stay while the other servers have their turns, as the floor's and PostGraphile's do.
const pool = { max: POOL_SIZE, idleTimeoutMillis: 0 };
const orm = new MikroORM({ clientUrl: databaseUrl(), entities: [Customer, Order, Line], pool });
const role = roleOf(databaseUrl());

/** A plain header names the caller, so that no token check is part of the measurement. */
const callerOf = ({ request }: Pick<Caller, 'request'>): number => Number(request.headers['x-caller']);

function sign(context: Pick<Caller, 'request'> & { entity: InferEntity<typeof Order> }): void {
  context.entity.changedBy = callerOf(context);
}

/** It does nothing, so what is measured is the cost of having middleware. */
const middleware: Middleware[] = [(_context, next) => next()];

const app = Fastify();
await app.register(odata, {
  prefix: '/odata',
  orm,
  middleware,
  entitySets: {
    Customers: Customer,
    Orders: entitySet(Order, {
      write: true,
      rows: (context) => ({ owner: callerOf(context) }),
      hooks: { beforeCreate: sign, beforeUpdate: sign },
    }),
    Lines: entitySet(Line, { write: true, rows: (context) => ({ order: { owner: callerOf(context) } }) }),
  },
});
await app.register(odata, {
  prefix: '/tenant',
  orm,
  middleware,
  entitySets: { Customers: Customer, Orders: Order, Lines: Line },
  entityManager: (request) => orm.em.fork({ session: { role, variables: { 'app.caller': callerOf({ request }) } } }),
});
announce(await app.listen({ host: LOOPBACK, port: 0 }));
