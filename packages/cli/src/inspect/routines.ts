import type { EntityManager } from '@mikro-orm/postgresql';
import { type Column, peeledTypes } from './catalog.ts';

/** The type of a parameter or a result, with any domain resolved to the type under it. */
export interface ValueType extends Pick<Column, 'type' | 'dimensions'> {
  /** As a cast names it. */
  readonly sql: string;
  readonly isPseudo: boolean;
  /** For a composite type: the table or the type that describes it, and its members. */
  readonly relation: number;
  readonly members: readonly { readonly name: string; readonly type: number }[] | null;
}

export interface Argument {
  /** Empty where it has none. */
  readonly name: string;
  readonly type: number;
  /** In, out, both, variadic, or a column of `returns table`. */
  readonly mode: 'i' | 'o' | 'b' | 'v' | 't';
}

export interface Routine {
  readonly schema: string;
  readonly name: string;
  readonly isProcedure: boolean;
  readonly isVolatile: boolean;
  readonly isDefiner: boolean;
  readonly returnsSet: boolean;
  readonly returns: number;
  readonly arguments: readonly Argument[];
  /** How many of the last inputs have a default. */
  readonly defaults: number;
  readonly comment: string | null;
}

export interface Routines {
  readonly routines: readonly Routine[];
  readonly types: ReadonlyMap<number, ValueType>;
}

/** Those that one of the `callers` may call. The functions behind a type, an aggregate or an operator serve only that. */
const routinesSql = (callers: string): string => `
  select json_build_object(
    'schema', n.nspname, 'name', p.proname, 'isProcedure', p.prokind = 'p', 'isVolatile', p.provolatile = 'v',
    'isDefiner', p.prosecdef, 'returnsSet', p.proretset, 'returns', p.prorettype::int8, 'defaults', p.pronargdefaults,
    'comment', obj_description(p.oid, 'pg_proc'),
    'arguments', array(
      select json_build_object('name', coalesce(p.proargnames[i], ''), 'type', type::int8, 'mode', coalesce(p.proargmodes[i], 'i'))
      from unnest(coalesce(p.proallargtypes, p.proargtypes::oid[])) with ordinality a (type, i) order by i))::text as description
  from pg_proc p join pg_namespace n on n.oid = p.pronamespace
  where p.prokind in ('f', 'p') and n.nspname !~ '^(pg_|information_schema$|tradewind_changes$)'
    and p.prorettype not in ('trigger'::regtype, 'event_trigger'::regtype)
    and not exists (select from pg_depend where classid = 'pg_proc'::regclass and objid = p.oid and deptype in ('e', 'i'))
    and exists (select from (${callers}) r where has_schema_privilege(r.oid, n.oid, 'usage') and has_function_privilege(r.oid, p.oid, 'execute'))
  order by n.nspname <> 'public', n.nspname, p.proname, p.pronargs, p.oid`;

const typesSql = (ids: readonly number[]): string => `
  select p.id::text, json_build_object(
    'type', p.type, 'dimensions', p.is_array::int, 'sql', format_type(p.id, -1), 'isPseudo', t.typtype = 'p',
    'relation', t.typrelid::int8,
    'members', (select json_agg(json_build_object('name', attname, 'type', atttypid::int8) order by attnum)
      from pg_attribute where attrelid = t.typrelid and attnum > 0 and not attisdropped))::text as description
  from (${peeledTypes(`select unnest('{${ids.join()}}'::oid[])`)}) p join pg_type t on t.oid = p.base`;

export async function readRoutines(em: EntityManager, callers: string): Promise<Routines> {
  const rows = await em.execute<{ description: string }[]>(routinesSql(callers));
  const routines = rows.map(({ description }): Routine => JSON.parse(description));
  const types = new Map<number, ValueType>();
  let wanted = routines.flatMap((routine) => [routine.returns, ...routine.arguments.map(({ type }) => type)]);
  while (wanted.length > 0) {
    const found = await em.execute<{ id: string; description: string }[]>(typesSql([...new Set(wanted)]));
    for (const { id, description } of found) types.set(Number(id), JSON.parse(description));
    const members = found.flatMap(({ id }) => types.get(Number(id))?.members ?? []);
    wanted = members.map(({ type }) => type).filter((id) => !types.has(id));
  }
  return { routines, types };
}
