import { Edm, jsonString, type ScalarType } from '@tradewind/core';
import type { Query } from '../../bind/tree.ts';
import type { Tuple } from '../../database/wire.ts';
import { MEDIA } from '../../model/model.ts';
import { opaqueTag } from '../../parse/etags.ts';
import type { ExpandField } from '../../read/pages.ts';
import {
  type Cell,
  type EntityLayout,
  keyOf,
  type LaidField,
  type Layout,
  pathOf,
  readItems,
  typeOf,
  variantOf,
  versionIn,
} from '../../sql/layout.ts';
import { PERMISSIONS } from '../annotations.ts';
import { entityPaths, lastingOptions, nestedNextLink } from '../links.ts';
import { control, countValue, type Dialect } from '../style.ts';
import { type Constant, constant } from './bytes.ts';
import { type CellWriter, cellWriter, NULL } from './cells.ts';
import { dynamicMembers } from './dynamic-members.ts';
import { omissionOf } from './omissions.ts';
import type { JsonOutput, Write } from './output.ts';

/** Writes members, each of which starts with a comma. */
type Members = Write;
/** Gives the URL of what members belong to. */
type Url = (out: JsonOutput, tuple: Tuple) => string;

/** A plain value in a `column`, or other `members`. It is left out where the column `when` is null. */
interface Step {
  readonly when: number;
  readonly column: number;
  readonly head: Constant;
  readonly write: CellWriter | undefined;
  readonly members: Members | undefined;
}

/** A response's own rows say so where they are no entities. Those of `$levels=max` may be their own ancestors. */
type Place = 'top' | 'inner' | 'recursion';

/** JSON itself tells these types, so they are never annotated (JSON Format, section 4.5.3). */
const EVIDENT = [Edm.String, Edm.Boolean, Edm.Untyped].map(({ name }) => name);

const ETAG_END = constant('\\""');
const noUrl = (): string => '';

const expands = (selection: Query['selection']): boolean =>
  selection.kind === 'selection' &&
  selection.fields.some((field) => field.kind === 'expand' || (field.kind === 'object' && expands(field.selection)));

function urlOf(entity: EntityLayout): Url {
  const pathFor = entityPaths(entity.set);
  return ({ style }, tuple) => style.root + pathFor(keyOf(entity, tuple));
}

const DIALECTS: Record<Dialect['format']['metadata'], JsonRows[]> = { minimal: [], full: [], none: [] };

export function jsonRows({ format: { metadata, ieee754Compatible }, version, omit, permissions }: Dialect): JsonRows {
  const known = DIALECTS[metadata];
  const preferred = (omit ? (omit === 'nulls' ? 2 : 4) : 0) + Number(permissions === true);
  const index = 4 * preferred + (version === '4.0' ? 0 : 2) + Number(ieee754Compatible);
  known[index] ??= new JsonRows({ format: { metadata, ieee754Compatible }, version, omit, permissions });
  return known[index];
}

/** Builds the functions that turn tuples into JSON. They hold nothing of a request, and last as long as their layout. */
class JsonRows {
  readonly #dialect: Dialect;
  readonly #metadata: Dialect['format']['metadata'];
  readonly #built: Readonly<Record<Place, WeakMap<Layout, Members>>> = {
    top: new WeakMap(),
    inner: new WeakMap(),
    recursion: new WeakMap(),
  };

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
    this.#metadata = dialect.format.metadata;
  }

  item(item: Layout | Cell, place: Place = 'inner'): Write {
    if (item.kind === 'cell') return this.#cell(item);
    const members = this.members(item, place);
    return (out, tuple) => out.writeObject(tuple, members);
  }

  members(layout: Layout, place: Place): Members {
    let members = this.#built[place].get(layout);
    if (!members) {
      members = this.#members(layout, place, noUrl);
      if (layout.lasting) this.#built[place].set(layout, members);
    }
    return members;
  }

  #members(layout: Layout, place: Place, url: Url): Members {
    return layout.entity ? this.#entity(layout, layout.entity, place) : this.#structure(layout, place, url);
  }

  #cell({ column, type }: Cell): Write {
    const write = cellWriter(type, this.#dialect.format.ieee754Compatible);
    return ({ bytes }, tuple) => {
      const cell = tuple[column];
      if (typeof cell === 'string') write(bytes, cell);
      else bytes.constant(NULL);
    };
  }

  #name(name: string, annotation?: string): string {
    return `,${jsonString(annotation === undefined ? name : name + control(this.#dialect, annotation))}:`;
  }

  #typeMember(name: string, type: ScalarType | { qualifiedName: string }, collection = false): string {
    const primitive = 'name' in type && type.name.startsWith('Edm.');
    const qualified = 'qualifiedName' in type ? type.qualifiedName : type.name.replace(/^Edm\./, '');
    const text = collection ? `Collection(${qualified})` : qualified;
    return this.#name(name, 'type') + JSON.stringify(primitive && this.#dialect.version === '4.01' ? text : `#${text}`);
  }

  /** An aggregated row is no entity, and says so with a null id. */
  #transient(): string {
    return this.#metadata === 'none' ? '' : `${this.#name('', 'id')}null`;
  }

  #structure(layout: Layout, place: Place, url: Url): Members {
    const { type } = layout;
    const writeFields = this.#fields(layout, url);
    const complex = type?.kind === 'complex';
    const typed = complex && this.#metadata === 'full' ? this.#typeMember('', type) : '';
    const head = constant(!complex && place === 'top' ? this.#transient() : typed);
    const annotated = this.#metadata !== 'none';
    return (out, tuple) => {
      const variant = annotated ? variantOf(layout, tuple) : undefined;
      if (variant) out.bytes.text(this.#typeMember('', variant));
      else out.bytes.constant(head);
      writeFields(out, tuple);
    };
  }

  #entity(layout: Layout, entity: EntityLayout, place: Place): Members {
    const { fields, reference } = layout;
    const metadata = this.#metadata;
    const { set } = entity;
    const url = urlOf(entity);
    const writeFields = this.#fields(layout, url);
    const id = constant(this.#name('', 'id'));
    const etag = constant(`${this.#name('', 'etag')}"W/\\"`);
    const editLink = set.grants.update || set.grants.delete ? 'editLink' : 'readLink';
    const keysWritten = set.type.keys.every((key) => fields.some(({ name }) => name === key.name));
    const breaksCycles = place === 'recursion';
    const recursive = breaksCycles || fields.some((field) => field.kind === 'expand' && field.expansion.breaksCycles);
    const firstKey = entity.key[0]?.column ?? 0;

    return (out, tuple) => {
      const { bytes, ancestors } = out;
      out.budget.row();
      if (tuple[firstKey] === null) {
        bytes.text(this.#transient());
        return writeFields(out, tuple);
      }
      if (reference || (breaksCycles && ancestors.includes(url(out, tuple)))) {
        bytes.constant(id);
        return bytes.string(url(out, tuple));
      }
      if (metadata !== 'none') {
        const actual = typeOf(entity, tuple);
        if (metadata === 'full' || actual !== set.type) bytes.text(this.#typeMember('', actual));
        if (metadata === 'full' || !keysWritten) {
          bytes.constant(id);
          bytes.string(url(out, tuple));
        }
        bytes.constant(etag);
        bytes.text(opaqueTag(versionIn(entity, tuple)));
        bytes.constant(ETAG_END);
        if (metadata === 'full') {
          bytes.text(this.#name('', editLink));
          bytes.string(
            actual === set.type ? url(out, tuple) : `${url(out, tuple)}/${encodeURIComponent(actual.qualifiedName)}`,
          );
        }
      }
      if (recursive) ancestors.push(url(out, tuple));
      writeFields(out, tuple);
      if (recursive) ancestors.pop();
    };
  }

  #step(owner: Layout, field: LaidField, url: Url): Step | [] {
    const step = this.#plainStep(owner, field, url);
    const omitted = step && omissionOf(this.#dialect.omit, owner, field);
    if (!omitted) return step ?? [];
    const write = this.#writer([step]);
    const members: Members = (out, tuple) => (omitted(out, tuple) ? undefined : write(out, tuple));
    return { ...step, write: undefined, members };
  }

  #plainStep(owner: Layout, field: LaidField, url: Url): Step | undefined {
    const metadata = this.#metadata;
    const { when = -1 } = field;
    if (field.kind === 'link' && (metadata !== 'full' || url === noUrl)) return undefined;
    if (field.kind !== 'value')
      return { when, column: -1, head: NULL, write: undefined, members: this.#content(owner, field, url) };
    if (field.spread)
      return {
        when,
        column: -1,
        head: NULL,
        write: undefined,
        members: dynamicMembers(this.#dialect, owner, field.cell),
      };
    const { type, column } = field.cell;
    const annotated =
      (metadata === 'full' || (metadata === 'minimal' && field.dynamic)) && !EVIDENT.includes(type.name);
    const head = constant((annotated ? this.#typeMember(field.name, type) : '') + this.#name(field.name));
    return { when, column, head, write: cellWriter(type, this.#dialect.format.ieee754Compatible), members: undefined };
  }

  /** What concerns navigation comes after all structural properties (JSON Format, section 4.4). */
  #fields(layout: Layout, url: Url): Members {
    const rank = ({ kind, name }: LaidField): number =>
      name === MEDIA ? -1 : Number(kind === 'link' || kind === 'address' || kind === 'expand');
    const fields = layout.fields.toSorted((a, b) => rank(a) - rank(b));
    const write = this.#writer(fields.flatMap((field) => this.#step(layout, field, url)));
    if (!this.#dialect.permissions || !layout.withheld?.length) return write;
    const marks = constant(layout.withheld.map((name) => `${this.#name(`${name}@${PERMISSIONS}`)}"None"`).join(''));
    return (out, tuple) => {
      out.bytes.constant(marks);
      write(out, tuple);
    };
  }

  /** Nearly all of a large response is written by this loop. */
  #writer(steps: readonly Step[]): Members {
    return (out, tuple) => {
      const { bytes } = out;
      for (const { when, column, head, write, members } of steps) {
        if (when >= 0 && tuple[when] === null) continue;
        if (write) {
          const cell = tuple[column];
          bytes.constant(head);
          if (typeof cell === 'string') write(bytes, cell);
          else bytes.constant(NULL);
        } else members?.(out, tuple);
      }
    };
  }

  #content(owner: Layout, field: Exclude<LaidField, { kind: 'value' }>, url: Url): Members {
    const full = this.#metadata === 'full';
    // An item of a collection property has no URL, and so has no links.
    const own: Url = url === noUrl ? noUrl : (out, tuple) => `${url(out, tuple)}/${pathOf(field)}`;
    const links: Members = (out, tuple) => {
      const target = own(out, tuple);
      out.bytes.text(this.#name(field.name, 'associationLink') + jsonString(`${target}/$ref`));
      out.bytes.text(this.#name(field.name, 'navigationLink') + jsonString(target));
    };
    switch (field.kind) {
      case 'object': {
        const name = constant(this.#name(field.name));
        const inner = this.#members(field.layout, 'inner', own);
        const members = this.#withContext(owner, field, inner);
        const { exists } = field;
        return (out, tuple) => {
          out.bytes.constant(name);
          if (exists !== undefined && tuple[exists] === null) out.bytes.constant(NULL);
          else out.writeObject(tuple, members);
        };
      }
      case 'items': {
        const { name, item, column, count } = field;
        const write = this.item(item);
        const type = full && item.type ? this.#typeMember(name, item.type, true) : '';
        return (out, tuple) => {
          const counted = count === undefined ? '' : this.#count(name, tuple[count]);
          out.bytes.text(type + counted + this.#name(name));
          out.writeArray(readItems(tuple[column]), write);
        };
      }
      case 'stream':
        return this.#stream(field, own);
      case 'link':
        return links;
      case 'address': {
        const { entity } = field.layout;
        const head = this.#name(field.name, 'navigationLink');
        const target = entity && urlOf(entity);
        const key = entity?.key[0]?.column ?? 0;
        return (out, tuple) => {
          if (target)
            out.bytes.text(
              tuple[key] === null ? `${this.#name(field.name)}null` : head + jsonString(target(out, tuple)),
            );
        };
      }
      case 'expand': {
        const write = this.#expansion(field, url);
        if (!full || url === noUrl) return write;
        return (out, tuple) => {
          links(out, tuple);
          write(out, tuple);
        };
      }
    }
  }

  /** No navigation property tells which set an entity that `join` added belongs to (Data Aggregation, section 3.5.1). */
  #withContext({ type }: Layout, { name, cast, layout }: LaidField & { kind: 'object' }, members: Members): Members {
    if (!type || !layout.entity || cast || type.members.has(name) || this.#metadata === 'none') return members;
    const context = this.#name('', 'context') + jsonString(`#${encodeURIComponent(layout.entity.set.name)}/$entity`);
    return (out, tuple) => {
      out.bytes.text(context);
      members(out, tuple);
    };
  }

  #count(name: string, count: string | null | undefined): string {
    return this.#name(name, 'count') + countValue(this.#dialect, count ?? '0');
  }

  #stream(field: LaidField & { kind: 'stream' }, own: Url): Members {
    const metadata = this.#metadata;
    const { name, data, exists, contentType, property } = field;
    const write = data && this.#cell(data);
    // A media entity's annotations are the entity's own.
    const subject = name === MEDIA ? '' : name;
    return (out, tuple) => {
      const { bytes } = out;
      for (const link of metadata === 'full' ? ['mediaEditLink', 'mediaReadLink'] : [])
        bytes.text(this.#name(subject, link) + jsonString(own(out, tuple)));
      if (tuple[exists] !== null && (metadata !== 'none' || write)) {
        bytes.text(this.#name(subject, 'mediaContentType'));
        bytes.string(tuple[contentType ?? -1] ?? property.stream?.contentType ?? '');
      }
      if (!write) return;
      bytes.text(this.#name(name));
      write(out, tuple);
    };
  }

  #expansion(field: ExpandField, url: Url): Members {
    const { expansion } = field;
    const { navigation, countOnly, query, breaksCycles } = expansion;
    const name = constant(this.#name(field.name));
    // Without expansions of its own, a related entity has the same text for all of its parents.
    const repeatable = !navigation.collection && !field.joined && !breaksCycles && !expands(query.selection);
    // The related rows have no layout until some are read, and may have another one in a later response.
    let known: { layout: Layout; write: Write } | undefined;
    const writerOf = (layout: Layout): Write => {
      if (known?.layout !== layout) known = { layout, write: this.item(layout, breaksCycles ? 'recursion' : 'inner') };
      return known.write;
    };
    return (out, tuple) => {
      const { bytes } = out;
      const expanded = out.expansions.get(field);
      const page = expanded?.pageOf(tuple);
      if (countOnly || query.count) bytes.text(this.#count(field.name, page?.count));
      if (countOnly) return;
      bytes.constant(name);
      const first = page?.tuples[0];
      if (!first || !expanded?.layout) return navigation.collection ? bytes.text('[]') : bytes.constant(NULL);
      const write = writerOf(expanded.layout);
      if (repeatable) return out.writeOnce(page, first, write);
      if (!navigation.collection) return write(out, first);
      out.writeArray(page.tuples, write);
      const next =
        page.next &&
        nestedNextLink(url(out, tuple), expansion, page, out.it?.(out.root), lastingOptions(out.style.url));
      if (next) bytes.text(this.#name(field.name, 'nextLink') + jsonString(next));
    };
  }
}
