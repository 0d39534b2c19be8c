import { Buffer } from 'node:buffer';
import { rowInstance } from '../bind/nodes.ts';
import type { Entities } from '../bind/tree.ts';
import type { Tuple } from '../database/wire.ts';
import type { Property } from '../model/model.ts';
import type { ByteRange } from '../parse/range.ts';
import { PIECE_BYTES } from '../parse/spool.ts';
import { rowOf, storedValue, versionOf } from '../sql/instances.ts';
import { openRows } from '../sql/rows.ts';
import type { Reader } from './reader.ts';

/**
 * Reads a range of a `bytea` column, if its row still has the version. It is one statement, which fetches the range
 * once: a `substring` for each piece would decompress the value from its start each time. Each piece takes the place
 * of the one before, and leaves no garbage.
 */
export async function readPieces(
  reader: Reader,
  { rows, set }: Entities,
  property: Property,
  { start, end, version }: ByteRange & { readonly version: string },
  take: (piece: Buffer) => Promise<void>,
): Promise<void> {
  const statement = reader.statement();
  const { frame } = statement;
  openRows(statement, frame, rows);
  const row = rowOf(statement, rowInstance(rows));
  frame.conditions.push(`${versionOf(row, set)} = ${statement.parameter(version, 'text')}`);
  const [from, length] = [start + 1, end - start + 1].map((value) => statement.parameter(String(value), 'int4'));
  const range = `select substring(${storedValue(statement, row, property).text} from ${from} for ${length}) as content ${frame} limit 1`;
  const sql = `with wanted as materialized (${range}) select encode(substring(content from place for ${PIECE_BYTES}), 'base64') as c0 from wanted, generate_series(1, length(content), ${PIECE_BYTES}) place`;
  const piece = Buffer.allocUnsafe(PIECE_BYTES);
  const takeAll = async (tuples: Tuple[]): Promise<void> => {
    for (const [text] of tuples) await take(piece.subarray(0, piece.write(text ?? '', 'base64')));
  };
  await takeAll(await reader.execute({ ...statement.finish(sql, reader.plan), take: takeAll }, true));
}
