import { type OrderItem, printExpression, printOptions, type QueryOptions } from '@tradewind/core';
import type { Catalog, Target } from '../service/catalog.ts';
import { Adder, Chip, Line, Picker } from './controls.tsx';
import { FilterLine } from './filter-line.tsx';
import { type Form, isGrouped, measuresOf, outputsOf, pathOf, readForm, writeForm } from './form.ts';
import { GroupLine } from './group-line.tsx';

interface LineProps {
  options: QueryOptions;
  choices: readonly string[];
  onChange(options: QueryOptions): void;
}

const textOf = (options: QueryOptions): string => printOptions(options)[0]?.[1] ?? '';

function ItemsLine({
  option,
  label,
  options,
  choices,
  onChange,
}: LineProps & { option: 'select' | 'expand'; label: string }) {
  const items = options[option] ?? [];
  return (
    <Line label={label}>
      {items.map((item, i) => {
        const name = textOf({ [option]: [item] });
        return (
          <Chip key={name} name={name} onRemove={() => onChange({ ...options, [option]: items.toSpliced(i, 1) })} />
        );
      })}
      <Adder
        label={`Add to ${option}`}
        choices={choices.filter((name) => !items.some(({ path }) => path[0] === name))}
        onAdd={(name) => onChange({ ...options, [option]: [...items, { at: 0, path: [name], options: {} }] })}
      />
    </Line>
  );
}

function OrderLine({ options, choices, onChange }: LineProps) {
  const items = options.orderby ?? [];
  const names = items.map(({ expression }) => printExpression(expression));
  const splice = (i: number, ...item: OrderItem[]): void =>
    onChange({ ...options, orderby: items.toSpliced(i, 1, ...item) });
  return (
    <Line label="Order">
      {items.map((item, i) => (
        <Chip key={names[i]} name={`order by ${names[i]}`} onRemove={() => splice(i)}>
          <code>{names[i]}</code>
          <Picker
            label={`Direction of ${names[i]}`}
            value={item.descending ? 'desc' : 'asc'}
            options={{ asc: 'ascending', desc: 'descending' }}
            onPick={(direction) => splice(i, { ...item, descending: direction === 'desc' })}
          />
        </Chip>
      ))}
      <Adder
        label="Order by"
        choices={choices.filter((name) => !names.includes(name))}
        onAdd={(path) => splice(items.length, { expression: pathOf(path), descending: false })}
      />
    </Line>
  );
}

interface Props {
  catalog: Catalog;
  target: Target;
  options: QueryOptions;
  onChange(options: QueryOptions): void;
}

/** Shows the URL's tree, and keeps nothing of its own, so the two cannot differ. */
export function Builder({ catalog, target: { source, collection }, options, onChange }: Props) {
  const fields = catalog.fields(source);
  const form = readForm(options);
  const change = (next: Form): void => onChange(writeForm(next, options));
  const shared = { options, onChange };
  const names = (members: readonly { name: string }[]): string[] => members.map(({ name }) => name);
  const sortable = !form ? measuresOf(options.apply) : isGrouped(form) ? outputsOf(form) : [...fields.keys()];
  return (
    <div class="builder">
      {collection && form && (
        <FilterLine
          catalog={catalog}
          fields={fields}
          conditions={form.conditions}
          onChange={(conditions) => change({ ...form, conditions })}
        />
      )}
      {!options.apply && (
        <>
          <ItemsLine option="select" label="Select" choices={names(source.properties)} {...shared} />
          <ItemsLine option="expand" label="Expand" choices={names(source.navigations)} {...shared} />
        </>
      )}
      {collection && form && <GroupLine fields={fields} form={form} onChange={change} />}
      {!form && (
        <Line label="Apply">
          <Chip name={textOf({ apply: options.apply })} onRemove={() => onChange({ count: options.count })} />
        </Line>
      )}
      {collection && <OrderLine choices={sortable} {...shared} />}
    </div>
  );
}
