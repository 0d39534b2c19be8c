import type { Annotations, CsdlSchema } from '@tradewind/core';
import type { Model } from './model.ts';

/** A description that the options give wins. */
function described<Item extends { readonly annotations?: Annotations }>(item: Item, comment: string | undefined): Item {
  return comment ? { ...item, annotations: { 'Core.Description': comment, ...item.annotations } } : item;
}

/** Adds the `comment` of each entity and property to the metadata document. */
export function withComments(schema: CsdlSchema, model: Model): CsdlSchema {
  const types = schema.types.map((each) => {
    const type = model.types.get(each.name);
    if (!type || type.kind === 'scalar') return each;
    const { meta, members } = type;
    const properties = each.properties.map((property) =>
      described(property, meta?.properties[members.get(property.name)?.field ?? '']?.comment),
    );
    return described({ ...each, properties }, meta?.comment);
  });
  const sources = schema.container.sources.map((each) =>
    described(each, model.sets.get(each.name)?.type.meta?.comment),
  );
  return { ...schema, types, container: { ...schema.container, sources } };
}
