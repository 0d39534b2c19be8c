import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { createOrm } from '../support/service.ts';
import { everyWay, refused } from './support.ts';

const id = () => p.integer().primary();
const Lid = defineEntity({
  name: 'Lid',
  properties: { id: id(), jar: () => p.oneToOne(Jar).mappedBy('lid').nullable() },
});
const Jar = defineEntity({
  name: 'Jar',
  properties: { id: id(), lid: () => p.oneToOne(Lid).owner().inversedBy('jar').nullable().orphanRemoval() },
});
const orm = await createOrm([Jar, Lid]);
await orm.sql('insert into lid values (1); insert into jar values (1, 1)');
const sets = { Lids: { allow: ({ operation }) => operation !== 'read' } };

test.each(await everyWay(orm, { Jars: Jar, Lids: Lid }, { sets }))(
  '%s, a caller who may not read a set deletes none of it as an orphan',
  async (_, api) => {
    const direct = await refused(orm, () => api.delete('Lids(1)'));
    expect((await refused(orm, () => api.patch('Jars(1)', { lidId: null }))).status).toBe(direct.status);
  },
);
