import { ServiceError } from '@tradewind/client';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useLoad } from '../hooks.ts';
import { Problem } from '../problem.tsx';
import { readable } from '../route.ts';
import type { Catalog, Source } from '../service/catalog.ts';
import type { Connection, Row } from '../service/connection.ts';
import { Conflict } from './conflict.tsx';
import { changesOf, type Entry, entryOf, fieldsOf } from './entries.ts';
import { FieldRow } from './field-row.tsx';

export interface Editing {
  readonly source: Source;
  /** Undefined for a new row. */
  readonly address?: string;
}

interface Version {
  readonly row: Row;
  readonly etag: string | undefined;
}

interface Props {
  catalog: Catalog;
  connection: Connection;
  editing: Editing;
  /** Gets what was done, if anything was. */
  onClose(outcome?: string): void;
}

const isStale = (error: unknown): boolean => error instanceof ServiceError && error.status === 412;

/** The second half of a double click is no confirmation. */
const isRepeat = ({ detail }: MouseEvent): boolean => detail > 1;

/** The grid may show only some of a row's values, and old ones, so the row is read again. */
async function readVersion(connection: Connection, address: string | undefined): Promise<Version> {
  const answer = address === undefined ? undefined : await connection.read(address);
  return { row: answer?.json ?? new Map(), etag: answer?.etag };
}

function Form({ catalog, connection, editing: { source, address }, first, onClose }: Props & { first: Version }) {
  const [base, setBase] = useState(first);
  const [entries, setEntries] = useState<ReadonlyMap<string, Entry>>(new Map());
  const [theirs, setTheirs] = useState<Version>();
  const [failure, setFailure] = useState<{ error?: unknown; hints?: ReadonlyMap<string, string> }>({});
  const [doomed, setDoomed] = useState(false);
  const working = useRef(false);
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => {
    const find = (selector: string) => form.current?.querySelector<HTMLElement>(selector);
    (find('[aria-invalid=true]') ?? find('.field > :enabled'))?.focus();
  }, [failure]);
  const fields = fieldsOf(catalog, source, address === undefined);

  /** A second click must not make a second row. */
  const attempt = async (
    work: () => Promise<unknown>,
    outcome: string,
    onStale: (now: Version) => void,
  ): Promise<void> => {
    if (working.current) return;
    working.current = true;
    try {
      await work().then(
        () => onClose(outcome),
        async (error: unknown) =>
          isStale(error) ? onStale(await readVersion(connection, address)) : Promise.reject(error),
      );
    } catch (error) {
      const details = error instanceof ServiceError ? [error, ...error.details] : [];
      setFailure({ error, hints: new Map(details.map(({ target = '', message }) => [target, message])) });
    } finally {
      working.current = false;
    }
  };

  const save = (version: Version, edits: ReadonlyMap<string, Entry>): void => {
    const { values, hints } = changesOf(fields, version.row, edits);
    if (hints.size > 0) setFailure({ hints });
    else if (address === undefined)
      void attempt(() => connection.write('POST', source.name, values), 'Created', setTheirs);
    else if (values.size === 0) onClose();
    else void attempt(() => connection.write('PATCH', address, values, version.etag), 'Saved', setTheirs);
  };

  const remove = (url: string): Promise<void> =>
    attempt(
      () => connection.write('DELETE', url, undefined, base.etag),
      'Deleted',
      (now) => {
        setBase(now);
        setEntries(new Map());
        setDoomed(false);
        setFailure({ error: 'Someone else has changed this row, so it was not deleted. These are its values now.' });
      },
    );

  if (theirs) {
    const resolve = (chosen: Map<string, Entry>): void => {
      setBase(theirs);
      setEntries(chosen);
      setTheirs(undefined);
      save(theirs, chosen);
    };
    return (
      <Conflict
        fields={fields}
        base={base.row}
        edits={entries}
        theirs={theirs.row}
        onResolve={resolve}
        onDiscard={() => onClose()}
      />
    );
  }
  const submit = (event: Event): void => {
    event.preventDefault();
    save(base, entries);
  };
  return (
    <form ref={form} onSubmit={submit}>
      {failure.error !== undefined && <Problem error={failure.error} />}
      <div class="body">
        {fields.map((field) => {
          const { name } = field.property;
          const entry = entries.has(name) ? entries.get(name) : entryOf(field, base.row);
          const change = (next: Entry): void => setEntries((all) => new Map(all).set(name, next));
          return <FieldRow key={name} field={field} entry={entry} hint={failure.hints?.get(name)} onChange={change} />;
        })}
      </div>
      <div class="bar">
        {address !== undefined && source.may.delete && (
          <button
            type="button"
            class="danger"
            onClick={(click) => (doomed && !isRepeat(click) ? remove(address) : setDoomed(true))}
          >
            {doomed ? 'Delete for good' : 'Delete'}
          </button>
        )}
        <button type="button" onClick={() => onClose()}>
          Cancel
        </button>
        <button type="submit" class="primary">
          Save
        </button>
      </div>
    </form>
  );
}

/** The browser's own dialog keeps the focus inside, closes on Escape, and gives the focus back. */
export function Editor(props: Props) {
  const { connection, editing, onClose } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  const outcome = useRef<string>(undefined);
  const { value, error } = useLoad(() => readVersion(connection, editing.address), [editing]);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (done?: string): void => {
    outcome.current = done;
    dialog.current?.close();
  };
  return (
    <dialog ref={dialog} aria-labelledby="editor-title" onClose={() => onClose(outcome.current)}>
      <h2 id="editor-title">{editing.address ? readable(editing.address) : `New row in ${editing.source.name}`}</h2>
      {error !== undefined && <Problem error={error} />}
      {value && <Form {...props} first={value} onClose={close} />}
    </dialog>
  );
}
