import type { Entity, Field, SetOptions } from './entity.ts';
import { claimAll, isPlainName, Names, odataName } from './names.ts';
import type { MappedColumn, Source } from './sources.ts';

/** An entity while its members are named and added. */
export class Draft {
  readonly entity: Entity;
  /** The OData name of a column. Columns are named first, so that no navigation takes the name of one. */
  readonly propertyOf: (column: MappedColumn) => string;
  readonly #members = new Names();
  readonly #fields = new Names();

  constructor(source: Source, entity: Entity) {
    this.entity = entity;
    const wanted = ({ name }: MappedColumn): [string] => [odataName(name)];
    this.propertyOf = claimAll(this.#members, source.columns, ({ name }) => odataName(name) === name, wanted);
  }

  /** Takes a name for a navigation property, and returns its field. */
  navigation(...[first, ...others]: [string, ...string[]]): string {
    return this.fieldFor(this.#members.claim(odataName(first), ...others.map(odataName)));
  }

  /** Gives a set without a key one that is made of each row's values. */
  keyByRows(): void {
    const name = this.#members.claim('_row');
    // The ORM insists on a primary key. The service does not use this one.
    const options = {
      type: 'bigint',
      primary: true,
      autoincrement: false,
      hidden: true,
      formula: 'row_number() over ()',
    } as const;
    this.add(this.#fields.claim('rowNumber'), { kind: 'scalar', held: 'bigint', options });
    this.configure(() => ({ rowKey: { name } }));
  }

  /** The entity's own name for a member. It differs only where the ORM could not take the OData name. */
  fieldFor(member: string): string {
    const field = this.#fields.claim(isPlainName(member) ? member : `field_${member.replace(/\W/g, '')}`);
    if (field !== member) this.configure(({ names }) => ({ names: { ...names, [field]: member } }));
    return field;
  }

  add(field: string, definition: Field): void {
    this.entity.fields.set(field, definition);
  }

  configure(change: (current: SetOptions) => SetOptions): void {
    const options = this.entity.set?.options;
    if (options) Object.assign(options, change(options));
  }
}
