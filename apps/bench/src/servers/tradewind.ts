import { odata } from '@tradewind/server';
import { buildApp } from '../../../northwind/src/app.ts';
import { createOrm } from '../../../northwind/src/orm.ts';
import { announce, databaseUrl, LOOPBACK, POOL_SIZE } from './host.ts';
import { ordersOfEmployee } from './policy.ts';

const orm = createOrm(databaseUrl());
const app = await buildApp(orm, 'silent');
await app.register(odata, { prefix: '/policy', ...ordersOfEmployee(orm) });
announce(await app.listen({ host: LOOPBACK, port: 0 }), { backends });

/** A session sees only its own prepared statements, so this holds all of the pool's connections at once. */
async function backends() {
  const total = { statements: 0, bytes: 0 };
  const visit = async (left: number): Promise<void> => {
    if (left === 0) return;
    await orm.em.fork({ useContext: false, disableContextResolution: true }).transactional(async (em) => {
      const own = await em.execute<typeof total>(
        `select (select count(*)::int from pg_prepared_statements) as statements,
                (select sum(total_bytes)::float from pg_backend_memory_contexts) as bytes`,
        [],
        'get',
      );
      total.statements += own.statements;
      total.bytes += own.bytes;
      await visit(left - 1);
    });
  };
  await visit(POOL_SIZE);
  return total;
}
