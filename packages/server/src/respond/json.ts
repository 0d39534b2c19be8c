import { Edm, jsonString, type ScalarType } from '@tradewind/core';
import { etagAsJson } from '../parse/etags.ts';
import { type Cell, keyOf, type LaidField, type Layout, pathOf, type Tuple, typeOf } from '../read/layout.ts';
import { type ExpandField, expands, linkOf, type Result } from '../read/pages.ts';
import { Budget } from './budget.ts';
import { cellWriter } from './cells.ts';
import { entityPath, lastingOptions, nestedNextLink } from './links.ts';
import { control, countValue, type Style } from './style.ts';

/** Writes members, each of which starts with a comma. `url` gives the URL of the entity that they belong to. */
type Members = (tuple: Tuple, url: () => string) => string;
type Write = (tuple: Tuple) => string;

/** A plain value in a `column`, or other `members`. It is left out where the column `when` is null. */
interface Step {
  readonly when: number;
  readonly column: number;
  readonly head: string;
  readonly write: ((cell: string) => string) | undefined;
  readonly members: Members | undefined;
}

/** The steps of shared layouts, in the formats where they hold nothing of the request. */
const USUAL_STEPS = new WeakMap<readonly LaidField[], readonly Step[]>();

/** JSON itself tells these types, so they are never annotated (JSON Format, section 4.5.3). */
const EVIDENT = [Edm.String, Edm.Boolean, Edm.Untyped].map(({ name }) => name);

/** V8 keeps a sum of strings as a tree of them, until it is sliced. Past this length the tree's memory counts. */
const LONG = 20_000;

const noUrl = (): string => '';
const braced = (head: string, rest: string): string =>
  head === '' ? `{${rest.slice(1)}}` : `{${head.slice(1)}${rest}}`;

export const readItems = (text: string | null | undefined): Tuple[] => JSON.parse(text ?? '[]');

/** Builds the functions that turn tuples into JSON text. All that is the same for every row is worked out once. */
export class JsonWriter {
  readonly #style: Style;
  readonly #expansions: Result['expansions'];
  /** The URL of the entity that `$it` stands for, where expansions use it. */
  readonly #it: ((root: Tuple) => string) | undefined;
  readonly #ancestors: string[] = [];
  #root: Tuple = [];
  readonly #budget: Budget;

  constructor(style: Style, expansions: Result['expansions'], it?: (root: Tuple) => string) {
    this.#style = style;
    this.#expansions = expansions;
    this.#it = it;
    this.#budget = new Budget(style.limits);
  }

  /** The writer of a response's own rows. `first` is a member to start each with, with its comma. */
  root(item: Layout | Cell, first = ''): Write {
    const write = this.item(item, true);
    if (item.kind === 'cell') return write;
    return (tuple) => {
      this.#root = tuple;
      const text = write(tuple);
      // Slicing also makes one string of the many pieces, which then need not be kept.
      return `{${text === '{}' ? first.slice(0, -1) : first}${text.slice(1)}`;
    };
  }

  item(item: Layout | Cell, top = false): Write {
    if (item.kind === 'cell') return this.#cell(item);
    const object = this.#object(item, top);
    return (tuple) => object(tuple, noUrl);
  }

  #cell({ column, type }: Cell): Write {
    const write = cellWriter(type, this.#style.format.ieee754Compatible);
    return (tuple) => {
      const text = tuple[column];
      if (text === null || text === undefined) return 'null';
      this.#budget.text(text.length);
      return write ? write(text) : text;
    };
  }

  #name(name: string, annotation?: string): string {
    return `,${jsonString(annotation === undefined ? name : name + control(this.#style, annotation))}:`;
  }

  #typeMember(name: string, type: ScalarType | { qualifiedName: string }, collection = false): string {
    const primitive = 'name' in type && type.name.startsWith('Edm.');
    const qualified = 'qualifiedName' in type ? type.qualifiedName : type.name.replace(/^Edm\./, '');
    const text = collection ? `Collection(${qualified})` : qualified;
    return this.#name(name, 'type') + JSON.stringify(primitive && this.#style.version === '4.01' ? text : `#${text}`);
  }

  #object(layout: Layout, top: boolean, breaksCycles = false): (tuple: Tuple, url: () => string) => string {
    const { metadata } = this.#style.format;
    const { entity, type } = layout;
    const { fields } = layout;
    const writeFields = this.#fields(layout.shared ? this.#sharedSteps(fields) : this.#steps(fields));
    const id = this.#name('', 'id');
    // An aggregated row is no entity, and says so with a null id.
    const transient = metadata === 'none' ? '' : `${id}null`;
    if (!entity) {
      const head =
        type?.kind === 'complex' ? (metadata === 'full' ? this.#typeMember('', type) : '') : top ? transient : '';
      return (tuple, url) => {
        this.#budget.text(head.length + 20 * fields.length);
        return braced(head, writeFields(tuple, url));
      };
    }

    const { set } = entity;
    const keysWritten = set.type.keys.every((key) => layout.fields.some(({ name }) => name === key.name));
    const [etag, editLink] = [
      this.#name('', 'etag'),
      this.#name('', set.grants.update || set.grants.delete ? 'editLink' : 'readLink'),
    ];
    const overhead = layout.fields.reduce((sum, { name }) => sum + name.length + (metadata === 'full' ? 60 : 4), 30);
    const recursive =
      breaksCycles || layout.fields.some((field) => field.kind === 'expand' && field.expansion.breaksCycles);
    const usual =
      metadata === 'minimal' &&
      keysWritten &&
      !recursive &&
      entity.type === set.type &&
      entity.discriminator === undefined;
    const opening = `{${etag.slice(1)}`;
    return (tuple) => {
      this.#budget.row(overhead);
      let known: string | undefined;
      const url = (): string => (known ??= this.#style.root + entityPath(set, keyOf(entity, tuple)));
      if (tuple[entity.key[0]?.column ?? 0] === null) return braced(transient, writeFields(tuple, url));
      if (layout.reference || (breaksCycles && this.#ancestors.includes(url()))) return braced(id, jsonString(url()));
      if (usual) return `${opening}${etagAsJson(tuple[entity.version] ?? '')}${writeFields(tuple, url)}}`;
      let head = '';
      if (metadata !== 'none') {
        const actual = typeOf(entity, tuple);
        if (metadata === 'full' || actual !== set.type) head += this.#typeMember('', actual);
        if (metadata === 'full' || !keysWritten) head += id + jsonString(url());
        head += etag + etagAsJson(tuple[entity.version] ?? '');
        if (metadata === 'full')
          head +=
            editLink +
            JSON.stringify(actual === set.type ? url() : `${url()}/${encodeURIComponent(actual.qualifiedName)}`);
      }
      if (!recursive) return braced(head, writeFields(tuple, url));
      this.#ancestors.push(url());
      const text = braced(head, writeFields(tuple, url));
      this.#ancestors.pop();
      return text;
    };
  }

  #sharedSteps(fields: readonly LaidField[]): readonly Step[] {
    const { metadata, ieee754Compatible } = this.#style.format;
    const known = metadata === 'full' || ieee754Compatible ? null : USUAL_STEPS.get(fields);
    if (known) return known;
    const steps = this.#steps(fields);
    if (known !== null && steps.every(({ members }) => !members)) USUAL_STEPS.set(fields, steps);
    return steps;
  }

  #steps(fields: readonly LaidField[]): Step[] {
    const { metadata, ieee754Compatible } = this.#style.format;
    const steps: Step[] = [];
    for (const field of fields) {
      const { when = -1 } = field;
      if (field.kind === 'value') {
        const { type, column } = field.cell;
        const annotated =
          (metadata === 'full' || (metadata === 'minimal' && field.dynamic)) && !EVIDENT.includes(type.name);
        const head = (annotated ? this.#typeMember(field.name, type) : '') + this.#name(field.name);
        steps.push({ when, column, head, write: cellWriter(type, ieee754Compatible), members: undefined });
      } else if (field.kind !== 'link' || metadata === 'full') {
        steps.push({ when, column: -1, head: '', write: undefined, members: this.#content(field) });
      }
    }
    return steps;
  }

  /** Nearly all of a large response is written by this loop, so plain values take no call of their own. */
  #fields(steps: readonly Step[]): Members {
    const budget = this.#budget;
    return (tuple, url) => {
      let text = '';
      for (const { when, column, head, write, members } of steps) {
        if (when >= 0 && tuple[when] === null) continue;
        const cell = members ? undefined : tuple[column];
        if (typeof cell === 'string') {
          budget.text(cell.length);
          text += head + (write ? write(cell) : cell);
        } else text += members ? members(tuple, url) : `${head}null`;
      }
      return text;
    };
  }

  #content(field: Exclude<LaidField, { kind: 'value' }>): Members {
    const { metadata } = this.#style.format;
    const name = this.#name(field.name);
    const own = (url: () => string): string => `${url()}/${pathOf(field)}`;
    const links: Members = (_, url) =>
      metadata === 'full'
        ? `${this.#name(field.name, 'associationLink')}${JSON.stringify(`${own(url)}/$ref`)}${this.#name(field.name, 'navigationLink')}${JSON.stringify(own(url))}`
        : '';
    switch (field.kind) {
      case 'object': {
        const object = this.#object(field.layout, false);
        const { exists } = field;
        return (tuple, url) =>
          exists !== undefined && tuple[exists] === null ? `${name}null` : name + object(tuple, () => own(url));
      }
      case 'items': {
        const { item, column, count } = field;
        const write = this.item(item);
        const type = metadata === 'full' && item.type ? this.#typeMember(field.name, item.type, true) : '';
        return (tuple) => {
          const counted =
            count === undefined ? '' : this.#name(field.name, 'count') + countValue(this.#style, tuple[count] ?? '0');
          return `${type}${counted}${name}[${readItems(tuple[column]).map(write).join(',')}]`;
        };
      }
      case 'stream':
        return this.#stream(field, own);
      case 'link':
        return links;
      case 'address': {
        const { entity } = field.layout;
        const head = this.#name(field.name, 'navigationLink');
        return (tuple) =>
          entity ? head + JSON.stringify(this.#style.root + entityPath(entity.set, keyOf(entity, tuple))) : '';
      }
      case 'expand': {
        const write = this.#expansion(field);
        return metadata === 'full' ? (tuple, url) => links(tuple, url) + write(tuple, url) : write;
      }
    }
  }

  #stream(field: LaidField & { kind: 'stream' }, own: (url: () => string) => string): Members {
    const { metadata } = this.#style.format;
    const { name, data, exists, contentType, property } = field;
    const write = data && this.#cell(data);
    return (tuple, url) => {
      let text = '';
      if (metadata === 'full')
        text += ['mediaEditLink', 'mediaReadLink']
          .map((link) => this.#name(name, link) + JSON.stringify(own(url)))
          .join('');
      if (tuple[exists] !== null && (metadata !== 'none' || write)) {
        text +=
          this.#name(name, 'mediaContentType') +
          JSON.stringify(tuple[contentType ?? -1] ?? property.stream?.contentType);
      }
      return write ? text + this.#name(name) + write(tuple) : text;
    };
  }

  #expansion(field: ExpandField): Members {
    const { expansion } = field;
    const { pages, layout, link = [] } = this.#expansions.get(field) ?? {};
    const object = layout && this.#object(layout, false, expansion.breaksCycles);
    const write = (tuple: Tuple): string => object?.(tuple, noUrl) ?? 'null';
    const [name, count, next] = [
      this.#name(field.name),
      this.#name(field.name, 'count'),
      this.#name(field.name, 'nextLink'),
    ];
    if (!expansion.navigation.collection) {
      // Many parents have the same entity here. Its text is the same for all, unless it has expansions of its own.
      const written =
        expansion.breaksCycles || expands(expansion.query.selection) ? undefined : new Map<string, string>();
      return (tuple) => {
        const id = linkOf(link, tuple);
        let text = written?.get(id);
        if (text !== undefined) {
          this.#budget.row(text.length);
          return text;
        }
        const related = pages?.get(id)?.tuples[0];
        text = name + (related ? write(related) : 'null');
        if (related) written?.set(id, text);
        return text;
      };
    }
    const counted = expansion.countOnly || expansion.query.count;
    return (tuple, url) => {
      const page = pages?.get(linkOf(link, tuple));
      const head = counted ? count + countValue(this.#style, page?.count ?? '0') : '';
      if (expansion.countOnly) return head;
      let rows = '';
      for (const row of page?.tuples ?? []) rows += rows === '' ? write(row) : `,${write(row)}`;
      const text = `${head}${name}[${rows.length > LONG ? ` ${rows}`.slice(1) : rows}]`;
      if (!page?.next) return text;
      return (
        text +
        next +
        JSON.stringify(nestedNextLink(url(), expansion, page, this.#it?.(this.#root), lastingOptions(this.#style.url)))
      );
    };
  }
}
