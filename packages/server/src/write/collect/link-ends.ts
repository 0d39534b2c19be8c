import type { Meta, Model, Navigation, OrmProperty } from '../../model/model.ts';

const ENDS = new WeakMap<Model, Map<OrmProperty, Navigation[]>>();

/** The navigation properties that serve a relation, from either of its ends. That of the row with the key comes first. */
export function endsOf(model: Model, meta: Meta, orm: OrmProperty): Navigation[] {
  const known = ENDS.get(model) ?? new Map<OrmProperty, Navigation[]>();
  let ends = known.get(orm);
  if (ends) return ends;
  const holds = (other: Meta | undefined): boolean => other?.root.class === meta.root.class;
  const all = [...model.types.values()].flatMap((type) => (type.kind === 'entity' ? type.navigations : []));
  ends = [
    ...new Set(
      all.filter(({ holder, source, field }) => holder === 'source' && holds(source.meta) && field === orm.name),
    ),
    ...new Set(
      all.filter(({ holder, type, inverse }) => holder === 'target' && holds(type.meta) && inverse?.name === orm.name),
    ),
  ];
  ENDS.set(model, known.set(orm, ends));
  return ends;
}

/** Whether a client's value for a relation is ignored: always, or once the entity exists. The rules of both ends apply. */
export const isFixed = (ends: readonly Navigation[], exists: boolean): boolean =>
  ends.some(({ options }) => options.readOnly || (exists && options.immutable));
