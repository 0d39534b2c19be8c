import { type JsonValue, stringifyJson } from '@tradewind/core';
import { useLoad } from '../hooks.ts';
import { Problem } from '../problem.tsx';
import type { Answer, Connection } from '../service/connection.ts';
import { textOf } from '../service/values.ts';
import { rowsIn } from './columns.ts';

function indented(value: JsonValue, indent = ''): string {
  if (!Array.isArray(value) && !(value instanceof Map)) return stringifyJson(value);
  const inner = `${indent}  `;
  const lines = Array.isArray(value)
    ? value.map((item) => inner + indented(item, inner))
    : [...value].map(([name, item]) => `${inner}${JSON.stringify(name)}: ${indented(item, inner)}`);
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return lines.length > 0 ? `${open}\n${lines.join(',\n')}\n${indent}${close}` : `${open}${close}`;
}

export function Raw({ answer: { json, text, status } }: { answer: Answer }) {
  if (status === 204) return <p class="empty">There is nothing here: the value is null.</p>;
  return <pre>{json ? indented(json) : text}</pre>;
}

/** Starts a line at each main clause. What is in quotes is matched only to be passed over. */
const inLines = (sql: string): string =>
  sql.replace(
    /"[^"]*"|'[^']*'| (?=(?:from|(?:left|inner|cross) join|where|group by|having|order by|limit|union) )/g,
    (match) => (match === ' ' ? '\n' : match),
  );

/** Runs the query again, asking for its statements, so that the other views show what any client gets. */
export function Sql({ connection, url, prefer }: { connection: Connection; url: string; prefer: string }) {
  const asking = [prefer, 'odata.include-annotations="Tradewind.sql"'];
  const { value, error, busy } = useLoad((signal) => connection.read(url, asking, signal), [connection, url, prefer]);
  if (busy) return null;
  if (!value) return <Problem error={error} />;
  const statements = rowsIn(value.json?.get('@Tradewind.sql'));
  if (statements.length === 0) return <p class="empty">This answer came with no SQL.</p>;
  return (
    <ol class="statements">
      {statements.map((statement, i) => {
        const parameters = statement.get('parameters');
        return (
          <li key={i}>
            <pre>{inLines(textOf(statement.get('sql') ?? ''))}</pre>
            <pre class="muted">
              {Array.isArray(parameters) &&
                parameters.map((each, n) => `$${n + 1} = ${stringifyJson(each)}`).join('\n')}
            </pre>
          </li>
        );
      })}
    </ol>
  );
}
