import type { EntityManager } from '@mikro-orm/core';
import type { Builder } from './builder.ts';
import { mistake } from './mistakes.ts';
import type { EntityType, Member, OrmProperty, StructuredType } from './model.ts';
import { CONFIGURATION_OPTIONS, ENTITY_OPTIONS, PROPERTY_OPTIONS, type Table } from './orm-options.ts';

/** What the ORM notes on its metadata without declaring it. */
const BOOKKEEPING = /^(_.*|internal|useCache|forceObject)$/;

/** Refuses, or warns of, each option of the ORM that bears on what is served and that the service does not follow. */
export function checkOrm(builder: Builder, em: EntityManager, types: readonly EntityType[]): void {
  const { config } = em;
  const warnings = new Set<string>();
  const check = <Subject>(where: string, table: Table<Subject>, subject: Subject, given: object): void => {
    for (const [name, treatment] of Object.entries(table)) {
      if (typeof treatment === 'string' || !treatment.applies(subject)) continue;
      const message = `the ORM's '${name}' ${treatment.why}`;
      if (treatment.outcome === 'refused') throw mistake(where, message);
      warnings.add(`${where}: ${message}`);
    }
    // A later ORM than the table knows, or an extension, may have more.
    for (const [name, value] of Object.entries(given)) {
      if (value !== undefined && !BOOKKEEPING.test(name) && !Object.hasOwn(table, name))
        warnings.add(`${where}: the ORM's '${name}' is unknown to the service, and plays no part in reads.`);
    }
  };

  const served: OrmProperty[] = [];
  const checkMembers = (type: StructuredType): void => {
    for (const member of type.members.values()) {
      const orm = type.meta?.properties[member.field];
      if (!orm || type.base?.members.has(member.name)) continue;
      served.push(member.kind === 'property' && member.storage.kind === 'json' ? { ...orm, object: true } : orm);
      // With a rule of its own, the application has decided who sees it.
      if (member.options.readable === undefined) checkMember(`${type.name}.${member.field}`, member, orm);
      if (member.type.kind === 'complex') [member.type, ...member.type.derived].forEach(checkMembers);
    }
  };
  const checkMember = (where: string, member: Member, orm: OrmProperty): void => {
    check(where, PROPERTY_OPTIONS, orm, orm);
    if (member.field.startsWith('_') && !orm.primary && !orm.accessor)
      warnings.add(`${where}: it is served, though the ORM serializes no name that starts with '_'. Mark it 'hidden'.`);
  };
  for (const type of types) {
    if (type.meta) check(type.name, ENTITY_OPTIONS, { meta: type.meta, em }, type.meta);
    checkMembers(type);
  }
  check('orm', CONFIGURATION_OPTIONS, { config, served }, config.getAll());
  builder.omissions.push(...warnings);
}
