import { defineEntity, p } from '@mikro-orm/core';
import { entitySet } from '../../../server/src/index.ts';
import { createOrm, serve } from '../../../server/test/support/service.ts';

const Author = defineEntity({
  name: 'Author',
  properties: {
    code: p.string().primary(),
    name: p.text(),
    portrait: p.blob().nullable(),
    books: () => p.oneToMany(Book).mappedBy('author'),
  },
});

const Book = defineEntity({
  name: 'Book',
  properties: {
    id: p.integer().primary(),
    title: p.text(),
    genre: p.enum(['poetry', 'travel']),
    price: p.decimal().precision(30).scale(2).nullable(),
    author: () => p.manyToOne(Author),
  },
});

/** A key with each character that means something in a URL. */
export const ODD_KEY = "o'd/d #?&%+ü";
export const MARKUP = '<img src=x onerror=alert(1)><b>bold</b>';

export const orm = await createOrm([Author, Book]);
await orm.sql('insert into author (code, name) values (?, ?), (?, ?)', ['ada', 'Ada', ODD_KEY, MARKUP]);
await orm.sql(
  `insert into book (title, genre, price, author_code)
   select 'Book ' || n, case when n <= 20 then 'poetry' else 'travel' end, n, case when n = 30 then ? else 'ada' end
   from generate_series(1, 30) n`,
  [ODD_KEY],
);

const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="5"/>';
await orm.sql("update author set portrait = convert_to(?, 'utf8') where code = 'ada'", [svg]);

const Authors = entitySet(Author, { properties: { portrait: { stream: { contentType: 'image/svg+xml' } } } });
const entitySets = { Authors, Books: entitySet(Book, { write: true, concurrency: 'required' }) };

export const library = await serve({ orm, entitySets, explorer: { sql: true } });

/** It wants a token, shows no SQL, and builds its links on an address that the page did not come from. */
export const guarded = await serve({ orm, entitySets, explorer: true, publicUrl: library.root }, (app) =>
  app.addHook('onRequest', async ({ headers, routeOptions }, reply) => {
    if (routeOptions.url !== '/odata/$explorer' && headers.authorization !== 'Bearer sesame')
      return reply.code(401).send();
  }),
);
