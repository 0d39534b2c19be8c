import { jsonString, parseJson, stringifyJson } from '@tradewind/core';
import { isDynamicName } from '../../model/open-types.ts';
import type { Cell, Layout } from '../../sql/layout.ts';
import { control, type Dialect } from '../style.ts';
import type { Write } from './output.ts';

/** Writes the members of an open type's column as the entity's own. Those that would pass for something else stay out. */
export function dynamicMembers(dialect: Dialect, { type, fields }: Layout, { column }: Cell): Write {
  const taken = new Set(fields.flatMap((field) => (field.kind === 'value' && field.spread ? [] : field.name)));
  return ({ bytes }, tuple) => {
    const all = parseJson(tuple[column] ?? 'null');
    if (!(all instanceof Map) || !type) return;
    for (const [name, value] of all) {
      if (taken.has(name) || !isDynamicName(type, name)) continue;
      const annotation = dialect.format.metadata === 'none' ? undefined : all.get(`${name}@odata.type`);
      if (typeof annotation === 'string')
        bytes.text(`,${jsonString(name + control(dialect, 'type'))}:${jsonString(annotation)}`);
      bytes.text(`,${jsonString(name)}:${stringifyJson(value)}`);
    }
  };
}
