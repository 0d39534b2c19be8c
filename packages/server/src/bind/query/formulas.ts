import type { Property } from '../../model/model.ts';
import { hasVolatile, isBesideVersion } from '../../model/volatile.ts';
import type { Access } from '../access.ts';
import { propertyOf } from '../nodes.ts';
import type { Expr, Instance, Selection } from '../tree.ts';

function formulasOf(access: Access, of: Instance, properties: readonly Property[]): Expr[] {
  return properties.flatMap((property) => {
    const { storage, type } = property;
    const covered = storage.kind === 'formula' || storage.kind === 'inline' || isBesideVersion(property);
    if (!covered || !access.permits(property)) return [];
    if (type.kind === 'scalar') return property.collection ? [] : propertyOf(of, property);
    return formulasOf(access, { kind: 'complex', from: of, property, type, set: undefined }, type.properties);
  });
}

/**
 * A formula can change while its row does not, so an ETag covers the formulas that the caller may read. In a
 * collection it covers only those that are served, since the others would be worked out for each row in vain.
 */
export function coveringFormulas(access: Access, selection: Selection, all: boolean): Selection {
  const { entity, fields } = selection;
  if (!entity || selection.shared) return selection;
  const { instance, type, set } = entity;
  if (!set.meta.root.props.concat(set.meta.props).some(({ formula }) => formula) && !hasVolatile(type))
    return selection;
  const wanted = ({ name }: Property): boolean => all || fields.some((field) => field.name === name);
  const formulas = [
    ...formulasOf(access, instance, type.properties.filter(wanted)),
    ...type.derived.flatMap((each) => {
      const own = each.properties.filter((property) => !each.base?.properties.includes(property));
      return formulasOf(access, { kind: 'derived', from: instance, type: each, set }, own.filter(wanted));
    }),
  ];
  return { ...selection, formulas };
}
