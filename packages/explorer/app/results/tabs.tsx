interface Props {
  names: readonly string[];
  current: string;
  onPick(name: string): void;
}

const STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

/** One stop for the Tab key, and arrows within. */
export function Tabs({ names, current, onPick }: Props) {
  const move = ({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLElement }): void => {
    const step = STEPS[key];
    if (!step) return;
    const next = (names.indexOf(current) + step + names.length) % names.length;
    onPick(names[next] ?? current);
    currentTarget.querySelectorAll('button')[next]?.focus();
  };
  return (
    <div role="tablist" aria-label="Views" onKeyDown={move}>
      {names.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === current}
          tabIndex={name === current ? 0 : -1}
          onClick={() => onPick(name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
