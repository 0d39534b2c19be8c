import { type Aggregate, printExpression } from '@tradewind/core';
import type { Property } from '../service/catalog.ts';
import { isNumeric } from '../service/values.ts';
import { Adder, Chip, Line } from './controls.tsx';
import { type Form, pathOf } from './form.ts';

const METHODS: readonly { method: string; label: string; fits(property: Property): boolean }[] = [
  { method: 'sum', label: 'Sum', fits: isNumeric },
  { method: 'average', label: 'Average', fits: isNumeric },
  { method: 'min', label: 'Min', fits: (property) => isNumeric(property) || /Date|Time/.test(property.type) },
  { method: 'max', label: 'Max', fits: (property) => isNumeric(property) || /Date|Time/.test(property.type) },
  { method: 'countdistinct', label: 'Distinct', fits: () => true },
];

function describe({ expression, method }: Aggregate): string {
  const path = printExpression(expression);
  if (path === '$count') return 'count of rows';
  return method ? `${method} of ${path}` : path;
}

/** What can be added. An alias must not be the name of a property. */
function offers(fields: ReadonlyMap<string, Property>): Aggregate[] {
  const free = (alias: string): string => (fields.has(alias) ? free(`${alias}_`) : alias);
  const own = [...fields].filter(([path]) => !path.includes('/'));
  const others = METHODS.flatMap(({ method, label, fits }) =>
    own
      .filter(([, property]) => fits(property))
      .map(([path]) => ({ at: 0, from: [], expression: pathOf(path), method, alias: free(`${label}_${path}`) })),
  );
  return [{ at: 0, from: [], expression: pathOf('$count'), alias: free('Count') }, ...others];
}

interface Props {
  fields: ReadonlyMap<string, Property>;
  form: Form;
  onChange(form: Form): void;
}

export function GroupLine({ fields, form, onChange }: Props) {
  const { groups, aggregates } = form;
  const grouped = groups.map(printExpression);
  const open = offers(fields).filter(
    (offer) => !aggregates.some((each) => each.alias === offer.alias || describe(each) === describe(offer)),
  );
  return (
    <Line label="Group">
      {grouped.map((name, i) => (
        <Chip key={name} name={name} onRemove={() => onChange({ ...form, groups: groups.toSpliced(i, 1) })} />
      ))}
      <Adder
        label="Group by"
        text="By"
        choices={[...fields.keys()].filter((path) => !grouped.includes(path))}
        onAdd={(path) => onChange({ ...form, groups: [...groups, pathOf(path)] })}
      />
      {aggregates.map((aggregate, i) => (
        <Chip
          key={aggregate.alias}
          name={describe(aggregate)}
          onRemove={() => onChange({ ...form, aggregates: aggregates.toSpliced(i, 1) })}
        />
      ))}
      <Adder
        label="Add an aggregate"
        text="Aggregate"
        choices={open.map(describe)}
        onAdd={(choice) =>
          onChange({ ...form, aggregates: [...aggregates, ...open.filter((offer) => describe(offer) === choice)] })
        }
      />
    </Line>
  );
}
