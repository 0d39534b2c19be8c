import { excerpt, fault } from '@tradewind/core';
import type { EntityInput } from '../../bind/body/payload.ts';
import { below, type Values } from '../../bind/body/values.ts';
import { isAbstract } from '../../model/entity-types.ts';
import { type Navigation, type OrmProperty, type Property, partnerOf } from '../../model/model.ts';
import { clearedColumns, tableColumns } from '../../model/table-columns.ts';
import { isPointer, type Mention, type MentionedLink, mustExist, namesGeneratedKey } from '../locate/mentions.ts';
import type { Located } from '../locate/select-rows.ts';
import { type Pending, paced, stepwise } from '../many-rows.ts';
import { cellAfter, plannedText, signature } from '../persist/row-write.ts';
import { checkVersion, requireVersion } from '../preconditions.ts';
import type { Workspace } from '../workspace.ts';
import { fillCells } from './cells.ts';
import type { Changes, Row, Target } from './changes.ts';
import { endsOf, isFixed } from './link-ends.ts';
import { changedValues, completeValues, mergeValues } from './net-values.ts';
import { PivotLinks } from './pivot-links.ts';
import { meantValues } from './shown-values.ts';

export interface Intent {
  /** PUT: what an existing entity's body leaves out is reset. */
  readonly replace?: boolean;
  /** A complex property whose value is replaced whole. */
  readonly replaced?: Property;
  /** The request has `If-Match: *`, which also stands for the ETags of nested entities. */
  readonly anyVersion?: boolean;
  /** For `$ref`, which removes links and never the rows at their ends. */
  readonly linksOnly?: boolean;
}

/** A child that a parent no longer lists. Unless the request gives it another, it is an orphan. */
interface Release {
  readonly row: Row;
  readonly located: Located;
  readonly navigation: Navigation;
  readonly orm: OrmProperty;
  readonly at: string;
  readonly mention: Mention | undefined;
}

/** Works out what a request's mentions come to, all taken together. */
export class Collector {
  readonly #workspace: Workspace;
  readonly #changes: Changes;
  readonly #intent: Intent;
  #pivots: PivotLinks | undefined;
  readonly #rows = new Map<Mention, Row>();
  readonly #releases: Release[] = [];
  /** For each mention: the rows whose link to it may change. */
  readonly #affected = new Map<Mention, { row: Row; orm: OrmProperty }[]>();

  constructor(workspace: Workspace, changes: Changes, intent: Intent) {
    this.#workspace = workspace;
    this.#changes = changes;
    this.#intent = intent;
  }

  rowOf(mention: Mention): Row | undefined {
    return this.#rows.get(mention);
  }

  collect(mentions: readonly Mention[]): Pending {
    const { faults, rows } = this.#changes;
    return stepwise(
      () => paced(mentions, (mention) => this.#enter(mention)),
      () => faults.throwAny(),
      () => paced(mentions, (mention) => this.#link(mention)),
      () => paced(this.#releases, (release) => this.#release(release)),
      () => paced(rows, (row) => this.#fill(row)),
      () => this.#pivots?.settle(),
      () => this.#markUpdated(mentions),
      () => faults.throwAny(),
      () => this.#checkNewKeys(),
    );
  }

  #fill(row: Row): void {
    if (row.verb === 'delete') return;
    const sent = row.values;
    if (row.stored && !row.appended) row.values = changedValues(row.values, row.served, this.#workspace.reader.access);
    fillCells(row, sent, this.#changes.faults);
    if (row.values.size + row.cells.size > 0) row.verb ??= 'update';
  }

  #enter(mention: Mention): void {
    const { input, located, parent, role } = mention;
    const { set, type, at } = input;
    const changes = this.#changes;
    const owner = parent && this.#rows.get(parent.mention);
    if (parent && (!owner || this.#ignores(owner, parent.link.navigation))) return;
    if (located) {
      checkVersion(role === 'nested' ? input.etag : undefined, located.version, at);
      const row = changes.existing(located, at);
      this.#rows.set(mention, row);
      if (role !== 'nested') row.named = true;
      if (input.removed === 'deleted' || (input.removed && !parent)) this.#remove(row, located, at, mention);
      else if (!input.removed && row.verb === 'delete') {
        changes.faults.add('InvalidReference', at, `${at} names an entity that the request deletes.`);
      } else if (!input.removed && (role === 'addressed' || (role === 'nested' && !isPointer(input)))) {
        changes.reach(row, located, at);
        this.#give(row, meantValues(input, row.served, this.#workspace.reader.access), at, input);
      }
    } else if (role !== 'new' && (mustExist(input) || namesGeneratedKey(mention))) {
      if (input.removed && parent) this.#notAmong(mention, parent.link.navigation);
      else
        changes.faults.add(
          'InvalidReference',
          at || '@odata.id',
          `${at || '@odata.id'} refers to an entity of ${set.name} that does not exist.`,
        );
    } else if (isAbstract(type.meta ?? set.meta)) {
      const message = `${type.name} is abstract. Name a derived type in "@odata.type".`;
      changes.faults.add('MissingValue', below(at, '@odata.type'), message);
    } else {
      checkVersion(role === 'new' ? undefined : input.etag, undefined, at);
      const row = changes.create(set, type, at);
      this.#rows.set(mention, row);
      this.#give(row, input.values, at);
    }
  }

  #ignores(owner: Row, navigation: Navigation): boolean {
    const partner = navigation.holder === 'source' ? partnerOf(navigation) : undefined;
    return owner.stored !== undefined && Boolean(navigation.options.immutable || partner?.options.immutable);
  }

  /** A value for a key or an immutable property is ignored in an update (Protocol, section 11.4.3). */
  #give(row: Row, given: Values, at: string, input?: EntityInput): void {
    const { model, reader } = this.#workspace;
    const { type, stored, meta } = row;
    if (!type) return;
    const { replace = false, replaced } = this.#intent;
    const counts = (property: Property): boolean => {
      if (property.computed || (stored && (type.keys.includes(property) || property.options.immutable))) return false;
      const orm = property.assignable ? undefined : meta.properties[property.field];
      return !orm || !isFixed(endsOf(model, meta, orm), stored !== undefined);
    };
    const values: Values = new Map();
    given.forEach((value, property) => {
      if (counts(property)) values.set(property, value);
    });
    const keepsDynamic = input?.shown !== undefined;
    const replacesDynamic = input?.replacesDynamic;
    const completion = { access: reader.access, faults: this.#changes.faults, replaced, keepsDynamic, replacesDynamic };
    // Dynamic properties share a column, so a second mention adds to what the first has made of it.
    const earlier = row.values.size > 0 ? [...row.values].filter(([{ holdsDynamic }]) => holdsDynamic) : [];
    const served = stored && (earlier.length > 0 ? new Map([...row.served, ...earlier]) : row.served);
    row.values = mergeValues(row.values, completeValues(completion, type, values, served, replace, at));
  }

  #remove(row: Row, located: Located, at: string, mention: Mention | undefined): void {
    if (mention) this.#requireEtag(mention);
    this.#changes.reach(row, located, at);
    row.verb = 'delete';
  }

  #requireEtag({ input, role }: Mention): void {
    if (this.#intent.anyVersion || role !== 'nested') return;
    requireVersion(input.set, input.etag, 'the entity\'s "@odata.etag" in the body, or If-Match: *', input.at);
  }

  #notAmong({ input: { at } }: Mention, { name }: Navigation): void {
    if (this.#intent.linksOnly) throw fault('NotFound', `The entity is not among the ${name}.`);
    this.#changes.faults.add('InvalidReference', at, `${at} is not among the ${name}, so it cannot be removed.`);
  }

  #point(row: Row, target: Target): void {
    const earlier = row.targets.get(target.orm.name);
    if (earlier && earlier.row !== target.row && (earlier.by === 'placed' || target.by === 'placed')) {
      const at = earlier.by === 'sent' ? earlier.at : target.at;
      this.#changes.faults.add('InvalidValue', at, `${at} contradicts the place that the entity is sent in.`);
    }
    if (earlier?.by !== 'placed') row.targets.set(target.orm.name, target);
  }

  #link(mention: Mention): void {
    const owner = this.#rows.get(mention);
    for (const link of owner ? mention.links : []) {
      const { navigation, entities } = link;
      if (!owner || this.#ignores(owner, navigation)) continue;
      const at = below(mention.input.at, navigation.name);
      if (navigation.holder === 'target') this.#linkChildren(mention, owner, link, at);
      else if (navigation.holder === 'pivot') {
        this.#pivots ??= new PivotLinks(this.#workspace.model, this.#changes);
        const strangers = this.#pivots.note(mention, owner, link, (each) => this.#rows.get(each), at);
        for (const each of strangers) this.#notAmong(each, navigation);
      } else {
        const [named] = entities;
        const current = named?.input.removed && named.located;
        if (current && !this.#isChild(owner, navigation.orm, current)) this.#notAmong(named, navigation);
        const row = (named && !current && this.#rows.get(named)) || null;
        if (!row && !navigation.nullable)
          this.#changes.faults.refuse(at, null, 'is not allowed, since the relation is required');
        else this.#point(owner, { orm: navigation.orm, row, at, by: 'sent' });
      }
    }
  }

  #isChild(child: Pick<Row, 'columns'>, orm: OrmProperty, parent: Pick<Row, 'columns'>): boolean {
    return orm.fieldNames.every((name, i) => {
      const text = child.columns.get(name) ?? null;
      return text !== null && text === parent.columns.get(orm.referencedColumnNames[i] ?? '');
    });
  }

  #linkChildren(mention: Mention, owner: Row, link: MentionedLink, at: string): void {
    const { navigation } = link;
    const orm = navigation.inverse;
    if (!orm) return;
    const changes = this.#changes;
    const affected = this.#affected.get(mention) ?? [];
    this.#affected.set(mention, affected);
    const members = new Map(link.members.map((located) => [changes.existing(located, at), located]));
    for (const child of link.entities) {
      const row = this.#rows.get(child);
      if (!row) continue;
      const { located, input } = child;
      const isMember = members.delete(row) || (located !== undefined && this.#isChild(located, orm, owner));
      if (input.removed && !isMember) this.#notAmong(child, navigation);
      else if (input.removed && located)
        this.#releases.push({ row, located, navigation, orm, at: input.at, mention: child });
      else {
        if (located && !isMember) changes.reach(row, located, input.at);
        this.#point(row, { orm, row: owner, at: input.at || navigation.name, by: 'placed' });
      }
      affected.push({ row, orm });
    }
    for (const [row, located] of members) {
      this.#releases.push({ row, located, navigation, orm, at, mention: undefined });
      affected.push({ row, orm });
    }
  }

  /** A child that leaves one parent and joins another has moved, in whatever order the body says so. */
  #release({ row, located, navigation, orm, at, mention }: Release): void {
    const changes = this.#changes;
    const target = row.targets.get(orm.name)?.row;
    const keys = row.type?.references.find((each) => each.orm.name === orm.name)?.foreignKeys ?? [];
    const rekeyed = keys.some((key) => (row.values.get(key) ?? row.served.get(key)) !== row.served.get(key));
    if (row.verb === 'delete' || target || (rekeyed && target === undefined)) return;
    const fixed = row.type?.navigations.some(({ field, options }) => field === orm.name && options.immutable);
    const inKey = orm.primary || orm.fieldNames.every((name) => tableColumns(row.meta).key.includes(name));
    if ((navigation.orm.orphanRemoval || inKey) && !this.#intent.linksOnly) this.#remove(row, located, at, mention);
    else if (!fixed && clearedColumns(row.meta, orm).length > 0) {
      changes.reach(row, located, at);
      row.targets.set(orm.name, { orm, row: null, at, by: 'released' });
    } else {
      const message = `An entity of ${located.set.name} cannot be without its ${navigation.source.name}. Delete it, or link it to another.`;
      changes.faults.add('ConstraintViolated', at, message);
    }
  }

  /** An entity of a body counts as updated if anything in or below it changes. One that is only sent back does not. */
  #markUpdated(mentions: readonly Mention[]): Pending {
    const changed = new Set<Mention>();
    return paced(mentions.toReversed(), (mention) => {
      const { role, input, parent, located } = mention;
      const row = this.#rows.get(mention);
      if (!row) return;
      const moves = ({ row, orm }: { row: Row; orm: OrmProperty }): boolean =>
        row.verb === 'delete' || row.verb === 'create' || orm.fieldNames.some((name) => row.cells.has(name));
      const stated = role === 'nested' && !input.removed && !isPointer(input);
      const own =
        !located || input.removed || (stated && row.values.size + row.cells.size > 0 && this.#states(mention, row));
      const differs =
        own || changed.has(mention) || this.#pivots?.changes(mention) || this.#affected.get(mention)?.some(moves);
      if (differs && parent) changed.add(parent.mention);
      if (!located || row.verb === 'delete') return;
      if (role === 'addressed' || (stated && (differs || !parent))) {
        this.#requireEtag(mention);
        row.verb = 'update';
        row.renewal = 'now';
      } else if (role === 'gaining') row.renewal = row.renewal === 'now' ? 'now' : 'last';
      else if (role === 'anchor') row.renewal = 'now';
    });
  }

  /** Whether a mention itself changes its row, which a parent may also have moved. */
  #states({ links }: Mention, row: Row): boolean {
    const relinks = ({ navigation }: MentionedLink): boolean =>
      navigation.holder === 'source' && navigation.join.from.some((name) => row.cells.has(name));
    return row.values.size > 0 || links.some(relinks);
  }

  #checkNewKeys(): Pending {
    const created = this.#changes.rows.filter(({ verb }) => verb === 'create');
    if (created.length < 2) return undefined;
    const planned = new Set<string>();
    return paced(created, (row) => {
      const { key } = tableColumns(row.meta);
      const texts = key.map((name) => plannedText(cellAfter(row, name)));
      const id = signature(row.meta, key, (_, i) => texts[i]);
      if (id === undefined) return;
      if (planned.has(id))
        throw fault('DuplicateValue', `The body creates ${row.set?.name}(${excerpt(texts.join())}) twice.`, {
          target: row.at,
        });
      planned.add(id);
    });
  }
}
