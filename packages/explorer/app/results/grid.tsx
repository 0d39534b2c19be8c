import { JsonNumber, type JsonValue } from '@tradewind/core';
import { useState } from 'preact/hooks';
import { clip } from '../clip.ts';
import { linkTo, linkToRows } from '../route.ts';
import type { Catalog, Property, Source } from '../service/catalog.ts';
import type { Connection, Row } from '../service/connection.ts';
import { addressOf, textOf } from '../service/values.ts';
import { columnsOf, rowsIn, valueAt } from './columns.ts';
import { StreamValue, streamsIn } from './streams.tsx';

export interface RowsProps {
  catalog: Catalog;
  connection: Connection;
  /** The set that the rows are entities of, if they are. */
  source: Source | undefined;
  onEdit(source: Source, address: string): void;
}

const MAX_CELL = 300;

const linkAlong = (address: string, { name, collection }: Property): string =>
  (collection ? linkToRows : linkTo)(`${address}/${name}`);

const isEditable = ({ may }: Source): boolean => may.update || may.delete;

function Expanded({ rows, more, ...props }: RowsProps & { rows: Row[]; more: boolean }) {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{`${more ? 'first ' : ''}${rows.length} ${rows.length === 1 ? 'row' : 'rows'}`}</summary>
      {open && <Grid {...props} rows={rows} />}
    </details>
  );
}

/** A foreign key is shown as a link to what it refers to. */
function Value({
  row,
  path,
  address,
  whole,
  ...props
}: RowsProps & { row: Row; path: string[]; address: string | undefined; whole?: boolean }) {
  const { catalog, source } = props;
  const value = valueAt(row, path);
  const name = path.join('/');
  if (value === undefined) return null;
  if (value === null) return <span class="null">null</span>;
  const related = path.reduce(catalog.related.bind(catalog), source);
  if (related && Array.isArray(value)) {
    const owner = valueAt(row, path.slice(0, -1));
    const more = owner instanceof Map && owner.has(`${path.at(-1)}@odata.nextLink`);
    return <Expanded {...props} source={related} rows={rowsIn(value)} more={more} />;
  }
  const text = whole ? textOf(value) : clip(textOf(value).slice(0, 2 * MAX_CELL), MAX_CELL);
  const navigation = source?.navigations.find(
    ({ constraints }) => constraints?.length === 1 && constraints[0]?.[0] === name,
  );
  return address && navigation ? <a href={linkAlong(address, navigation)}>{text}</a> : <span class="text">{text}</span>;
}

const alignment = (values: (JsonValue | undefined)[]): string | undefined =>
  values.some((value) => value instanceof JsonNumber) ? 'number' : undefined;

export function Grid({ rows, shape, ...props }: RowsProps & { rows: readonly Row[]; shape?: Source }) {
  const { catalog, connection, source, onEdit } = props;
  const streams = streamsIn(rows);
  if (rows.length === 0) return <p class="empty">No rows.</p>;
  const columns = columnsOf(catalog, source ?? shape, rows).map((path) => ({
    path,
    name: path.join('/'),
    align: alignment(rows.map((row) => valueAt(row, path))),
  }));
  return (
    <table class="grid">
      <thead>
        <tr>
          {source && <th class="actions" aria-label="Actions" />}
          {columns.map(({ name, align }) => (
            <th
              key={name}
              scope="col"
              class={align}
              title={source?.properties.find((each) => each.name === name)?.description}
            >
              {name}
            </th>
          ))}
          {streams.map((name) => (
            <th key={name} scope="col">
              {name}
            </th>
          ))}
          {source && source.navigations.length > 0 && <th scope="col">Related</th>}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, i) => {
          const address = addressOf(source, row);
          return (
            <tr key={`${i} ${address}`}>
              {source && (
                <td class="actions">
                  {address && <a href={linkTo(address)}>Open</a>}
                  {address && isEditable(source) && (
                    <button type="button" class="link" onClick={() => onEdit(source, address)}>
                      Edit
                    </button>
                  )}
                </td>
              )}
              {columns.map(({ name, path, align }) => (
                <td key={name} class={align}>
                  <Value {...props} row={row} path={path} address={address} />
                </td>
              ))}
              {streams.map((name) => (
                <td key={name}>
                  <StreamValue connection={connection} row={row} address={address} name={name} />
                </td>
              ))}
              {source && source.navigations.length > 0 && (
                <td>{address && <Related source={source} address={address} />}</td>
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function Related({ source, address }: { source: Source; address: string }) {
  return (
    <span class="related">
      {source.navigations.map((navigation) => (
        <a key={navigation.name} href={linkAlong(address, navigation)}>
          {navigation.name}
        </a>
      ))}
    </span>
  );
}

/** One entity, with a line for each value. */
export function Detail({ row, ...props }: RowsProps & { row: Row }) {
  const { catalog, source, onEdit } = props;
  const address = addressOf(source, row);
  return (
    <div class="detail">
      {source && address && (
        <div class="bar">
          {isEditable(source) && (
            <button type="button" onClick={() => onEdit(source, address)}>
              Edit
            </button>
          )}
          <Related source={source} address={address} />
        </div>
      )}
      <table>
        <tbody>
          {columnsOf(catalog, source, [row]).map((path) => (
            <tr key={path.join()}>
              <th scope="row">{path.join('/')}</th>
              <td>
                <Value {...props} row={row} path={path} address={address} whole />
              </td>
            </tr>
          ))}
          {streamsIn([row]).map((name) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>
                <StreamValue connection={props.connection} row={row} address={address} name={name} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
