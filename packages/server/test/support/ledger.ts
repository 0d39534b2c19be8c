import { defineEntity, p } from '@mikro-orm/postgresql';
import { action, entitySet } from '../../src/index.ts';

export const Entry = defineEntity({
  name: 'Entry',
  properties: { id: p.integer().primary(), text: p.string(), owner: p.string().nullable() },
});

/** A service for asynchronous requests. `pause` is called where a test may hold a job up. */
export const ledger = (orm, respondAsync, pause) => ({
  orm,
  respondAsync,
  middleware: [
    async (context, next) => {
      const response = await next();
      if (response.status !== 202 && context.method === 'POST') await pause(`after ${context.url}`, context);
      return response;
    },
  ],
  entitySets: {
    Entries: entitySet(Entry, { write: true, rows: ({ user }) => ({ owner: user?.name ?? null }) }),
  },
  operations: {
    Book: action({
      parameters: { text: 'Edm.String' },
      returns: 'Edm.String',
      async run(invocation) {
        const { em, user, parameters, progress } = invocation;
        em.create(Entry, { text: parameters.text, owner: user?.name });
        await em.flush();
        progress({ done: 1, total: 2, message: 'Booking' });
        await pause(parameters.text, invocation);
        return parameters.text;
      },
    }),
  },
});
