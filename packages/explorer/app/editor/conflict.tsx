import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Row } from '../service/connection.ts';
import { type Entry, entryOf, type Field } from './entries.ts';

interface Props {
  fields: readonly Field[];
  /** The row as it was when editing began. */
  base: Row;
  edits: ReadonlyMap<string, Entry>;
  /** The row as it is stored now. */
  theirs: Row;
  /** Gets the values that are to replace the stored ones. */
  onResolve(entries: Map<string, Entry>): void;
  onDiscard(): void;
}

const shown = (entry: Entry | undefined) => (typeof entry === 'string' ? entry : <span class="null">null</span>);

/** Shows each value in which the two versions differ. At first, each side keeps what it changed, and the user wins a tie. */
export function Conflict({ fields, base, edits, theirs, onResolve, onDiscard }: Props) {
  const differences = fields.flatMap((field) => {
    const { name } = field.property;
    const [before, stored] = [entryOf(field, base), entryOf(field, theirs)];
    const mine = edits.has(name) ? edits.get(name) : before;
    if (mine === stored || mine === undefined) return [];
    return [
      { name, mine, stored, locked: field.locked, edited: mine !== before, both: mine !== before && stored !== before },
    ];
  });
  const [kept, setKept] = useState(() => differences.filter(({ edited }) => edited).map(({ name }) => name));
  const heading = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => heading.current?.focus(), []);
  const chosen = differences.filter(({ name }) => kept.includes(name)).map(({ name, mine }) => [name, mine] as const);

  return (
    <>
      <div class="body">
        <p class="warning" role="alert" tabIndex={-1} ref={heading}>
          Someone else changed this row while you had it open. Choose the values to keep.
        </p>
        <table class="conflict">
          <thead>
            <tr>
              <th scope="col">Property</th>
              <th scope="col">Your version</th>
              <th scope="col">Stored now</th>
            </tr>
          </thead>
          <tbody>
            {differences.map(({ name, mine, stored, locked, both }) => (
              <tr key={name}>
                <th scope="row">
                  {name}
                  {both && <small class="fault">changed by both</small>}
                </th>
                {[true, false].map((isMine) => (
                  <td key={String(isMine)}>
                    <label>
                      <input
                        type="radio"
                        name={name}
                        disabled={locked}
                        checked={kept.includes(name) === isMine}
                        onChange={() => setKept(isMine ? [...kept, name] : kept.filter((each) => each !== name))}
                      />
                      {shown(isMine ? mine : stored)}
                    </label>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div class="bar">
        <button type="button" onClick={onDiscard}>
          Discard my changes
        </button>
        <button type="button" class="primary" onClick={() => onResolve(new Map(chosen))}>
          Save these values
        </button>
      </div>
    </>
  );
}
