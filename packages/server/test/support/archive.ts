import { defineEntity, p } from '@mikro-orm/postgresql';

export const Page = defineEntity({
  name: 'Page',
  properties: { id: p.integer().primary(), seen: p.boolean().default(false), body: p.text() },
});

/** SQL that adds pages of one size. They compress well, so that they take little room. */
export const addPages = (count, characters) =>
  `insert into page (body) select body from generate_series(1, ${count}), (select repeat('x', ${characters}) body offset 0) one`;
