import { type Expression, printExpression } from '@tradewind/core';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../problem.tsx';
import type { Catalog, Property } from '../service/catalog.ts';
import { asComparison, asExpression, type Comparison, needsValue, operatorsFor } from './conditions.ts';
import { Adder, Chip, Line, labelled, Picker } from './controls.tsx';

interface EditorProps {
  given: Comparison;
  property: Property;
  choices: readonly string[] | undefined;
  /** It is not in the URL yet. */
  isNew: boolean;
  onChange(condition: Expression): void;
}

/** Keeps what is typed to itself until it is a value of the property's type. */
function ComparisonEditor({ given, property, choices, isNew, onChange }: EditorProps) {
  const [draft, setDraft] = useState(given);
  const [hint, setHint] = useState('');
  const parts = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    setDraft(given);
    setHint('');
    if (isNew) parts.current?.querySelector<HTMLElement>('[aria-label^="Value"]')?.focus();
  }, [given.path, given.operator, given.value, isNew]);

  const apply = (next: Comparison): void => {
    setDraft(next);
    if (isNew && needsValue(next) && next.value === '') return;
    try {
      onChange(asExpression(next, property));
      setHint('');
    } catch (error) {
      setHint(messageOf(error));
    }
  };
  const label = `Value of ${given.path}`;
  return (
    <span class="parts" ref={parts}>
      <code>{given.path}</code>
      <Picker
        label={`Operator for ${given.path}`}
        value={draft.operator}
        options={operatorsFor(property)}
        onPick={(operator) => apply({ ...draft, operator })}
      />
      {needsValue(draft) && choices && (
        <Picker
          label={label}
          value={draft.value}
          options={labelled([...new Set([...choices, draft.value])])}
          onPick={(value) => apply({ ...draft, value })}
        />
      )}
      {needsValue(draft) && !choices && (
        <input
          aria-label={label}
          aria-invalid={hint !== ''}
          placeholder="value"
          value={draft.value}
          onInput={({ currentTarget: { value } }) => setDraft({ ...draft, value })}
          onChange={({ currentTarget: { value } }) => apply({ ...draft, value })}
        />
      )}
      {hint && (
        <span class="fault" role="alert">
          {hint}
        </span>
      )}
    </span>
  );
}

interface Props {
  catalog: Catalog;
  fields: ReadonlyMap<string, Property>;
  conditions: readonly Expression[];
  onChange(conditions: Expression[]): void;
}

export function FilterLine({ catalog, fields, conditions, onChange }: Props) {
  const [pending, setPending] = useState<Comparison>();
  const items = [
    ...conditions.map((condition) => ({ name: printExpression(condition), given: asComparison(condition, fields) })),
    ...(pending ? [{ name: pending.path, given: pending }] : []),
  ];
  // A new condition has the place that it will have in the URL, so that it keeps the focus when it gets there.
  const chips = items.map(({ name, given }, i) => {
    const isNew = i === conditions.length;
    const property = given && fields.get(given.path);
    const splice = (...replacement: Expression[]): void => {
      if (isNew) setPending(undefined);
      if (!isNew || replacement.length > 0) onChange(conditions.toSpliced(i, 1, ...replacement));
    };
    return (
      <Chip key={i} name={name} onRemove={() => splice()}>
        {property && (
          <ComparisonEditor
            given={given}
            property={property}
            choices={catalog.choices(property.type)}
            isNew={isNew}
            onChange={splice}
          />
        )}
      </Chip>
    );
  });
  return (
    <Line label="Filter">
      {chips}
      <Adder
        label="Add a filter"
        choices={[...fields.keys()]}
        onAdd={(path) => setPending({ path, operator: 'eq', value: '' })}
      />
    </Line>
  );
}
