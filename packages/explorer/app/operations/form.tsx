import { useId, useState } from 'preact/hooks';
import type { Entry } from '../editor/entries.ts';
import { FieldRow } from '../editor/field-row.tsx';
import { Problem } from '../problem.tsx';
import { rowsIn } from '../results/columns.ts';
import { Detail, Grid } from '../results/grid.tsx';
import type { Catalog, Operation } from '../service/catalog.ts';
import type { Answer, Connection } from '../service/connection.ts';
import { argumentsOf, fieldsOf, functionUrl } from './calls.ts';

interface Props {
  catalog: Catalog;
  connection: Connection;
  operation: Operation;
  go(url: string): void;
}

function Outcome({
  catalog,
  connection,
  answer: { json, status },
}: Pick<Props, 'catalog' | 'connection'> & { answer: Answer }) {
  const shared = { catalog, connection, source: undefined, onEdit: () => undefined };
  const list = json?.get('value');
  return (
    <section class="card results" aria-label="Result">
      <div class="view">
        {json && (Array.isArray(list) ? <Grid {...shared} rows={rowsIn(list)} /> : <Detail {...shared} row={json} />)}
      </div>
      <div class="bar">
        <output class="muted">Done · Status {status}</output>
      </div>
    </section>
  );
}

/** A function's form leads to its URL, where query options can be added. An action runs only from its button. */
export function OperationForm({ catalog, connection, operation, go }: Props) {
  const { kind, name, binding, description } = operation;
  const id = useId();
  const set = [...catalog.sources.values()].find(({ type }) => type === binding?.type);
  const [target, setTarget] = useState(set ? set.name + (binding?.collection || set.singleton ? '' : '()') : '');
  const [entries, setEntries] = useState<ReadonlyMap<string, Entry>>(new Map());
  const [state, setState] = useState<{ hints?: Map<string, string>; busy?: boolean; answer?: Answer; error?: unknown }>(
    {},
  );
  const fields = fieldsOf(catalog, operation);

  const submit = (event: Event): void => {
    event.preventDefault();
    const { values, hints } = argumentsOf(fields, operation, entries);
    const path = binding ? `${target}/${name}` : name;
    if (state.busy) return;
    if (hints.size > 0) setState({ hints });
    else if (kind === 'function') go(functionUrl(path, fields, values));
    else {
      setState({ busy: true });
      connection.write('POST', path, values).then(
        (answer) => setState({ answer }),
        (error: unknown) => setState({ error }),
      );
    }
  };

  return (
    <>
      <div class="title">
        <h1>{name}</h1>
      </div>
      {description && <p class="description">{description}</p>}
      <form class="card call" aria-label="Parameters" onSubmit={submit}>
        {binding && (
          <div class="field">
            <label for={id}>Called on</label>
            <input id={id} required value={target} onInput={({ currentTarget }) => setTarget(currentTarget.value)} />
          </div>
        )}
        {fields.map((field, i) => {
          const own = field.property.name;
          return (
            <FieldRow
              key={own}
              field={field}
              entry={entries.get(own)}
              absent={operation.parameters[i]?.optional ? 'default' : ''}
              hint={state.hints?.get(own)}
              onChange={(next) => setEntries((all) => new Map(all).set(own, next))}
            />
          );
        })}
        <div class="bar">
          <span class="muted">{kind === 'action' ? 'An action may change data.' : 'A function only reads.'}</span>
          <button type="submit" class="primary" aria-disabled={state.busy}>
            {kind === 'action' ? 'Run action' : 'Call'}
          </button>
        </div>
      </form>
      {state.error !== undefined && <Problem error={state.error} />}
      {state.answer && <Outcome catalog={catalog} connection={connection} answer={state.answer} />}
    </>
  );
}
