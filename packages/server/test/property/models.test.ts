import { MikroORM } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { entitySet } from '../../src/index.ts';
import { createDatabase, serve } from '../support/service.ts';
import { expectSameReads } from './models/agreement.ts';
import { enoughOf, valuesOf } from './models/fields.ts';
import { generateModel } from './models/generate.ts';
import { expectSameWrites } from './models/writes.ts';
import { MULTIPLIER, seededDraw } from './runs.ts';

const clientUrl = await createDatabase();
const rounds = Array.from({ length: Math.ceil(12 * MULTIPLIER) }, (_, i) => i + 1);

test.each(rounds)(
  'generated model %i is read as em.find reads it, and written as em.flush writes it',
  async (round) => {
    const draw = await seededDraw(round);
    const { entities, classes, target, configuration } = generateModel(draw);
    const orm = await MikroORM.init({
      clientUrl,
      entities,
      schema: `model_${round}`,
      ...configuration,
    });
    let api = null;
    try {
      await orm.schema.create();
      const concrete = classes.filter(({ abstract }) => !abstract);
      const em = orm.em.fork();
      for (const { data } of target.rows) em.persist(em.create(target.schema, data));
      await em.flush();
      for (let id = 1; id <= 6; id++) {
        const { Class, fields } = concrete[id % concrete.length];
        em.persist(em.create(Class, { id, ...valuesOf(enoughOf(draw, fields)).js(em) }));
        await em.flush();
      }
      const sets = [...classes.map(({ name, Class }) => [`${name}s`, Class]), ['Targets', target.schema]];
      const entitySets = Object.fromEntries(sets.map(([name, entity]) => [name, entitySet(entity, { write: true })]));
      api = await serve({ orm, entitySets, embeddables: { polymorphic: true, relations: true } });
      expect(api.logs.filter(({ level }) => level >= 40).map(({ msg }) => msg)).toEqual([]);
      for (const [name, entity] of sets) await expectSameReads(api, orm, name, orm.getMetadata().get(entity));
      await expectSameWrites(draw, api, orm, concrete, target);
    } catch (error) {
      const failures = api?.logs.filter(({ level }) => level >= 50).map(({ err }) => err?.message);
      error.message += `\n${failures ?? ''}\n${Object.keys(configuration)}\n${await orm.schema.getCreateSchemaSQL({ wrap: false })}`;
      throw error;
    } finally {
      await api?.app.close();
      await orm.close(true);
    }
  },
);
