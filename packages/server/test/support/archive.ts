import { defineEntity, p } from '@mikro-orm/postgresql';

export const Page = defineEntity({
  name: 'Page',
  properties: { id: p.integer().primary(), seen: p.boolean().default(false), body: p.text() },
});

export const Scan = defineEntity({
  name: 'Scan',
  properties: { id: p.integer().primary(), bytes: p.blob().nullable().lazy(), file: p.string().nullable() },
});

/** SQL that adds pages of one size. They compress well, so that they take little room. */
export const addPages = (count, characters) =>
  `insert into page (body) select body from generate_series(1, ${count}), (select repeat('x', ${characters}) body offset 0) one`;
