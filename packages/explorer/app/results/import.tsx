import type { Progress } from '@tradewind/client';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Problem } from '../problem.tsx';
import { Picker } from '../query/controls.tsx';
import type { Source } from '../service/catalog.ts';
import type { Connection } from '../service/connection.ts';
import { numberOf } from '../service/values.ts';

const WHOLE = new Intl.NumberFormat('en');
const DECIMALS = { '': 'As the file shows', point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' };
const DATES = { '': 'As the file shows', dmy: 'Day first: 31/12/2024', mdy: 'Month first: 12/31/2024' };

function describe({ status, done, total }: Partial<Progress>): string {
  if (status === undefined) return 'Sending the file…';
  if (status === 'queued') return 'Waiting for a worker…';
  return total === undefined ? 'Checking the file…' : `${WHOLE.format(done ?? 0)} of ${WHOLE.format(total)} rows`;
}

interface Props {
  connection: Connection;
  source: Source;
  onClose(done?: string): void;
}

/** Uploads a CSV file to a set. Closing the dialog cancels the import. */
export function Import({ connection, source, onClose }: Props) {
  const modes = {
    ...(source.may.create && { POST: 'Add new rows' }),
    ...(source.may.update && { PATCH: 'Update rows by key, and add the others' }),
  };
  const dialog = useRef<HTMLDialogElement>(null);
  const outcome = useRef<string>(undefined);
  const [leaving] = useState(() => new AbortController());
  const [file, setFile] = useState<File>();
  const [method, setMethod] = useState(source.may.create ? 'POST' : 'PATCH');
  const [decimal, setDecimal] = useState('');
  const [dates, setDates] = useState('');
  const [progress, setProgress] = useState<Partial<Progress>>();
  const [error, setError] = useState<unknown>();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  useEffect(() => () => leaving.abort(), []);

  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (!file || progress) return;
    setError(undefined);
    setProgress({});
    try {
      const type = ['text/csv', decimal && `decimal=${decimal}`, dates && `dates=${dates}`].filter(Boolean).join(';');
      const { json } = await connection.upload(
        method,
        source.name,
        new Blob([file], { type }),
        leaving.signal,
        setProgress,
      );
      const [created, updated] = ['created', 'updated'].map((name) => WHOLE.format(numberOf(json?.get(name)) ?? 0));
      const guessed = json?.get('encoding') === 'windows-1252' ? ', read as Windows-1252' : '';
      outcome.current = `Imported: ${created} new, ${updated} updated${guessed}`;
      dialog.current?.close();
    } catch (failure) {
      setError(failure);
      setProgress(undefined);
    }
  };

  return (
    <dialog ref={dialog} class="import" aria-labelledby="import-title" onClose={() => onClose(outcome.current)}>
      <h2 id="import-title">Import into {source.name}</h2>
      <form onSubmit={submit}>
        <div class="body">
          <fieldset disabled={progress !== undefined}>
            <span>File</span>
            <input
              type="file"
              aria-label="File"
              accept=".csv,.tsv,.txt"
              required
              onChange={({ currentTarget }) => setFile(currentTarget.files?.[0])}
            />
            <span>Rows</span>
            <Picker label="Rows" value={method} options={modes} onPick={setMethod} />
            <span>Decimal mark</span>
            <Picker label="Decimal mark" value={decimal} options={DECIMALS} onPick={setDecimal} />
            <span>Dates</span>
            <Picker label="Dates" value={dates} options={DATES} onPick={setDates} />
          </fieldset>
          {progress && (
            <p>
              <progress aria-label="Import" {...(progress.total && { value: progress.done, max: progress.total })} />
              <span class="muted">{describe(progress)}</span>
            </p>
          )}
          {error !== undefined && <Problem error={error} />}
        </div>
        <div class="bar">
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" class="primary" aria-disabled={progress !== undefined}>
            Import
          </button>
        </div>
      </form>
    </dialog>
  );
}
