import jwt from '@fastify/jwt';
import type { MikroORM } from '@mikro-orm/postgresql';
import { type Caller, ODataError, odata } from '@tradewind/server';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Employee } from './entities/index.ts';
import { LowStockProducts, Ship, totalSales } from './operations.ts';
import { northwindModel } from './service.ts';

declare module '@fastify/jwt' {
  interface FastifyJWT {
    user: { employeeId: number };
  }
}

const ownOrders = ({ user }: Caller) => ({ employee: user.employeeId });

/** The same model for one sales employee: their own orders to change, and the rest to read. */
export async function salesService(
  app: FastifyInstance,
  { orm, secret }: { orm: MikroORM; secret: string },
): Promise<void> {
  await app.register(jwt, { secret, verify: { algorithms: ['HS256'] } });
  app.addHook('onRequest', signIn);

  await app.register(odata, {
    prefix: '/sales',
    ...northwindModel(orm, {
      write: false,
      Employees: { properties: { homePhone: { readable: false }, birthDate: { readable: false } } },
      Orders: {
        write: true,
        rows: ownOrders,
        hooks: {
          beforeCreate: ({ entity, user, em }) => {
            entity.employee ??= em.getReference(Employee, user.employeeId);
          },
        },
      },
      Order_Details: { write: true, rows: (caller) => ({ order: ownOrders(caller) }) },
    }),
    operations: { Ship, TotalSales: totalSales(ownOrders), LowStockProducts },
    respondAsync: { queue: 'sales' },
  });
}

async function signIn(request: FastifyRequest): Promise<void> {
  const claims = await request.jwtVerify<{ employeeId?: unknown }>().catch(() => undefined);
  if (Number.isSafeInteger(claims?.employeeId)) return;
  throw new ODataError({
    status: 401,
    code: 'Unauthorized',
    message: 'Send a valid bearer token with the claim employeeId.',
    headers: { 'www-authenticate': 'Bearer' },
  });
}
