import type { ComponentChildren } from 'preact';

/** One labelled line of the builder. */
export function Line({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <fieldset class="line">
      <legend>{label}</legend>
      <div>{children}</div>
    </fieldset>
  );
}

export function Chip({ name, onRemove, children }: { name: string; onRemove(): void; children?: ComponentChildren }) {
  const remove = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    // The button is about to go, and the keyboard's place would go with it.
    currentTarget.closest('fieldset')?.querySelector<HTMLElement>('.adder')?.focus();
    onRemove();
  };
  return (
    <span class="chip">
      {children ?? <code>{name}</code>}
      <button type="button" aria-label={`Remove ${name}`} onClick={remove}>
        ×
      </button>
    </span>
  );
}

interface AdderProps {
  label: string;
  /** What it shows, where that is shorter than its label. */
  text?: string;
  choices: readonly string[];
  onAdd(choice: string): void;
}

/** An arrow key on a closed list would add its first entry at once, so it opens the list instead. */
function openOnArrow(event: KeyboardEvent & { currentTarget: HTMLSelectElement }): void {
  const list = event.currentTarget;
  if (!event.key.startsWith('Arrow') || !list.showPicker) return;
  event.preventDefault();
  list.showPicker();
}

export function Adder({ label, text = 'Add', choices, onAdd }: AdderProps) {
  const choose = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    const { value } = currentTarget;
    currentTarget.value = '';
    if (value) onAdd(value);
  };
  return (
    <select class="adder" aria-label={label} disabled={choices.length === 0} onChange={choose} onKeyDown={openOnArrow}>
      <option value="">+ {text}</option>
      {choices.map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
    </select>
  );
}

interface PickerProps {
  label: string;
  value: string;
  /** Labels, by value. */
  options: Readonly<Record<string, string>>;
  onPick(value: string): void;
}

export function Picker({ label, value, options, onPick }: PickerProps) {
  return (
    <select aria-label={label} value={value} onChange={({ currentTarget }) => onPick(currentTarget.value)}>
      {Object.entries(options).map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}

export const labelled = (values: readonly string[]): Record<string, string> =>
  Object.fromEntries(values.map((value) => [value, value]));
