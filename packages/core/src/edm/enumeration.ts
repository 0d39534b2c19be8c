import type { ScalarType } from './scalar-type.ts';

export interface EnumMember {
  readonly name: string;
  readonly value: number;
  /** What the database holds for this member. */
  readonly stored: string;
}

/** A value's canonical text is its member's name, or for flags the names joined by commas. */
export interface EnumType extends ScalarType {
  readonly members: readonly EnumMember[];
  readonly flags: boolean;
}

export function isEnumType(type: ScalarType): type is EnumType {
  return 'members' in type;
}

/** `sql` is `text` where the database holds names, and an integer type where it holds the members' values. */
export function enumType(name: string, members: readonly EnumMember[], sql: string, flags: boolean): EnumType {
  const byName = new Map(members.map((member) => [member.name, member]));
  const byStored = new Map(members.map((member) => [member.stored, member]));

  const toNumber = (text: string): number | undefined => {
    const parts = text.split(',').map((part) => part.trim());
    const values = parts.map((part) => (/^[+-]?\d{1,9}$/.test(part) ? Number(part) : byName.get(part)?.value));
    if (!values.every((value) => value !== undefined) || (values.length > 1 && !flags)) return undefined;
    return values.reduce((all, value) => all | value);
  };

  const toNames = (value: number): string | undefined => {
    const exact = members.find((member) => member.value === value);
    if (exact || !flags) return exact?.name;
    const set = members.filter((member) => member.value !== 0 && (member.value & value) === member.value);
    if (set.reduce((all, member) => all | member.value, 0) !== value) return undefined;
    return set.map((member) => member.name).join(',') || '0';
  };

  return {
    kind: 'scalar',
    name,
    members,
    flags,
    json: 'string',
    expected: `${flags ? 'any' : 'one'} of ${members.map((member) => member.name).join(', ')}`,
    parse: (text) => {
      const value = toNumber(text);
      return value === undefined ? undefined : toNames(value);
    },
    literal: (value) => `${name}'${value}'`,
    sql,
    toSql: (value) => byName.get(value)?.stored ?? String(toNumber(value)),
    select: (expression) => `${expression}::text`,
    fromSql: (text) => byStored.get(text)?.name ?? (flags ? toNames(Number(text)) : undefined) ?? text,
  };
}
