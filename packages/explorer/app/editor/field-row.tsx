import { useId } from 'preact/hooks';
import type { Entry, Field } from './entries.ts';

interface Props {
  field: Field;
  entry: Entry | undefined;
  hint: string | undefined;
  /** What an empty control stands for. */
  absent?: string;
  onChange(entry: Entry): void;
}

export function FieldRow({ field: { property, locked, choices }, entry, hint, absent = '', onChange }: Props) {
  const id = useId();
  const { name, type, nullable, collection, description } = property;
  const control = {
    id,
    value: entry ?? '',
    disabled: locked,
    'aria-invalid': hint !== undefined,
    'aria-describedby': `${id}-hint`,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => onChange(currentTarget.value),
  };
  const placeholder = entry === null ? 'null' : absent;
  const input = () => {
    if (choices) {
      return (
        <select {...control}>
          <option value="" hidden>
            {placeholder}
          </option>
          {choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      );
    }
    // A one-line control would drop the line breaks of a text.
    const mayBreak = type === 'Edm.String' || type === 'Edm.Untyped';
    return mayBreak ? (
      <textarea rows={1} placeholder={placeholder} {...control} />
    ) : (
      <input placeholder={placeholder} {...control} />
    );
  };
  return (
    <div class="field">
      <div>
        <label for={id} title={description}>
          {name}
        </label>
        <small class="muted">{type.replace(/.*\./, '') + (collection ? '[]' : '')}</small>
      </div>
      {input()}
      {(nullable || entry === null) && !locked && (
        <label class="muted">
          <input
            type="checkbox"
            aria-label={`${name} is null`}
            checked={entry === null}
            onChange={() => onChange(entry === null ? '' : null)}
          />{' '}
          null
        </label>
      )}
      <p id={`${id}-hint`} class="fault">
        {hint}
      </p>
    </div>
  );
}
